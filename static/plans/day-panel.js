import { api } from "../js/api.js";
import { toast } from "../js/toast.js";
import { MOST_COMPARED } from "./model.js";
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

const comparison = document.getElementById("compare-plans");
comparison?.querySelector("button")?.addEventListener("click", (event) => {
  const ticked = comparison.querySelectorAll(":checked").length;
  if (ticked >= 2 && ticked <= MOST_COMPARED) return;
  event.preventDefault();
  toast(`Tick 2 to ${MOST_COMPARED} plans to compare them.`);
});
