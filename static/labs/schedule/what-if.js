// Copies the lab with one figure changed, schedules the copy, and opens the comparison.

import { ApiError, api } from "../../js/api.js";
import { field, openDialog } from "../../js/dialog.js";
import { h } from "../../js/dom.js";
import { describeRun, followRun, stopRun } from "../../js/runs.js";
import { path } from "./commands.js";
import { countInput, searchTime } from "./dialogs.js";
import { state } from "./store.js";

function figuresOf(lab) {
  const stays = lab.steps.slice(1, -1).flatMap((step, index) => {
    const name = `Step ${index + 1}, ${step.stations.join(" or ")}`;
    return [
      { group: "Times of steps (s)", label: `${name}: least`, owner: step, key: "min" },
      { group: "Times of steps (s)", label: `${name}: most`, owner: step, key: "max" },
    ];
  });
  // Where the robot stays, a second place would never be used.
  const limited = lab.stations.filter(({ capacity, blocking }) => capacity !== null && !blocking);
  return [
    ...limited.map((owner) => ({
      group: "Capacities",
      label: `${owner.name}: capacity`,
      owner,
      key: "capacity",
    })),
    ...stays,
    ...lab.lags.map((owner) => ({
      group: "Time limits between steps (s)",
      label: `Limit from step ${owner.from} to ${owner.to}`,
      owner,
      key: "max",
    })),
  ];
}

function changedLab(index, text) {
  const lab = structuredClone(state.model.lab);
  const { owner, key, label } = figuresOf(lab)[index];
  const exact = owner.min !== undefined && owner.min === owner.max;
  owner[key] = text === "" ? null : Number(text);
  // A step of an exact length stays one when that length changes.
  if (exact && key === "min") owner.max = owner.min;
  return {
    ...lab,
    name: `${lab.name.slice(0, 100)} (${label.slice(0, 80)} ${text || "no limit"})`,
  };
}

export function openWhatIf() {
  const figures = figuresOf(state.model.lab);
  const value = countInput("value", null, { required: false, placeholder: "no limit" });
  const onchange = () => {
    const figure = figures[choice.value];
    value.value = figure?.owner[figure.key] ?? "";
  };
  const groups = [...new Set(figures.map(({ group }) => group))].map((label) =>
    h(
      "optgroup",
      { label },
      figures.map(
        (figure, index) => figure.group === label && h("option", { value: index }, figure.label),
      ),
    ),
  );
  const choice = h("select", { required: true, onchange }, groups);
  const status = h("div", { class: "stack small muted", role: "status" });
  onchange();
  const dialog = openDialog({
    title: "What if…",
    content: [
      h(
        "p",
        { class: "muted" },
        "A copy of the lab gets this change, and is scheduled for as many samples. For other changes, copy the lab from its page.",
      ),
      field("Change", choice),
      h("div", { class: "fields" }, field("To", value), searchTime()),
      status,
    ],
    action: "Schedule and compare",
    onSubmit: ({ elements }) =>
      compare(
        changedLab(choice.value, value.value),
        Number(elements.time_limit.value),
        dialog,
        status,
      ),
  });
}

async function compare(lab, time_limit, dialog, status) {
  const copy = await api("POST", "/labs", lab);
  const request = { samples: state.model.schedule.samples, options: { time_limit } };
  const { id } = await api("POST", `/labs/${copy.id}/runs`, request);
  dialog.addEventListener("close", () => stopRun(id));
  const ended = await followRun(id, (run) =>
    status.replaceChildren(describeRun(run), h("progress", { value: run.progress.fraction })),
  );
  status.replaceChildren();
  if (ended.result.schedule_id && dialog.open)
    return location.assign(`${path}/compare/${ended.result.schedule_id}`);
  await api("DELETE", `/labs/${copy.id}`);
  throw new ApiError(409, {
    code: "impossible",
    message: ended.error ?? "The search was stopped.",
  });
}
