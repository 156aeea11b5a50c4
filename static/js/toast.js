import { h } from "./dom.js";

/** A passing message at the foot of the page, which screen readers announce. */
export function toast(message, tone = "plain") {
  const element = h("div", { class: ["toast", tone] }, message);
  document.getElementById("toasts").replaceChildren(element);
  setTimeout(() => element.remove(), tone === "danger" ? 8000 : 4000);
}
