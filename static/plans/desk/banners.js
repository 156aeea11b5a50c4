// The notices under the toolbar: a run at work or failed, and a day that has changed.

import { convergenceChart } from "../../js/convergence.js";
import { h, setChildren } from "../../js/dom.js";
import { counted } from "../../js/format.js";
import { describeRun, stopRun } from "../../js/runs.js";
import { toast } from "../../js/toast.js";
import { money } from "../wording.js";
import { byId } from "./parts.js";
import { askToOptimise } from "./plan-dialogs.js";
import { edit } from "./server.js";
import { state, update, watch } from "./store.js";

const MOST_NAMED = 3;
const RULES = {
  drivers: "whether routes need a driver changed",
  speeds: "speeds changed",
  balance: "balancing changed",
};

export function mountBanners() {
  const [run, changes] = ["run-banner", "changes-banner"].map(byId);
  run.querySelector("button").addEventListener("click", () => stopRun(state.run.id));
  byId("catch-up").addEventListener("click", catchUp);
  byId("catch-up-optimise").addEventListener("click", askToOptimise);
  byId("failure-banner")
    .querySelector("button")
    .addEventListener("click", () => update({ failure: null }));
  watch(["run"], () => showRun(run));
  watch(["failure"], showFailure);
  watch(["changes", "run"], () => showChanges(changes));
  watch(["desk"], showTravelWarnings);
}

function showRun(banner) {
  const { run } = state;
  banner.hidden = !run;
  if (!run) return;
  const { fraction, trace } = run.progress;
  banner.querySelector("[role=status]").textContent = describeRun(run);
  banner.querySelector("progress").value = fraction;
  setChildren(
    banner.querySelector(".chart"),
    convergenceChart(run.progress, money),
    trace.length > 0 &&
      h("span", {}, `Cost ${money(trace[0][1])} → `, h("b", {}, money(trace.at(-1)[1]))),
  );
}

function showFailure({ failure }) {
  byId("failure-banner").hidden = !failure;
  byId("failure-banner").querySelector("[role=alert]").textContent = failure ?? "";
}

function showChanges(banner) {
  const { changes, run } = state;
  banner.hidden = !changes?.out_of_date || run?.kind === "routing";
  if (banner.hidden) return;
  const parts = [
    ...phrases(changes.orders, "order", "cancelled"),
    ...phrases(changes.vehicles, "vehicle", "withdrawn"),
    ...phrases(changes.drivers, "driver", "not at work"),
    ...changes.rules.map((rule) => RULES[rule]),
  ];
  banner.querySelector("[role=status]").textContent = changes.obstacle ?? sentence(parts);
  for (const button of banner.querySelectorAll("button"))
    button.disabled = Boolean(changes.obstacle);
}

function sentence(parts) {
  const text = parts.join("; ");
  return `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;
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
  const where = (id) => {
    const { vehicle, price = null } = state.model.orders.get(id) ?? {};
    if (vehicle) return `${id} is on ${vehicle.id}.`;
    return price === null ? `${id} is left out.` : `${id} goes to the carrier.`;
  };
  toast(["The plan is up to date.", ...added.slice(0, MOST_NAMED).map(where)].join(" "));
}

function showTravelWarnings({ desk }) {
  const warnings = desk.problem.travel_warnings ?? [];
  const banner = byId("travel-banner");
  banner.hidden = !warnings.length;
  banner.querySelector("summary").textContent =
    `${counted(warnings.length, "warning")} about the travel times`;
  setChildren(
    banner.querySelector("ul"),
    warnings.map((warning) => h("li", {}, warning)),
  );
  byId("travel-source").textContent = `Travel: ${desk.plan.travel_source}`;
}
