// A lane for each vehicle: driving, waiting, service, halts and breaks, and the selected stop's windows.

import { h, icon, setChildren } from "../../js/dom.js";
import { concessionText, haltName, pauseName } from "../wording.js";
import { byId, chip, reconcile, routeStyle, symbolOf, within } from "./parts.js";
import { seek, selectedOrders, state, watch } from "./store.js";

const HOUR = 3600;
const MOST_TICKS = 18;
const MOST_ZOOM = 16;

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
  for (const entry of document.querySelectorAll(".legend [data-halts]")) {
    const has = ({ itinerary }) => itinerary.some(({ halt }) => halt === entry.dataset.halts);
    entry.hidden = ![...model.vehicles.values()].some(has);
  }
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
  const { id, route, driver } = vehicle;
  const label = h(
    "button",
    {
      class: "lane-label",
      type: "button",
      tabindex: -1,
      title: driver ? `${id}, ${driver.name}` : id,
      onclick: () => seek({ vehicle: id }),
    },
    chip(vehicle),
    route?.violations.length > 0 && icon("warning"),
  );
  const track = h(
    "div",
    { class: "track", "data-drop": "lane" },
    offDuty(vehicle).map((span) => h("span", { class: "off-duty", style: spanning(...span) })),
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

/** When the vehicle may not be on the road, or its driver is not there. */
function offDuty({ shift, no_driving, driver }) {
  const outside = (hours) =>
    hours
      ? [
          [axis.from, hours[0]],
          [hours[1], axis.to],
        ]
      : [];
  return [...outside(shift), ...no_driving, ...outside(driver?.shift), ...(driver?.absences ?? [])];
}

function activities({ route, itinerary }) {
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
  const service = ({ id, name, number, visit, violations, concessions, pinned, locked }) => {
    const findings = [
      ...violations.map(({ message }) => message),
      ...concessions.map(concessionText),
    ];
    const tone = violations.length ? "broken" : concessions.length > 0 && "conceded";
    const classes = ["service", tone, (pinned || locked) && "held"];
    const [what, text] = [[name, ...findings].join("\n"), violations.length ? "!" : String(number)];
    return block(classes, visit.start, visit.end, what, { "data-order": id }, text);
  };
  const halt = (stop) =>
    block(
      "halt",
      stop.start,
      stop.end,
      haltName(stop),
      { "data-halt": stop.halt },
      icon(symbolOf(stop)),
    );
  const waiting = ({ arrival, start, wait_is_rest }) =>
    block("waiting", arrival, start, wait_is_rest ? "Waiting, which counts as a rest" : "Waiting");
  const pause = (rest) =>
    block("rest", rest.start, rest.end, pauseName(rest), {}, icon(symbolOf(rest)));
  return [
    block("driving", route.start, route.end, "On the route"),
    route.stops.filter((stop) => stop.wait > 0).map(waiting),
    route.stops.filter((stop) => "break" in stop).map(pause),
    itinerary.filter((stop) => stop.place).map((stop) => (stop.visit ? service(stop) : halt(stop))),
  ];
}

/** When the selected stop is open, how late it may be served, and when its goods are ready. */
function showWindows({ selection, model }) {
  const { windows, lateness, release } = selection.length === 1 ? selectedOrders()[0] : {};
  const band = (name, from, to, text) =>
    to >= axis.from &&
    from <= axis.to &&
    h("span", { class: name, style: spanning(from, to) }, text);
  setChildren(
    byId("windows"),
    (windows ?? []).map(([opens, closes]) => [
      band("window", opens, closes),
      lateness?.max > 0 && band("grace", closes, closes + lateness.max),
    ]),
    release > 0 && band("release", release, release, `Ready at ${model.units.clock(release)}`),
  );
}
