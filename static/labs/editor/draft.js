// A lab while it is edited. Steps point at stations and lags at steps, so that renaming,
// reordering and deleting never leave a name or a number behind.

const USUAL_TRAVEL = 5;

export function toDraft(lab) {
  const stations = lab.stations.map((station) => ({ ...station }));
  const named = (name) => stations.find((station) => station.name === name);
  const times = (matrix, row) =>
    new Map(stations.map((station, column) => [station, matrix[row][column]]));
  for (const [row, station] of stations.entries()) {
    Object.assign(station, {
      fetch: times(lab.fetch, row),
      carry: times(lab.carry ?? lab.fetch, row),
    });
  }
  const steps = lab.steps.map((step) => ({ ...step, stations: step.stations.map(named) }));
  for (const step of steps) step.reserve_until = steps[step.reserve_until] ?? null;
  const lags = lab.lags.map((lag) => ({ from: steps[lag.from], to: steps[lag.to], max: lag.max }));
  return { name: lab.name, stations, steps, lags, separateCarry: Boolean(lab.carry) };
}

export function toDocument({ name, stations, steps, lags, separateCarry }) {
  const matrix = (kind) => stations.map((from) => stations.map((to) => from[kind].get(to)));
  return {
    name,
    stations: stations.map(({ name, capacity, activation, blocking }) => ({
      name,
      capacity,
      activation,
      blocking,
    })),
    steps: steps.map((step) => ({
      ...step,
      stations: step.stations.map((station) => station.name),
      reserve_until: step.reserve_until && steps.indexOf(step.reserve_until),
    })),
    lags: lags.map(({ from, to, max }) => ({
      from: steps.indexOf(from),
      to: steps.indexOf(to),
      max,
    })),
    fetch: matrix("fetch"),
    carry: separateCarry ? matrix("carry") : null,
  };
}

export function addStation({ stations }) {
  let number = stations.length + 1;
  while (stations.some(({ name }) => name === `Station ${number}`)) number += 1;
  const added = { name: `Station ${number}`, capacity: 1, activation: "implicit", blocking: false };
  stations.push(Object.assign(added, { fetch: new Map(), carry: new Map() }));
  for (const station of stations) {
    for (const kind of ["fetch", "carry"]) {
      station[kind].set(added, USUAL_TRAVEL);
      added[kind].set(station, station === added ? 0 : USUAL_TRAVEL);
    }
  }
}

export function addStep({ stations, steps }) {
  const unused = stations.find((station) => !steps.some((step) => step.stations.includes(station)));
  steps.splice(-1, 0, {
    stations: [unused ?? steps.at(-2).stations[0]],
    min: 60,
    max: null,
    reserve_until: null,
  });
}

export function removeStep(draft, step) {
  remove(draft.steps, step);
  draft.lags = draft.lags.filter(({ from, to }) => from !== step && to !== step);
  for (const other of draft.steps) if (other.reserve_until === step) other.reserve_until = null;
}

export function shiftStep({ steps }, index, by) {
  steps.splice(index + by, 0, ...steps.splice(index, 1));
}

export const remove = (list, item) => list.splice(list.indexOf(item), 1);
