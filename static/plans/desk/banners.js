// The notices under the toolbar: a run at work, and a day that has changed since it was planned.

import { convergenceChart } from "../../js/convergence.js";
import { h, setChildren } from "../../js/dom.js";
import { counted, number } from "../../js/format.js";
import { describeRun, stopRun } from "../../js/runs.js";
import { toast } from "../../js/toast.js";
import { askToOptimise } from "./plan-dialogs.js";
import { edit } from "./server.js";
import { state, watch } from "./store.js";

const MOST_NAMED = 3;

export function mountBanners() {
  const [run, changes] = ["run-banner", "changes-banner"].map((id) => document.getElementById(id));
  run.querySelector("button").addEventListener("click", () => stopRun(state.run.id));
  document.getElementById("catch-up").addEventListener("click", catchUp);
  document.getElementById("catch-up-optimise").addEventListener("click", askToOptimise);
  watch(["run"], () => showRun(run));
  watch(["changes", "run"], () => showChanges(changes));
  watch(["desk"], showTravelWarnings);
}

function showRun(banner) {
  const { run } = state;
  banner.hidden = !run;
  if (!run) return;
  const { fraction, trace, iterations } = run.progress;
  const cost = (value) => number(value, 2);
  banner.querySelector("[role=status]").textContent = describeRun(run);
  banner.querySelector("progress").value = fraction;
  setChildren(
    banner.querySelector(".chart"),
    convergenceChart(run.progress, cost),
    trace.length > 0 &&
      h("span", {}, `Cost ${cost(trace[0][1])} → `, h("b", {}, cost(trace.at(-1)[1]))),
    iterations > 0 && h("span", { class: "muted" }, counted(iterations, "iteration")),
  );
}

function showChanges(banner) {
  const { changes, run } = state;
  banner.hidden = !changes?.out_of_date || run?.kind === "routing";
  if (banner.hidden) return;
  const parts = [
    ...phrases(changes.orders, "order", "cancelled"),
    ...phrases(changes.vehicles, "vehicle", "withdrawn"),
  ];
  banner.querySelector("[role=status]").textContent = changes.obstacle ?? `${parts.join("; ")}.`;
  for (const button of banner.querySelectorAll("button"))
    button.disabled = Boolean(changes.obstacle);
}

function phrases({ added, changed, removed }, noun, gone) {
  const named = (ids) =>
    ids.slice(0, MOST_NAMED).join(", ") + (ids.length > MOST_NAMED ? ", …" : "");
  return Object.entries({ added, changed, [gone]: removed })
    .filter(([, ids]) => ids.length)
    .map(([verb, ids]) => `${counted(ids.length, noun)} ${verb} (${named(ids)})`);
}

async function catchUp({ currentTarget: button }) {
  const { added } = state.changes.orders;
  button.disabled = true;
  await edit({ kind: "catch_up" }).finally(() => button.removeAttribute("disabled"));
  const where = (id) =>
    `${id} is ${state.model.orders.get(id)?.vehicle ? `on ${state.model.orders.get(id).vehicle.id}` : "left out"}.`;
  toast(["The plan is up to date.", ...added.slice(0, MOST_NAMED).map(where)].join(" "));
}

function showTravelWarnings({ desk }) {
  const warnings = desk.problem.travel_warnings ?? [];
  const banner = document.getElementById("travel-banner");
  banner.hidden = !warnings.length;
  banner.querySelector("summary").textContent =
    `${counted(warnings.length, "warning")} about the travel times`;
  setChildren(
    banner.querySelector("ul"),
    warnings.map((warning) => h("li", {}, warning)),
  );
  document.getElementById("travel-source").textContent = `Travel: ${desk.plan.travel_source}`;
}
