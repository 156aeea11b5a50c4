// The card over the map that tells about the selected stops.

import { h, setChildren } from "../../js/dom.js";
import { counted } from "../../js/format.js";
import { openMenu } from "../../js/menu.js";
import { loadText, money, windowsText } from "../wording.js";
import { orderCommands } from "./commands.js";
import { chip, concessionLine, iconButton, violationLine, within } from "./parts.js";
import { seek, select, selectedOrders, state, watch } from "./store.js";

export function mountInspector() {
  const card = document.getElementById("inspector");
  watch(["model", "selection"], () => {
    const orders = selectedOrders();
    const focus = card.contains(document.activeElement) && document.activeElement.dataset.focus;
    card.hidden = !orders.length;
    if (card.hidden) return;
    const title =
      orders.length === 1 ? orders[0].name : `${counted(orders.length, "order")} selected`;
    const close = iconButton("close", "Clear the selection", { onclick: () => select([]) });
    const header = h("div", { class: "inspector-head" }, h("h2", { class: "grow" }, title), close);
    setChildren(
      card,
      header,
      orders.length === 1 ? aboutOne(orders[0]) : aboutMany(orders),
      buttons(orders),
    );
    if (focus) within(card, "focus", focus)[0]?.focus();
  });
}

function facts(entries) {
  const known = Object.entries(entries).filter(([, value]) => value);
  return h(
    "dl",
    {},
    known.map(([term, value]) => [h("dt", {}, term), h("dd", {}, value)]),
  );
}

function aboutOne(order) {
  const { units } = state.model;
  const { vehicle, visit, allowed_vehicles: allowed } = order;
  const waiting =
    visit?.wait > 0
      ? `, after ${visit.wait_is_rest ? "resting" : "waiting"} ${units.duration(visit.wait)}`
      : "";
  return [
    order.violations.map((violation) => violationLine(violation.message)),
    order.concessions.map((concession) => concessionLine(concession)),
    order.reasons.map((reason) => h("p", { class: "reason" }, reason.message)),
    facts({
      Order: order.id + (order.priority ? `, priority ${order.priority}` : ""),
      Address: order.place.address,
      Route: vehicle && [
        chip(vehicle),
        ` stop ${order.number}`,
        vehicle.trips > 1 && `, trip ${order.trip}`,
        order.pinned && ", pinned",
        order.locked && ", locked",
      ],
      Driver: vehicle?.driver?.name,
      Carrier: carrierText(order),
      Service: visit && `${units.clock(visit.start)}–${units.clock(visit.end)}${waiting}`,
      Open: windowsText(order, units),
      "May be late": order.lateness?.max > 0 && `by ${units.duration(order.lateness.max)}`,
      "Goods ready": order.release > 0 && units.clock(order.release),
      "Must be": order.position && `the ${order.position} stop`,
      After: tieLinks(order.earlier),
      Before: tieLinks(order.later),
      Delivery: loadText(order.delivery),
      Pickup: loadText(order.pickup),
      Vehicles: allowed && (allowed.join(", ") || "none"),
      Notes: order.notes,
    }),
  ];
}

function carrierText({ price, carrier_price }) {
  if (price !== null) return `Handed over for ${money(price)}`;
  return carrier_price !== null && `Would charge ${money(carrier_price)}`;
}

function tieLinks(ties) {
  const link = ({ order, load }) =>
    h(
      "div",
      {},
      h(
        "button",
        { class: "link", type: "button", onclick: () => seek({ order: order.id }) },
        order.name,
      ),
      loadText(load) !== "" && h("div", { class: "muted" }, `${loadText(load)} between the two`),
    );
  return ties.length > 0 && ties.map(link);
}

function aboutMany(orders) {
  const total = (kind) => {
    const sums = {};
    for (const [unit, value] of orders.flatMap((order) => Object.entries(order[kind])))
      sums[unit] = (sums[unit] ?? 0) + value;
    return loadText(sums);
  };
  const vehicles = [...new Set(orders.map((order) => order.vehicle))];
  const owners = vehicles.map((vehicle) => [vehicle ? chip(vehicle) : "no route", " "]);
  return facts({ Delivery: total("delivery"), Pickup: total("pickup"), "Now on": owners });
}

function buttons(orders) {
  const commands = orderCommands(orders);
  const button = ({ label, key, run, edits }) =>
    h(
      "button",
      {
        class: "button small",
        type: "button",
        title: `Key: ${key}`,
        "data-focus": key,
        "data-needs": edits && "dispatcher",
        onclick: run,
      },
      label,
    );
  const onclick = ({ currentTarget }) => openMenu(Object.values(commands), currentTarget);
  const more = iconButton("more", "More actions", {
    onclick,
    "aria-haspopup": "menu",
    "data-focus": "more",
  });
  return h(
    "div",
    { class: "row" },
    [commands.best, commands.move, commands.pin].filter(Boolean).map(button),
    more,
  );
}
