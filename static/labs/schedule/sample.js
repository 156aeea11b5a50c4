// The selected move, what can be done with it, and its sample's way through the lab.

import { h, icon } from "../../js/dom.js";
import { number } from "../../js/format.js";
import { hue } from "./canvas.js";
import { edit, hold, nudge } from "./commands.js";
import { openReplan, timeInput } from "./dialogs.js";
import { button, section } from "./panel.js";
import { seek, select, showBetween } from "./store.js";
import { elapsed, readElapsed } from "./time.js";
import { allowed, isPast } from "./words.js";

const EDITS = { "data-needs": "dispatcher" };

export function sampleView(model, move, searching) {
  const locked = { disabled: searching || isPast(move, model) };
  const kept = searching || model.paths.length === 1 || isPast(move.path[0], model);
  return [
    h(
      "section",
      { class: "stack" },
      heading(move),
      trip(model, move),
      reorder(move, locked),
      holdForm(move, locked),
    ),
    section("Its stays and their limits (s)", way(move), sampleButtons(move, kept)),
  ];
}

function heading({ sample, step }) {
  const close = { class: "button small square quiet", "aria-label": "Close" };
  return h(
    "div",
    { class: "row" },
    h("i", { class: "key", style: { background: hue(sample - 1) } }),
    h("h2", { class: "grow" }, `Sample ${sample}, step ${step}`),
    button("close", () => select(null), close, icon("close")),
  );
}

function trip({ moves }, { source, station, index, pick, drop }) {
  const place = `Move ${number(index + 1)} of ${number(moves.length)}`;
  const when = h(
    "span",
    { class: "hint block" },
    `${place}, from ${elapsed(pick)} to ${elapsed(drop)}`,
  );
  return h("p", {}, `${source.name} → ${station.name}`, when);
}

function reorder(move, locked) {
  const titled = (title) => ({ ...locked, title });
  return h(
    "div",
    { class: "row", ...EDITS },
    button("earlier", () => nudge(-1), titled("Alt+←"), icon("left"), "Earlier"),
    button("later", () => nudge(1), titled("Alt+→"), "Later", icon("right")),
    button("replan", () => openReplan(move.pick), titled("Keep all before this move"), "Re-plan…"),
  );
}

function way(move) {
  const stays = move.path.filter((stay) => stay.leaves !== undefined);
  const rows = stays.map((stay) => stayRow(stay, stay === move));
  return h("div", { class: "way" }, rows);
}

function sampleButtons({ sample, path }, disabled) {
  const zoom = () => showBetween(path[0].pick, path.at(-1).drop);
  const remove = () => edit({ kind: "remove_sample", sample });
  const danger = { class: "button small danger", disabled, ...EDITS };
  return h(
    "div",
    { class: "row" },
    button("whole", zoom, {}, icon("fit"), "Zoom to it"),
    button("remove", remove, danger, icon("trash"), "Remove sample"),
  );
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
    { class: "row hold", onsubmit, ...EDITS },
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
