// The dialogs about the plan as a whole.

import { api } from "../../js/api.js";
import { field, openDialog } from "../../js/dialog.js";
import { h } from "../../js/dom.js";
import { counted } from "../../js/format.js";
import { openHistory } from "../../js/history.js";
import { refusePlainly, searchOptions } from "../search-options.js";
import { changePlan, edit, planPath, refreshChanges, startRun } from "./server.js";
import { state } from "./store.js";

const fromTemplate = (id) => document.getElementById(id).content.cloneNode(true);

function askName(title, action, value, onName) {
  const input = h("input", { value, required: true, maxlength: 80 });
  openDialog({ title, action, content: field("Name", input), onSubmit: () => onName(input.value) });
  input.select();
}

export const askNewName = () =>
  askName("Rename the plan", "Rename", state.desk.name, (name) => changePlan({ name }));

export function askCopyName() {
  askName("Copy the plan", "Copy", `${state.desk.name.slice(0, 70)} (copy)`, async (name) => {
    const copy = await api("POST", `${planPath}/copies`, { name });
    location.assign(`/plans/${copy.id}`);
  });
}

export function askToDelete() {
  const { name, date } = state.desk;
  openDialog({
    title: `Delete ${name}?`,
    content: h("p", {}, "The plan and its history go for good. The orders stay."),
    action: "Delete",
    onSubmit: async () => {
      await api("DELETE", planPath);
      location.assign(date ? `/days/${date}` : "/plans");
    },
  });
}

export function askToOptimise() {
  const behind = Boolean(state.changes?.out_of_date && !state.changes.obstacle);
  const box = h("input", { type: "checkbox", checked: behind });
  const dialog = openDialog({
    title: "Re-optimise the plan",
    content: [
      h(
        "p",
        { class: "muted" },
        `The search starts from this plan and is one step to undo. ${keptText()}`,
      ),
      fromTemplate("search-fields"),
      behind && h("label", {}, box, " Take in the day's changes first"),
    ],
    action: "Re-optimise",
    onSubmit: (form) =>
      startRun("optimise", { options: searchOptions(form), catch_up: box.checked }).catch(
        refusePlainly,
      ),
  });
  dialog.querySelector(".primary").focus();
}

function keptText() {
  const { tours } = state.desk;
  const counts = {
    "pinned stop": tours.flatMap((tour) => tour.pinned).length,
    "locked stop": tours.reduce((sum, tour) => sum + tour.locked_stops, 0),
    "locked route": tours.filter((tour) => tour.locked).length,
    "chosen driver": tours.filter((tour) => tour.pinned_driver).length,
    "fixed departure": tours.filter((tour) => tour.departure !== null).length,
  };
  const kept = Object.entries(counts)
    .filter(([, count]) => count)
    .map(([noun, count]) => counted(count, noun));
  return kept.length
    ? `It keeps ${kept.join(", ")}.`
    : "Nothing is pinned or locked, so any stop may move.";
}

export function askForAlternatives() {
  openDialog({
    title: "Find alternatives",
    content: fromTemplate("alternatives-fields"),
    action: "Find alternatives",
    onSubmit: (form) => startRun("alternatives", { options: searchOptions(form) }),
  });
}

export function askOtherDay() {
  const orders = state.model.unplanned.map((order) => order.id);
  const next = new Date(Date.parse(state.desk.date) + 86_400_000).toISOString().slice(0, 10);
  const input = h("input", { type: "date", required: true, value: next });
  openDialog({
    title: `Move ${counted(orders.length, "unplanned order")} to another day`,
    content: [
      field("Day", input),
      h(
        "p",
        { class: "hint" },
        "This changes the orders themselves, for every plan, and Undo does not move them back.",
      ),
    ],
    action: "Move",
    onSubmit: async () => {
      await api("POST", "/orders/move", { orders, date: input.value });
      await refreshChanges();
      const { added, changed, removed } = state.changes.orders;
      const { vehicles, drivers, rules } = state.changes;
      const others = [added, changed, rules, Object.values(vehicles), Object.values(drivers)].flat(
        2,
      );
      if (!others.length && removed.length === orders.length) await edit({ kind: "catch_up" });
    },
  });
}

export const showHistory = () => openHistory(planPath, edit);

export const showShortcuts = () =>
  openDialog({ title: "Mouse and keyboard", content: fromTemplate("shortcuts") });
