// The travel settings: a panel for each source, saved through the REST API.

import { api } from "../js/api.js";
import { watchNetwork } from "./network.js";

const form = document.getElementById("travel");
const fault = document.getElementById("fault");
const saveState = document.getElementById("save-state");
let saved = JSON.parse(form.dataset.saved);

const named = (prefix) => [...form.elements].filter((input) => input.name.startsWith(prefix));
const numberIn = (input) => (input.value === "" ? "" : input.valueAsNumber);
const numbers = (inputs) =>
  Object.fromEntries(inputs.map((input) => [input.name.split(".").at(-1), numberIn(input)]));

/** Types that the fleet no longer has are not on the page, and keep what was saved for them. */
function readForm() {
  const { source, detour, speed_kmh, paths, osrm_url } = form.elements;
  const sizes = [...form.querySelectorAll("[data-type]")].map((row) => [
    row.dataset.type,
    {
      carries_goods: true,
      ...saved.vehicles[row.dataset.type],
      ...numbers([...row.querySelectorAll("input")]),
    },
  ]);
  const prefix = "osrm_urls.";
  const servers = named(prefix).map((input) => [input.name.slice(prefix.length), input.value]);
  const urls = Object.entries({ ...saved.osrm_urls, ...Object.fromEntries(servers) });
  return {
    source: source.value,
    ...numbers([detour, speed_kmh]),
    paths: paths.value,
    speeds: numbers(named("speeds.")),
    vehicles: { ...saved.vehicles, ...Object.fromEntries(sizes) },
    osrm_url: osrm_url.value || null,
    osrm_urls: Object.fromEntries(urls.filter(([, url]) => url)),
  };
}

const causeOf = ({ message, field }) => (field ? message.replace(`${field}: `, "") : message);

function showFault(error) {
  for (const input of form.querySelectorAll("[aria-invalid]"))
    input.removeAttribute("aria-invalid");
  fault.hidden = !error;
  if (!error) return;
  const input = form.elements.namedItem(error.field ?? "");
  if (input instanceof HTMLInputElement) {
    const label = input.ariaLabel ?? input.labels[0].firstElementChild.textContent;
    fault.textContent = `${label}: ${causeOf(error)}`;
    input.closest("[data-source]").hidden = false;
    input.setAttribute("aria-invalid", "true");
    input.focus();
  } else {
    fault.textContent = causeOf(error).replace(
      /^[a-z]+ /,
      (word) => word[0].toUpperCase() + word.slice(1),
    );
  }
}

/** Whether the settings were accepted. */
async function save(settings = readForm()) {
  try {
    saved = await api("PUT", "/travel/settings", settings);
  } catch (error) {
    showFault(error);
    return false;
  }
  showFault(null);
  saveState.textContent = "Saved";
  for (const badge of form.querySelectorAll("[data-in-use]"))
    badge.hidden = badge.dataset.inUse !== saved.source;
  return true;
}

async function checkServer(row) {
  const answer = row.querySelector("p");
  const url = row.querySelector("input").value || form.elements.osrm_url.value;
  Object.assign(answer, { className: "small muted", textContent: "Asking the server…" });
  try {
    const { warnings } = await api("POST", "/travel/osrm/check", { url });
    const textContent = ["The server answers.", ...warnings].join(" ");
    Object.assign(answer, { className: `small ${warnings.length ? "bad" : "good"}`, textContent });
  } catch (error) {
    const textContent = error.field ? `This ${causeOf(error)}` : error.message;
    Object.assign(answer, { className: "small bad", textContent });
  }
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  save();
});

form.addEventListener("input", ({ target }) => {
  if (target.name) saveState.textContent = "Not saved yet";
  if (target.name !== "source") return;
  showFault(null);
  for (const panel of form.querySelectorAll("[data-source]"))
    panel.hidden = panel.dataset.source !== target.value;
});

form.addEventListener("click", ({ target }) => {
  if (target.matches("[data-check]")) checkServer(target.parentElement);
});

document.getElementById("remove-network")?.addEventListener("click", async () => {
  const inUse = saved.source === "network";
  if (!window.confirm(`Remove the road network?${inUse ? " New plans will use estimates." : ""}`))
    return;
  if (inUse && !(await save({ ...saved, source: "estimate" }))) return;
  await api("DELETE", "/travel/network");
  location.reload();
});

watchNetwork({ onFault: showFault, onImported: async () => (await save()) && location.reload() });
