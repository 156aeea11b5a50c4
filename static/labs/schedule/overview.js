// Samples in progress over the whole schedule, with the span that the Gantt chart shows.

import { colours, GUTTER, prepare } from "./canvas.js";

const PADDING = 8;

export function drawOverview(canvas, { model, span }, end = model.end, peak = model.peak) {
  const sheet = prepare(canvas, { from: 0, to: end });
  const { pen, x, height, write, fill } = sheet;
  const y = (count) => height - PADDING - ((height - 2 * PADDING) * count) / peak;
  write("Samples in", 12, height / 2 - 8, { colour: colours.ink, size: 12 });
  write("progress", 12, height / 2 + 8, { colour: colours.ink, size: 12 });
  for (const count of [0, peak]) {
    write(String(count), GUTTER - 8, y(count), { align: "right" });
    fill(colours.line, GUTTER, Math.round(y(count)), x(end) - GUTTER, 1);
  }
  const steps = model.progress.map(({ time, count }) => `H${x(time)}V${y(count)}`);
  const curve = new Path2D(`M${x(0)} ${y(0)}${steps.join("")}`);
  Object.assign(pen, {
    fillStyle: colours["accent-soft"],
    strokeStyle: colours.accent,
    lineWidth: 1.2,
    lineJoin: "round",
  });
  pen.fill(curve);
  pen.stroke(curve);
  if (span.to - span.from < end) {
    const [left, across] = [x(span.from), Math.max(3, x(span.to) - x(span.from))];
    fill(colours.ink, left, 2, across, height - 4, 0.1);
    pen.strokeStyle = colours.ink;
    pen.strokeRect(left, 2, across, height - 4);
  }
  return sheet;
}
