import { api } from "../js/api.js";
import { searchOptions } from "./search-options.js";

const form = document.getElementById("plan-day");
const { date } = form.dataset;

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  const run = await api("POST", "/runs", { date, options: searchOptions(form) });
  location.assign(`/runs/${run.id}`);
});

document.getElementById("plan-by-hand").addEventListener("click", async () => {
  const plan = await api("POST", "/plans", { date });
  location.assign(`/plans/${plan.id}`);
});
