// The routes with their gauges and stops, and the tray of unplanned orders.

import { h, icon } from "../../js/dom.js";
import { amount, counted, number } from "../../js/format.js";
import { openMenu } from "../../js/menu.js";
import { loadText, windowsText } from "../model.js";
import { routeCommands, showAll, toggleHidden } from "./commands.js";
import { chip, iconButton, mark, reconcile, routeStyle, violationLine, within } from "./parts.js";
import { askOtherDay } from "./plan-dialogs.js";
import { state, toggled, update, watch } from "./store.js";

const byId = (id) => document.getElementById(id);

export function mountList() {
  byId("show-all").addEventListener("click", showAll);
  byId("other-day").addEventListener("click", askOtherDay);
  watch(["model", "expanded", "hidden"], showRoutes);
  watch(["model"], showTray);
  watch(["sought"], ({ sought }) => {
    if (!sought) return;
    const [key, id] = sought.order ? ["order", sought.order] : ["vehicle", sought.vehicle];
    const row = within(byId("list"), key, id)[0];
    row?.scrollIntoView({ block: "nearest" });
    (sought.order ? row : row?.querySelector("button"))?.focus({ preventScroll: true });
  });
}

function showRoutes({ model, expanded, hidden }) {
  const fleet = [...model.vehicles.values()];
  const item = (vehicle) => ({
    key: vehicle.id,
    version: `${vehicle.version} ${expanded.has(vehicle.id)} ${hidden.has(vehicle.id)}`,
    draw: () => (vehicle.route ? routeCard(vehicle) : idleCard(vehicle)),
  });
  reconcile(
    byId("routes"),
    [...fleet.filter((v) => v.route), ...fleet.filter((v) => !v.route)].map(item),
  );
  byId("show-all").hidden = !hidden.size;
}

function showTray({ desk, model }) {
  const item = (order) => ({
    key: order.id,
    version: JSON.stringify([desk.problem_key, order.reasons]),
    draw: () => stopRow(order),
  });
  reconcile(byId("tray-orders"), model.unplanned.map(item));
  byId("tray-count").textContent = number(model.unplanned.length);
  byId("tray-hint").hidden = model.unplanned.length > 0;
  byId("other-day").hidden = !model.unplanned.length || !desk.date;
}

const cardAttributes = (vehicle, ...classes) => ({
  class: ["route", ...classes],
  style: routeStyle(vehicle),
  "data-vehicle": vehicle.id,
  "data-drop": "route",
});

function menuButton({ id }) {
  const onclick = ({ currentTarget }) =>
    openMenu(routeCommands(state.model.vehicles.get(id)), currentTarget);
  return iconButton("more", `Actions for ${id}`, {
    onclick,
    "aria-haspopup": "menu",
    "data-focus": `menu ${id}`,
  });
}

function idleCard(vehicle) {
  const details = ["Idle", vehicle.type, loadText(vehicle.capacity)].filter(Boolean).join(" · ");
  const summary = h("span", { class: "muted grow truncate" }, details);
  const lock = vehicle.tour.locked && mark("lock", "Kept idle");
  return h(
    "li",
    cardAttributes(vehicle, "idle"),
    h("div", { class: "route-head" }, chip(vehicle), summary, lock, menuButton(vehicle)),
  );
}

function routeCard(vehicle) {
  const { id, route } = vehicle;
  const [open, hidden] = [state.expanded.has(id), state.hidden.has(id)];
  const visibility = iconButton(hidden ? "hidden" : "eye", `${hidden ? "Show" : "Hide"} ${id}`, {
    onclick: () => toggleHidden(id),
    "data-focus": `eye ${id}`,
  });
  const ownViolations = route.violations.filter((violation) => violation.order === null);
  return h(
    "li",
    cardAttributes(vehicle, hidden && "concealed"),
    h("div", { class: "route-head" }, routeToggle(vehicle, open), visibility, menuButton(vehicle)),
    h("div", { class: "gauges" }, loadGauge(vehicle), timeGauge(vehicle)),
    ownViolations.map((violation) => violationLine(violation.message)),
    open && stopList(vehicle),
  );
}

