// The whole schedule in figures.

import { mayEdit } from "../../js/access.js";
import { api } from "../../js/api.js";
import { h, setChildren } from "../../js/dom.js";
import { counted, number } from "../../js/format.js";
import { path } from "./commands.js";
import { button, facts, section } from "./panel.js";
import { showBetween } from "./store.js";
import { elapsed } from "./time.js";
import { percent } from "./words.js";

const ROBOT_USES = {
  carrying: "Carrying",
  blocked: "Staying with a sample",
  fetching: "Empty trips",
  idle: "Idle",
};
const REPETITION_AFTER_MS = 500;
let repetition = { revision: null, element: null };

export function summary(model, searching) {
  const { robot, lower_bound: bound, optimal, makespan } = model.schedule;
  const uses = Object.entries(ROBOT_USES);
  const shares = uses.map(([use]) => h("i", { class: use, style: { flex: robot[use] } }));
  const verdict = optimal
    ? "This schedule is proved to be the shortest."
    : `No schedule can beat the ideal time, and it is seldom within reach. Searching longer saves ${elapsed(makespan - bound.makespan)} at the very most.`;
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
        ["Ideal time", elapsed(bound.makespan)],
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
        "Click a bar to trace its sample. ← and → go from move to move.",
        mayEdit && " With Alt, they make the move earlier or later.",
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
          ["Steady cycle", `${cycle.samples} every ${elapsed(cycle.period)}`],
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
