// The settings page's card for the built-in network: its import, and a map of what it covers.

import { api } from "../js/api.js";
import { createMap } from "../js/map.js";
import { describeRun, followRun, stopRun } from "../js/runs.js";
import { addRoadBackground } from "./background.js";

const panel = document.getElementById("import");
const picker = document.getElementById("extract");
const coverage = document.getElementById("coverage");
const uploadButton = document.querySelector("[data-upload]");
const [words, stop, bar] = ["span", "button", "progress"].map((tag) => panel.querySelector(tag));

function setBusy(busy) {
  panel.hidden = !busy;
  uploadButton.disabled = busy;
}

async function upload(file) {
  words.textContent = `Uploading ${file.name}`;
  stop.disabled = true;
  bar.removeAttribute("value");
  const body = new FormData();
  body.append("file", file);
  return (await api("POST", "/travel/network", body)).id;
}

async function follow(runId, { onImported, onFault }) {
  onFault(null);
  setBusy(true);
  try {
    const id = await runId;
    Object.assign(stop, { disabled: false, onclick: () => stopRun(id) });
    const run = await followRun(id, (news) => {
      words.textContent = describeRun(news);
      bar.value = news.progress.fraction;
    });
    if (run.result.network) await onImported();
    else if (run.error) onFault({ message: run.error });
  } catch (error) {
    onFault(error);
  }
  setBusy(false);
  picker.value = "";
}

async function drawCoverage() {
  const [south, west, north, east] = JSON.parse(coverage.dataset.bounds);
  const { map, fit } = await createMap(coverage, { scrollWheelZoom: false });
  fit([
    [south, west],
    [north, east],
  ]);
  await addRoadBackground(map);
}

export function watchNetwork(listeners) {
  uploadButton.addEventListener("click", () => picker.click());
  picker.addEventListener(
    "change",
    () => picker.files[0] && follow(upload(picker.files[0]), listeners),
  );
  if (panel.dataset.run) follow(panel.dataset.run, listeners);
  if (!coverage) return;
  // A hidden map has no size to fit its view to.
  const shown = new ResizeObserver(() => {
    if (!coverage.offsetWidth) return;
    shown.disconnect();
    drawCoverage();
  });
  shown.observe(coverage);
}
