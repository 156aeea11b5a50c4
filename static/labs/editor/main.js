// The page of one lab: its forms, and the search for a schedule.

import { api } from "../../js/api.js";
import { setChildren } from "../../js/dom.js";
import { describeRun, followRun, stopRun } from "../../js/runs.js";
import { toast } from "../../js/toast.js";
import { toDocument, toDraft } from "./draft.js";
import { sections } from "./sections.js";

const byId = (id) => document.getElementById(id);
const { id, run: activeRun } = byId("lab").dataset;
const [editor, search] = [byId("editor"), byId("search")];
let saved;
let draft;

const isChanged = () =>
  JSON.stringify(toDocument(draft)) !== JSON.stringify(toDocument(toDraft(saved.lab)));
const show = (element, text) => Object.assign(element, { hidden: !text, textContent: text ?? "" });

function load(view) {
  saved = view;
  draft = toDraft(view.lab);
  show(byId("warning"), view.warning && `Not even one sample can get through. ${view.warning}`);
  byId("name").textContent = view.lab.name;
  draw();
}

function draw() {
  const { path } = document.activeElement.dataset;
  setChildren(byId("sections"), sections(draft));
  controls()
    .find((control) => control.dataset.path === path)
    ?.focus();
  noteChange();
}

const controls = () => [...editor.querySelectorAll("[data-path]")];

function noteChange() {
  byId("save-bar").hidden = !isChanged();
  byId("save-fault").classList.remove("bad");
  byId("save-fault").textContent = "Changes not saved yet";
}

async function save() {
  for (const control of controls()) control.removeAttribute("aria-invalid");
  try {
    load(await api("PUT", `/labs/${id}`, { revision: saved.revision, lab: toDocument(draft) }));
    toast("Saved");
    return true;
  } catch (error) {
    const path = error.field?.replace(/^lab\./, "");
    const control = path && controls().find(({ dataset }) => dataset.path.startsWith(path));
    control?.setAttribute("aria-invalid", "true");
    control?.focus();
    const label = path?.includes("[") && control?.getAttribute("aria-label");
    byId("save-fault").classList.add("bad");
    byId("save-fault").textContent = label
      ? error.message.replace(error.field, label)
      : error.message;
    return false;
  }
}

async function follow(runId) {
  const start = search.querySelector(".primary");
  start.disabled = true;
  Object.assign(byId("stop"), { hidden: false, onclick: () => stopRun(runId) });
  show(byId("failure"), null);
  let opened = false;
  const ended = await followRun(runId, (run) => {
    byId("status").textContent = describeRun(run);
    if (!run.result.schedule_id || opened) return;
    opened = true;
    const href = `/schedules/${run.result.schedule_id}`;
    // Someone who has gone on typing is not torn away.
    if (isChanged()) Object.assign(byId("found"), { hidden: false, href });
    else location.assign(href);
  });
  start.disabled = false;
  byId("stop").hidden = true;
  show(byId("failure"), ended.error);
}

// A redraw waits for the click or the key that ended the typing to land.
let pointerIsDown = false;
const redrawSoon = () => setTimeout(pointerIsDown ? redrawSoon : draw, pointerIsDown ? 50 : 0);
for (const type of ["pointerdown", "pointerup", "pointercancel"]) {
  addEventListener(type, () => {
    pointerIsDown = type === "pointerdown";
  });
}

editor.addEventListener("input", noteChange);
editor.addEventListener("reshape", draw);
editor.addEventListener("change", ({ target }) => "reshapes" in target.dataset && redrawSoon());
editor.addEventListener("submit", (event) => {
  event.preventDefault();
  save();
});
byId("discard").addEventListener("click", () => load(saved));
addEventListener("beforeunload", (event) => draft && isChanged() && event.preventDefault());

search.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (isChanged() && !(editor.reportValidity() && (await save()))) return;
  const { samples, method, time_limit } = Object.fromEntries(new FormData(search));
  const request = { samples: Number(samples), options: { method, time_limit: Number(time_limit) } };
  follow((await api("POST", `/labs/${id}/runs`, request)).id);
});

load(await api("GET", `/labs/${id}`));
if (activeRun) follow(activeRun);
