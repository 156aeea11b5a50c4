// What can be done to stops and routes. Menus, buttons and keys all take their commands from here.

import { toast } from "../../js/toast.js";
import { money } from "../wording.js";
import { askDriver } from "./driver-dialogs.js";
import {
  askDeparture,
  askOtherVehicle,
  askWhereTo,
  moving,
  showBestPlaces,
} from "./edit-dialogs.js";
import { sum } from "./parts.js";
import { edit } from "./server.js";
import { seek, state, toggled, update } from "./store.js";

export async function undo() {
  const label = state.desk.history.undo;
  if (label) await edit({ kind: "undo" }).then(() => toast(`Undone: ${label}`));
}

export async function redo() {
  const label = state.desk.history.redo;
  if (label) await edit({ kind: "redo" }).then(() => toast(`Redone: ${label}`));
}

function nudge(id, step) {
  return edit(() => {
    const { vehicle, number } = state.model.orders.get(id);
    const position = Math.max(0, Math.min(number - 1 + step, (vehicle?.stops.length ?? 1) - 1));
    return moving([id], vehicle?.id ?? null, position);
  });
}

/** Marks commands as changes, which viewers are not offered. */
const editing = (command) => command && { ...command, edits: true };

function reloadCommand({ vehicle: { id, tour, stops, reloading }, number: after }) {
  if (tour.halts.some(([count, kind]) => count === after && kind === "reload")) {
    const run = () => edit({ kind: "remove_reload", vehicle: id, after });
    return { label: "Remove the reload after this stop", key: "R", run };
  }
  const run = () => edit({ kind: "add_reload", vehicle: id, after });
  return (
    reloading && {
      label: "Reload after this stop",
      key: "R",
      disabled: after === stops.length,
      run,
    }
  );
}

function removalLabel(orders) {
  if (orders.some((order) => order.carrier_price === null)) return "Take off the plan";
  return `Hand over to the carrier for ${money(sum(orders, "carrier_price"))}`;
}

/** By name, so that the inspector can pick some for its buttons. */
export function orderCommands(orders) {
  const ids = orders.map((order) => order.id);
  const planned = orders.filter((order) => order.vehicle);
  const one = orders.length === 1 && orders[0];
  const stop = one?.vehicle && one;
  const pinned = planned.every((order) => order.pinned);
  const changes = {
    move: { label: "Move to…", key: "M", run: () => askWhereTo(orders) },
    earlier: stop && {
      label: "One stop earlier",
      key: "Alt+↑",
      disabled: stop.number === 1,
      run: () => nudge(stop.id, -1),
    },
    later: stop && {
      label: "One stop later",
      key: "Alt+↓",
      disabled: stop.number === stop.vehicle.stops.length,
      run: () => nudge(stop.id, 1),
    },
    reload: stop && reloadCommand(stop),
    pin: planned.length > 0 && {
      label: pinned ? "Unpin" : "Pin",
      key: "P",
      run: () => edit({ kind: pinned ? "unpin" : "pin", orders: planned.map((order) => order.id) }),
    },
    lock: stop && {
      label: "Lock the route up to here",
      key: "L",
      run: () => edit({ kind: "lock", vehicle: stop.vehicle.id, stops: stop.number }),
    },
    unplan: planned.length > 0 && {
      label: removalLabel(planned),
      key: "Delete",
      run: () => edit(moving(ids, null)),
    },
  };
  return {
    best: one && { label: "Best place…", key: "B", run: () => showBestPlaces(one) },
    ...Object.fromEntries(Object.entries(changes).map(([name, one]) => [name, editing(one)])),
    open: one &&
      state.desk.date && {
        label: "Open the order",
        href: `/orders/edit?id=${encodeURIComponent(one.id)}`,
      },
  };
}

export const toggleHidden = (id) => update({ hidden: toggled(state.hidden, id) });
export const showAll = () => update({ hidden: new Set() });

function showAlone(id) {
  update({ hidden: toggled(new Set(state.model.vehicles.keys()), id) });
  seek({ vehicle: id });
}

async function resequence(id) {
  const before = state.model.vehicles.get(id).version;
  await edit({ kind: "resequence", vehicle: id });
  if (state.model.vehicles.get(id).version === before)
    toast(`No better order was found for ${id}.`);
}

export function routeCommands(vehicle) {
  const { id, tour, route } = vehicle;
  const doing = (label, kind, more) => ({ label, run: () => edit({ kind, vehicle: id, ...more }) });
  const take = {
    label: route ? "Add the selected stops" : "Open a route with the selected stops",
    disabled: !state.selection.length,
    run: () => edit(moving(state.selection, id)),
  };
  const locks = [
    !tour.locked && doing(route ? "Lock the whole route" : "Keep this vehicle idle", "lock"),
    (tour.locked || tour.locked_stops > 0) && doing("Unlock", "unlock"),
  ];
  const freeing =
    tour.departure !== null && doing("Free the departure time", "depart", { time: null });
  const crew = vehicle.needsDriver && { label: "Choose the driver…", run: () => askDriver(id) };
  if (!route) return [take, crew, freeing, ...locks].map(editing);
  const changes = [
    take,
    doing("Reverse", "reverse"),
    { label: "Find a better order of stops", run: () => resequence(id) },
    { label: "Change or swap the vehicle…", run: () => askOtherVehicle(vehicle) },
    crew,
    { label: "Fix the departure time…", run: () => askDeparture(vehicle) },
    freeing,
    ...locks,
    { label: "Take all its stops off the plan", run: () => edit(moving(tour.orders, null)) },
  ];
  return [
    ...changes.map(editing),
    "-",
    { label: "Show alone", run: () => showAlone(id) },
    { label: state.hidden.has(id) ? "Show" : "Hide", run: () => toggleHidden(id) },
    { label: "Select its stops", run: () => update({ selection: tour.orders, route: null }) },
    {
      label: "Driver's sheet",
      href: `/plans/${state.desk.id}/sheets?vehicle=${encodeURIComponent(id)}`,
    },
  ];
}
