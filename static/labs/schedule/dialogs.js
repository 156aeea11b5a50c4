import { api } from "../../js/api.js";
import { field, openDialog } from "../../js/dialog.js";
import { h } from "../../js/dom.js";
import { counted, number } from "../../js/format.js";
import { path, replan } from "./commands.js";
import { state } from "./store.js";
import { ELAPSED_PATTERN, elapsed, readElapsed } from "./time.js";

export function timeInput(name, time, more) {
  const title = "h:mm:ss, h:mm, or seconds from the start";
  return h("input", {
    name,
    value: elapsed(time),
    pattern: ELAPSED_PATTERN,
    required: true,
    title,
    ...more,
  });
}

export const countInput = (name, value, more) =>
  h("input", { name, value, type: "number", min: 0, required: true, ...more });

const SEARCH_SECONDS = [2, 5, 10, 30, 60, 300, 900];

export function searchTime() {
  const options = SEARCH_SECONDS.map((value) => {
    const text = value < 60 ? counted(value, "second") : counted(value / 60, "minute");
    return h("option", { value, selected: value === 10 }, text);
  });
  return field("Search for", h("select", { name: "time_limit" }, options));
}

export function openReplan(at = state.model.schedule.freeze?.until ?? 0) {
  const about =
    "All that began before this moment is kept. The rest is searched again, without its holds. From 0:00:00, that is the whole schedule.";
  const fields = h(
    "div",
    { class: "fields" },
    field("From (h:mm:ss)", timeInput("at", at)),
    field("The robot pauses for (s)", countInput("delay", 0)),
    field("Samples to add", countInput("added", 0)),
    searchTime(),
  );
  openDialog({
    title: "Re-plan",
    content: [h("p", { class: "muted" }, about), fields],
    action: "Re-plan",
    onSubmit: ({ elements }) => {
      const [delay, added, time_limit] = ["delay", "added", "time_limit"].map((name) =>
        Number(elements[name].value),
      );
      return replan({ at: readElapsed(elements.at.value), delay, added, options: { time_limit } });
    },
  });
}

export async function openComparison() {
  const [schedules, labs] = await Promise.all(
    ["/schedules", "/labs"].map((list) => api("GET", `${list}?limit=1000`)),
  );
  const names = new Map(labs.items.map(({ id, name }) => [id, name]));
  const options = schedules.items
    .filter(({ id }) => id !== state.model.schedule.id)
    .map(({ id, lab_id, samples, per_sample }) =>
      h(
        "option",
        { value: id },
        `${names.get(lab_id)}: ${counted(samples, "sample")}, ${number(per_sample, 1)} s each`,
      ),
    );
  openDialog({
    title: "Compare",
    content: options.length
      ? field("With", h("select", { name: "other" }, options))
      : h("p", {}, "There is no other schedule yet."),
    action: options.length ? "Compare" : null,
    onSubmit: ({ elements }) => location.assign(`${path}/compare/${elements.other.value}`),
  });
}
