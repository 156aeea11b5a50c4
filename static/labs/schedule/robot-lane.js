// The robot's lane: each move, or how busy it is where moves are too many to tell apart.

import { colours, GUTTER } from "./canvas.js";
import { movesBefore } from "./model.js";
import { ROBOT } from "./rows.js";

const COLUMN = 3;

export function drawRobot(sheet, { moves }, visible, layout, alpha) {
  const shown = movesBefore(moves, sheet.span.to) - movesBefore(moves, sheet.span.from);
  const crowded = shown > sheet.width / 2;
  if (crowded) drawLoad(sheet, moves);
  for (const move of visible) {
    if (move.drop < sheet.span.from) continue;
    if (!crowded) drawMove(sheet, move, layout.colour(move), alpha(move));
    if (move.not_before !== undefined) drawHold(sheet, move);
  }
}

function drawMove({ bar, write, x, scale }, move, colour, alpha) {
  const { top, height } = ROBOT;
  if (move.blocked)
    bar(colours["ink-soft"], move.setsOff, move.pick, top + 6, height - 12, 0.45 * alpha);
  else if (move.setsOff < move.pick)
    bar(colours["ink-soft"], move.setsOff, move.pick, top + height / 2 - 1, 2, alpha);
  bar(colour, move.pick, Math.max(move.drop, move.pick + 1.5 / scale), top, height, alpha);
  if ((move.drop - move.pick) * scale > 8 * String(move.sample).length + 3) {
    write(String(move.sample), x((move.pick + move.drop) / 2), top + height / 2, {
      colour: "#fff",
      align: "center",
      weight: 600,
    });
  }
}

function drawLoad({ width, time, fill, scale }, moves) {
  const busyUntil = (moment) => {
    const next = movesBefore(moves, moment);
    const worked = (move) => Math.max(0, Math.min(moment, move.drop) - move.setsOff);
    const [last, coming] = [moves[next - 1], moves[next]];
    return (last ? last.busyBefore + worked(last) : 0) + (coming ? worked(coming) : 0);
  };
  for (let left = GUTTER; left < width; left += COLUMN) {
    const share = ((busyUntil(time(left + COLUMN)) - busyUntil(time(left))) * scale) / COLUMN;
    fill(
      colours["ink-soft"],
      left,
      ROBOT.top + ROBOT.height * (1 - share),
      COLUMN,
      ROBOT.height * share,
      0.6,
    );
  }
}

function drawHold({ pen, x }, move) {
  const [left, top] = [x(move.not_before), ROBOT.top];
  pen.fillStyle = colours.ink;
  pen.fill(new Path2D(`M${left - 5} ${top - 6}h10l-5 7z`));
}
