// Draws routes and stops on a map, for the desk and for the comparison.

import { h } from "../js/dom.js";
import { haltName } from "./wording.js";

const CROWDED = 500;

/** Adds a Leaflet layer to a group, and lets its element carry the ids that link the views. */
function linked(layer, group, data) {
  layer.on("add", () => Object.assign(layer.getElement().dataset, data));
  return layer.addTo(group);
}

export function badge({ L, point }, place, content) {
  const icon = L.divIcon({ html: content, className: "map-badge", iconSize: [0, 0] });
  return L.marker(point(place), { icon, interactive: false, keyboard: false });
}

/** `legs` are lines along the roads; without them the lines are straight. */
export function routeLayer(canvas, model, vehicle, legs) {
  const { L, point } = canvas;
  const group = L.layerGroup();
  const stops = vehicle.stops.filter((order) => model.located(order.place));
  const places = [vehicle.from, ...vehicle.itinerary.map((stop) => stop.place), vehicle.to];
  const path = legs?.flat() ?? places.filter(model.located).map(point);
  const data = { vehicle: vehicle.id, drop: "route" };
  const style = { color: vehicle.colour, weight: 2.25, dashArray: vehicle.dashes, pane: "routes" };
  linked(L.polyline(path, { ...style, className: "route-line", interactive: false }), group, data);
  linked(L.polyline(path, { pane: "routes", weight: 10, opacity: 0 }), group, data);
  for (const halt of vehicle.itinerary.filter((stop) => stop.halt && model.located(stop.place))) {
    const marker = badge(canvas, halt.place, haltMark(vehicle, halt, model.units));
    if (halt.place !== vehicle.from) linked(marker, group, data);
  }
  for (const order of stops) addStop(canvas, group, model, order, data);
  if (stops.length) linked(routeLabel(canvas, model, vehicle, stops), group, data);
  return group;
}

function haltMark({ id, colour }, halt, units) {
  const title = `${id}, ${units.clock(halt.start)}: ${haltName(halt)}`;
  return h("span", { class: "halt-mark", title, style: { "--route": colour } });
}

/** The orders on no route: left out, or handed over. */
export function unplannedLayer(canvas, model) {
  const group = canvas.L.layerGroup();
  for (const order of [...model.unplanned, ...model.handedOver]) {
    if (model.located(order.place)) addStop(canvas, group, model, order, {});
  }
  return group;
}

export function depotLayer(canvas, model) {
  const depots = new Set(
    [...model.vehicles.values()].flatMap((vehicle) => [vehicle.from, vehicle.to]),
  );
  const mark = (place) => badge(canvas, place, h("span", { class: "depot", title: place.name }));
  return canvas.L.layerGroup([...depots].filter(model.located).map(mark));
}

export function prepareCanvas({ map }) {
  map.createPane("routes").style.zIndex = 390;
}

export function allPoints({ point }, model) {
  const starts = [...model.vehicles.values()].map((vehicle) => vehicle.from);
  return [...starts, ...[...model.orders.values()].map((order) => order.place)]
    .filter(model.located)
    .map(point);
}

function addStop(canvas, group, model, order, data) {
  const radius = model.orders.size > CROWDED ? 3 : 4.5;
  const style = order.vehicle
    ? { radius, color: "#fff", weight: 1.25, fillColor: order.vehicle.colour }
    : {
        radius: radius + 0.5,
        color: "#1b2430",
        weight: 2,
        fillColor: order.price === null ? "#fff" : "#9aa3b0",
      };
  const marker = canvas.L.circleMarker(canvas.point(order.place), {
    ...style,
    fillOpacity: 1,
    className: "map-stop",
  });
  marker.bindTooltip(
    () => h("span", {}, h("b", {}, order.name), ` · ${whereabouts(order, model.units)}`),
    {
      direction: "top",
      offset: [0, -6],
    },
  );
  linked(marker, group, { ...data, order: order.id });
  if (order.violations.length) {
    linked(badge(canvas, order.place, h("span", { class: "alarm" }, "!")), group, data);
  }
}

function whereabouts({ vehicle, visit, trip, price }, units) {
  if (!vehicle) return price === null ? "unplanned" : "carrier";
  return `${vehicle.id}, ${vehicle.trips > 1 ? `trip ${trip}, ` : ""}${units.clock(visit.start)}`;
}

/** The vehicle's name, just beyond its farthest stop, where it hides the least. */
function routeLabel(canvas, model, vehicle, stops) {
  const pixel = (place) => canvas.map.project(canvas.point(place), 10);
  const origin = pixel(model.located(vehicle.from) ? vehicle.from : stops[0].place);
  const reach = ({ place }) => pixel(place).distanceTo(origin);
  const { place } = stops.reduce((far, stop) => (reach(stop) > reach(far) ? stop : far));
  const { x, y } = pixel(place).subtract(origin);
  const angle = Math.atan2(y, x);
  const style = { "--route": vehicle.colour, "--x": Math.cos(angle), "--y": Math.sin(angle) };
  const words = [vehicle.id, vehicle.hired && "hired", vehicle.trips > 1 && `×${vehicle.trips}`];
  const text = words.filter(Boolean).join(" ");
  return badge(canvas, place, h("span", { class: "chip route-label", style }, text));
}
