// Draws the Gantt chart, and says what is at a point of it.

import { colours, GUTTER, prepare } from "./canvas.js";
import { key, movesBefore, visibleMoves } from "./model.js";
import { drawRobot } from "./robot-lane.js";
import { AXIS, BODY, bySample, byStation, ROBOT } from "./rows.js";
import { drawStays, drawTrace, stayBox } from "./stays.js";

const FADED = 0.28;
const REACH = 4;

export function drawGantt(canvas, view) {
  const { model, span, selected, conflict } = view;
  const sheet = prepare(canvas, span);
  const visible = visibleMoves(model, span);
  const layout = (view.rows === "station" ? byStation : bySample)(
    model,
    visible,
    sheet.height,
    span,
  );
  const culprits = new Set(conflict?.moves.map(([sample, step]) => key(sample, step)));
  const alpha = (move) => {
    if (culprits.size) return culprits.has(key(move.sample, move.step)) ? 1 : FADED;
    return !selected || move.sample === selected.sample ? 1 : FADED;
  };
  drawFrame(sheet, layout);
  sheet.inPlot(() => {
    drawPast(sheet, model.schedule.freeze);
    drawRobot(sheet, model, visible, layout, alpha);
    drawStays(sheet, visible, layout, alpha);
    if (selected && !conflict) drawTrace(sheet, selected.path, layout);
    if (conflict) drawConflict(sheet, model, conflict, layout);
    if (selected) outline(sheet, selected, layout, colours.ink);
    if (view.drag) drawDrag(sheet, view.drag);
  });
  return {
    time: sheet.time,
    x: sheet.x,
    at: (x, y) => moveAt(sheet, model, visible, layout, x, y),
  };
}

function drawFrame(sheet, { rows }) {
  const { width, height, fill, write } = sheet;
  fill(colours.canvas, 0, AXIS, width, BODY - AXIS);
  for (const { time, label } of sheet.ticks) {
    fill(colours.line, Math.round(sheet.x(time)), AXIS - 4, 1, height, 0.6);
    write(label, Math.min(sheet.x(time), width - 22), AXIS / 2, { align: "center" });
  }
  for (const top of [AXIS, BODY - 1]) fill(colours["line-strong"], 0, top, width, 1, 0.7);
  write("Robot", 12, (AXIS + BODY) / 2, { colour: colours.ink, size: 12, weight: 600 });
  for (const row of rows) {
    const [middle, roomy] = [row.top + row.height / 2, row.height >= 34 && row.note];
    fill(colours.line, 0, Math.round(row.top + row.height) - 1, width, 1);
    if (row.height < 9) continue;
    write(row.label, 12, roomy ? middle - 7 : middle, {
      colour: colours.ink,
      size: 12,
      room: GUTTER - 20,
    });
    if (roomy) write(row.note, 12, middle + 8);
  }
}

function drawPast(sheet, freeze) {
  if (!freeze) return;
  const { x, bar, fill, write, height } = sheet;
  bar(
    colours.ink,
    sheet.span.from - 1 / sheet.scale,
    Math.max(freeze.until, sheet.span.from - 1 / sheet.scale),
    AXIS,
    height,
    0.08,
  );
  if (freeze.resume > freeze.until) bar("#e0a100", freeze.until, freeze.resume, AXIS, height, 0.25);
  fill(colours.ink, x(freeze.until) - 1, AXIS, 1.5, height);
  write("already done", x(freeze.until) - 6, height - 9, {
    colour: colours.ink,
    weight: 600,
    align: "right",
  });
}

function drawConflict(sheet, model, { moves, stays }, layout) {
  for (const move of moves.map((ids) => model.find(...ids)).filter(Boolean)) {
    sheet.fill(
      colours.danger,
      sheet.x(move.pick) - 1,
      BODY - 6,
      Math.max(4, (move.drop - move.pick) * sheet.scale),
      4,
    );
  }
  for (const stay of (stays.length ? stays : moves)
    .map((ids) => model.find(...ids))
    .filter(Boolean)) {
    outline(sheet, stay, layout, colours.danger);
  }
}

function outline({ pen, x }, move, layout, colour) {
  const frame = (from, to, { top, height }) =>
    pen.strokeRect(x(from) - 2, top - 2, x(to) - x(from) + 4, height + 4);
  Object.assign(pen, { strokeStyle: colour, lineWidth: 2 });
  frame(move.pick, move.drop, ROBOT);
  if (move.leaves !== undefined) frame(move.drop, move.leaves, stayBox(move, layout));
}

function drawDrag(sheet, { time, refused }) {
  sheet.fill(refused ? colours.danger : colours.accent, sheet.x(time) - 1, AXIS, 2, sheet.height);
}

function moveAt(sheet, { moves }, visible, layout, x, y) {
  if (x < GUTTER || y < AXIS) return null;
  const [time, reach] = [sheet.time(x), REACH / sheet.scale];
  const distance = (from, to) => Math.max(from - time, time - to, 0);
  if (y < BODY) {
    const next = movesBefore(moves, time);
    const near = moves.slice(Math.max(0, next - 1), next + 1);
    return nearest(near, (move) => distance(move.setsOff, move.drop), reach);
  }
  const inLane = visible.filter(
    (move) =>
      move.leaves !== undefined &&
      Math.abs(layout.top(move) + layout.lane / 2 - y) <= Math.max(layout.lane / 2, 1),
  );
  return nearest(inLane, (stay) => distance(stay.drop, stay.leaves), reach);
}

function nearest(moves, distance, reach) {
  const close = moves.filter((move) => distance(move) <= reach);
  return close.sort((a, b) => distance(a) - distance(b))[0] ?? null;
}
