"""What a customer sheet changes."""

from app.customers.rules import Access
from app.sheets.draft import Draft
from app.sheets.entries import Entry


def stage_customers(draft: Draft, entries: list[Entry]) -> None:
    stage, area = draft.customers, draft.customer_area(entries)
    access = Access(draft.fleet)
    stage.identify(entries)
    for entry in entries:
        draft.positions.screen(entry, area)
        if customer := stage.checked(entry):
            old = stage.stored.get(customer["id"])
            stage.put(entry.row, draft.positions.place(entry.row, customer, old, "customer"))
        for name in entry.values.get("allowed_vehicles") or ():
            if draft.fleet and not access.vehicles(name):
                message = f'"{name}" is no vehicle or type of the fleet, so it lets none in'
                draft.findings.warning(entry.row, "allowed_vehicles", message)
