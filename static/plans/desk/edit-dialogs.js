// The dialogs that make an edit. Each shows the edit's effect before it is made.

import { field, openDialog } from "../../js/dialog.js";
import { h, setChildren } from "../../js/dom.js";
import { counted, signed } from "../../js/format.js";
import { tiedTo } from "../model.js";
import { costText, effectView } from "./effect.js";
import { actionButton, chip, table } from "./parts.js";
import { edit, findPlaces } from "./server.js";
import { seek, state } from "./store.js";

const DAY = 86400;
const MOST_OFFERS = 8;

export function editDialog({ title, fields, action, read, afterwards }) {
  const effect = effectView();
  const controls = h("div", { class: "fields", oninput: () => effect.show(read()) }, fields);
  const onSubmit = () => edit(read()).then(afterwards);
  openDialog({ title, action, content: [controls, effect.element], onSubmit });
  effect.show(read());
}

export function vehicleSelect(vehicles, chosen) {
  const option = ({ id, type, stops, hired, driver }) => {
    const work = stops.length ? counted(stops.length, "stop") : "idle";
    const details = [type, hired && "hired", driver?.name, work].filter(Boolean);
    return h("option", { value: id, selected: id === chosen }, `${id} (${details.join(", ")})`);
  };
  return h("select", { required: true }, vehicles.map(option));
}

/** The edit that puts orders on a vehicle, or in the tray if `vehicle` is null. */
export function moving(orders, vehicle, position = null, side = null) {
  return orders.length === 1
    ? { kind: "move", order: orders[0], vehicle, position, side }
    : { kind: "send", orders, vehicle };
}

export function askWhereTo(orders) {
  const [first, ids, single] = [orders[0], orders.map((order) => order.id), orders.length === 1];
  const vehicle = vehicleSelect([...state.model.vehicles.values()], first.vehicle?.id);
  const position = h("select");
  const listPositions = () => {
    const stops =
      state.model.vehicles.get(vehicle.value)?.stops.filter((stop) => stop.id !== first.id) ?? [];
    const labels = ["First", ...stops.map((stop) => `After ${stop.name}`)];
    const options = labels.map((label, index) => h("option", { value: index }, label));
    setChildren(position, h("option", { value: "" }, "The best one"), options);
  };
  vehicle.addEventListener("input", listPositions);
  listPositions();
  editDialog({
    title: `Move ${single ? first.name : counted(ids.length, "order")}`,
    fields: [
      field("Vehicle", vehicle),
      single && !tiedTo(first).length && field("Position", position),
    ],
    action: "Move",
    read: () => moving(ids, vehicle.value, position.value ? Number(position.value) : null),
    afterwards: () => single && seek({ order: first.id }),
  });
}

export function askOtherVehicle(vehicle) {
  const other = vehicleSelect(
    [...state.model.vehicles.values()].filter(({ id }) => id !== vehicle.id),
  );
  editDialog({
    title: `Give the route of ${vehicle.id} to another vehicle`,
    fields: field("Vehicle (if it has a route, the two swap)", other),
    action: "Change vehicle",
    read: () => ({ kind: "swap", vehicle: vehicle.id, other: other.value }),
  });
}

export function askDeparture(vehicle) {
  const { bare, clock } = state.model.units;
  const { start } = vehicle.route;
  const kind = bare
    ? { type: "number", min: 0, step: "any", value: start }
    : { type: "time", value: clock(start).slice(0, 5) };
  const input = h("input", { ...kind, required: true });
  const days = [
    ...Array(Math.floor(Math.max(vehicle.shift?.[1] ?? 0, vehicle.route.end) / DAY) + 1).keys(),
  ];
  const option = (day) =>
    h(
      "option",
      { value: day, selected: day === Math.floor(start / DAY) },
      day ? `+${day}` : "The plan's day",
    );
  const day = !bare && days.length > 1 && days.length < 32 && h("select", {}, days.map(option));
  const midnight = () => (day ? Number(day.value) : Math.floor(start / DAY)) * DAY;
  const time = () => (bare ? input.valueAsNumber : midnight() + input.valueAsNumber / 1000);
  editDialog({
    title: `Fix the departure of ${vehicle.id}`,
    fields: [field("Leaves at", input), day && field("Day", day)],
    action: "Fix departure",
    read: () => (input.value ? { kind: "depart", vehicle: vehicle.id, time: time() } : null),
  });
}

export async function showBestPlaces(order) {
  const { offers, refusals, carrier } = await findPlaces(order.id);
  const { vehicles, units } = state.model;
  const take = async (change) => {
    dialog.close();
    await edit(change);
    seek({ order: order.id });
  };
  const figures = ({ extra_distance, extra_cost }, current, label, change) => [
    signed(extra_distance, units.distance),
    costText(extra_cost),
    current
      ? h("span", { class: "badge neutral" }, "Here now")
      : actionButton(label, () => take(change)),
  ];
  const offerRow = (offer) => [
    [chip(vehicles.get(offer.vehicle)), vehicles.get(offer.vehicle).hired && " hired"],
    positionText(vehicles.get(offer.vehicle), order, offer),
    ...figures(offer, offer.current, "Move here", offer.edit),
  ];
  const rows = offers.slice(0, MOST_OFFERS).map(offerRow);
  if (carrier) {
    const cheaper = offers.filter((offer) => offer.extra_cost <= carrier.extra_cost).length;
    const handing = figures(carrier, order.price !== null, "Hand over", moving([order.id], null));
    rows.splice(cheaper, 0, ["Carrier", "Handed over", ...handing]);
  }
  const ties = tiedTo(order).map(({ id }) => id);
  const content = [
    ties.length > 0 && h("p", { class: "muted" }, `It travels with ${ties.join(", ")}.`),
    !offers.length &&
      h(
        "p",
        { class: "notice warning" },
        "No vehicle can take it without breaking a rule. You can still move it by hand.",
      ),
    rows.length > 0 && table(["Vehicle", "Place", "Distance", "Cost", "Action"], rows),
    offers.length > MOST_OFFERS &&
      h(
        "p",
        { class: "muted" },
        `It also fits on ${offers.length - MOST_OFFERS} more, at a higher cost.`,
      ),
    refusals.length > 0 && table(["Cannot take it", "Why"], refusalRows(refusals)),
  ];
  const dialog = openDialog({ title: `Best places for ${order.name}`, content, wide: true });
}

function positionText(vehicle, order, { after, reloads }) {
  if (!vehicle.stops.some((stop) => stop.id !== order.id)) return "On a route of its own";
  const where = after === null ? "First stop" : `After ${state.model.orders.get(after).name}`;
  return reloads ? `${where}, with a reload` : where;
}

function refusalRows(refusals) {
  const groups = new Map();
  for (const { vehicle, reasons } of refusals) {
    const why = reasons.join("; ");
    groups.set(why, [...(groups.get(why) ?? []), chip(state.model.vehicles.get(vehicle))]);
  }
  return [...groups].map(([why, chips]) => [h("span", { class: "row" }, chips), why]);
}
