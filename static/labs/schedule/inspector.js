// The side panel: the whole schedule in figures, or the selected move and its sample's way.

import { setChildren } from "../../js/dom.js";
import { sampleView } from "./sample.js";
import { watch } from "./store.js";
import { summary } from "./summary.js";

export function mountInspector() {
  const panel = document.getElementById("inspector");
  let searching;
  const draw = ({ model, selected, run }) => {
    const focused = panel.contains(document.activeElement) && document.activeElement.dataset.name;
    searching = Boolean(run);
    setChildren(
      panel,
      selected ? sampleView(model, selected, searching) : summary(model, searching),
    );
    if (focused) panel.querySelector(`[data-name="${focused}"]`)?.focus();
  };
  watch(["model", "selected"], draw);
  watch(["run"], (state) => Boolean(state.run) !== searching && draw(state));
}
