// A schedule, joined up for drawing. It only looks things up: the rules are the server's.

export const key = (sample, step) => `${sample}:${step}`;

export function buildModel(lab, schedule) {
  const stations = lab.stations.map((station, index) => ({ ...station, index, lanes: 0 }));
  const byName = new Map(stations.map((station) => [station.name, station]));
  const input = byName.get(lab.steps[0].stations[0]);
  const paths = Array.from({ length: schedule.samples }, () => []);
  const moves = [];
  for (const [index, move] of schedule.moves.entries()) {
    const [path, before] = [paths[move.sample - 1], moves.at(-1)];
    const source = path.at(-1)?.station ?? input;
    const blocked = Boolean(before?.station.blocking);
    const fetch = before && !blocked ? lab.fetch[before.station.index][source.index] : 0;
    const setsOff = blocked ? before.drop : move.pick - fetch;
    const joined = { ...move, index, source, blocked, setsOff, path, limits: lab.steps[move.step] };
    joined.station = byName.get(move.station);
    joined.busyBefore = before ? before.busyBefore + before.drop - before.setsOff : 0;
    if (path.length) path.at(-1).leaves = move.pick;
    path.push(joined);
    moves.push(joined);
  }
  const stays = moves.filter((move) => move.leaves !== undefined);
  assignLanes(stays);
  const progress = samplesInProgress(moves);
  return {
    lab,
    schedule,
    stations,
    moves,
    paths,
    progress,
    end: Math.max(schedule.makespan, 1),
    peak: progress.reduce((most, { count }) => Math.max(most, count), 1),
    longestStay: stays.reduce((most, stay) => Math.max(most, stay.heldUntil - stay.pick), 0),
    find: (sample, step) => paths[sample - 1]?.[step - 1],
  };
}

/** A lane stands for one place of a station, which a reservation keeps between two stays. */
function assignLanes(stays) {
  const lanesOf = new Map();
  for (const stay of stays) {
    const back = stay.path[stay.limits.reserve_until - 1];
    stay.heldUntil = back ? (back.leaves ?? back.drop) : stay.leaves;
    if (!lanesOf.has(stay.station)) lanesOf.set(stay.station, []);
    const lanes = lanesOf.get(stay.station);
    const own = lanes.findIndex(
      ({ sample, until }) => sample === stay.sample && until >= stay.leaves,
    );
    const free = own >= 0 ? own : lanes.findIndex(({ until }) => until <= stay.pick);
    stay.lane = free >= 0 ? free : lanes.length;
    lanes[stay.lane] = {
      sample: stay.sample,
      until: Math.max(stay.heldUntil, lanes[own]?.until ?? 0),
    };
    stay.station.lanes = lanes.length;
  }
}

function samplesInProgress(moves) {
  const changes = [];
  let count = 0;
  for (const move of moves) {
    if (move.step === 1) changes.push({ time: move.pick, count: ++count });
    if (move.leaves === undefined) changes.push({ time: move.drop, count: --count });
  }
  return changes;
}

/** How many moves are picked before a time. */
export function movesBefore(moves, time) {
  let [low, high] = [0, moves.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (moves[middle].pick < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The moves whose carry or stay can show in a span. */
export function visibleMoves({ moves, longestStay }, { from, to }) {
  return moves.slice(
    Math.max(0, movesBefore(moves, from - longestStay) - 1),
    movesBefore(moves, to) + 1,
  );
}
