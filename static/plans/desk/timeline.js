// A lane for each vehicle: driving, waiting, service and breaks, and the selected stop's windows.

import { h, icon, setChildren } from "../../js/dom.js";
import { chip, reconcile, routeStyle, within } from "./parts.js";
import { seek, selectedOrders, state, watch } from "./store.js";

const HOUR = 3600;
const MOST_TICKS = 18;
const MOST_ZOOM = 16;

const byId = (id) => document.getElementById(id);
let axis = null;
let zoom = 1;

export function mountTimeline() {
  byId("zoom-in").addEventListener("click", () => setZoom(zoom * 2));
  byId("zoom-out").addEventListener("click", () => setZoom(zoom / 2));
  watch(["model", "hidden"], showLanes);
  watch(["model", "selection"], showWindows);
  watch(["sought"], ({ sought }) => {
    if (!sought?.vehicle) return;
    const [key, id] = sought.order ? ["order", sought.order] : ["vehicle", sought.vehicle];
    within(byId("lanes"), key, id)[0]?.scrollIntoView({ block: "nearest", inline: "nearest" });
  });
  setZoom(1);
}

function setZoom(wanted) {
  zoom = Math.max(1, Math.min(wanted, MOST_ZOOM));
  byId("timeline").style.setProperty("--zoom", zoom);
  byId("zoom-out").disabled = zoom === 1;
  byId("zoom-in").disabled = zoom === MOST_ZOOM;
}

function axisOf({ vehicles, units }) {
  const fleet = [...vehicles.values()];
  const driven = fleet.flatMap(({ route }) => (route ? [route.start, route.end] : []));
  const shifts = fleet.flatMap(({ shift }) => shift ?? []);
  const times = driven.length
    ? driven
    : [...shifts, ...(shifts.length ? [] : [6 * HOUR, 18 * HOUR])];
  const [first, last] = [Math.min(...times), Math.max(...times)];
  const least = Math.max((last - first) / MOST_TICKS, units.bare ? 0.1 : HOUR);
  const step = units.bare ? roundStep(least) : Math.ceil(least / HOUR) * HOUR;
  const from = Math.floor(first / step) * step;
  return { from, to: Math.max(Math.ceil(last / step) * step, from + step), step };
}

function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return [1, 2, 5, 10].find((factor) => factor * power >= least) * power;
}

/** The style that puts an element from one time to another. */
function spanning(start, end) {
  const share = (time) => Math.max(0, Math.min(1, (time - axis.from) / (axis.to - axis.from)));
  return { left: `${share(start) * 100}%`, width: `${(share(end) - share(start)) * 100}%` };
}

function showLanes({ model, hidden }) {
  axis = axisOf(model);
  const ticks = Array.from(
    { length: Math.round((axis.to - axis.from) / axis.step) },
    (_, n) => axis.from + n * axis.step,
  );
  setChildren(
    byId("axis"),
    ticks.map((time) =>
      h("span", { style: spanning(time, time + axis.step) }, model.units.clock(time)),
    ),
  );
  byId("timeline").style.setProperty("--ticks", ticks.length);
  const shown = [...model.vehicles.values()].filter(({ id }) => !hidden.has(id));
  const item = (vehicle) => ({
    key: vehicle.id,
    version: `${vehicle.version} ${axis.from} ${axis.to}`,
    draw: () => lane(vehicle),
  });
  reconcile(
    byId("lanes"),
    [...shown.filter((v) => v.route), ...shown.filter((v) => !v.route)].map(item),
  );
}

function lane(vehicle) {
  const { id, route, shift } = vehicle;
  const label = h(
    "button",
    {
      class: "lane-label",
      type: "button",
      tabindex: -1,
      title: id,
      onclick: () => seek({ vehicle: id }),
    },
    chip(vehicle),
    route?.violations.length > 0 && icon("warning"),
  );
  const offDuty = shift ? [spanning(axis.from, shift[0]), spanning(shift[1], axis.to)] : [];
  const track = h(
    "div",
    { class: "track", "data-drop": "lane" },
    offDuty.map((style) => h("span", { class: "off-duty", style })),
    route && activities(vehicle),
  );
  return h(
    "div",
    {
      class: ["lane", !route && "idle"],
      style: routeStyle(vehicle),
      "data-vehicle": id,
      "data-drop": "route",
    },
    label,
    track,
  );
}

function activities({ route, stops }) {
  const { clock } = state.model.units;
  const block = (classes, start, end, what, attributes, ...content) =>
    h(
      "span",
      {
        class: classes,
        style: spanning(start, end),
        title: `${clock(start)}–${clock(end)} ${what}`,
        ...attributes,
      },
      content,
    );
  const service = ({ id, name, number, visit, violations, pinned, locked }) => {
    const what = [name, ...violations.map((violation) => violation.message)].join("\n");
    const classes = ["service", violations.length > 0 && "broken", (pinned || locked) && "held"];
    return block(
      classes,
      visit.start,
      visit.end,
      what,
      { "data-order": id },
      violations.length ? "!" : String(number),
    );
  };
  return [
    block("driving", route.start, route.end, "on the route"),
    stops
      .filter(({ visit }) => visit.wait > 0)
      .map(({ visit }) => block("waiting", visit.arrival, visit.start, "waiting")),
    route.stops
      .filter((stop) => "break" in stop)
      .map((rest) => block("rest", rest.start, rest.end, "break", {}, icon("rest"))),
    stops.map(service),
  ];
}

function showWindows({ selection }) {
  const windows = selection.length === 1 ? (selectedOrders()[0].windows ?? []) : [];
  const inSight = windows.filter(([opens, closes]) => closes >= axis.from && opens <= axis.to);
  setChildren(
    byId("windows"),
    inSight.map(([opens, closes]) =>
      h("span", { class: "window", style: spanning(opens, closes) }),
    ),
  );
}
