// Two schedules on one time scale.

import { api } from "../js/api.js";
import { drawGantt } from "./schedule/gantt.js";
import { buildModel } from "./schedule/model.js";
import { drawOverview } from "./schedule/overview.js";

const charts = [...document.querySelectorAll("[data-schedule]")];
const curves = [...document.querySelectorAll("[data-progress]")];
const models = await Promise.all(
  charts.map(async ({ dataset }) => {
    const path = `/schedules/${dataset.schedule}`;
    return buildModel(...(await Promise.all([api("GET", `${path}/lab`), api("GET", path)])));
  }),
);
const span = { from: 0, to: Math.max(...models.map((model) => model.end)) };
const peak = Math.max(...models.map((model) => model.peak));

new ResizeObserver(() => {
  for (const [index, model] of models.entries()) {
    drawGantt(charts[index], { model, span, rows: "station" });
    drawOverview(curves[index], { model, span }, span.to, peak);
  }
}).observe(charts[0]);
