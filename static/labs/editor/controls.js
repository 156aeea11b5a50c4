// Controls that write straight into the draft. `path` is the name that the server's errors use.

import { h, icon } from "../../js/dom.js";

export function numberInput(owner, key, attributes) {
  const oninput = ({ target }) => {
    const value = target.value === "" ? null : Number(target.value);
    if (owner instanceof Map) owner.set(key, value);
    else owner[key] = value;
  };
  const value = owner instanceof Map ? owner.get(key) : owner[key];
  return h("input", { type: "number", min: 0, value, oninput, ...attributes });
}

/** `choices` are `[value, text]`, and the values may be objects. */
export function choice(owner, key, choices, attributes) {
  const oninput = ({ target }) => {
    owner[key] = choices[target.selectedIndex][0];
  };
  const options = choices.map(([value, text]) =>
    h("option", { selected: value === owner[key] }, text),
  );
  return h("select", { oninput, ...attributes }, options);
}

export const named = (label, path) => ({ "aria-label": label, "data-path": path });

/** A button that changes the shape of the draft, after which the form is drawn again. */
export function action(run, attributes, ...content) {
  const onclick = ({ currentTarget }) => {
    run();
    currentTarget.dispatchEvent(new Event("reshape", { bubbles: true }));
  };
  const usual = { type: "button", class: "button small", "data-needs": "dispatcher", onclick };
  return h("button", { ...usual, ...attributes }, content);
}

export function iconAction(name, label, run, { disabled, title = label, flip } = {}) {
  const look = ["button small square quiet", flip && "up"];
  return action(run, { class: look, "aria-label": label, title, disabled }, icon(name));
}

export function card(title, hint, button, ...content) {
  const head = h("div", { class: "row" }, h("h2", { class: "grow" }, title), button);
  return h(
    "section",
    { class: "card stack" },
    h("div", {}, head, h("p", { class: "hint" }, hint)),
    content,
  );
}

export function table(headings, rows, look) {
  const head = h(
    "tr",
    {},
    headings.map((text) => (text ? h("th", { scope: "col" }, text) : h("td"))),
  );
  return h(
    "div",
    { class: "scroll" },
    h("table", { class: ["table", look] }, h("thead", {}, head), h("tbody", {}, rows)),
  );
}

export const row = (cells, ...tools) =>
  h(
    "tr",
    {},
    cells.map((cell) => h("td", {}, cell)),
    h("td", { class: "tools" }, tools),
  );

export function textInput(owner, attributes) {
  const oninput = ({ target }) => {
    owner.name = target.value;
  };
  return h("input", {
    type: "text",
    value: owner.name,
    required: true,
    maxlength: 200,
    oninput,
    ...attributes,
  });
}

export function checkbox(owner, key, attributes) {
  const oninput = ({ target }) => {
    owner[key] = target.checked;
  };
  return h("input", { type: "checkbox", checked: owner[key], oninput, ...attributes });
}

export const adder = (text, run) => action(run, { "data-path": text }, icon("plus"), text);
