// The bar at the top: the plan's name, its totals, and what applies to the whole plan.

import { api } from "../../js/api.js";
import { h, setChildren } from "../../js/dom.js";
import { number } from "../../js/format.js";
import { openMenu } from "../../js/menu.js";
import { redo, undo } from "./commands.js";
import * as dialogs from "./plan-dialogs.js";
import { changePlan, planPath } from "./server.js";
import { seek, state, watch } from "./store.js";

const EXPORTS = {
  xlsx: "Excel workbook",
  csv: "CSV",
  geojson: "GeoJSON",
  gpx: "GPX, for navigation",
  html: "Stand-alone map",
};
const MOST_COMPARED = 8;

const byId = (id) => document.getElementById(id);

export function mountToolbar() {
  const clicks = {
    undo,
    redo,
    history: dialogs.showHistory,
    optimise: dialogs.askToOptimise,
    alternatives: dialogs.askForAlternatives,
    help: dialogs.showShortcuts,
    "show-violations": dialogs.showViolations,
    "show-unplanned": () =>
      state.model.unplanned.length && seek({ order: state.model.unplanned[0].id }),
    "plan-menu": async () => openMenu(await planCommands(), byId("plan-menu")),
    "export-menu": () => openMenu(exportCommands(), byId("export-menu")),
  };
  for (const [id, onClick] of Object.entries(clicks)) byId(id).addEventListener("click", onClick);
  watch(["desk"], showTotals);
  watch(["desk", "run"], showControls);
}

function showTotals({ desk: { totals }, model: { units, vehicles } }) {
  const figures = {
    distance: units.distance(totals.distance),
    vehicles: [String(totals.vehicles), h("small", {}, ` of ${vehicles.size}`)],
    work: units.duration(totals.work),
    cost: number(totals.cost, 2),
    unassigned: number(totals.unassigned),
    violations: number(totals.violations),
  };
  for (const [name, figure] of Object.entries(figures)) setChildren(byId(`total-${name}`), figure);
  byId("show-unplanned").classList.toggle("warning", totals.unassigned > 0);
  byId("show-violations").classList.toggle("danger", totals.violations > 0);
}

function showControls({ desk, run }) {
  byId("plan-name").textContent = desk.name;
  byId("final").hidden = !desk.final;
  document.title = `${desk.name} · Tournee`;
  for (const [id, word] of [
    ["undo", "Undo"],
    ["redo", "Redo"],
  ]) {
    const step = desk.history[id];
    Object.assign(byId(id), {
      disabled: !step || run?.kind === "routing",
      title: step ? `${word}: ${step}` : word,
    });
  }
  byId("optimise").disabled = byId("alternatives").disabled = Boolean(run);
}

async function planCommands() {
  const { desk, model } = state;
  const { items } = await api("GET", `/plans?subject=${encodeURIComponent(desk.subject)}`);
  const rivals = items.filter((plan) => plan.id !== desk.id);
  const compared = [desk, ...rivals].slice(0, MOST_COMPARED).map((plan) => `plans=${plan.id}`);
  const rival = ({ id, name, final, totals }) => ({
    label: `Open ${name}${final ? " (final)" : ""}`,
    key: model.units.distance(totals.distance),
    href: `/plans/${id}`,
  });
  return [
    {
      label: desk.final ? "Remove the final mark" : "Mark as final",
      run: () => changePlan({ final: !desk.final }),
    },
    { label: "Rename…", run: dialogs.askNewName },
    { label: "Copy…", run: dialogs.askCopyName },
    {
      label: "Compare with the other plans",
      disabled: !rivals.length,
      href: `/plans/compare?${compared.join("&")}`,
    },
    { label: "Delete…", run: dialogs.askToDelete },
    rivals.length > 0 && "-",
    ...rivals.map(rival),
  ];
}

function exportCommands() {
  const file = ([suffix, label]) => ({
    label,
    key: `.${suffix}`,
    disabled: state.model.plane && !["xlsx", "csv"].includes(suffix),
    href: `/api/v1${planPath}/export.${suffix}`,
  });
  return [
    { label: "Print the drivers' sheets", href: `${planPath}/sheets` },
    "-",
    ...Object.entries(EXPORTS).map(file),
  ];
}
