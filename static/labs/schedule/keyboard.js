import { nudge, redo, undo } from "./commands.js";
import { movesBefore } from "./model.js";
import { seek, select, showAll, state, zoom } from "./store.js";

function step(by) {
  const { model, selected, span } = state;
  seek(model.moves[selected ? selected.index + by : movesBefore(model.moves, span.from)]);
}

const along = (by) => seek(state.selected?.path[state.selected.step - 1 + by]);

const KEYS = {
  "ctrl+z": undo,
  "ctrl+shift+z": redo,
  "ctrl+y": redo,
  "alt+arrowleft": () => nudge(-1),
  "alt+arrowright": () => nudge(1),
  arrowleft: () => step(-1),
  arrowright: () => step(1),
  arrowup: () => along(-1),
  arrowdown: () => along(1),
  "+": () => zoom(2),
  "=": () => zoom(2),
  "-": () => zoom(0.5),
  0: showAll,
  escape: () => select(null),
};

export function mountKeyboard() {
  document.addEventListener("keydown", (event) => {
    if (event.target.closest("input, select") || document.querySelector("dialog[open]")) return;
    const control = event.ctrlKey || event.metaKey;
    const held = [control && "ctrl", control && event.shiftKey && "shift", event.altKey && "alt"];
    const action = KEYS[[...held, event.key.toLowerCase()].filter(Boolean).join("+")];
    if (!action) return;
    event.preventDefault();
    action();
  });
}
