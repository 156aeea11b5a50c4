from fastapi import APIRouter, Request, Response
from sqlalchemy.orm import Session

from app.dependencies import SessionDep
from app.fleet.service import whole_fleet
from app.fleet.types import VehicleTypes
from app.notation import numbers
from app.notation.text import read_list
from app.records.forms import Form, FormDep, typed_rows
from app.records.schemas import Values
from app.rules import service
from app.rules.schemas import REST_LABELS, Rules
from app.sheets import cells, rule_cells
from app.sheets.columns import Column
from app.templating import redirect, render
from solvers.errors import InputError

router = APIRouter()

_MEASURES = {
    "min": numbers.MINUTES,
    "percent": rule_cells.PERCENT,
    "price": numbers.MONEY,
    "order": numbers.MONEY,
    "tonne": numbers.MONEY,
    "km": numbers.RATE,
}
_WHEN = ("hours", "weekdays", "season", "types")
_TABLES = {"daily_pauses": ("work", "minutes"), "no_driving": _WHEN, "speeds": ("percent", *_WHEN)}
_COLUMNS = [
    Column(name, name, _MEASURES.get(name.rpartition("_")[2], cells.text))
    for name in Rules.model_fields
    if name not in _TABLES
]


@router.get("/settings/rules")
def show_rules(request: Request, session: SessionDep) -> Response:
    values = service.load_rules(session).model_dump()
    form = Form.showing({name: value or None for name, value in values.items()}, _COLUMNS)
    form.texts["reload_min"] = cells.write(float(values["reload_min"]))
    for name, keys in _TABLES.items():
        form.rows[name] = [tuple(cells.write(row[key]) for key in keys) for row in values[name]]
    return _page(request, session, form)


@router.post("/settings/rules")
def save_rules(request: Request, session: SessionDep, data: FormDep) -> Response:
    form = Form.typed(data)
    form.rows |= {name: typed_rows(data, name, len(keys)) for name, keys in _TABLES.items()}
    tables = {name: [_row(keys, row) for row in form.rows[name]] for name, keys in _TABLES.items()}
    values = form.read(Rules, _COLUMNS, tables)
    try:
        if not form.errors:
            service.save_rules(session, Rules.parse(values))
            news = "The rules are saved. New plans follow them; existing ones offer to catch up."
            return redirect("/settings/rules", news)
    except InputError as error:
        form.mark(error)
    return _page(request, session, form)


def _row(keys: tuple[str, ...], texts: tuple[str, ...]) -> Values:
    row: Values = {key: text for key, text in zip(keys, texts, strict=True) if text}
    if "types" in row:
        row["types"] = read_list(row["types"])
    if "percent" in row:
        row["percent"] = row["percent"].rstrip("% ").replace(",", ".")
    return row


def _page(request: Request, session: Session, form: Form) -> Response:
    context = {"types": VehicleTypes(whole_fleet(session)), "rest_labels": REST_LABELS}
    return render(request, "rules/form.html", 422 if form.errors else 200, form=form, **context)
