// Draws the built-in network's roads under a map that has no tiles.

import { api } from "../js/api.js";

const PANE = "roads";
const STYLES = {
  side_streets: { color: "#cad0cb", weight: 1 },
  other_roads: { color: "#bcc3be", weight: 1.5 },
  main_roads: { color: "#a9b1ab", weight: 2.25 },
  motorways: { color: "#939c96", weight: 3 },
};

const within = (value, limit) => Math.max(-limit, Math.min(limit, value));

function fetchRoads(view) {
  const query = new URLSearchParams({
    south: within(view.getSouth(), 90),
    west: within(view.getWest(), 180),
    north: within(view.getNorth(), 90),
    east: within(view.getEast(), 180),
  });
  return api("GET", `/travel/background?${query}`);
}

/** Keeps the roads in step with the view. Does nothing if no network has been imported. */
export async function addRoadBackground(map) {
  const { L } = window;
  const pane = map.createPane(PANE);
  Object.assign(pane.style, { zIndex: 250, pointerEvents: "none" });
  const renderer = L.canvas({ pane: PANE, padding: 0.25 });
  const layers = Object.entries(STYLES).map(([rank, style]) => [
    rank,
    L.polyline([], { ...style, renderer, interactive: false }),
  ]);
  let latest = null;

  async function refresh() {
    if (latest?.zoom === map.getZoom() && latest.view.contains(map.getBounds())) return;
    const request = { view: map.getBounds().pad(0.25), zoom: map.getZoom() };
    latest = request;
    // A background is not worth an error message: the next move asks again.
    const roads = await fetchRoads(request.view).catch(() => null);
    if (latest !== request) return;
    if (!roads) latest = null;
    else if (!roads.credit) map.off("moveend", refresh);
    else {
      for (const [rank, layer] of layers) {
        layer.options.attribution = `<a href="https://www.openstreetmap.org/copyright">${roads.credit}</a>`;
        layer.setLatLngs(roads[rank]).addTo(map);
      }
    }
  }

  map.on("moveend", refresh);
  await refresh();
}
