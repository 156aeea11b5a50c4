// The bars of the chart: each stay, with its active period and the range in which that may end.

import { colours, GUTTER } from "./canvas.js";
import { ROBOT } from "./rows.js";

const RANGE_FROM_LANE = 11;

export function stayBox(stay, { top, lane }) {
  const below = lane >= RANGE_FROM_LANE ? 5 : 0;
  const above = Math.min(lane / 14, 4);
  return { top: top(stay) + above, height: Math.max(1, lane - below - above * (below ? 1 : 2)) };
}

export function drawStays(sheet, visible, layout, alpha) {
  for (const stay of visible) {
    if (
      stay.leaves === undefined ||
      stay.heldUntil < sheet.span.from ||
      layout.top(stay) === undefined
    )
      continue;
    const [box, colour] = [stayBox(stay, layout), layout.colour(stay)];
    drawStay(sheet, stay, box, colour, alpha(stay), layout.keepsPlaces);
    if ((stay.leaves - stay.drop) * sheet.scale < 7) continue;
    if (layout.lane >= RANGE_FROM_LANE)
      drawRange(sheet, stay, box.top + box.height + 2, alpha(stay));
    if (box.height >= 9) drawLabel(sheet, stay, box, layout.label(stay), alpha(stay) < 1);
  }
}

function drawStay({ bar }, stay, { top, height }, colour, alpha, keepsPlaces) {
  if (keepsPlaces && stay.heldUntil > stay.leaves) {
    for (const edge of [top, top + height - 1])
      bar(colour, stay.leaves, stay.heldUntil, edge, 1, alpha);
  }
  if (stay.drop < stay.begin || stay.end < stay.leaves)
    bar(colour, stay.drop, stay.leaves, top, height, 0.3 * alpha);
  bar(colour, stay.begin, stay.end, top, height, alpha);
}

function drawRange({ bar, fill, x }, { begin, end, limits }, middle, alpha) {
  const [earliest, latest] = [begin + limits.min, limits.max === null ? end : begin + limits.max];
  bar(colours.ink, earliest, latest, middle, 1, 0.7 * alpha);
  for (const limit of limits.max === null ? [earliest] : [earliest, latest]) {
    fill(colours.ink, x(limit) - 0.5, middle - 1.5, 1, 4, 0.7 * alpha);
  }
}

function drawLabel({ write, x, width }, stay, { top, height }, label, faded) {
  const left = Math.max(x(stay.begin), GUTTER);
  const room = Math.min(x(stay.end), width) - left - 6;
  if (room < 7 * Math.min(label.length, 4)) return;
  write(label, left + 4, top + height / 2 + 0.5, {
    colour: faded ? colours["ink-soft"] : "#fff",
    size: Math.min(11, height),
    weight: 600,
    room,
  });
}

/** Joins the stays of one sample, and marks its moves in the robot's lane. */
export function drawTrace({ pen, x, fill }, path, layout) {
  const middle = (stay) => stayBox(stay, layout).top + stayBox(stay, layout).height / 2;
  pen.beginPath();
  for (const [index, move] of path.entries()) {
    fill(layout.colour(move), x(move.pick), ROBOT.top, 2, ROBOT.height);
    if (index === 0 || move.leaves === undefined) continue;
    pen.moveTo(x(move.pick), middle(path[index - 1]));
    pen.lineTo(x(move.drop), middle(move));
  }
  Object.assign(pen, { strokeStyle: colours["ink-soft"], lineWidth: 1 });
  pen.stroke();
}
