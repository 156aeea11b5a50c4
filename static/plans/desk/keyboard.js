// The keys. templates/plans/shortcuts.html lists them for the user.

import { mayEdit } from "../../js/access.js";
import { orderCommands, redo, undo } from "./commands.js";
import { choose, idsAt } from "./linking.js";
import { showShortcuts } from "./plan-dialogs.js";
import { select, selectedOrders, state } from "./store.js";

const NAMES = { ArrowUp: "↑", ArrowDown: "↓", Backspace: "Delete", " ": "Enter" };

const GLOBAL = {
  ...(mayEdit && { "Ctrl+Z": undo, "Ctrl+Shift+Z": redo, "Ctrl+Y": redo }),
  "/": () => document.getElementById("search").focus(),
  "?": showShortcuts,
  Escape: () => select([]),
};

function chord({ key, ctrlKey, metaKey, altKey, shiftKey }) {
  const name = NAMES[key] ?? (key.length === 1 ? key.toUpperCase() : key);
  const control = ctrlKey || metaKey;
  return `${control ? "Ctrl+" : ""}${altKey ? "Alt+" : ""}${control && shiftKey ? "Shift+" : ""}${name}`;
}

export function mountKeyboard() {
  document.addEventListener("keydown", (event) => {
    if (event.target.closest("input, select, textarea") || document.querySelector("dialog[open]"))
      return;
    const keys = chord(event);
    const action = GLOBAL[keys] ?? listAction(keys, event) ?? orderAction(keys, event.target);
    if (!action) return;
    event.preventDefault();
    action();
  });
}

function listAction(keys, event) {
  const { target, shiftKey } = event;
  if (!target.matches(".stop, .route-toggle")) return null;
  if (keys.endsWith("Enter") && target.matches(".stop")) return () => choose(event);
  const step = { "↑": -1, "↓": 1 }[keys];
  if (!step) return null;
  return () => {
    const rows = [...document.querySelectorAll("#list :is(.stop, .route-toggle)")];
    const next = rows[rows.indexOf(target) + step];
    next?.focus();
    const { order } = next?.dataset ?? {};
    if (order) select(shiftKey ? [...new Set([...state.selection, order])] : [order]);
  };
}

/** Keys act on the stop that has the focus, or on the selection if that stop is part of it. */
function orderAction(keys, target) {
  const { order } = idsAt(target);
  const orders =
    order && !state.selection.includes(order) ? [state.model.orders.get(order)] : selectedOrders();
  if (!orders.length) return null;
  const command = Object.values(orderCommands(orders)).find((command) => command?.key === keys);
  if (command?.edits && !mayEdit) return null;
  return command?.disabled ? () => {} : command?.run;
}