function routeToggle(vehicle, open) {
  const { id, route, stops, tour } = vehicle;
  const { units } = state.model;
  const onclick = () => update({ expanded: toggled(state.expanded, id), route: open ? null : id });
  const faults = route.violations.length;
  return h(
    "button",
    {
      class: "route-toggle",
      type: "button",
      "aria-expanded": String(open),
      "data-focus": `route ${id}`,
      title: vehicle.type,
      onclick,
    },
    icon(open ? "down" : "right"),
    chip(vehicle),
    h(
      "span",
      { class: "truncate" },
      h("b", {}, counted(stops.length, "stop")),
      ` · ${units.distance(route.distance)}`,
    ),
    (tour.locked || tour.locked_stops > 0) &&
      mark("lock", tour.locked ? "Locked" : "First stops locked"),
    faults > 0 &&
      h("span", { class: "badge danger" }, mark("warning", "Violations"), String(faults)),
  );
}

function gauge(label, used, limit, text, over) {
  const share = limit ? Math.min(1, used / limit) : 0;
  const bar = h("span", { class: "gauge-bar", style: { "--share": share } });
  return h(
    "span",
    { class: ["gauge", over && "over"], title: label },
    h("span", { class: "truncate" }, text),
    bar,
  );
}

/** Shows the unit that is nearest to its limit. */
function loadGauge({ route, capacity }) {
  const share = (unit) => (route.peak_load[unit] ?? 0) / capacity[unit] || 0;
  const [unit] = Object.keys(capacity).sort((a, b) => share(b) - share(a));
  if (!unit) return gauge("Load", 0, 0, loadText(route.peak_load) || "No load");
  const used = route.peak_load[unit] ?? 0;
  const over = route.violations.some(({ code }) => code === "capacity");
  const label = `Load: ${loadText(route.peak_load)} of ${loadText(capacity)}`;
  return gauge(
    label,
    used,
    capacity[unit],
    `${number(used, used < 100 && used % 1 ? 1 : 0)} of ${amount(capacity[unit], unit)}`,
    over,
  );
}

function timeGauge({ route, max_work, shift }) {
  const { duration } = state.model.units;
  const [used, limit] =
    max_work !== null
      ? [route.work, max_work]
      : [route.end - route.start, shift && shift[1] - shift[0]];
  const over = route.violations.some(({ code }) => code === "max_work" || code === "shift");
  return gauge(
    "Working time",
    used,
    limit,
    duration(used) + (limit ? ` of ${duration(limit)}` : ""),
    over,
  );
}

function stopList(vehicle) {
  const { route, tour, from, to } = vehicle;
  const { units, orders } = state.model;
  const note = (time, symbol, text) =>
    h(
      "li",
      { class: "note" },
      h("span", {}, symbol),
      h("time", {}, units.clock(time)),
      h("span", { class: "truncate" }, text),
    );
  const rest = (stop) =>
    note(stop.start, icon("rest"), `Break, ${units.duration(stop.end - stop.start)}`);
  const fixed = tour.departure !== null && mark("lock", "Fixed departure");
  return h(
    "ol",
    { class: "stops", "data-drop": "list" },
    note(route.start, fixed, `Leave ${from.name ?? from.id}`),
    route.stops.map((stop) => ("order" in stop ? stopRow(orders.get(stop.order)) : rest(stop))),
    note(route.end, null, to ? `Back at ${to.name ?? to.id}` : "End of the route"),
  );
}

function stopRow(order) {
  const { units } = state.model;
  const { id, visit } = order;
  const waits = visit?.wait >= 30 && `waits ${units.duration(visit.wait)}`;
  const pickup = loadText(order.pickup);
  const details = [
    id,
    loadText(order.delivery),
    pickup && `pick up ${pickup}`,
    waits || windowsText(order, units),
  ];
  const body = h(
    "span",
    { class: "stop-body" },
    h(
      "span",
      { class: "stop-name" },
      h("span", { class: "truncate" }, order.name),
      order.pinned && mark("pin", "Pinned"),
      order.locked && mark("lock", "Locked"),
    ),
    h("span", { class: "muted small truncate" }, details.filter(Boolean).join(" · ")),
    order.violations.map((violation) => violationLine(violation.message)),
    order.reasons.map((reason) => h("span", { class: "reason" }, reason.message)),
  );
  const attributes = {
    class: ["stop", !visit && "unplanned"],
    role: "button",
    tabindex: 0,
    "data-order": id,
    "data-focus": `order ${id}`,
  };
  const number = h("span", { class: "stop-number" }, visit && String(order.number));
  return h(
    "li",
    {},
    h("div", attributes, number, visit && h("time", {}, units.clock(visit.start)), body),
  );
}
