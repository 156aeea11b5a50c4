// The side panel: the whole schedule in figures, or the selected move and its sample's way.

import { api } from "../../js/api.js";
import { h, icon, setChildren } from "../../js/dom.js";
import { counted, number } from "../../js/format.js";
import { hue } from "./canvas.js";
import { edit, hold, nudge, path, seconds } from "./commands.js";
import { openReplan, timeInput } from "./dialogs.js";
import { seek, select, showBetween, watch } from "./store.js";
import { elapsed, readElapsed } from "./time.js";
import { allowed, isPast, percent } from "./words.js";

const ROBOT_USES = {
  carrying: "Carrying",
  blocked: "Blocked at a station",
  fetching: "Fetching",
  idle: "Idle",
};
const REPETITION_AFTER_MS = 500;
let repetition = { revision: null, element: null };

export function mountInspector() {
  const panel = document.getElementById("inspector");
  let searching;
  const draw = ({ model, selected, run }) => {
    const focused = panel.contains(document.activeElement) && document.activeElement.dataset.name;
    searching = Boolean(run);
    setChildren(
      panel,
      selected ? sampleView(model, selected, searching) : summary(model, searching),
    );
    if (focused) panel.querySelector(`[data-name="${focused}"]`)?.focus();
  };
  watch(["model", "selected"], draw);
  watch(["run"], (state) => Boolean(state.run) !== searching && draw(state));
}

const section = (title, ...content) =>
  h("section", { class: "stack" }, h("h2", {}, title), content);
const facts = (pairs) =>
  h(
    "dl",
    { class: "facts" },
    pairs.filter(Boolean).map(([name, value]) => [h("dt", {}, name), h("dd", {}, value)]),
  );
const button = (name, onclick, more, ...content) =>
  h(
    "button",
    { class: "button small", type: "button", "data-name": name, onclick, ...more },
    content,
  );

function summary(model, searching) {
  const { robot, lower_bound: bound, optimal, makespan } = model.schedule;
  const uses = Object.entries(ROBOT_USES);
  const shares = uses.map(([use]) => h("i", { class: use, style: { flex: robot[use] } }));
  const verdict = optimal
    ? "This schedule is proved to be the shortest."
    : `No search can save more than ${seconds(makespan - bound.makespan)}, and the best may be well above the bound.`;
  return [
    section(
      "The robot's time",
      h("div", { class: "shares" }, shares),
      facts(
        uses.map(([use, name]) => [
          [h("i", { class: ["key", use] }), name],
          percent(robot[use], 1),
        ]),
      ),
    ),
    section(
      "How good it is",
      facts([
        ["Lower bound", seconds(bound.makespan)],
        ["Bottleneck", bound.bottleneck],
        ["Most in progress", counted(model.peak, "sample")],
      ]),
      h("p", { class: "hint" }, verdict),
    ),
    !searching && section("If samples keep coming", repetitionView(model.schedule.revision)),
    h(
      "section",
      {},
      h(
        "p",
        { class: "hint" },
        "Click a bar to trace its sample, reorder its move or hold it. With the chart in focus, ← and → go from move to move, and Alt with them reorders.",
      ),
    ),
  ];
}

/** Asked for only once edits have paused, since it takes the server a moment. */
function repetitionView(revision) {
  if (repetition.revision === revision) return repetition.element;
  const element = h("div", { class: "stack" }, h("p", { class: "hint" }, "Working it out…"));
  repetition = { revision, element };
  setTimeout(async () => {
    if (repetition.element !== element) return;
    const { batch, cycle } = await api("GET", `${path}/repetition`);
    const rate = ({ per_sample }) => `${number(per_sample, 1)} s`;
    setChildren(
      element,
      batch &&
        facts([
          ["Best batch to repeat", counted(batch.samples, "sample")],
          ["Per sample", rate(batch)],
        ]),
      cycle &&
        facts([
          ["Steady cycle", `${cycle.samples} every ${seconds(cycle.period)}`],
          ["Per sample", rate(cycle)],
        ]),
      cycle
        ? h(
            "div",
            {},
            button("cycle", () => showBetween(cycle.start, cycle.end), {}, "Show the cycle"),
          )
        : h(
            "p",
            { class: "hint" },
            "No steady cycle was found in this schedule. Longer ones often have one.",
          ),
    );
  }, REPETITION_AFTER_MS);
  return element;
}

