// The map: routes, stops, and the numbers of the route in focus.

import { api } from "../../js/api.js";
import { h } from "../../js/dom.js";
import { createMap } from "../../js/map.js";
import { toast } from "../../js/toast.js";
import { addRoadBackground } from "../../travel/background.js";
import { tiedTo } from "../model.js";
import {
  allPoints,
  badge,
  depotLayer,
  prepareCanvas,
  routeLayer,
  unplannedLayer,
} from "../route-layer.js";
import { enableBoxSelection } from "./box-selection.js";
import { showLinks } from "./linking.js";
import { routeStyle } from "./parts.js";
import { planPath } from "./server.js";
import { selectedOrders, state, watch } from "./store.js";

const INSPECTOR_WIDTH = 330;

let canvas = null;
const layers = new Map(); // key → {version, layer}
let roads = new Map(); // a vehicle's version → its legs along the roads
let lastNotice = null;

export async function mountMap() {
  const { plane } = state.model;
  canvas = await createMap(document.getElementById("map"), { plane, boxZoom: false });
  prepareCanvas(canvas);
  const fitAll = () => canvas.fit(allPoints(canvas, state.model));
  fitAll();
  document.getElementById("fit").addEventListener("click", fitAll);
  document.getElementById("no-positions").hidden = allPoints(canvas, state.model).length > 0;
  if (!plane) canvas.tiles.then((showing) => showing || addRoadBackground(canvas.map));
  enableBoxSelection(canvas);
  watch(["model", "hidden", "selection", "route"], draw);
  watch(["model"], fetchRoads);
  watch(["sought"], bringIntoView);
}

function draw() {
  const { desk, model, hidden } = state;
  const wanted = new Map();
  const want = (key, version, make) => wanted.set(key, { version, make });
  for (const vehicle of model.vehicles.values()) {
    if (!vehicle.route || hidden.has(vehicle.id)) continue;
    const legs = roads.get(vehicle.version);
    want(`route ${vehicle.id}`, vehicle.version + Boolean(legs), () =>
      routeLayer(canvas, model, vehicle, legs),
    );
  }
  const offRoute = [...model.unplanned, ...model.handedOver].map(({ id }) => id);
  want("unplanned", desk.problem_key + offRoute, () => unplannedLayer(canvas, model));
  want("ties", desk.problem_key + state.selection, tieLayer);
  want("depots", desk.problem_key, () => depotLayer(canvas, model));
  const focus = vehicleInFocus();
  if (focus && !hidden.has(focus.id))
    want("numbers", focus.version + state.selection, () => numberLayer(focus));

  for (const [key, { version, layer }] of layers) {
    if (wanted.get(key)?.version === version) continue;
    layer.remove();
    layers.delete(key);
  }
  for (const [key, { version, make }] of wanted) {
    if (!layers.has(key)) layers.set(key, { version, layer: make().addTo(canvas.map) });
  }
  showLinks();
}

function vehicleInFocus() {
  const { selection, model, route } = state;
  return selection.length === 1 ? selectedOrders()[0].vehicle : model.vehicles.get(route);
}

/** A dotted line from each selected order to those that are tied to it. */
function tieLayer() {
  const { L, point } = canvas;
  const pairs = selectedOrders().flatMap((one) =>
    tiedTo(one).map((other) => [one.place, other.place]),
  );
  const lines = pairs
    .filter((pair) => pair.every(state.model.located))
    .map((pair) => pair.map(point));
  return L.polyline(lines, { className: "tie-line", pane: "routes", interactive: false });
}

function numberLayer(vehicle) {
  const number = (order) => {
    const attributes = {
      class: "stop-number",
      style: routeStyle(vehicle),
      "data-order": order.id,
      "data-vehicle": vehicle.id,
    };
    const marker = badge(canvas, order.place, h("span", attributes, String(order.number)));
    return marker.setZIndexOffset(state.selection.includes(order.id) ? 1000 : 0);
  };
  return canvas.L.layerGroup(
    vehicle.stops.filter((order) => state.model.located(order.place)).map(number),
  );
}

let fetching = false;

/** Lines along the roads come after the straight ones, since they can take seconds. */
async function fetchRoads() {
  const { desk, model } = state;
  const routed = [...model.vehicles.values()].filter((vehicle) => vehicle.route);
  if (fetching || !model.onRoads || routed.every((vehicle) => roads.has(vehicle.version))) return;
  fetching = true;
  try {
    const { legs, notice } = await api("GET", `${planPath}/geometry?revision=${desk.revision}`);
    roads = new Map(routed.map((vehicle) => [vehicle.version, legs[vehicle.id]]));
    if (notice && notice !== lastNotice) toast(notice);
    lastNotice = notice;
    draw();
  } catch (error) {
    if (error.code !== "stale") throw error;
  } finally {
    fetching = false;
  }
  if (state.model !== model) await fetchRoads();
}

function bringIntoView({ sought, model }) {
  if (sought?.order) {
    const { place } = model.orders.get(sought.order);
    const padding = { paddingTopLeft: [40, 40], paddingBottomRight: [INSPECTOR_WIDTH, 40] };
    if (model.located(place)) canvas.map.panInside(canvas.point(place), padding);
  } else if (sought?.vehicle) {
    const { from, itinerary } = model.vehicles.get(sought.vehicle);
    if (itinerary.length)
      canvas.fit(
        [from, ...itinerary.map((stop) => stop.place)].filter(model.located).map(canvas.point),
      );
  }
}
