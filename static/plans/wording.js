// The parts of a plan in a dispatcher's words.

import { amount, number, weight } from "../js/format.js";

const PAUSES = { window: "Break", rest: "Rest", no_driving: "No driving" };

export const money = (value) => number(value, 2);
export const spanText = (span, units) => span.map(units.clock).join("–");
export const pauseName = (rest) => PAUSES[rest.kind];
export const concessionText = ({ message, cost }) =>
  cost ? `${message}, costs ${money(cost)}` : message;

export const haltName = ({ halt, place, trip }) =>
  halt === "reload" ? `Reload for trip ${trip} at ${place.name}` : `Call at ${place.name}`;

export function loadText(load) {
  const parts = Object.entries(load).filter(([, value]) => value);
  return parts
    .map(([unit, value]) => (unit === "kg" ? weight(value) : amount(value, unit)))
    .join(", ");
}

export function windowsText({ windows }, units) {
  if (windows === null) return "any time";
  return windows.map((window) => spanText(window, units)).join(", ") || "closed";
}

export function waitText({ wait, wait_is_rest }, units) {
  return wait >= 30 && `${wait_is_rest ? "rests" : "waits"} ${units.duration(wait)}`;
}

/** What binds an order beyond its opening hours, in a few words each. */
export function orderRules({ position, release, earlier, later }, units) {
  const ids = (ties) => ties.map(({ order }) => order.id).join(", ");
  return [
    position && `${position} stop`,
    release > 0 && `ready at ${units.clock(release)}`,
    earlier.length > 0 && `after ${ids(earlier)}`,
    later.length > 0 && `before ${ids(later)}`,
  ].filter(Boolean);
}

export function hoursText({ shift, absences }, units) {
  const away = absences.map((absence) => `away ${spanText(absence, units)}`);
  return [shift ? spanText(shift, units) : "any time", ...away].join(", ");
}
