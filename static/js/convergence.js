// How a run's best value fell over time.

import { svg } from "./dom.js";

const [WIDTH, HEIGHT, MARGIN] = [220, 36, 3];

export function convergenceChart({ trace, elapsed }, format) {
  if (!trace.length) return null;
  const values = trace.map(([, value]) => value);
  const [low, high, last] = [Math.min(...values), Math.max(...values), values.at(-1)];
  const span = Math.max(elapsed, trace.at(-1)[0], 0.01);
  const x = (seconds) => MARGIN + ((WIDTH - 2 * MARGIN) * seconds) / span;
  const y = (value) =>
    MARGIN + (HEIGHT - 2 * MARGIN) * (high > low ? (high - value) / (high - low) : 0.5);
  const steps = trace.map(([seconds, value]) => `H${x(seconds)}V${y(value)}`).join("");
  const line = `M${MARGIN} ${y(values[0])}${steps}H${x(span)}`;
  const label = `Best so far: from ${format(values[0])} to ${format(last)}`;
  return svg(
    "svg",
    { class: "convergence", width: WIDTH, height: HEIGHT, role: "img", "aria-label": label },
    svg("path", { d: `${line}V${HEIGHT}H${MARGIN}z`, fill: "currentColor", opacity: 0.12 }),
    svg("path", { d: line, fill: "none", stroke: "currentColor", "stroke-width": 1.5 }),
    svg("circle", { cx: x(span), cy: y(last), r: 2.5, fill: "currentColor" }),
  );
}
