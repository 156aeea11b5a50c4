// Keeps a form's latitude and longitude in step with a marker on a map.

import { mayEdit } from "../js/access.js";
import { api } from "../js/api.js";
import { createMap } from "../js/map.js";
import { addRoadBackground } from "../travel/background.js";

const panel = document.querySelector("[data-position]");
const { lat, lon, address, postcode, locality } = panel.closest("form").elements;
const status = panel.querySelector("[data-status]");
const { L, map, tiles } = await createMap(panel.querySelector("[data-map]"));
const marker = L.marker([0, 0], {
  draggable: mayEdit,
  autoPan: true,
  title: "Position",
  icon: L.divIcon({ className: "position-marker", iconSize: [22, 22] }),
});

function show(point, zoom) {
  marker.setLatLng(point).addTo(map);
  map.setView(point, zoom, { animate: false });
}

function showTyped() {
  const point = [lat, lon].map((input) => Number(input.value.replace(",", ".") || Number.NaN));
  if (Math.abs(point[0]) <= 90 && Math.abs(point[1]) <= 180) show(point, 14);
  else marker.remove();
}

function take(position) {
  marker.setLatLng(position).addTo(map);
  lat.value = position.wrap().lat.toFixed(5);
  lon.value = position.wrap().lng.toFixed(5);
  status.textContent = "Placed by hand. Save to keep it.";
}

async function locate() {
  const typed = { address: address.value, postcode: postcode.value, locality: locality.value };
  const found = await api("POST", "/places/locate", typed);
  status.textContent =
    found.reason ??
    (found.approximate
      ? "The middle of the locality. Drag the marker to the door."
      : "Found the street.");
  if (found.reason) return;
  // Left empty, the coordinates are filled in on saving, and marked as approximate.
  [lat.value, lon.value] = found.approximate ? ["", ""] : [found.lat, found.lon];
  show([found.lat, found.lon], found.approximate ? 14 : 17);
}

if (mayEdit) map.on("click", (event) => take(event.latlng));
marker.on("dragend", () => take(marker.getLatLng()));
for (const input of [lat, lon]) input.addEventListener("change", showTyped);
panel.querySelector("[data-locate]").addEventListener("click", locate);
panel.querySelector("[data-swap]").addEventListener("click", () => {
  [lat.value, lon.value] = [lon.value, lat.value];
  showTyped();
});

if (panel.dataset.centre)
  map.setView(panel.dataset.centre.split(",").map(Number), 10, { animate: false });
showTyped();
if (!(await tiles)) addRoadBackground(map);
