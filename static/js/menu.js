// A pop-up menu that works by mouse and by keyboard.

import { mayEdit } from "./access.js";
import { h } from "./dom.js";

/**
 * `items` are `{label, run | href, key?, disabled?, edits?}`, "-" for a rule, or false to be
 * skipped. A viewer is not shown those that have `edits`. `at` is the element to open under, or a
 * `{x, y}`.
 */
export function openMenu(items, at) {
  const shown = offered(items);
  if (!shown.length) return;
  const opener = document.activeElement;
  const menu = h("div", {
    class: "menu",
    role: "menu",
    popover: "manual",
    onkeydown: (event) => steer(event),
  });
  const listeners = new AbortController();
  const close = () => {
    listeners.abort();
    menu.remove();
    opener?.focus({ preventScroll: true });
  };
  const choices = () => [...menu.querySelectorAll("[role=menuitem]:not(:disabled)")];

  function steer(event) {
    event.stopPropagation();
    const [all, step] = [choices(), { ArrowDown: 1, ArrowUp: -1 }[event.key]];
    if (step) all.at((all.indexOf(document.activeElement) + step) % all.length).focus();
    else if (event.key === "Escape" || event.key === "Tab") close();
    else return;
    event.preventDefault();
  }

  menu.append(...shown.map((item) => (item === "-" ? h("hr") : entry(item, close))));
  (document.querySelector("main") ?? document.body).append(menu);
  menu.showPopover();
  place(menu, at);
  choices()[0]?.focus();
  const outside = ({ target }) => menu.contains(target) || close();
  document.addEventListener("pointerdown", outside, { capture: true, signal: listeners.signal });
}

/** The items that this person may use, with rules only between them. */
function offered(items) {
  const usable = items.filter((item) => item && (mayEdit || !item.edits));
  const tidy = usable.filter((item, index) => item !== "-" || (usable[index + 1] ?? "-") !== "-");
  return tidy[0] === "-" ? tidy.slice(1) : tidy;
}

function entry({ label, run, href, key, disabled }, close) {
  const onclick = () => {
    close();
    if (href) location.assign(href);
    else run();
  };
  const hint = key && h("span", { class: "muted small", "aria-hidden": "true" }, key);
  return h(
    "button",
    { role: "menuitem", type: "button", disabled, onclick },
    h("span", {}, label),
    hint,
  );
}

function place(menu, at) {
  const box = at.getBoundingClientRect?.();
  const [x, y] = box ? [box.left, box.bottom + 4] : [at.x, at.y];
  menu.style.left = `${Math.max(8, Math.min(x, innerWidth - menu.offsetWidth - 8))}px`;
  menu.style.top = `${Math.max(8, Math.min(y, innerHeight - menu.offsetHeight - 8))}px`;
}
