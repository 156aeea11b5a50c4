"""What a driver sheet changes."""

from app.fleet.types import VehicleTypes
from app.sheets.draft import Draft
from app.sheets.entries import Entry


def stage_drivers(draft: Draft, entries: list[Entry]) -> None:
    stage, types = draft.drivers, VehicleTypes(draft.fleet)
    stage.identify(entries)
    for entry in entries:
        if driver := stage.checked(entry):
            stage.put(entry.row, driver)
        for name in types.unknown(entry.values.get("vehicle_types")):
            message = f'no vehicle is of the type "{name}", so it lets the driver drive none'
            draft.findings.warning(entry.row, "vehicle_types", message)
