// Finds a customer by name, address or id, whatever the case and the accents.

import { h, setChildren } from "../../js/dom.js";
import { byId, chip } from "./parts.js";
import { seek, state } from "./store.js";

const MOST_MATCHES = 10;

const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

function matching(query) {
  const words = folded(query).split(/\s+/).filter(Boolean);
  if (!words.length) return [];
  const text = ({ id, name, place }) => folded([name, id, place.id, place.address].join(" "));
  const found = [...state.model.orders.values()].filter((order) =>
    words.every((word) => text(order).includes(word)),
  );
  const exact = (order) =>
    words.filter((word) =>
      text(order)
        .split(/[\s,]+/)
        .includes(word),
    ).length;
  return found.sort((a, b) => exact(b) - exact(a)).slice(0, MOST_MATCHES);
}

export function mountSearch() {
  const [input, list] = ["search", "matches"].map(byId);
  let [matches, active] = [[], 0];

  function pick(order) {
    input.value = "";
    look();
    seek({ order: order.id });
  }

  function option(order, index) {
    const onpointerdown = (event) => {
      event.preventDefault();
      pick(order);
    };
    const attributes = {
      role: "option",
      id: `match-${index}`,
      "aria-selected": String(index === active),
      onpointerdown,
    };
    const [tone, fate] = order.price === null ? ["warning", "Unplanned"] : ["neutral", "Carrier"];
    const owner = order.vehicle ? chip(order.vehicle) : h("span", { class: ["badge", tone] }, fate);
    return h(
      "li",
      attributes,
      h("span", { class: "grow truncate" }, order.name),
      h("span", { class: "muted" }, order.id),
      owner,
    );
  }

  function show() {
    list.hidden = !input.value.trim() || document.activeElement !== input;
    const nothing = h(
      "li",
      { class: "muted", role: "option", "aria-disabled": "true" },
      "Nothing in this plan matches.",
    );
    setChildren(list, matches.length ? matches.map(option) : nothing);
    input.setAttribute("aria-expanded", String(!list.hidden));
    input.setAttribute(
      "aria-activedescendant",
      matches.length && !list.hidden ? `match-${active}` : "",
    );
  }

  function look() {
    [matches, active] = [matching(input.value), 0];
    show();
  }

  for (const type of ["input", "focus", "blur"]) input.addEventListener(type, look);
  input.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!matches.length || (!step && event.key !== "Enter")) return;
    event.preventDefault();
    if (!step) return pick(matches[active]);
    active = (active + step + matches.length) % matches.length;
    show();
  });
}
