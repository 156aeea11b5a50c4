// Who drives what, and who is free.

import { field, openDialog } from "../../js/dialog.js";
import { h } from "../../js/dom.js";
import { hoursText, spanText } from "../wording.js";
import { editDialog, vehicleSelect } from "./edit-dialogs.js";
import { actionButton, chip, mark, table } from "./parts.js";
import { state } from "./store.js";

/** The free ones first. */
function roster() {
  const drivers = [...state.model.drivers.values()];
  return [...drivers.filter((one) => !one.vehicle), ...drivers.filter((one) => one.vehicle)];
}

export function askDriver(vehicleId) {
  const { driver: present, tour } = state.model.vehicles.get(vehicleId);
  const option = ({ id, name, vehicle }) =>
    h(
      "option",
      { value: id, selected: id === present?.id },
      `${name} (${vehicle ? `on ${vehicle.id}` : "free"})`,
    );
  const anybody = (tour.pinned_driver || !present) && h("option", { value: "" }, "Whoever suits");
  const driver = h("select", {}, anybody, roster().map(option));
  editDialog({
    title: `Who drives ${vehicleId}?`,
    fields: field("Driver (if they have a vehicle, the two swap)", driver),
    action: "Choose",
    read: () => ({ kind: "assign", vehicle: vehicleId, driver: driver.value || null }),
  });
}

function askVehicle(driver) {
  const ours = [...state.model.vehicles.values()].filter((one) => one.needsDriver);
  const wanting = ours.find((one) => one.route && !one.driver);
  const vehicle = vehicleSelect(ours, (driver.vehicle ?? wanting)?.id);
  editDialog({
    title: `What does ${driver.name} drive?`,
    fields: field("Vehicle", vehicle),
    action: "Choose",
    read: () => ({ kind: "assign", vehicle: vehicle.value, driver: driver.id }),
  });
}

export function showDrivers() {
  const { units, vehicles } = state.model;
  const row = (driver) => {
    const { name, types, vehicle } = driver;
    const change = () => {
      dialog.close();
      askVehicle(driver);
    };
    return [
      name,
      types ? types.join(", ") || "Nothing" : "Any vehicle",
      hoursText(driver, units),
      vehicle
        ? [chip(vehicle), " ", vehicle.tour.pinned_driver && mark("pin", "Chosen by hand")]
        : h("span", { class: "badge success" }, "Free"),
      vehicle?.route && spanText([vehicle.route.start, vehicle.route.end], units),
      actionButton("Change…", change),
    ];
  };
  const unmanned = [...vehicles.values()].filter(
    (one) => one.needsDriver && one.route && !one.driver,
  );
  const content = [
    unmanned.length > 0 &&
      h(
        "p",
        { class: "notice danger" },
        `No driver for ${unmanned.map(({ id }) => id).join(", ")}.`,
      ),
    state.model.drivers.size
      ? table(["Driver", "May drive", "At work", "Vehicle", "Out", "Action"], roster().map(row))
      : h("p", { class: "muted" }, "No driver is at work on this day."),
    state.desk.date && h("p", {}, h("a", { href: "/drivers" }, "Edit hours and absences")),
  ];
  const dialog = openDialog({ title: "Drivers", content, wide: true });
}
