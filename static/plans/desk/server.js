// Everything that the desk asks of the server.

import { ApiError, api } from "../../js/api.js";
import { followRun } from "../../js/runs.js";
import { toast } from "../../js/toast.js";
import { buildModel } from "../model.js";
import { state, update } from "./store.js";

const WATCH_MS = 4000;
const CHANGES_EVERY = 4;

export const planPath = `/plans/${document.getElementById("desk").dataset.plan}`;

export async function refresh() {
  const known = state.desk;
  const desk = await api("GET", `${planPath}/desk?known_problem=${known?.problem_key ?? ""}`);
  if (desk.revision < state.desk?.revision) return;
  desk.problem ??= known.problem;
  const model = buildModel(desk);
  const newProblem = state.desk && state.desk.problem_key !== desk.problem_key;
  const selection = state.selection.filter((id) => model.orders.has(id));
  update({ desk, model, selection, route: model.vehicles.has(state.route) ? state.route : null });
  if (newProblem) await refreshChanges();
}

export async function refreshChanges() {
  if (state.desk.date) update({ changes: await api("GET", `${planPath}/changes`) });
}

let queue = Promise.resolve();

/** Requests that name a revision go one at a time, so that our own never make each other stale. */
function inTurn(path, body) {
  const sent = queue.then(async () => {
    try {
      return await api("POST", `${planPath}/${path}`, { revision: state.desk.revision, ...body() });
    } catch (error) {
      if (error.code === "stale") error.message += " The plan is now shown as they left it.";
      throw error;
    } finally {
      await refresh();
    }
  });
  queue = sent.catch(() => {});
  return sent;
}

/** `change` is an edit, or a function that makes one from the state when its turn comes. */
export async function edit(change) {
  if (state.run?.kind === "routing") {
    const message = "A search is working on this plan. Stop it to edit; its best plan is kept.";
    throw new ApiError(409, { code: "busy", message });
  }
  await inTurn("edits", () => ({ edit: typeof change === "function" ? change() : change }));
}

export const preview = (change) => api("POST", `${planPath}/previews`, { edit: change });
export const findPlaces = (order) =>
  api("GET", `${planPath}/places?order=${encodeURIComponent(order)}`);

export async function changePlan(changes) {
  await api("PATCH", planPath, changes);
  await refresh();
}

/** `kind` is "optimise" or "alternatives". */
export async function startRun(kind, request) {
  follow((await inTurn(kind, () => request)).id);
}

let followed = null;

async function follow(id) {
  if (id === null || id === followed) return;
  followed = id;
  try {
    const ended = await followRun(id, async (run) => {
      update({ run, failure: null });
      await refreshIfBehind();
    });
    announce(ended);
  } finally {
    followed = null;
    update({ run: null });
  }
}

function announce(run) {
  const { alternatives = [] } = run.result;
  if (run.error) update({ failure: run.error });
  else if (alternatives.length) {
    const plans = [state.desk.id, ...alternatives].map((id) => `plans=${id}`);
    location.assign(`/plans/compare?${plans.join("&")}`);
  } else if (run.kind === "alternatives")
    toast("No different plan was found. A longer search may find one.");
  else if (run.plan_id && run.plan_id !== state.desk.id) {
    toast("The plan was edited during the run, so the run's result is a new plan of this day.");
  } else
    toast(
      run.status === "stopped"
        ? "Stopped. The best plan so far is kept."
        : "The search has finished.",
    );
}

async function refreshIfBehind() {
  await queue;
  const status = await api("GET", `${planPath}/status`);
  const behind = ["revision", "name", "final"].some((key) => status[key] !== state.desk[key]);
  if (behind) await refresh();
  return status;
}

/** Notices other editors, runs started elsewhere, and changes to the day's orders. */
export function keepWatch() {
  let rounds = 0;
  const look = async (thoroughly) => {
    if (document.hidden || state.run || document.body.matches(".dragging")) return;
    try {
      // An open dialog holds an edit made for the revision on show.
      if (!document.querySelector("dialog[open]")) follow((await refreshIfBehind()).run_id);
      if (thoroughly) await refreshChanges();
    } catch (error) {
      if (error.code !== "offline") throw error;
    }
  };
  setInterval(() => look(++rounds % CHANGES_EVERY === 0), WATCH_MS);
  window.addEventListener("focus", () => look(true));
  follow(state.desk.run_id);
  refreshChanges();
}
