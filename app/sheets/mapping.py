"""Which column of a file is which of ours: as chosen, else as remembered, else as guessed."""

from collections.abc import Mapping
from itertools import islice

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.notation.text import fold
from app.sheets.columns import Sheet
from app.sheets.findings import Findings
from app.sheets.grid import as_text
from app.sheets.headers import Target, claims, guess, header_key
from app.sheets.layout import Table
from app.sheets.models import RememberedColumn
from app.sheets.schemas import MappedColumn
from solvers.documents import suggestion
from solvers.errors import InputError

_SAMPLES = 3


def recall(session: Session, sheet: Sheet) -> dict[str, str]:
    rows = session.scalars(select(RememberedColumn).filter_by(sheet=sheet.name))
    return {row.header: row.target for row in rows}


def remember(session: Session, sheet: Sheet, table: Table, chosen: Mapping[str, str]) -> None:
    """Keep the choices that differ from our guess, for the next file with these headers."""
    guessed = guess(sheet, table.headers)
    for place, label in enumerate(table.labels):
        if label in chosen and label == table.headers[place]:
            key = (sheet.name, header_key(label))
            if chosen[label] != str(guessed.get(place, "")):
                session.merge(RememberedColumn(sheet=key[0], header=key[1], target=chosen[label]))
            elif old := session.get(RememberedColumn, key):
                session.delete(old)
            session.flush()


def map_columns(
    sheet: Sheet,
    table: Table,
    chosen: Mapping[str, str],
    remembered: Mapping[str, str],
    findings: Findings,
) -> dict[int, Target]:
    labels = table.labels
    for label in chosen.keys() - set(labels):
        raise InputError("columns", f'the file has no header "{label}"{suggestion(label, labels)}')
    settled = {n: chosen[label] for n, label in enumerate(labels) if label in chosen}
    for place, label in enumerate(labels):
        memory = remembered.get(header_key(label))
        if (
            place not in settled
            and memory is not None
            and memory not in filter(None, settled.values())
        ):
            settled[place] = memory
    targets = {place: _target(sheet, text) for place, text in settled.items() if text}
    open_headers = ["" if n in settled else header for n, header in enumerate(table.headers)]
    guessed = guess(sheet, open_headers, [target.column for target in targets.values()])
    _doubt_guesses(sheet, table, open_headers, guessed, findings)
    targets |= guessed
    owners: dict[str, str] = {}
    for place, target in sorted(targets.items()):
        if (owner := owners.setdefault(target.column, labels[place])) != labels[place]:
            findings.error(None, None, f'"{owner}" and "{labels[place]}" are both set to {target}')
    findings.headers = owners
    return targets


def _target(sheet: Sheet, text: str) -> Target:
    name, _, unit = text.partition(":")
    if name not in sheet.by_name:
        cause = f'{sheet.name} has no column "{name}"{suggestion(name, sheet.by_name)}'
        raise InputError("columns", cause)
    if unit and unit not in sheet.by_name[name].units:
        raise InputError("columns", f'"{unit}" is not a unit of {name}')
    return Target(name, unit or None)


def _doubt_guesses(
    sheet: Sheet, table: Table, headers: list[str], guessed: dict[int, Target], findings: Findings
) -> None:
    for place, target in guessed.items():
        header, column = headers[place], sheet.by_name[target.column]
        twins = [n for n, other in enumerate(headers) if other == header and n not in guessed]
        if any(samples(table, twin) for twin in twins):
            findings.error(None, None, f'two columns are headed "{header}"; say which is which')
        taken = {other.column for other in guessed.values()}
        for rival in {c.target.column for c in claims(sheet, header) if not c.is_weak} - taken:
            findings.warning(
                None, None, f'"{header}" is read as {column.name}, but could be {rival}'
            )
        if target.unit and column.measure:
            findings.note(None, column.name, f"converted from {target.unit}, as its header says")
        elif "kg" in column.units and not any(unit in fold(header) for unit in ("kg", "kilo")):
            is_vague = all(claim.is_weak for claim in claims(sheet, header))
            tell = findings.warning if is_vague else findings.note
            tell(None, column.name, "its header names no unit, so bare numbers are read as kg")


def samples(table: Table, place: int) -> list[str]:
    cells = (cells[place] for _, cells in table.rows if place < len(cells) and cells[place] != "")
    return [as_text(cell)[:80] for cell in islice(cells, _SAMPLES)]


def describe(table: Table, targets: dict[int, Target], findings: Findings) -> list[MappedColumn]:
    """Every column that holds something or is used. Those that are not used are reported."""
    columns = []
    for place, label in enumerate(table.labels):
        column = MappedColumn(
            header=label, target=str(targets.get(place, "")), samples=samples(table, place)
        )
        if column.target or column.samples or table.headers[place]:
            columns.append(column)
            if not column.target:
                findings.warning(None, None, f'the column "{label}" is ignored')
    return columns
