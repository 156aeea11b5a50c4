// How full a route is: its load and its time.

import { h } from "../../js/dom.js";
import { amount, number } from "../../js/format.js";
import { loadText } from "../wording.js";
import { state } from "./store.js";

export const gauges = (vehicle) =>
  h("div", { class: "gauges" }, loadGauge(vehicle), timeGauge(vehicle));

function gauge(label, used, limit, text, tone) {
  const share = limit ? Math.min(1, used / limit) : 0;
  const bar = h("span", { class: "gauge-bar", style: { "--share": share } });
  return h(
    "span",
    { class: ["gauge", tone], title: label },
    h("span", { class: "truncate" }, text),
    bar,
  );
}

function toneOf({ violations, concessions }, ...codes) {
  const concerns = ({ code }) => codes.includes(code);
  return violations.some(concerns) ? "over" : concessions.some(concerns) && "stretched";
}

/** Shows the unit that is nearest to its limit, on the heaviest trip. */
function loadGauge({ route, capacity, trips }) {
  const share = (unit) => (route.peak_load[unit] ?? 0) / capacity[unit] || 0;
  const [unit] = Object.keys(capacity).sort((a, b) => share(b) - share(a));
  if (!unit) return gauge("Load", 0, 0, loadText(route.peak_load) || "No load");
  const used = route.peak_load[unit] ?? 0;
  const what = trips > 1 ? "Heaviest trip" : "Load";
  return gauge(
    `${what}: ${loadText(route.peak_load)} of ${loadText(capacity)}`,
    used,
    capacity[unit],
    `${number(used, used < 100 && used % 1 ? 1 : 0)} of ${amount(capacity[unit], unit)}`,
    toneOf(route, "capacity", "overload"),
  );
}

function timeGauge({ route, max_work, shift, driver }) {
  const { duration } = state.model.units;
  const limits = [max_work, driver?.max_work].filter((limit) => limit != null);
  const [used, limit] = limits.length
    ? [route.work, Math.min(...limits)]
    : [route.end - route.start, shift && shift[1] - shift[0]];
  return gauge(
    "Working time",
    used,
    limit,
    duration(used) + (limit ? ` of ${duration(limit)}` : ""),
    toneOf(route, "max_work", "shift", "overtime"),
  );
}
