// The maps of the comparison. They move together, and a moved order shows in all of them.

import { api } from "../js/api.js";
import { createMap } from "../js/map.js";
import { buildModel } from "./model.js";
import { allPoints, depotLayer, prepareCanvas, routeLayer, unplannedLayer } from "./route-layer.js";

async function draw(element) {
  const model = buildModel(await api("GET", `/plans/${element.dataset.plan}/desk`));
  const canvas = await createMap(element, { plane: model.plane, scrollWheelZoom: false });
  prepareCanvas(canvas);
  canvas.fit(allPoints(canvas, model));
  for (const vehicle of model.vehicles.values()) {
    if (vehicle.route) routeLayer(canvas, model, vehicle).addTo(canvas.map);
  }
  unplannedLayer(canvas, model).addTo(canvas.map);
  depotLayer(canvas, model).addTo(canvas.map);
  return canvas.map;
}

function moveTogether(maps) {
  let following = false;
  for (const leader of maps) {
    leader.on("moveend", () => {
      if (following) return;
      following = true;
      for (const map of maps) {
        if (map !== leader) map.setView(leader.getCenter(), leader.getZoom(), { animate: false });
      }
      following = false;
    });
  }
}

document.addEventListener("pointerover", ({ target }) => {
  const order = target.closest("[data-order]")?.dataset.order;
  for (const element of document.querySelectorAll("[data-order]")) {
    element.classList.toggle("hovered", element.dataset.order === order);
  }
});

for (const button of document.querySelectorAll("[data-final]")) {
  button.addEventListener("click", async () => {
    await api("PATCH", `/plans/${button.dataset.final}`, { final: true });
    location.reload();
  });
}

moveTogether(await Promise.all([...document.querySelectorAll("[data-plan]")].map(draw)));
