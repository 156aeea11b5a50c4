// Small pieces that several views use.

import { h, icon } from "../../js/dom.js";
import { concessionText } from "../wording.js";

const SYMBOLS = {
  reload: "reload",
  via: "flag",
  window: "rest",
  rest: "rest",
  no_driving: "pause",
};

export const byId = (id) => document.getElementById(id);
export const sum = (items, key) => items.reduce((total, item) => total + item[key], 0);

/** The icon of a halt or a break. */
export const symbolOf = ({ halt, kind }) => SYMBOLS[halt ?? kind];

export const routeStyle = (vehicle) => ({ "--route": vehicle.colour });
export const chip = (vehicle) =>
  h("span", { class: "chip", style: routeStyle(vehicle) }, vehicle.id);

export function iconButton(name, label, attributes) {
  const base = {
    class: "button quiet small square",
    type: "button",
    title: label,
    "aria-label": label,
  };
  return h("button", { ...base, ...attributes }, icon(name));
}

/** A button that leads to a change, and which viewers therefore do not see. */
export function actionButton(label, onclick, attributes) {
  const base = { class: "button small", type: "button", "data-needs": "dispatcher", onclick };
  return h("button", { ...base, ...attributes }, label);
}

export const mark = (name, label) =>
  h("span", { role: "img", title: label, "aria-label": label }, icon(name));

export const violationLine = (text) => h("span", { class: "violation" }, icon("warning"), text);

export const concessionLine = (concession, prefix = "") =>
  h("span", { class: "concession" }, icon("clock"), prefix + concessionText(concession));

export const within = (root, key, id) => root.querySelectorAll(`[data-${key}="${CSS.escape(id)}"]`);

export function table(headings, rows, foot) {
  const row = (cells) =>
    h(
      "tr",
      {},
      cells.map((cell) => h("td", {}, cell)),
    );
  return h(
    "table",
    { class: "table" },
    h(
      "thead",
      {},
      h(
        "tr",
        {},
        headings.map((heading) => h("th", { scope: "col" }, heading)),
      ),
    ),
    h("tbody", {}, rows.map(row)),
    foot && h("tfoot", {}, row(foot)),
  );
}

const versions = new WeakMap();

/**
 * Makes `parent` show `items`, each `{key, version, draw}`, and draws only those whose version has
 * changed. The focus goes to the new element with the same `data-focus`.
 */
export function reconcile(parent, items) {
  const focus = document.activeElement?.dataset.focus;
  const old = new Map([...parent.children].map((child) => [versions.get(child).key, child]));
  const wanted = items.map(({ key, version, draw }) => {
    if (old.has(key) && versions.get(old.get(key)).version === version) return old.get(key);
    const element = draw();
    versions.set(element, { key, version });
    return element;
  });
  const kept = new Set(wanted);
  for (const child of old.values()) if (!kept.has(child)) child.remove();
  wanted.forEach((element, index) => {
    if (parent.children[index] !== element)
      parent.insertBefore(element, parent.children[index] ?? null);
  });
  if (focus && document.activeElement === document.body) within(parent, "focus", focus)[0]?.focus();
}
