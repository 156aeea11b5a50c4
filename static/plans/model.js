// A plan and its problem, joined up for the views. No rule is worked out here.

import { clock, duration, km, number } from "../js/format.js";

export const MOST_COMPARED = 8;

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

const bare = (value) => number(value, 1);
const CLOCK_UNITS = { clock, duration, distance: km, bare: false };
const BARE_UNITS = { clock: bare, duration: bare, distance: bare, bare: true };

/** `vehicles`, `orders` and `drivers` are maps by id. `desk` is from `GET /plans/{id}/desk`. */
export function buildModel(desk) {
  const { problem, plan } = desk;
  const byId = (records, join) => new Map(records.map((one, index) => [one.id, join(one, index)]));
  const places = byId(problem.locations, (place) => ({ ...place, name: place.name ?? place.id }));
  const orders = byId(problem.orders, (order) => joinOrder(order, places));
  const vehicles = byId(problem.vehicles, (one, index) => joinVehicle(one, index, places, problem));
  const drivers = byId(problem.drivers ?? [], (one) => ({ ...one, name: one.name ?? one.id }));
  for (const { first, then, load } of problem.precedences) {
    orders.get(first).later.push({ order: orders.get(then), load });
    orders.get(then).earlier.push({ order: orders.get(first), load });
  }
  for (const tour of desk.tours) attachTour(vehicles.get(tour.vehicle), tour, drivers);
  for (const route of plan.routes) attachRoute(vehicles.get(route.vehicle), route, orders, places);
  for (const { order, reasons } of plan.unassigned) orders.get(order).reasons = reasons;
  for (const { order, cost } of plan.handed_over) orders.get(order).price = cost;
  for (const vehicle of vehicles.values()) {
    vehicle.version = JSON.stringify([desk.problem_key, vehicle.tour]);
  }
  const plane = !problem.locations.some((place) => place.lat != null);
  return {
    orders,
    vehicles,
    drivers,
    plane,
    unplanned: plan.unassigned.map(({ order }) => orders.get(order)),
    handedOver: plan.handed_over.map(({ order }) => orders.get(order)),
    units: desk.totals.unitless ? BARE_UNITS : CLOCK_UNITS,
    onRoads: !STRAIGHT_SOURCES.includes(plan.travel_source),
    located: (place) => (plane ? place?.x : place?.lat) != null,
  };
}

function joinOrder(order, places) {
  const place = places.get(order.location);
  return {
    ...order,
    // An order on hold has a made-up position, which no map should show.
    place: order.on_hold ? { ...place, lat: null, x: null } : place,
    name: place.name,
    vehicle: null,
    price: null, // if it is handed over
    earlier: [], // the orders tied to it, each as {order, load}
    later: [],
    violations: [],
    concessions: [],
    reasons: [],
  };
}

function joinVehicle(vehicle, index, places, problem) {
  return {
    ...vehicle,
    colour: COLOURS[index % COLOURS.length],
    dashes: DASHES[Math.floor(index / COLOURS.length) % DASHES.length],
    from: places.get(vehicle.start),
    to: places.get(vehicle.end),
    tour: { orders: [], pinned: [], halts: [], locked: false, locked_stops: 0, departure: null },
    needsDriver: problem.drivers !== null && !vehicle.hired,
    driver: null,
    route: null,
    stops: [], // its orders
    itinerary: [], // its orders, halts and breaks
    trips: 1,
  };
}

function attachTour(vehicle, tour, drivers) {
  vehicle.tour = tour;
  vehicle.driver = drivers.get(tour.driver) ?? null;
  if (vehicle.driver) vehicle.driver.vehicle = vehicle;
}

function attachRoute(vehicle, route, orders, places) {
  const { tour, stops } = vehicle;
  const served = (visit) => {
    const number = stops.length + 1;
    const pinned = tour.pinned.includes(visit.order);
    const locked = tour.locked || number <= tour.locked_stops;
    const planned = { vehicle, visit, number, trip: vehicle.trips, pinned, locked };
    stops.push(Object.assign(orders.get(visit.order), planned));
    return stops.at(-1);
  };
  const halted = (halt) => {
    if (halt.halt === "reload") vehicle.trips += 1;
    return { ...halt, place: places.get(halt.location), after: stops.length, trip: vehicle.trips };
  };
  vehicle.route = route;
  vehicle.itinerary = route.stops.map((stop) =>
    "order" in stop ? served(stop) : "halt" in stop ? halted(stop) : stop,
  );
  for (const kind of ["violations", "concessions"]) {
    for (const entry of route[kind]) orders.get(entry.order)?.[kind].push(entry);
  }
}

export const tiedTo = ({ earlier, later }) => [...earlier, ...later].map(({ order }) => order);
