// The two canvases and the pointer: select, pan, zoom, and drag a move along the robot's order.

import { mayEdit } from "../../js/access.js";
import { h, setChildren } from "../../js/dom.js";
import { signed } from "../../js/format.js";
import { edit, moveTo, preview } from "./commands.js";
import { drawGantt } from "./gantt.js";
import { movesBefore } from "./model.js";
import { drawOverview } from "./overview.js";
import { BODY } from "./rows.js";
import { select, show, showBetween, spanLength, state, update, watch, zoom } from "./store.js";
import { elapsed } from "./time.js";
import { allowed, isPast, seconds } from "./words.js";

const [gantt, overview, tip] = ["gantt", "overview", "tip"].map((id) =>
  document.getElementById(id),
);
const DRAG_FROM = 4;
const PREVIEW_AFTER_MS = 60;
let chart;
let strip;
let frame;

function draw() {
  chart = drawGantt(gantt, state);
  strip = drawOverview(overview, state);
}

function drawSoon() {
  cancelAnimationFrame(frame);
  frame = requestAnimationFrame(draw);
}

export function mountChart() {
  draw();
  watch(["model", "rows", "span", "selected", "conflict", "drag"], drawSoon);
  new ResizeObserver(draw).observe(gantt);
  matchMedia("print").addEventListener("change", draw);
  gantt.addEventListener("wheel", onWheel, { passive: false });
  gantt.addEventListener("pointerdown", onPress);
  gantt.addEventListener("pointermove", (event) => event.buttons || hover(event));
  gantt.addEventListener("pointerleave", () => showTip());
  gantt.addEventListener("dblclick", ({ offsetX, offsetY }) => {
    const move = chart.at(offsetX, offsetY);
    if (move) showBetween(move.pick - 60, (move.leaves ?? move.drop) + 60);
  });
  overview.addEventListener("pointerdown", (event) => {
    const centre = ({ offsetX }) => show(strip.time(offsetX) - spanLength() / 2, spanLength());
    centre(event);
    track(event, centre, () => {});
  });
}

function onWheel(event) {
  event.preventDefault();
  showTip();
  const sideways = event.shiftKey ? event.deltaX + event.deltaY : event.deltaX;
  if (Math.abs(sideways) >= Math.abs(event.deltaY))
    show(state.span.from + (sideways * spanLength()) / gantt.clientWidth, spanLength());
  else zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.06 : 0.002)), chart.time(event.offsetX));
}

const canDrag = (move, y) =>
  mayEdit &&
  move &&
  !state.run &&
  !isPast(move, state.model) &&
  (y < BODY || move === state.selected);

function hover(event) {
  const move = chart.at(event.offsetX, event.offsetY);
  gantt.style.cursor = canDrag(move, event.offsetY) ? "ew-resize" : move ? "pointer" : "grab";
  if (!move) return showTip();
  const stay =
    move.leaves !== undefined &&
    `Active ${seconds(move.end - move.begin)}; allowed ${allowed(move.limits)}`;
  showTip(
    event,
    `Sample ${move.sample}, step ${move.step}`,
    `${move.source.name} → ${move.station.name} at ${elapsed(move.pick)}`,
    stay,
  );
}

function showTip(at, title, ...lines) {
  tip.hidden = !at;
  if (!at) return;
  setChildren(
    tip,
    h("strong", {}, title),
    lines.map((line) => line && h("div", {}, line)),
  );
  tip.style.left = `${Math.max(0, Math.min(at.offsetX + 14, gantt.clientWidth - tip.offsetWidth - 4))}px`;
  tip.style.top = `${Math.max(0, Math.min(at.offsetY + 18, gantt.clientHeight - tip.offsetHeight - 4))}px`;
}

/** Follows a press. `onEnd` hears whether it became a drag, and whether it was called off. */
function track(press, onDrag, onEnd) {
  const listeners = new AbortController();
  const on = (target, type, listener) =>
    target.addEventListener(type, listener, { signal: listeners.signal });
  let dragged = false;
  const end = (cancelled) => {
    listeners.abort();
    onEnd(dragged, cancelled);
  };
  press.target.setPointerCapture(press.pointerId);
  on(press.target, "pointermove", (event) => {
    dragged ||= Math.abs(event.offsetX - press.offsetX) > DRAG_FROM;
    if (dragged) onDrag(event);
  });
  on(press.target, "pointerup", () => end(false));
  on(press.target, "pointercancel", () => end(true));
  on(window, "keydown", ({ key }) => key === "Escape" && end(true));
}

function onPress(press) {
  if (press.button !== 0) return;
  const move = chart.at(press.offsetX, press.offsetY);
  showTip();
  if (canDrag(move, press.offsetY)) return dragMove(press, move);
  const [from, perPixel] = [state.span.from, chart.time(1) - chart.time(0)];
  const pan = ({ offsetX }) => show(from - (offsetX - press.offsetX) * perPixel, spanLength());
  track(press, pan, (dragged) => dragged || select(move));
}

function dragMove(press, move) {
  const grip = press.offsetY < BODY ? 0 : chart.time(press.offsetX) - move.pick;
  let [position, verdict, pointer, timer] = [move.index, {}, press, null];
  const tell = () => {
    const time = chart.time(pointer.offsetX) - grip;
    update({ drag: { time, refused: Boolean(verdict.conflict) } });
    showTip(pointer, ...dragWords(move, position, verdict));
  };
  const ask = async (asked) => {
    const answer = await preview(moveTo(move, asked));
    if (!state.drag || asked !== position) return;
    verdict = answer;
    tell();
  };
  const onDrag = (event) => {
    const before = movesBefore(state.model.moves, chart.time(event.offsetX) - grip);
    const next = before > move.index ? before - 1 : before;
    if (next !== position) {
      [position, verdict] = [next, {}];
      clearTimeout(timer);
      if (next !== move.index) timer = setTimeout(ask, PREVIEW_AFTER_MS, next);
    }
    pointer = { offsetX: event.offsetX, offsetY: event.offsetY };
    tell();
  };
  select(move);
  track(press, onDrag, (_, cancelled) => {
    clearTimeout(timer);
    update({ drag: null });
    showTip();
    if (!cancelled && position !== move.index) edit(moveTo(move, position));
  });
}

function dragWords(move, position, { makespan, conflict }) {
  if (position === move.index) return ["Where it is now"];
  const other = state.model.moves[position];
  const place = `${position < move.index ? "Before" : "After"} sample ${other.sample} goes to ${other.station.name}`;
  if (conflict) return [place, `Not possible. ${conflict.message}`];
  return [
    place,
    makespan != null && `Total time ${signed(makespan - state.model.schedule.makespan, seconds)}`,
  ];
}
