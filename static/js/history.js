// The history of any document that has revisions.

import { mayEdit } from "./access.js";
import { api } from "./api.js";
import { openDialog } from "./dialog.js";
import { h } from "./dom.js";

/** `path` is the document's in the API, and `edit` sends one of its edits. */
export async function openHistory(path, edit) {
  const { items, total } = await api("GET", `${path}/history?limit=500`);
  const moment = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "medium" });
  const row = ({ step, label, author, made_at, current, undone, undone_by }) => {
    const onclick = () => {
      dialog.close();
      return edit({ kind: "restore", step });
    };
    const action = current
      ? h("span", { class: "badge" }, "Now")
      : mayEdit && h("button", { class: "button small", type: "button", onclick }, "Go here");
    const fate = undone && (undone_by ? ` (undone by ${undone_by})` : " (undone)");
    return h(
      "tr",
      {},
      h("td", { class: [undone && "muted"] }, label, fate),
      h("td", { class: "muted" }, author),
      h("td", { class: "number muted" }, moment.format(new Date(made_at))),
      h("td", { class: "number" }, action),
    );
  };
  const older =
    total > items.length &&
    h("p", { class: "muted" }, `Undo reaches ${total - items.length} older steps.`);
  const table = h("table", { class: "table" }, h("tbody", {}, items.map(row)));
  const dialog = openDialog({ title: "History", content: [table, older], wide: true });
}
