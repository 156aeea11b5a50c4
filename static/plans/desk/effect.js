// What an edit would cost and break, as the server previews it.

import { h, icon, setChildren } from "../../js/dom.js";
import { counted, signed } from "../../js/format.js";
import { money } from "../wording.js";
import { concessionLine, violationLine } from "./parts.js";
import { preview } from "./server.js";
import { state } from "./store.js";

const MOST_VIOLATIONS = 5;

export const costText = (extra) => signed(extra, money);

/** An element, and `show(edit)` to fill it. One request is in flight at most; the last edit wins. */
export function effectView() {
  const element = h("div", { class: "effect", "aria-live": "polite" });
  let [wanted, busy] = [null, false];

  async function show(edit) {
    wanted = edit;
    element.classList.add("pending");
    if (!edit) setChildren(element);
    if (!edit || busy) return;
    busy = true;
    const content = await preview(edit).then(
      (effect) => describe(effect, edit),
      (error) => violationLine(error.message),
    );
    busy = false;
    if (wanted !== edit) return show(wanted);
    element.classList.remove("pending");
    setChildren(element, content);
  }
  return { element, show };
}

function describe(effect, edit) {
  const { units, orders } = state.model;
  const figures = [
    signed(effect.extra_distance, units.distance),
    signed(effect.extra_work, units.duration),
  ];
  const visit =
    edit.order &&
    effect.routes.flatMap((route) => route.stops).find((stop) => stop.order === edit.order);
  const where = ({ order, vehicle }) => `${orders.get(order)?.name ?? vehicle}: `;
  const line = (violation) => violationLine(where(violation) + violation.message);
  const fine = (text) => h("span", { class: "good" }, icon("check"), " ", text);
  const more = effect.broken.length - MOST_VIOLATIONS;
  return [
    h("span", { class: "muted" }, effect.label, visit && `, served at ${units.clock(visit.start)}`),
    h("b", {}, `${figures.join(" · ")} · cost ${costText(effect.extra_cost)}`),
    effect.notes.map((note) => h("span", {}, note)),
    effect.conceded.slice(0, MOST_VIOLATIONS).map((one) => concessionLine(one, where(one))),
    effect.broken.slice(0, MOST_VIOLATIONS).map(line),
    more > 0 && violationLine(`and ${more} more`),
    !effect.broken.length && fine("Breaks no rule"),
    effect.mended.length > 0 && fine(`Mends ${counted(effect.mended.length, "violation")}`),
  ];
}
