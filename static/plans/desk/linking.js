// Hovering and selecting. Every view marks its elements with data-order and data-vehicle, so one
// set of listeners serves all three and what happens in one shows in all.

import { openMenu } from "../../js/menu.js";
import { orderCommands, routeCommands } from "./commands.js";
import { within } from "./parts.js";
import { seek, select, selectedOrders, state, toggled, update, watch } from "./store.js";

export const DRAG_THRESHOLD = 5;

const desk = document.getElementById("desk");

export function idsAt(element) {
  const order = element.closest("[data-order]")?.dataset.order;
  return { order, vehicle: element.closest("[data-vehicle]")?.dataset.vehicle };
}

export function mountLinking() {
  let pressed = { x: 0, y: 0 };
  desk.addEventListener(
    "pointerdown",
    ({ x, y }) => {
      pressed = { x, y };
    },
    { capture: true },
  );
  desk.addEventListener("click", (event) => {
    if (!event.detail || Math.hypot(event.x - pressed.x, event.y - pressed.y) < DRAG_THRESHOLD)
      choose(event);
  });
  desk.addEventListener("pointerover", ({ target }) => hover(idsAt(target)));
  desk.addEventListener("pointerleave", () => hover({}));
  desk.addEventListener("contextmenu", showMenu);
  watch(["model", "expanded", "hidden", "selection", "route"], showLinks);
  watch(["hover"], showHover);
}

function hover(ids) {
  if (ids.order !== state.hover.order || ids.vehicle !== state.hover.vehicle)
    update({ hover: ids });
}

export function choose({ target, shiftKey, ctrlKey, metaKey }) {
  const { order, vehicle } = idsAt(target);
  if (order && (shiftKey || ctrlKey || metaKey))
    select([...toggled(new Set(state.selection), order)]);
  else if (order) seek({ order });
  else if (!target.closest("#map") || target.closest(".leaflet-control")) return;
  else if (vehicle) seek({ vehicle });
  else select([]);
}

function showMenu(event) {
  const { order, vehicle } = idsAt(event.target);
  if (!order && !vehicle) return;
  event.preventDefault();
  if (order && !state.selection.includes(order)) select([order]);
  const commands = order
    ? Object.values(orderCommands(selectedOrders()))
    : routeCommands(state.model.vehicles.get(vehicle));
  openMenu(commands, event);
}

function paint(name, key, ids) {
  for (const element of desk.querySelectorAll(`.${name}[data-${key}]`))
    element.classList.remove(name);
  const wanted = new Set(ids);
  const marked =
    ids.length === 1
      ? within(desk, key, ids[0])
      : ids.length
        ? desk.querySelectorAll(`[data-${key}]`)
        : [];
  for (const element of marked) element.classList.toggle(name, wanted.has(element.dataset[key]));
}

function showHover({ hover: { order, vehicle } }) {
  paint("hovered", "order", order ? [order] : []);
  paint("lit", "vehicle", vehicle ? [vehicle] : []);
}

/** Also for a view to call after it has redrawn by itself. */
export function showLinks() {
  const { selection, route } = state;
  const focus = selection.length === 1 ? selectedOrders()[0].vehicle?.id : route;
  paint("selected", "order", selection);
  paint("in-focus", "vehicle", focus ? [focus] : []);
  desk.classList.toggle("focusing", Boolean(state.model.vehicles.get(focus)?.route));
  for (const row of desk.querySelectorAll(".stop"))
    row.setAttribute("aria-pressed", row.matches(".selected"));
  showHover(state);
}