function sampleView(model, move, searching) {
  const { sample, path: way } = move;
  const locked = { disabled: searching || isPast(move, model) };
  const head = h(
    "div",
    { class: "row" },
    h("i", { class: "key", style: { background: hue(sample - 1) } }),
    h("h2", { class: "grow" }, `Sample ${sample}, step ${move.step}`),
    button(
      "close",
      () => select(null),
      { class: "button small square quiet", "aria-label": "Close" },
      icon("close"),
    ),
  );
  const remove = () => edit({ kind: "remove_sample", sample });
  const stays = way.filter((stay) => stay.leaves !== undefined);
  return [
    h(
      "section",
      { class: "stack" },
      head,
      h(
        "p",
        {},
        `${move.source.name} → ${move.station.name}`,
        h(
          "span",
          { class: "hint block" },
          `Move ${number(move.index + 1)} of ${number(model.moves.length)}, from ${elapsed(move.pick)} to ${elapsed(move.drop)}`,
        ),
      ),
      h(
        "div",
        { class: "row" },
        button("earlier", () => nudge(-1), { ...locked, title: "Alt+←" }, icon("left"), "Earlier"),
        button("later", () => nudge(1), { ...locked, title: "Alt+→" }, "Later", icon("right")),
        button(
          "replan",
          () => openReplan(move.pick),
          { ...locked, title: "Keep all that is before this move" },
          "Re-plan…",
        ),
      ),
      holdForm(move, locked),
    ),
    section(
      "Its stays, in their allowed ranges",
      h(
        "div",
        { class: "way" },
        stays.map((stay) => stayRow(stay, stay === move)),
      ),
      h(
        "div",
        { class: "row" },
        button(
          "whole",
          () => showBetween(way[0].pick, way.at(-1).drop),
          {},
          icon("fit"),
          "Zoom to it",
        ),
        button(
          "remove",
          remove,
          {
            class: "button small danger",
            disabled: searching || model.paths.length === 1 || isPast(way[0], model),
          },
          icon("trash"),
          "Remove sample",
        ),
      ),
    ),
  ];
}

function holdForm(move, locked) {
  const held = move.not_before !== undefined;
  const input = timeInput("until", move.not_before ?? move.pick, {
    ...locked,
    "data-name": "until",
  });
  const onsubmit = (event) => {
    event.preventDefault();
    hold(move, readElapsed(input.value));
  };
  return h(
    "form",
    { class: "row hold", onsubmit },
    h("label", { class: "row small" }, "Not before", input),
    button("hold", null, { ...locked, type: "submit" }, "Hold"),
    held && button("release", () => hold(move, null), locked, "Release"),
  );
}

function stayRow(stay, current) {
  const { min, max } = stay.limits;
  const active = stay.end - stay.begin;
  const place =
    max === null ? (active - min) / (active + 1) : max > min ? (active - min) / (max - min) : 0.5;
  const gauge = h("span", {
    class: ["gauge", max === null && "open", max === min && "exact"],
    style: { "--at": place },
  });
  return button(
    `step-${stay.step}`,
    () => seek(stay),
    { class: "stay", "aria-current": current && "true", title: `Allowed: ${allowed(stay.limits)}` },
    h(
      "span",
      { class: "truncate" },
      h("span", { class: "muted step" }, stay.step),
      stay.station.name,
    ),
    h("strong", {}, number(active)),
    h("span", { class: "muted" }, max === min ? "exact" : number(min)),
    gauge,
    h("span", { class: "muted end" }, max === min ? "" : max === null ? "∞" : number(max)),
  );
}
