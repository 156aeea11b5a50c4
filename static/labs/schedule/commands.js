// Everything that asks the server.

import { mayEdit } from "../../js/access.js";
import { api } from "../../js/api.js";
import { signed } from "../../js/format.js";
import { followRun } from "../../js/runs.js";
import { toast } from "../../js/toast.js";
import { buildModel } from "./model.js";
import { show, spanLength, state, update } from "./store.js";
import { seconds } from "./words.js";

export const path = `/schedules/${document.getElementById("schedule").dataset.id}`;

// More than this are only a texture, so a long schedule opens on its beginning.
const SAMPLES_AT_FIRST = 60;

const revision = () => state.model.schedule.revision;
let queue = Promise.resolve();

export async function open() {
  const [lab, schedule] = await Promise.all([api("GET", `${path}/lab`), api("GET", path)]);
  state.model = buildModel(lab, schedule);
  show(0, state.model.paths[SAMPLES_AT_FIRST]?.[0].pick ?? state.model.end);
  if (schedule.run_id) follow(schedule.run_id);
}

function accept(schedule) {
  const showedAll = spanLength() >= state.model.end;
  const model = buildModel(state.model.lab, schedule);
  const selected = state.selected && model.find(state.selected.sample, state.selected.step);
  update({ model, selected: selected ?? null, conflict: null });
  show(state.span.from, showedAll ? model.end : spanLength());
}

const reload = async () => accept(await api("GET", path));

export const preview = (edit) => api("POST", `${path}/previews`, { revision: revision(), edit });

/** Edits wait for each other. One that is a function is worked out when its turn comes. */
export function edit(change) {
  const done = queue.then(() => send(typeof change === "function" ? change() : change));
  queue = done.catch(() => {});
  return done;
}

async function send(change) {
  if (!change || !mayEdit) return;
  const before = state.model.schedule;
  try {
    accept(await api("POST", `${path}/edits`, { revision: revision(), edit: change }));
    if (change.kind === "remove_sample") update({ selected: null });
    const after = state.model.schedule;
    const label = change.kind === "undo" ? `Undone: ${before.history.undo}` : after.history.undo;
    const effect = signed(after.makespan - before.makespan, seconds);
    toast(`${label ?? "Back at the start"}. Total time ${effect}`);
  } catch (error) {
    if (error.code === "stale") await reload();
    if (error.code !== "impossible") throw error;
    update({ conflict: (await preview(change)).conflict });
  }
}

export const undo = () => edit(() => state.model.schedule.history.undo && { kind: "undo" });
export const redo = () => edit(() => state.model.schedule.history.redo && { kind: "redo" });
export const moveTo = ({ sample, step }, position) => ({ kind: "move", sample, step, position });
export const hold = ({ sample, step }, until) => edit({ kind: "hold", sample, step, until });

/** Swaps the selected move with its neighbour in the robot's order. */
export function nudge(by) {
  return edit(() => {
    const position = state.selected?.index + by;
    return state.model.moves[position] && moveTo(state.selected, position);
  });
}

export async function replan(request) {
  follow((await api("POST", `${path}/runs`, { revision: revision(), ...request })).id);
}

async function follow(runId) {
  const ended = await followRun(runId, async (run) => {
    update({ run });
    if (run.result.revision > revision()) await reload();
  });
  await reload();
  const conflict = ended.error && {
    title: "The search gave no schedule.",
    message: ended.error,
    moves: [],
    stays: [],
  };
  update({ run: null, conflict });
}
