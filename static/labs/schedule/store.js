// The page's state. Views watch the parts that they show.

import { createStore } from "../../js/store.js";

export const { state, watch, update } = createStore({
  model: null, // the lab and the server's last schedule, joined up by model.js
  rows: "station",
  span: { from: 0, to: 1 }, // the seconds in sight
  selected: null, // a move of the model
  conflict: null, // why the last edit was refused
  drag: null, // {time, refused}
  run: null, // the search that is working on the schedule
});

const SHORTEST_SPAN = 20;

export function show(from, length) {
  const { end } = state.model;
  const kept = Math.min(end, Math.max(SHORTEST_SPAN, length));
  const start = Math.max(0, Math.min(from, end - kept));
  update({ span: { from: start, to: start + kept } });
}

export const spanLength = () => state.span.to - state.span.from;
export const showAll = () => show(0, state.model.end);
export const showBetween = (from, to) => show(from - 0.12 * (to - from), 1.24 * (to - from));

export function zoom(factor, around = state.selected?.pick ?? state.span.from + spanLength() / 2) {
  const length = Math.min(state.model.end, Math.max(SHORTEST_SPAN, spanLength() / factor));
  show(around - ((around - state.span.from) * length) / spanLength(), length);
}

export function select(move) {
  update({ selected: move ?? null, conflict: null });
}

/** Selects a move, and pans to it if it is out of sight. */
export function seek(move) {
  if (!move) return;
  select(move);
  if (move.pick < state.span.from || move.drop > state.span.to)
    show(move.pick - spanLength() / 2, spanLength());
}
