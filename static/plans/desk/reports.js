// The details behind the totals: which rules the plan breaks, and what it costs.

import { openDialog } from "../../js/dialog.js";
import { h } from "../../js/dom.js";
import { counted } from "../../js/format.js";
import { money } from "../wording.js";
import { chip, sum, table } from "./parts.js";
import { seek, state } from "./store.js";

/** The row of a violation or a concession, with a button that leads to its stop. */
function findingRow({ vehicle, order, message }, ...figures) {
  const { vehicles, orders } = state.model;
  const onclick = ({ target }) => {
    target.closest("dialog").close();
    seek(order ? { order } : { vehicle });
  };
  return [
    chip(vehicles.get(vehicle)),
    orders.get(order)?.name ?? "The route",
    message,
    ...figures,
    h("button", { class: "button small", type: "button", onclick }, "Show"),
  ];
}

export function showViolations() {
  const { rules, plan } = state.desk;
  const offenders = [...state.model.vehicles.values()].filter(
    (one) => one.route?.violations.length,
  );
  const summary = table(
    ["Vehicle", ...rules.map((rule) => rule.title)],
    offenders.map((one) => [chip(one), ...rules.map((rule) => rule.by_vehicle[one.id] ?? "–")]),
    ["Total", ...rules.map((rule) => rule.total)],
  );
  const rows = plan.violations.map((violation) => findingRow(violation));
  const content = rules.length
    ? [summary, table(["Vehicle", "Where", "Violation", "Action"], rows)]
    : h("p", { class: "notice success" }, "This plan keeps every rule.");
  openDialog({ title: "Violations", content, wide: rules.length > 0 });
}

export function showCosts() {
  const { plan, problem, date } = state.desk;
  const rows = plan.concessions.map((entry) => findingRow(entry, money(entry.cost)));
  const content = [
    h(
      "div",
      { class: "costs" },
      table(["What", "How many", "Cost"], costRows(), ["Total", "", money(plan.cost)]),
    ),
    rows.length > 0 && table(["Vehicle", "Where", "Allowance used", "Cost", "Action"], rows),
    problem.balance && h("p", { class: "notice" }, balanceText(plan.balance)),
    date &&
      h(
        "p",
        { "data-needs": "dispatcher" },
        h(
          "a",
          { href: "/settings/rules#balancing" },
          "Set balancing, allowances and the carrier's prices",
        ),
      ),
  ];
  openDialog({ title: "What the plan costs", content, wide: rows.length > 0 });
}

function costRows() {
  const { plan } = state.desk;
  const driven = [...state.model.vehicles.values()].filter((vehicle) => vehicle.route);
  const fleet = (label, hired) => {
    const routes = driven.filter((one) => one.hired === hired).map((one) => one.route);
    const allowances = sum(
      routes.flatMap((route) => route.concessions),
      "cost",
    );
    return [label, routes.length, "route", sum(routes, "cost") - allowances];
  };
  const allowed = (code) => {
    const used = plan.concessions.filter((entry) => entry.code === code);
    return [`Allowed ${code}`, used.length, "time", sum(used, "cost")];
  };
  const rows = [
    fleet("Our vehicles", false),
    fleet("Hired vehicles", true),
    ["Handed over to the carrier", plan.handed_over.length, "order", sum(plan.handed_over, "cost")],
    ...["lateness", "overtime", "overload"].map(allowed),
  ];
  return rows
    .filter(([, count]) => count)
    .map(([label, count, noun, cost]) => [label, counted(count, noun), money(cost)]);
}

function balanceText(balance) {
  if (!balance) return "Working time is to be balanced among our own vehicles.";
  const { duration } = state.model.units;
  const { shortest_work, longest_work, price, unbalanced_cost } = balance;
  const spread = `Balancing is on: our routes take ${duration(shortest_work)} to ${duration(longest_work)}.`;
  if (price === null) return `${spread} Re-optimise to learn its price.`;
  return `${spread} This plan costs ${money(price)} more than the best one found without balancing, at ${money(unbalanced_cost)}.`;
}
