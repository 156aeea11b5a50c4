// The forms of a lab, with those for its stations and for the time limits between steps.

import { field } from "../../js/dialog.js";
import { h } from "../../js/dom.js";
import {
  adder,
  card,
  checkbox,
  choice,
  iconAction,
  named,
  numberInput,
  row,
  table,
  textInput,
} from "./controls.js";
import { addStation, remove } from "./draft.js";
import { protocol } from "./protocol.js";
import { travel } from "./travel.js";

const ACTIVATIONS = [
  ["implicit", "On arrival"],
  ["explicit", "When told"],
];

export function sections(draft) {
  const name = h(
    "div",
    { class: "name" },
    field("Name of the lab", textInput(draft, { "data-path": "name" })),
  );
  const side = h("div", { class: "sections" }, stations(draft), lags(draft));
  return [name, h("div", { class: "pair" }, protocol(draft), side), travel(draft)];
}

function stations(draft) {
  const rows = draft.stations.map((station, index) => {
    const name = (what, key = what) =>
      named(`Station ${index + 1}: ${what}`, `stations[${index}].${key}`);
    const used = draft.steps.some((step) => step.stations.includes(station));
    const cells = [
      textInput(station, { ...name("name"), "data-reshapes": true }),
      numberInput(station, "capacity", { ...name("capacity"), min: 1, placeholder: "no limit" }),
      choice(station, "activation", ACTIVATIONS, name("starts", "activation")),
      checkbox(station, "blocking", name("robot stays", "blocking")),
    ];
    return row(
      cells,
      iconAction("trash", `Delete ${station.name}`, () => remove(draft.stations, station), {
        disabled: used,
        title: used ? "A step uses this station" : undefined,
      }),
    );
  });
  const hint =
    "A sample can wait in a station that starts when told. Where the robot stays, it does so until the sample leaves.";
  const list = table(["Name", "Capacity", "Starts", "Robot stays", ""], rows);
  return card(
    "Stations",
    hint,
    adder("Add a station", () => addStation(draft)),
    list,
  );
}

function lags(draft) {
  const steps = draft.steps.map((step, number) => [step, `${number} · ${step.stations[0].name}`]);
  const rows = draft.lags.map((lag, index) => {
    const name = (key) => named(`Time limit ${index + 1}: ${key}`, `lags[${index}].${key}`);
    const ends = ["from", "to"].map((key) => choice(lag, key, steps, name(key)));
    const most = numberInput(lag, "max", { ...name("max"), required: true });
    return row(
      [...ends, most],
      iconAction("trash", `Delete time limit ${index + 1}`, () => remove(draft.lags, lag)),
    );
  });
  const add = () => draft.lags.push({ from: draft.steps.at(-2), to: draft.steps.at(-1), max: 120 });
  const list =
    rows.length > 0 && table(["From the end of", "To the start of", "Most (s)", ""], rows);
  return card(
    "Time limits between steps",
    "The most seconds from the end of one step to the start of any later one.",
    adder("Add a limit", add),
    list,
  );
}
