// The figures at the top, and the buttons.

import { h, setChildren } from "../../js/dom.js";
import { counted, number } from "../../js/format.js";
import { openHistory } from "../../js/history.js";
import { openMenu } from "../../js/menu.js";
import { edit, path, redo, undo } from "./commands.js";
import { openComparison, openReplan } from "./dialogs.js";
import { select, showAll, showBetween, state, update, watch, zoom } from "./store.js";
import { elapsed } from "./time.js";
import { openWhatIf } from "./what-if.js";
import { percent, seconds } from "./words.js";

const byId = (id) => document.getElementById(id);
const exportAs = (label, format) => ({ label, href: `/api/v1${path}/export?format=${format}` });

const EXPORTS = [
  exportAs("Move list, CSV", "csv"),
  exportAs("Move list, Excel", "xlsx"),
  exportAs("Schedule, JSON", "json"),
  "-",
  { label: "Print the chart…", run: () => print() },
];
const COMPARISONS = [
  { label: "What if…", run: openWhatIf, edits: true },
  { label: "With another schedule…", run: openComparison },
];
const BUTTONS = {
  "by-station": () => update({ rows: "station" }),
  "by-sample": () => update({ rows: "sample" }),
  "zoom-in": () => zoom(2),
  "zoom-out": () => zoom(0.5),
  "zoom-fit": showAll,
  "add-sample": () => edit({ kind: "add_sample" }),
  undo,
  redo,
  history: () => openHistory(path, edit),
  replan: () => openReplan(),
  export: () => openMenu(EXPORTS, byId("export")),
  compare: () => openMenu(COMPARISONS, byId("compare")),
};

export function mountToolbar() {
  for (const [id, run] of Object.entries(BUTTONS)) byId(id).addEventListener("click", () => run());
  byId("trace").addEventListener("change", ({ target }) =>
    trace(state.model.paths[target.value - 1]),
  );
  watch(["model"], showFigures);
  watch(["model", "run"], enableButtons);
  watch(["model", "selected"], listSamples);
  watch(["rows"], ({ rows }) => {
    for (const kind of ["station", "sample"])
      byId(`by-${kind}`).setAttribute("aria-pressed", rows === kind);
  });
}

function trace(way) {
  select(way?.[0]);
  if (way) showBetween(way[0].pick, way.at(-1).drop);
}

function showFigures({ model: { schedule } }) {
  const figure = (name, value, title) => h("div", { title }, h("dt", {}, name), h("dd", {}, value));
  byId("subtitle").textContent =
    `${counted(schedule.samples, "sample")} · ${counted(schedule.moves.length, "move")}`;
  setChildren(
    byId("figures"),
    figure("Total time", elapsed(schedule.makespan), seconds(schedule.makespan)),
    figure("Per sample", `${number(schedule.per_sample, 1)} s`),
    schedule.optimal
      ? figure("This schedule is", "Optimal")
      : figure("Over the ideal", percent(schedule.gap ?? 0, 1)),
    figure("Robot use", percent(1 - schedule.robot.idle)),
  );
}

function enableButtons({ model: { schedule }, run }) {
  for (const id of ["add-sample", "replan", "history"]) byId(id).disabled = Boolean(run);
  for (const [id, verb] of [
    ["undo", "Undo"],
    ["redo", "Redo"],
  ]) {
    const label = schedule.history[id];
    Object.assign(byId(id), {
      disabled: Boolean(run) || !label,
      title: label ? `${verb}: ${label}` : verb,
    });
  }
}

function listSamples({ model: { paths }, selected }) {
  const list = byId("trace");
  if (list.length !== paths.length + 1) {
    const samples = paths.map((_, index) =>
      h("option", { value: index + 1 }, `Sample ${index + 1}`),
    );
    setChildren(list, h("option", { value: 0 }, "Trace a sample…"), samples);
  }
  list.value = selected?.sample ?? 0;
}
