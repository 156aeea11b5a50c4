"""Readers for the cells that set drivers' absences and the further rules."""

from collections.abc import Mapping

from app.drivers.absences import read_absences, write_absences
from app.notation.numbers import Measure
from app.notation.text import fold, read_list
from app.sheets import cells
from app.sheets.cells import Habits
from app.sheets.grid import Cell, as_text

PERCENT = Measure({"%": 1, "percent": 1, "pct": 1, "prozent": 1}, likely=(0, 100))

_NOTHING = ("", "no", "non", "nein")
_REST_RULES = {
    "none": "none, no, non, aucun, aucune, aucunes, nein, keine",
    "swiss": "swiss, ch, suisse, schweiz, arv, arv 1, arv1, otr, otr 1, otr1, swiss arv 1",
    "eu": "eu, ue, europe, europa, 561 2006, eu 561 2006",
    "thesis": "thesis, these, 1996, swiss as in 1996",
    "own": "own, our own, propres, eigene",
}
_ENDS_OF_A_ROUTE = {
    "first": "first, first stop, premier, premiere, en premier, erste, erster, erstes, zuerst",
    "last": "last, last stop, dernier, derniere, en dernier, letzte, letzter, letztes, zuletzt",
}


def absences(cell: Cell, habits: Habits) -> str:
    return write_absences(read_absences(as_text(cell), habits.date_order))


def rest_rules(cell: Cell, _: Habits) -> str:
    return _one_of(cell, _REST_RULES)


def first_or_last(cell: Cell, _: Habits) -> str | None:
    return None if fold(as_text(cell)) in _NOTHING else _one_of(cell, _ENDS_OF_A_ROUTE)


def order_ids(cell: Cell, habits: Habits) -> list[str] | None:
    written = cells.identifier(cell, habits)
    return None if written in ("-", "–") else read_list(written)


def _one_of(cell: Cell, spellings: Mapping[str, str]) -> str:
    written = fold(as_text(cell))
    for choice, words in spellings.items():
        if written in words.split(", "):
            return choice
    raise ValueError(f'"{as_text(cell)}" is none of {", ".join(spellings)}')
