// Where each stay goes. The rows always fit the height, so the chart never scrolls.

import { hue } from "./canvas.js";

export const AXIS = 24;
export const ROBOT = { top: AXIS + 7, height: 26 };
export const BODY = AXIS + 40;
const TALLEST_LANE = 44;

export function byStation({ stations }, _visible, height) {
  const used = stations.filter((station) => station.lanes);
  const lanes = used.reduce((sum, station) => sum + station.lanes, 0);
  const padding = Math.min(8, (height - BODY) / (4 * used.length));
  const lane = Math.min(TALLEST_LANE, (height - BODY - padding * used.length) / lanes);
  const tops = new Map();
  let top = BODY;
  const rows = used.map((station) => {
    const note = station.blocking
      ? "the robot stays"
      : station.capacity && `${station.lanes} of ${station.capacity} used`;
    const row = { label: station.name, note, top, height: station.lanes * lane + padding };
    tops.set(station, top + padding / 2);
    top += row.height;
    return row;
  });
  return {
    rows,
    lane,
    top: (stay) => tops.get(stay.station) + stay.lane * lane,
    colour: (move) => hue(move.sample - 1),
    label: (stay) => String(stay.sample),
    keepsPlaces: true,
  };
}

/** Only the samples that are in the lab during the span get a row. */
export function bySample({ stations }, visible, height, span) {
  const present = visible.filter(
    (move) => move.pick <= span.to && (move.leaves ?? move.drop) >= span.from,
  );
  const samples = [...new Set(present.map((move) => move.sample))].sort((a, b) => a - b);
  const lane = Math.min(TALLEST_LANE, (height - BODY) / samples.length);
  const tops = new Map(samples.map((sample, index) => [sample, BODY + index * lane]));
  const every = Math.ceil(14 / lane);
  const rows = samples
    .filter((_, index) => index % every === 0)
    .map((sample) => ({ label: `Sample ${sample}`, top: tops.get(sample), height: every * lane }));
  const unattended = stations.filter((station) => station.lanes && !station.blocking);
  const colours = new Map(unattended.map((station, index) => [station, hue(index)]));
  return {
    rows,
    lane,
    top: (stay) => tops.get(stay.sample),
    colour: (move) => colours.get(move.station) ?? "#4d5b66",
    label: (stay) => stay.station.name,
  };
}
