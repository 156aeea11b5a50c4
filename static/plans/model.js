// A plan and its problem, joined up for the views. No rule is worked out here.

import * as format from "../js/format.js";

// Hues that people with any colour vision tell apart, dark enough for white text. Past the
// eighth the dashes change, and every route also carries its vehicle's name.
const COLOURS = [
  "#0068a8",
  "#b45a00",
  "#00785a",
  "#a0408f",
  "#3b2f8f",
  "#7d6b00",
  "#882255",
  "#4d5b66",
];
const DASHES = [null, "8 5", "1 5"];
const STRAIGHT_SOURCES = ["estimate", "given", "plane"];

const bare = (value) => format.number(value, 1);
const CLOCK_UNITS = {
  clock: format.clock,
  duration: format.duration,
  distance: format.km,
  bare: false,
};
const BARE_UNITS = { clock: bare, duration: bare, distance: bare, bare: true };

/** `vehicles` and `orders` are maps by id. `desk` is the answer of `GET /plans/{id}/desk`. */
export function buildModel(desk) {
  const { problem, plan } = desk;
  const places = new Map(problem.locations.map((place) => [place.id, place]));
  const orders = new Map(problem.orders.map((order) => [order.id, joinOrder(order, places)]));
  const vehicles = new Map(
    problem.vehicles.map((one, index) => [one.id, joinVehicle(one, index, places)]),
  );
  for (const tour of desk.tours) vehicles.get(tour.vehicle).tour = tour;
  for (const route of plan.routes) attachRoute(vehicles.get(route.vehicle), route, orders);
  for (const { order, reasons } of plan.unassigned) orders.get(order).reasons = reasons;
  for (const vehicle of vehicles.values()) {
    vehicle.version = JSON.stringify([desk.problem_key, vehicle.tour]);
  }
  const plane = !problem.locations.some((place) => place.lat != null);
  return {
    orders,
    vehicles,
    plane,
    unplanned: plan.unassigned.map(({ order }) => orders.get(order)),
    units: desk.totals.unitless ? BARE_UNITS : CLOCK_UNITS,
    onRoads: !STRAIGHT_SOURCES.includes(plan.travel_source),
    located: (place) => (plane ? place?.x : place?.lat) != null,
  };
}

function joinOrder(order, places) {
  const place = places.get(order.location);
  return {
    ...order,
    place,
    name: place.name ?? place.id,
    vehicle: null,
    violations: [],
    reasons: [],
  };
}

function joinVehicle(vehicle, index, places) {
  return {
    ...vehicle,
    colour: COLOURS[index % COLOURS.length],
    dashes: DASHES[Math.floor(index / COLOURS.length) % DASHES.length],
    from: places.get(vehicle.start),
    to: places.get(vehicle.end),
    tour: { orders: [], pinned: [], locked: false, locked_stops: 0, departure: null },
    route: null,
    stops: [],
  };
}

function attachRoute(vehicle, route, orders) {
  const { tour } = vehicle;
  vehicle.route = route;
  for (const visit of route.stops.filter((stop) => "order" in stop)) {
    const number = vehicle.stops.length + 1;
    const pinned = tour.pinned.includes(visit.order);
    const locked = tour.locked || number <= tour.locked_stops;
    vehicle.stops.push(
      Object.assign(orders.get(visit.order), { vehicle, visit, number, pinned, locked }),
    );
  }
  for (const violation of route.violations) orders.get(violation.order)?.violations.push(violation);
}

const quantity = (value, unit) =>
  unit === "kg" ? format.weight(value) : format.amount(value, unit);

export function loadText(load) {
  const parts = Object.entries(load).filter(([, value]) => value);
  return parts.map(([unit, value]) => quantity(value, unit)).join(", ");
}

export function windowsText({ windows }, units) {
  if (windows === null) return "any time";
  return windows.map((window) => window.map(units.clock).join("–")).join(", ") || "closed";
}
