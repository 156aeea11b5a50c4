// The list of routes, each with its driver, gauges and stops.

import { mayEdit } from "../../js/access.js";
import { h, icon } from "../../js/dom.js";
import { counted } from "../../js/format.js";
import { openMenu } from "../../js/menu.js";
import { loadText, money } from "../wording.js";
import { routeCommands, showAll, toggleHidden } from "./commands.js";
import { askDriver } from "./driver-dialogs.js";
import { gauges } from "./gauges.js";
import {
  byId,
  chip,
  concessionLine,
  iconButton,
  mark,
  reconcile,
  routeStyle,
  violationLine,
  within,
} from "./parts.js";
import { stopList } from "./stop-rows.js";
import { state, toggled, update, watch } from "./store.js";

export function mountList() {
  byId("show-all").addEventListener("click", showAll);
  watch(["model", "expanded", "hidden"], showRoutes);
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

const cardAttributes = (vehicle, ...classes) => ({
  class: ["route", ...classes],
  style: routeStyle(vehicle),
  "data-vehicle": vehicle.id,
  "data-drop": "route",
});

function menuButton({ id, route }) {
  const onclick = ({ currentTarget }) =>
    openMenu(routeCommands(state.model.vehicles.get(id)), currentTarget);
  return iconButton("more", `Actions for ${id}`, {
    onclick,
    "aria-haspopup": "menu",
    "data-focus": `menu ${id}`,
    "data-needs": route ? null : "dispatcher",
  });
}

function idleCard(vehicle) {
  const { hired, driver, type, capacity } = vehicle;
  const details = [hired ? "For hire" : "Idle", driver?.name, type, loadText(capacity)];
  const summary = h("span", { class: "muted grow truncate" }, details.filter(Boolean).join(" · "));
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
  const isOwn = (finding) => finding.order === null;
  return h(
    "li",
    cardAttributes(vehicle, hidden && "concealed"),
    h("div", { class: "route-head" }, routeToggle(vehicle, open), visibility, menuButton(vehicle)),
    crewLine(vehicle),
    gauges(vehicle),
    route.violations.filter(isOwn).map((violation) => violationLine(violation.message)),
    route.concessions.filter(isOwn).map((concession) => concessionLine(concession)),
    open && stopList(vehicle),
  );
}

function crewLine(vehicle) {
  const { hired, needsDriver, route, trips } = vehicle;
  const parts = [
    needsDriver && driverButton(vehicle),
    hired && h("span", { class: "badge" }, `Hired for ${money(route.cost)}`),
    trips > 1 && h("span", { class: "trips" }, icon("reload"), counted(trips, "trip")),
  ];
  return parts.some(Boolean) && h("div", { class: "crew" }, parts);
}

function driverButton({ id, driver, tour }) {
  const name = driver?.name ?? "Choose a driver";
  return h(
    "button",
    {
      class: "driver",
      type: "button",
      disabled: !mayEdit,
      title: `Who drives ${id}`,
      "data-focus": `driver ${id}`,
      onclick: () => askDriver(id),
    },
    icon("person"),
    h("span", { class: "truncate" }, name),
    tour.pinned_driver && mark("pin", "Chosen by hand"),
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
    faults === 0 &&
      route.concessions.length > 0 &&
      h(
        "span",
        { class: "badge warning" },
        mark("clock", "Allowances used"),
        String(route.concessions.length),
      ),
  );
}
