// The bar at the top: the plan's name, its totals, and what applies to the whole plan.

import { api } from "../../js/api.js";
import { h, setChildren } from "../../js/dom.js";
import { counted, number } from "../../js/format.js";
import { openMenu } from "../../js/menu.js";
import { MOST_COMPARED } from "../model.js";
import { money } from "../wording.js";
import { redo, undo } from "./commands.js";
import { showDrivers } from "./driver-dialogs.js";
import { byId } from "./parts.js";
import {
  askCopyName,
  askForAlternatives,
  askNewName,
  askToDelete,
  askToOptimise,
  showHistory,
  showShortcuts,
} from "./plan-dialogs.js";
import { showCosts, showViolations } from "./reports.js";
import { changePlan, planPath } from "./server.js";
import { seek, state, watch } from "./store.js";

const EXPORTS = {
  xlsx: "Excel workbook",
  csv: "CSV",
  geojson: "GeoJSON",
  gpx: "GPX, for navigation",
  html: "Stand-alone map",
};

export function mountToolbar() {
  const clicks = {
    undo,
    redo,
    history: showHistory,
    optimise: askToOptimise,
    alternatives: askForAlternatives,
    help: showShortcuts,
    "show-cost": showCosts,
    "show-drivers": showDrivers,
    "show-allowances": showCosts,
    "show-balance": showCosts,
    "show-violations": showViolations,
    "show-unplanned": () =>
      state.model.unplanned.length && seek({ order: state.model.unplanned[0].id }),
    "plan-menu": async () => openMenu(await planCommands(), byId("plan-menu")),
    "export-menu": () => openMenu(exportCommands(), byId("export-menu")),
  };
  for (const [id, onClick] of Object.entries(clicks)) byId(id).addEventListener("click", onClick);
  watch(["desk"], showTotals);
  watch(["desk"], showRules);
  watch(["desk", "run"], showControls);
}

function showTotals({ desk: { totals }, model: { units, vehicles } }) {
  const figures = {
    distance: units.distance(totals.distance),
    vehicles: [String(totals.vehicles), h("small", {}, ` of ${vehicles.size}`)],
    work: units.duration(totals.work),
    cost: money(totals.cost),
    unassigned: number(totals.unassigned),
    violations: number(totals.violations),
  };
  for (const [name, figure] of Object.entries(figures)) setChildren(byId(`total-${name}`), figure);
  byId("show-unplanned").classList.toggle("warning", totals.unassigned > 0);
  byId("show-violations").classList.toggle("danger", totals.violations > 0);
}

/** A button over the list for each further rule that is in play. */
function showRules({ desk: { plan, problem, totals }, model: { drivers } }) {
  const free = [...drivers.values()].filter((driver) => !driver.vehicle).length;
  const price = plan.balance?.price ?? null;
  const texts = {
    drivers: problem.drivers && (free ? `${counted(free, "driver")} free` : "No driver free"),
    allowances: plan.concessions.length > 0 && `Allowances ${money(totals.allowances)}`,
    balance: problem.balance && (price === null ? "Balancing on" : `Balancing +${money(price)}`),
  };
  for (const [name, text] of Object.entries(texts)) {
    Object.assign(byId(`show-${name}`), { hidden: !text, textContent: text || "" });
  }
  byId("rules").hidden = !Object.values(texts).some(Boolean);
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
      edits: true,
      run: () => changePlan({ final: !desk.final }),
    },
    { label: "Rename…", edits: true, run: askNewName },
    { label: "Copy…", edits: true, run: askCopyName },
    {
      label: "Compare with the other plans",
      disabled: !rivals.length,
      href: `/plans/compare?${compared.join("&")}`,
    },
    { label: "Delete…", edits: true, run: askToDelete },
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
    state.model.handedOver.length > 0 && {
      label: "Print the carrier's list",
      href: `${planPath}/sheets?carrier=true`,
    },
    "-",
    ...Object.entries(EXPORTS).map(file),
  ];
}
