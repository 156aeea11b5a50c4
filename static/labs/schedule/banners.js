// What needs attention: a search at work, a refused edit, a lab that has changed.

import { convergenceChart } from "../../js/convergence.js";
import { h, icon, setChildren } from "../../js/dom.js";
import { number } from "../../js/format.js";
import { describeRun, stopRun } from "../../js/runs.js";
import { showBetween, state, update, watch } from "./store.js";

export function mountBanners() {
  const [refusal, outdated] = [h("div", { role: "alert" }), h("div")];
  const [status, chart] = [h("strong"), h("div", { class: "row" })];
  // The button outlives each piece of news, or a click could fall between two of them.
  const stop = h(
    "button",
    { class: "button small", "data-needs": "dispatcher", onclick: () => stopRun(state.run.id) },
    icon("stop"),
    "Stop and keep the best",
  );
  const bar = h("progress", { class: "grow", "aria-label": "Progress of the search" });
  const search = h("div", { class: "notice row" }, status, bar, chart, stop);
  document.getElementById("banners").append(search, refusal, outdated);
  watch(["run"], ({ run }) => {
    search.hidden = !run;
    if (!run) return;
    const trace = convergenceChart(run.progress, (value) => `${number(value, 1)} s`);
    status.textContent = describeRun(run);
    bar.value = run.progress.fraction;
    setChildren(chart, trace);
  });
  watch(["conflict"], ({ conflict }) => setChildren(refusal, conflict && conflictNotice(conflict)));
  watch(["model"], ({ model }) =>
    setChildren(outdated, model.schedule.out_of_date && outdatedNotice(model.schedule)),
  );
}

function conflictNotice({ title = "Not changed.", message, moves }) {
  const involved = moves.map((ids) => state.model.find(...ids)).filter(Boolean);
  const reveal = () => {
    const [from, to] = [
      Math.min(...involved.map((move) => move.pick)),
      Math.max(...involved.map((move) => move.leaves ?? move.drop)),
    ];
    showBetween(from, to);
  };
  return h(
    "div",
    { class: "notice danger row" },
    h("p", { class: "grow" }, h("strong", {}, title), " ", message),
    involved.length > 0 &&
      h("button", { class: "button small", onclick: reveal }, "Show the conflict"),
    h(
      "button",
      {
        class: "button small square quiet",
        "aria-label": "Dismiss",
        onclick: () => update({ conflict: null }),
      },
      icon("close"),
    ),
  );
}

function outdatedNotice({ lab_id }) {
  const link = h("a", { href: `/labs/${lab_id}` }, "Schedule it as it is now");
  return h(
    "p",
    { class: "notice warning" },
    "The lab has changed since. This schedule keeps the lab as it was. ",
    link,
  );
}
