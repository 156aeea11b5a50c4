// Follows a run of any kind.

import { api } from "./api.js";

const POLL_MS = 400;
const PHASES = {
  waiting: "Starting",
  compiling: "Getting ready (first use only, a minute or two)",
  travel: "Working out travel times",
  searching: "Searching",
};
const ENDINGS = { done: "Done", stopped: "Stopped", failed: "Failed", interrupted: "Interrupted" };

const isActive = (run) => run.status === "queued" || run.status === "running";
export const stopRun = (id) => api("POST", `/runs/${id}/stop`);

export function describeRun({ status, progress, warming }) {
  if (status === "queued") return warming ? PHASES.compiling : "Waiting for its turn";
  return ENDINGS[status] ?? PHASES[progress.phase] ?? progress.phase;
}

/** Calls `onNews(run)` until the run ends, and gives its last state. Outlasts a restart. */
export async function followRun(id, onNews) {
  for (;;) {
    try {
      const run = await api("GET", `/runs/${id}`);
      if (run.status === "queued") run.warming = (await api("GET", "/health")).warming;
      await onNews(run);
      if (!isActive(run)) return run;
    } catch (error) {
      if (error.code !== "offline") throw error;
    }
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
}
