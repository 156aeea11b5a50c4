import { api } from "../js/api.js";
import { refusePlainly, searchOptions } from "./search-options.js";

const form = document.getElementById("plan-day");
const { date } = form.dataset;

/** Why the day cannot be planned stays beside the button. */
async function startAndOpen(collection, request) {
  try {
    const { id } = await api("POST", collection, request).catch(refusePlainly);
    location.assign(`${collection}/${id}`);
  } catch (error) {
    if (!error.code) throw error;
    Object.assign(form.querySelector("[role=alert]"), {
      hidden: false,
      textContent: error.message,
    });
  }
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  startAndOpen("/runs", { date, options: searchOptions(form) });
});

document
  .getElementById("plan-by-hand")
  .addEventListener("click", () => startAndOpen("/plans", { date }));
