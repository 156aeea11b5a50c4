// Selects the stops inside a box drawn on the map, with Shift held or the box button pressed.

import { select, state } from "./store.js";

export function enableBoxSelection({ L, map, point }) {
  const container = map.getContainer();
  const button = document.getElementById("box-select");
  const isArmed = () => button.getAttribute("aria-pressed") === "true";
  const arm = (armed) => {
    button.setAttribute("aria-pressed", String(armed));
    container.classList.toggle("boxing", armed);
  };
  button.addEventListener("click", () => arm(!isArmed()));

  function begin(event) {
    const onStop = event.target.closest("[data-order]");
    if (event.button !== 0 || event.target.closest(".leaflet-control")) return;
    const boxing = isArmed() || (event.shiftKey && !onStop);
    if (!boxing && !onStop) return;
    // A drag that begins on a stop moves the stop, not the map.
    map.dragging.disable();
    const listeners = new AbortController();
    const { signal } = listeners;
    signal.addEventListener("abort", () => map.dragging.enable());
    if (boxing) drawBox(event, signal);
    for (const type of ["pointerup", "pointercancel"])
      window.addEventListener(type, () => listeners.abort(), { signal });
  }

  function drawBox(event, signal) {
    event.stopPropagation();
    const corner = map.mouseEventToLatLng(event);
    const box = L.rectangle([corner, corner], {
      weight: 1,
      color: "#1f5fbf",
      interactive: false,
    }).addTo(map);
    window.addEventListener(
      "pointermove",
      (move) => box.setBounds([corner, map.mouseEventToLatLng(move)]),
      { signal },
    );
    signal.addEventListener("abort", () => {
      const { model, hidden } = state;
      const inside = ({ place, vehicle }) =>
        model.located(place) && !hidden.has(vehicle?.id) && box.getBounds().contains(point(place));
      select([...model.orders.values()].filter(inside).map(({ id }) => id));
      box.remove();
      arm(false);
    });
  }

  container.addEventListener("pointerdown", begin, { capture: true });
}
