// The form for the steps that every sample takes.

import { h } from "../../js/dom.js";
import { adder, card, choice, iconAction, named, numberInput, row, table } from "./controls.js";
import { addStep, removeStep, shiftStep } from "./draft.js";

export function protocol(draft) {
  const headings = [
    "Step",
    "Station, or any one of several",
    "Least (s)",
    "Most (s)",
    "Keep its place",
    "",
  ];
  const hint =
    "Every sample takes these steps in turn. At step 0, the most is how long it may wait to be taken in. A sample that comes back to a station can keep its place there meanwhile.";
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
