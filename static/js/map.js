// A Leaflet map that works without the CDN, without tiles, and on a plain x/y canvas.
// Leaflet reads a string as HTML: give tooltips and popups an element made with `h`.

import { h } from "./dom.js";

const settings = document.querySelector('meta[name="map"]').dataset;
const CDN_PATIENCE_MS = 700;
const INTEGRITY = {
  js: "sha256-20nQCchB9co0qIjJZRGuk2/Z9VM+kNiyxNV1lvTlZBo=",
  css: "sha256-p4NxAoJBhIIN+hmNHrzRCf9tD/miZyoHS5obTRR9BMY=",
};

function attach(element) {
  return new Promise((resolve, reject) => {
    element.addEventListener("load", resolve);
    element.addEventListener("error", reject);
    document.head.prepend(element);
  });
}

function files(base) {
  const checked = (kind) => ({ integrity: INTEGRITY[kind], crossorigin: "anonymous" });
  return [
    { as: "script", href: `${base}/leaflet.js`, ...checked("js") },
    { as: "style", href: `${base}/leaflet.css`, ...checked("css") },
  ];
}

/** Preloading runs nothing, so a slow CDN that answers after all cannot load a second Leaflet. */
async function cdnAnswers() {
  if (!settings.leafletCdn) return false;
  const preloads = files(settings.leafletCdn).map((file) =>
    attach(h("link", { rel: "preload", ...file })),
  );
  const patience = new Promise((resolve) => setTimeout(resolve, CDN_PATIENCE_MS, false));
  return Promise.race([Promise.all(preloads).then(Boolean, () => false), patience]);
}

async function loadLeaflet() {
  const [script, style] = files((await cdnAnswers()) ? settings.leafletCdn : "/leaflet");
  const { integrity, crossorigin, href } = script;
  await Promise.all([
    attach(h("script", { src: href, integrity, crossorigin })),
    attach(h("link", { rel: "stylesheet", ...style })),
  ]);
  return window.L;
}

const leaflet = loadLeaflet();

/**
 * Gives `{L, map, point, fit, tiles}`. `point(location)` is Leaflet's position for `{lat, lon}`,
 * or for `{x, y}` if `plane`. `tiles` is a promise of whether background tiles are showing.
 */
export async function createMap(element, { plane = false, ...options } = {}) {
  const L = await leaflet;
  element.classList.add("map");
  const canvas = plane ? { crs: L.CRS.Simple, minZoom: -20, maxZoom: 12 } : { maxZoom: 19 };
  const map = L.map(element, { zoomSnap: 0.1, zoomDelta: 0.7, ...canvas, ...options });
  map.attributionControl.setPrefix(false);
  map.setView(plane ? [0, 0] : [46.6, 6.6], plane ? 0 : 9);
  if (!plane) L.control.scale({ imperial: false }).addTo(map);

  const point = (location) => (plane ? [location.y, location.x] : [location.lat, location.lon]);
  const fit = keepFitted(map, plane ? 6 : 15);
  const tiles = plane || !settings.tileUrl ? Promise.resolve(false) : addTiles(L, map);
  return { L, map, point, fit, tiles };
}

/** Gives `fit(points)`. The points stay in view when the map is resized, until it is moved. */
function keepFitted(map, maxZoom) {
  let fitted = [];
  const fit = (points) => {
    if (points.length) map.fitBounds(points, { padding: [24, 24], maxZoom, animate: false });
    fitted = points;
  };
  map.on("movestart", () => {
    fitted = [];
  });
  new ResizeObserver(() => {
    const points = fitted;
    map.invalidateSize();
    fit(points);
  }).observe(map.getContainer());
  return fit;
}

function addTiles(L, map) {
  const attribution = h("a", { href: settings.tileCreditUrl }, settings.tileCredit).outerHTML;
  const layer = L.tileLayer(settings.tileUrl, { attribution, maxZoom: 19 });
  return new Promise((resolve) => {
    layer.once("tileload", () => resolve(true));
    layer.once("load", () => resolve(false));
    // Wait a turn, so that the caller's `fit` comes first and no tile is fetched in vain.
    setTimeout(() => layer.addTo(map));
  });
}
