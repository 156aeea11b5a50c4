// The rows of the list: a route's stops, halts and breaks, and the orders on no route.

import { h, icon } from "../../js/dom.js";
import {
  haltName,
  loadText,
  money,
  orderRules,
  pauseName,
  waitText,
  windowsText,
} from "../wording.js";
import { concessionLine, iconButton, mark, symbolOf, violationLine } from "./parts.js";
import { edit } from "./server.js";
import { state } from "./store.js";

export function stopList(vehicle) {
  const { route, tour, from, to, itinerary } = vehicle;
  const fixed = tour.departure !== null && mark("lock", "Fixed departure");
  const row = (stop) =>
    stop.visit ? stopRow(stop) : stop.halt ? haltRow(vehicle, stop) : pauseRow(stop);
  return h(
    "ol",
    { class: "stops", "data-drop": "list" },
    note(route.start, fixed, `Leave ${from.name}`),
    itinerary.map(row),
    note(route.end, null, to ? `Back at ${to.name}` : "End of the route"),
  );
}

function note(time, symbol, text, attributes, action) {
  return h(
    "li",
    { class: "note", ...attributes },
    h("span", {}, symbol),
    h("time", {}, state.model.units.clock(time)),
    h("span", { class: "note-body" }, h("span", { class: "truncate", title: text }, text), action),
  );
}

function pauseRow(rest) {
  const length = state.model.units.duration(rest.end - rest.start);
  return note(rest.start, icon(symbolOf(rest)), `${pauseName(rest)}, ${length}`);
}

function haltRow({ id }, halt) {
  const remove =
    halt.halt === "reload" &&
    iconButton("close", "Remove this reload", {
      "data-needs": "dispatcher",
      onclick: () => edit({ kind: "remove_reload", vehicle: id, after: halt.after }),
    });
  const attributes = { class: ["note", halt.halt], "data-halt": halt.halt };
  return note(halt.start, icon(symbolOf(halt)), haltName(halt), attributes, remove);
}

export function stopRow(order) {
  const { id, visit, price } = order;
  const attributes = {
    class: ["stop", !visit && "unplanned", price !== null && "handed-over"],
    role: "button",
    tabindex: 0,
    "data-order": id,
    "data-focus": `order ${id}`,
  };
  const number = h("span", { class: "stop-number" }, visit && String(order.number));
  const time = visit && h("time", {}, state.model.units.clock(visit.start));
  return h("li", {}, h("div", attributes, number, time, stopBody(order)));
}

function stopBody(order) {
  const { units } = state.model;
  const { visit, price } = order;
  const [pickup, rules] = [loadText(order.pickup), orderRules(order, units)];
  const details = [
    order.id,
    loadText(order.delivery),
    pickup && `pick up ${pickup}`,
    (visit && waitText(visit, units)) || windowsText(order, units),
  ];
  return h(
    "span",
    { class: "stop-body" },
    h(
      "span",
      { class: "stop-name" },
      h("span", { class: "truncate" }, order.name),
      order.earlier.length + order.later.length > 0 && mark("link", "Tied to another order"),
      order.pinned && mark("pin", "Pinned"),
      order.locked && mark("lock", "Locked"),
      price !== null && h("span", { class: "price" }, money(price)),
    ),
    h("span", { class: "muted small truncate" }, details.filter(Boolean).join(" · ")),
    rules.length > 0 && h("span", { class: "muted small" }, rules.join(" · ")),
    order.violations.map((violation) => violationLine(violation.message)),
    order.concessions.map((concession) => concessionLine(concession)),
    order.reasons.map((reason) => h("span", { class: "reason" }, reason.message)),
  );
}
