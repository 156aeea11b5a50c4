// Keeps each [data-run] element up to date. With data-opens-plan it goes to the plan once it exists.

import { describeRun, followRun, stopRun } from "../js/runs.js";

for (const element of document.querySelectorAll("[data-run]")) {
  const id = element.dataset.run;
  element.querySelector("button").addEventListener("click", () => stopRun(id));
  followRun(id, (run) => {
    element.querySelector("[role=status]").textContent = describeRun(run);
    element.querySelector("progress").value = run.progress.fraction;
    const opens = "opensPlan" in element.dataset && run.plan_id;
    if (opens) location.replace(`/plans/${run.plan_id}`);
    else if (run.ended_at) location.reload();
  });
}
