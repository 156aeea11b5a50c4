// Looks up streets one after another, until all are done or the button is pressed again.

import { api } from "../js/api.js";
import { counted, number } from "../js/format.js";

const button = document.querySelector("[data-geocode]");
const status = document.querySelector("[data-geocoding]");
let running = false;
let placed = 0;

function setRunning(state) {
  running = state;
  button.setAttribute("aria-pressed", state);
  button.textContent = state ? "Stop" : "Look up streets";
}

button?.addEventListener("click", async () => {
  setRunning(!running);
  try {
    while (running) {
      const step = await api("POST", "/places/geocode");
      placed += step.placed;
      status.textContent = `${counted(placed, "customer")} placed, ${number(step.remaining)} to go.`;
      if (!step.remaining) break;
    }
  } finally {
    setRunning(false);
  }
});
