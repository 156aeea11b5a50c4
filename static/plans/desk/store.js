// The desk's state.

import { createStore } from "../../js/store.js";

export const { state, watch, update } = createStore({
  desk: null, // the server's last word
  model: null, // the same, joined up by model.js
  changes: null, // how the day differs from the plan's problem
  run: null, // the run that is working on this plan
  failure: null, // why the last run failed
  selection: [], // order ids
  route: null, // the id of the selected vehicle
  hover: {}, // {order, vehicle}
  hidden: new Set(), // vehicle ids
  expanded: new Set(), // vehicle ids
  sought: null, // {order} or {vehicle}, to bring into view
});

export function toggled(set, member) {
  const next = new Set(set);
  if (!next.delete(member)) next.add(member);
  return next;
}

export const selectedOrders = () => state.selection.map((id) => state.model.orders.get(id));

export function select(selection) {
  update({ selection, route: null });
}

/** Selects an order, or a vehicle, and has every view bring it into sight. */
export function seek({ order, vehicle }) {
  const owner = vehicle ?? state.model.orders.get(order)?.vehicle?.id;
  const hidden = state.hidden.has(owner) ? { hidden: toggled(state.hidden, owner) } : {};
  const expanded = new Set(owner ? [...state.expanded, owner] : state.expanded);
  update({ ...hidden, expanded, selection: order ? [order] : [], route: order ? null : vehicle });
  update({ sought: { order, vehicle: owner } });
}
