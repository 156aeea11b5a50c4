// Dragging stops among the list, the timeline, the map and the tray, with the effect shown first.

import { h } from "../../js/dom.js";
import { counted } from "../../js/format.js";
import { tiedTo } from "../model.js";
import { moving } from "./edit-dialogs.js";
import { effectView } from "./effect.js";
import { DRAG_THRESHOLD, idsAt } from "./linking.js";
import { edit } from "./server.js";
import { select, state } from "./store.js";

const SCROLL_EDGE = 22;
const SCROLL_STEP = 10;
const GHOST_OFFSET = 16;

export function mountDragging() {
  document.getElementById("desk").addEventListener("pointerdown", (press) => {
    const { order } = idsAt(press.target);
    if (order && press.button === 0) follow(press, order);
  });
}

function follow(press, order) {
  const listeners = new AbortController();
  const on = (type, listener) =>
    window.addEventListener(type, listener, { capture: true, signal: listeners.signal });
  let drag = null;
  on("pointermove", (move) => {
    const begun = Math.hypot(move.x - press.x, move.y - press.y) >= DRAG_THRESHOLD;
    if (begun) drag ??= startDrag(order, listeners.signal);
    drag?.moveTo(move);
  });
  on("pointerup", () => {
    listeners.abort();
    return drag?.drop();
  });
  on("pointercancel", () => listeners.abort());
  on("keydown", ({ key }) => key === "Escape" && listeners.abort());
}

function startDrag(order, signal) {
  if (!state.selection.includes(order)) select([order]);
  const orders = state.selection;
  const effect = effectView();
  const title =
    orders.length === 1 ? state.model.orders.get(order).name : counted(orders.length, "order");
  const ghost = h("div", { class: "ghost" }, h("b", { class: "truncate" }, title), effect.element);
  const caret = h("div", { class: "caret", hidden: true });
  document.body.append(ghost, caret);
  document.body.classList.add("dragging");
  let [pointer, change] = [null, null];

  function moveTo(at) {
    pointer = at;
    const target = targetAt(at, orders);
    const next =
      target && !isStill(orders, target)
        ? moving(orders, target.vehicle, target.position, target.side)
        : null;
    if (JSON.stringify(next) !== JSON.stringify(change)) effect.show(next);
    change = next;
    caret.hidden = !change || !target.box;
    if (!caret.hidden)
      for (const side of ["left", "top", "width", "height"])
        caret.style[side] = `${target.box[side]}px`;
    const flip = (position, size, room) =>
      position + GHOST_OFFSET + size > room
        ? position - GHOST_OFFSET - size
        : position + GHOST_OFFSET;
    ghost.style.translate = `${flip(at.x, ghost.offsetWidth, innerWidth)}px ${flip(at.y, ghost.offsetHeight, innerHeight)}px`;
  }

  // Also keeps the ghost on the screen when a preview makes it grow.
  const timer = setInterval(() => {
    scrollNear(pointer);
    moveTo(pointer);
  }, 40);
  signal.addEventListener("abort", () => {
    clearInterval(timer);
    ghost.remove();
    caret.remove();
    document.body.classList.remove("dragging");
  });
  return { moveTo, drop: () => change && edit(change) };
}

/** `{vehicle, position, side, box}`: a null vehicle is the tray, and a null position the best. */
function targetAt(pointer, orders) {
  const under = document.elementFromPoint(pointer.x, pointer.y);
  const zone = under?.closest("[data-drop]");
  if (!zone || (zone.closest("#map") && orders.includes(idsAt(under).order))) return null;
  const { vehicle = null } = idsAt(zone);
  const { drop } = zone.dataset;
  const dragged = state.model.orders.get(orders[0]);
  const bringsOthers = dragged && tiedTo(dragged).some((other) => other.vehicle?.id !== vehicle);
  if (orders.length > 1 || bringsOthers || drop === "tray" || drop === "route") {
    const box = zone.closest("#map") ? null : zone.getBoundingClientRect();
    return { vehicle, position: null, side: null, box };
  }
  return { vehicle, ...gapAt(pointer, zone, orders[0]) };
}

/** Between which stops of a list or a lane the pointer is, and on which side of a halt there. */
function gapAt({ x, y }, zone, order) {
  const isLane = zone.dataset.drop === "lane";
  const stops = [...zone.querySelectorAll("[data-order], [data-halt]")]
    .filter((stop) => stop.dataset.order !== order)
    .map((stop) => ({ isHalt: "halt" in stop.dataset, box: stop.getBoundingClientRect() }));
  const passed = stops.filter(({ box }) =>
    isLane ? box.left + box.width / 2 < x : box.top + box.height / 2 < y,
  );
  const [previous, next] = [passed.at(-1), stops[passed.length]];
  const area = zone.getBoundingClientRect();
  return {
    position: passed.filter((stop) => !stop.isHalt).length,
    side: previous?.isHalt ? "after" : next?.isHalt ? "before" : null,
    box: isLane
      ? { left: x - 1, top: area.top - 2, width: 3, height: area.height + 4 }
      : {
          left: area.left,
          top: (next?.box.top ?? previous?.box.bottom ?? y) - 1,
          width: area.width,
          height: 3,
        },
  };
}

function isStill(orders, { vehicle, position, side }) {
  const stays = (order) => {
    if ((order.vehicle?.id ?? null) !== vehicle) return false;
    if (vehicle === null) return true;
    const haltAt = (count) => order.vehicle.tour.halts.some(([after]) => after === count);
    const crosses = side && haltAt(side === "before" ? position : position + 1);
    return position === order.number - 1 && !crosses;
  };
  return orders.every((id) => state.model.orders.has(id) && stays(state.model.orders.get(id)));
}

function scrollNear({ x, y }) {
  const pane = document.elementFromPoint(x, y)?.closest(".scrolls");
  if (!pane) return;
  const { left, right, top, bottom } = pane.getBoundingClientRect();
  const push = (at, low, high) =>
    SCROLL_STEP * ((at > high - SCROLL_EDGE) - (at < low + SCROLL_EDGE));
  pane.scrollBy(push(x, left, right), push(y, top, bottom));
}
