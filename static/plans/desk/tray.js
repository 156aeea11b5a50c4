// The orders on no route: those left out, and those handed over to the carrier.

import { number } from "../../js/format.js";
import { money } from "../wording.js";
import { byId, reconcile, sum } from "./parts.js";
import { askOtherDay } from "./plan-dialogs.js";
import { stopRow } from "./stop-rows.js";
import { watch } from "./store.js";

export function mountTray() {
  byId("other-day").addEventListener("click", askOtherDay);
  watch(["model"], showTray);
}

function showTray({ desk, model: { unplanned, handedOver } }) {
  const item = (order) => ({
    key: order.id,
    version: JSON.stringify([desk.problem_key, order.reasons]),
    draw: () => stopRow(order),
  });
  reconcile(byId("tray-orders"), unplanned.map(item));
  byId("tray-count").textContent = number(unplanned.length);
  byId("tray-hint").hidden = unplanned.length > 0;
  byId("other-day").hidden = !unplanned.length || !desk.date;

  reconcile(byId("carrier-orders"), handedOver.map(item));
  byId("carrier").hidden = !handedOver.length;
  byId("carrier-count").textContent = number(handedOver.length);
  byId("carrier-price").textContent = money(sum(handedOver, "price"));
}
