// The forms for the robot's travel times.

import { h } from "../../js/dom.js";
import { toast } from "../../js/toast.js";
import { card, checkbox, named, numberInput, table } from "./controls.js";

export function travel(draft) {
  const separate = checkbox(draft, "separateCarry", {
    "data-path": "carry",
    "data-reshapes": true,
  });
  const toggle = h(
    "label",
    { class: "row" },
    separate,
    "Carrying takes other times than empty trips",
  );
  const hint =
    "Seconds from the row's station to the column's, picking up or putting down included. You can paste a block from a spreadsheet.";
  const carry = draft.separateCarry && [h("h3", {}, "Carrying a sample"), matrix(draft, "carry")];
  return card(
    "Travel times",
    hint,
    toggle,
    carry && h("h3", {}, "Empty trips"),
    matrix(draft, "fetch"),
    carry,
  );
}

function matrix({ stations }, kind) {
  const rows = stations.map((from, i) => {
    const cells = stations.map((to, j) => {
      const name = named(`Time to ${kind} from ${from.name} to ${to.name}`, `${kind}[${i}][${j}]`);
      const onpaste = (event) => pasteBlock(event, stations.slice(i), stations.slice(j), kind);
      return h(
        "td",
        { class: [i === j && "diagonal"] },
        numberInput(from[kind], to, { ...name, required: true, onpaste }),
      );
    });
    return h("tr", {}, h("th", { scope: "row" }, from.name), cells);
  });
  return table(["", ...stations.map(({ name }) => name)], rows, "matrix");
}

/** Cells copied from a spreadsheet fill the table, to the right of one cell and below it. */
function pasteBlock(event, rows, columns, kind) {
  const lines = event.clipboardData.getData("text").trim().split(/\r?\n/);
  const block = lines.map((line) => line.split("\t").map((cell) => cell.trim()));
  if (block.flat().length === 1) return;
  event.preventDefault();
  const odd = block.flat().find((cell) => !/^\d+$/.test(cell));
  if (odd !== undefined) return toast(`Paste whole seconds only, not “${odd}”.`, "danger");
  if (block.length > rows.length || block.some((cells) => cells.length > columns.length))
    return toast(
      `From here, there is room for ${rows.length} × ${columns.length} times.`,
      "danger",
    );
  for (const [i, cells] of block.entries()) {
    for (const [j, cell] of cells.entries()) rows[i][kind].set(columns[j], Number(cell));
  }
  event.target.dispatchEvent(new Event("reshape", { bubbles: true }));
}
