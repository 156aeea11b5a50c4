// The inputs of the dialogs about accounts.

import { field } from "../js/dialog.js";
import { h } from "../js/dom.js";

const ROLES = [
  ["viewer", "Viewer", "Sees everything, prints and exports. Changes nothing."],
  ["dispatcher", "Dispatcher", "Also changes data, plans and lab schedules."],
  ["admin", "Admin", "Also manages accounts and the addresses of outside servers."],
];

export const input = (label, attributes) =>
  field(label, h("input", { required: true, autocomplete: "off", ...attributes }));

/** Typed twice, since it is hidden and a slip would lock its owner out. */
export function newPassword(shortest) {
  const hidden = { type: "password", autocomplete: "new-password", required: true };
  const oninput = () =>
    again.setCustomValidity(again.value === first.value ? "" : "The two passwords differ.");
  const first = h("input", { ...hidden, name: "password", minlength: shortest, oninput });
  const again = h("input", { ...hidden, oninput });
  return [
    field(`New password (${shortest} characters or more)`, first),
    field("The same again", again),
  ];
}

export function roleChoice(chosen) {
  const option = ([value, label, words]) =>
    h(
      "label",
      {},
      h("input", { type: "radio", name: "role", value, checked: value === chosen }),
      label,
      h("span", { class: "hint" }, words),
    );
  return h("fieldset", { class: "roles" }, h("legend", {}, "Role"), ROLES.map(option));
}

export function accountChoice(names, chosen) {
  const options = names.map((name) => h("option", { selected: name === chosen }, name));
  return field("Acts as", h("select", { name: "account" }, options));
}
