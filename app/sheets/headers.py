"""Guessing which of our columns a header means, and in what unit."""

import re
import tomllib
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from app.customers.schemas import WEEKDAY_FIELDS
from app.notation.dates import WEEKDAY_NAMES
from app.notation.text import fold
from app.sheets.columns import SHEETS, Column, Sheet

_LITTLE_WORDS = {"de", "du", "d", "la", "le", "l", "of", "the", "in", "en", "des", "am", "on"}
_PER = {"par": "per", "pro": "per", "je": "per", "au": "per"}
_NUMBER_WORDS = (
    "id",
    "no",
    "n",
    "nr",
    "num",
    "number",
    "numero",
    "nummer",
    "code",
    "ref",
    "reference",
    "referenz",
    "identifiant",
    "identifier",
    "kennung",
)
_HOURS_WORDS = ("", "hours", "opening hours", "horaire", "horaires", "heures", "öffnungszeiten")
_BRACKETS = re.compile(r"[(\[][^)\]]*[)\]]?")
_LONGEST_HEADER = 80


class Target(NamedTuple):
    column: str
    unit: str | None = None

    def __str__(self) -> str:
        return f"{self.column}:{self.unit}" if self.unit else self.column


class Claim(NamedTuple):
    """A header's claim to a column. The least one wins."""

    is_weak: bool
    column_rank: int
    name_rank: int
    target: Target


def header_key(header: str) -> str:
    words = fold(header.replace("#", " no ")).split()
    kept = [_PER.get(word, word) for word in words if word not in _LITTLE_WORDS] or words
    return re.sub("(?<=[aou])e", "", "".join(kept))


def _names(sheet: Sheet, column: Column) -> Iterator[str]:
    yield from (column.name, column.label)
    for section in (sheet.name, "any"):
        for name in filter(None, _vocabulary()[section].get(column.name, "").split(", ")):
            yield from (
                name.replace("#", f" {w} ") for w in _NUMBER_WORDS[: None if "#" in name else 1]
            )
    if column.name in WEEKDAY_FIELDS:
        names = WEEKDAY_NAMES[WEEKDAY_FIELDS.index(column.name)].split()
        for day in (*names, *(name[:length] for length in (3, 2) for name in names)):
            yield from (
                text for word in _HOURS_WORDS for text in (f"{word} {day}", f"{day} {word}")
            )


@cache
def _vocabulary() -> dict[str, dict[str, str]]:
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))


@cache
def _index(sheet: Sheet) -> dict[str, list[Claim]]:
    index: dict[str, list[Claim]] = {}
    for column_rank, column in enumerate(sheet.columns):
        for name_rank, name in enumerate(_names(sheet, column)):
            claim = Claim(name.endswith("?"), column_rank, name_rank, Target(column.name))
            index.setdefault(header_key(name), []).append(claim)
    return index


@lru_cache(maxsize=4096)
def claims(sheet: Sheet, header: str) -> list[Claim]:
    if not header or header[0].isdigit() or len(header) > _LONGEST_HEADER:
        return []
    index = _index(sheet)
    if exact := index.get(header_key(header)):
        return exact
    words = fold(re.sub("(?<=[a-z])(?=[A-Z])", " ", header)).split()
    measured = (column for column in sheet.columns if not column.units.isdisjoint(words))
    found = [claim for column in measured for claim in _with_unit(sheet, column, words)]
    # "Hours (hh:mm)" is hours, but "Quantity (pallets)" is no weight.
    outside = _BRACKETS.sub("", header)
    for claim in claims(sheet, outside.strip()) if outside != header else ():
        column = sheet.by_name[claim.target.column]
        is_weight_or_volume = column.units & {"kg", "m3"}
        if not is_weight_or_volume or column.units & set(fold(outside).split()):
            found.append(claim._replace(name_rank=claim.name_rank + 1))
    return found


def _with_unit(sheet: Sheet, column: Column, words: list[str]) -> Iterator[Claim]:
    """As in "Weight (t)", "PoidsEnTonnes", or just "Tonnes". The last unit named counts."""
    units = [word for word in words if word in column.units]
    if words == ["to"]:
        return
    rest = " ".join(word for word in words if word not in column.units)
    own_unit = column.name.rpartition("_")[2]
    for key in {header_key(rest), header_key(f"{rest} {own_unit}")}:
        for claim in _index(sheet).get(key, ()):
            if claim.target.column == column.name and (rest or units[-1] not in ("g", "l")):
                scale = column.measure.units[units[-1]] if column.measure else None
                target = Target(column.name, None if scale == 1 else units[-1])
                yield claim._replace(is_weak=False, target=target)


def guess(sheet: Sheet, headers: Sequence[str], taken: Sequence[str] = ()) -> dict[int, Target]:
    """A target for each header that has one, by position. No column is given twice."""
    targets: dict[int, Target] = {}
    columns = set(taken)
    ranked = sorted(
        ((claim, place) for place, header in enumerate(headers) for claim in claims(sheet, header)),
        key=lambda pair: (pair[0][:3], pair[1]),
    )
    for claim, place in ranked:
        if place not in targets and claim.target.column not in columns:
            targets[place] = claim.target
            columns.add(claim.target.column)
    return targets


def count_known(cells: Sequence[str]) -> int:
    """How many of the cells are headers, of whichever sheet has most."""
    return max(len(guess(sheet, cells)) for sheet in SHEETS.values())
