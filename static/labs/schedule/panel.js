// The pieces that both faces of the side panel are made of.

import { h } from "../../js/dom.js";

export const section = (title, ...content) =>
  h("section", { class: "stack" }, h("h2", {}, title), content);
export const facts = (pairs) =>
  h(
    "dl",
    { class: "facts" },
    pairs.filter(Boolean).map(([name, value]) => [h("dt", {}, name), h("dd", {}, value)]),
  );
export const button = (name, onclick, more, ...content) =>
  h(
    "button",
    { class: "button small", type: "button", "data-name": name, onclick, ...more },
    content,
  );
