// The forms for a lab's protocol, stations, lags and travel times.

import { field } from "../../js/dialog.js";
import { h, icon } from "../../js/dom.js";
import { action, card, choice, iconAction, named, numberInput, row, table } from "./controls.js";
import { addStation, addStep, remove, removeStep, shiftStep } from "./draft.js";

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

function textInput(owner, attributes) {
  const oninput = ({ target }) => {
    owner.name = target.value;
  };
  return h("input", {
    type: "text",
    value: owner.name,
    required: true,
    maxlength: 200,
    oninput,
    ...attributes,
  });
}

function checkbox(owner, key, attributes) {
  const oninput = ({ target }) => {
    owner[key] = target.checked;
  };
  return h("input", { type: "checkbox", checked: owner[key], oninput, ...attributes });
}

const adder = (text, run) => action(run, { "data-path": text }, icon("plus"), text);

function protocol(draft) {
  const headings = [
    "Step",
    "Station, or any one of several",
    "Least (s)",
    "Most (s)",
    "Keep its place",
    "",
  ];
  const hint =
    "Every sample takes these steps in turn. Times bound the active period; at step 0, the wait.";
  const rows = draft.steps.map((step, index) => stepRow(draft, step, index));
  return card(
    "Protocol",
    hint,
    adder("Add a step", () => addStep(draft)),
    table(headings, rows),
  );
}

function stepRow(draft, step, index) {
  const last = draft.steps.length - 1;
  const inner = index > 0 && index < last;
  const name = (what, key) => named(`Step ${index}: ${what}`, `steps[${index}].${key}`);
  const returns = draft.steps
    .map((other, number) => [other, `until step ${number}`, number])
    .filter(
      ([other, , number]) =>
        other === step.reserve_until || (number > index && sharesStation(step, other)),
    );
  const cells = [
    String(index),
    stationChoices(draft, step, index),
    inner && numberInput(step, "min", { ...name("least time", "min"), placeholder: "0" }),
    index < last &&
      numberInput(step, "max", { ...name("greatest time", "max"), placeholder: "no limit" }),
    inner &&
      returns.length > 0 &&
      choice(
        step,
        "reserve_until",
        [[null, "no"], ...returns],
        name("keep its place", "reserve_until"),
      ),
  ];
  if (!inner) return row(cells);
  return row(
    cells,
    iconAction("down", `Move step ${index} up`, () => shiftStep(draft, index, -1), {
      disabled: index === 1,
      flip: true,
    }),
    iconAction("down", `Move step ${index} down`, () => shiftStep(draft, index, 1), {
      disabled: index === last - 1,
    }),
    iconAction("trash", `Delete step ${index}`, () => removeStep(draft, step)),
  );
}

const sharesStation = (step, other) =>
  step.stations.some((station) => other.stations.includes(station));

function stationChoices(draft, step, index) {
  const options = draft.stations.map((station) => [station, station.name]);
  const spare = draft.stations.find((station) => !step.stations.includes(station));
  const selects = step.stations.map((station, place) => [
    place > 0 && h("span", { class: "muted small" }, "or"),
    choice(step.stations, place, options, {
      ...named(`Step ${index}: station ${place + 1}`, `steps[${index}].stations[${place}]`),
      "data-reshapes": true,
    }),
    place > 0 &&
      iconAction("close", `Take ${station.name} out of step ${index}`, () =>
        step.stations.splice(place, 1),
      ),
  ]);
  const add = () => step.stations.push(spare);
  const more =
    index > 0 && spare && iconAction("plus", `Add an alternative station to step ${index}`, add);
  return h("div", { class: "row choices" }, selects, more);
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
      checkbox(station, "blocking", name("blocking")),
    ];
    return row(
      cells,
      iconAction("trash", `Delete ${station.name}`, () => remove(draft.stations, station), {
        disabled: used,
      }),
    );
  });
  const hint =
    "A sample can wait in a station that starts when told. The robot stays at one that is blocking.";
  const list = table(["Name", "Capacity", "Starts", "Blocking", ""], rows);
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
    const name = (key) => named(`Lag ${index + 1}: ${key}`, `lags[${index}].${key}`);
    const ends = ["from", "to"].map((key) => choice(lag, key, steps, name(key)));
    const most = numberInput(lag, "max", { ...name("max"), required: true });
    return row(
      [...ends, most],
      iconAction("trash", `Delete lag ${index + 1}`, () => remove(draft.lags, lag)),
    );
  });
  const add = () => draft.lags.push({ from: draft.steps.at(-2), to: draft.steps.at(-1), max: 120 });
  const list =
    rows.length > 0 && table(["From the end of", "To the start of", "Most (s)", ""], rows);
  return card(
    "Lags",
    "Limits on the time between two steps, which need not be neighbours.",
    adder("Add a lag", add),
    list,
  );
}

function travel(draft) {
  const separate = checkbox(draft, "separateCarry", {
    "data-path": "carry",
    "data-reshapes": true,
  });
  const toggle = h("label", { class: "row" }, separate, "Carrying takes other times than fetching");
  const hint =
    "Seconds from the row's station to the column's, picking up or putting down included.";
  const carry = draft.separateCarry && [h("h3", {}, "Carrying a sample"), matrix(draft, "carry")];
  return card(
    "Travel times",
    hint,
    toggle,
    carry && h("h3", {}, "Fetching, empty"),
    matrix(draft, "fetch"),
    carry,
  );
}

function matrix({ stations }, kind) {
  const rows = stations.map((from, i) => {
    const cells = stations.map((to, j) => {
      const name = named(`Time to ${kind} from ${from.name} to ${to.name}`, `${kind}[${i}][${j}]`);
      return h(
        "td",
        { class: [i === j && "diagonal"] },
        numberInput(from[kind], to, { ...name, required: true }),
      );
    });
    return h("tr", {}, h("th", { scope: "row" }, from.name), cells);
  });
  return table(["", ...stations.map(({ name }) => name)], rows, "matrix");
}
