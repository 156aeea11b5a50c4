"""Placing an address by its postcode and locality."""

import difflib
import re
from collections.abc import Sequence
from statistics import fmean

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.notation.text import fold, some_of
from app.places.area import Point, km_between
from app.places.models import Locality
from app.records.schemas import Values

_ONE_TOWN_KM = 12
_ABBREVIATIONS = {"saint": "st", "sankt": "st", "sainte": "ste", "s": "sur", "b": "bei"}
_ARTICLES = {"le", "la", "les", "l"}
_COUNTRY_PREFIX = re.compile(r"^[A-Z]{1,3} ?- ?(?=\d{4})|^CH ?(?=\d{4}$)")
_TOWN = re.compile(r"(?:^|, ?|\d\w? )(?:[A-Z]{1,2}[- ])?(\d{4,5}) ([^,\d][^,]*)(?:,[^,\d]*)?$")


def locality_key(name: str) -> str:
    """The same for "St-Légier", "Saint Legier", and for "Zürich 3" and "Zuerich"."""
    words = (_ABBREVIATIONS.get(word, word) for word in fold(re.sub(r"\(.*", "", name)).split())
    key = " ".join(word for word in words if word not in _ARTICLES and not word.isdigit())
    return re.sub("(?<=[aou])e", "", key)


def postcode_key(postcode: str) -> str:
    return _COUNTRY_PREFIX.sub("", postcode.upper()).replace(" ", "").lstrip("0")


class Gazetteer:
    """Looks localities up, and remembers its answers for the length of one import."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self._answers: dict[tuple[str, str], Point | str] = {}
        self.is_loaded = session.scalar(select(Locality.id).limit(1)) is not None

    def locate(self, site: Values) -> Point | str:
        """The middle of the site's locality, or why there is none."""
        town = _town_of(site)
        if not any(town):
            return "it has no coordinates, postcode or locality"
        if not self.is_loaded:
            return "it has no coordinates, and no locality list is loaded"
        if town not in self._answers:
            self._answers[town] = self._look_up(*town)
        return self._answers[town]

    def place(self, site: Values) -> Values:
        if site["lat"] is not None:
            return site
        if isinstance(found := self.locate(site), str):
            return site | {"approximate": False}
        return site | {"lat": found[0], "lon": found[1], "approximate": True}

    def _look_up(self, postcode: str, name: str) -> Point | str:
        with_postcode = self._find(postcode=postcode_key(postcode)) if postcode else []
        if with_postcode and (alike := _most_alike(name, with_postcode)):
            return _middle(alike)
        named = self._named(name) if name else []
        if named and with_postcode:
            if km_between(_middle(named), _middle(with_postcode)) > _ONE_TOWN_KM:
                return f"the postcode {postcode} is that of {with_postcode[0].name}, not of {name}"
            return _middle(named)
        found, typed = named or with_postcode, f"{postcode} {name}".strip()
        if not found:
            return f'"{typed}" is not in the locality list'
        if any(km_between(_middle(found), (row.lat, row.lon)) > _ONE_TOWN_KM / 2 for row in found):
            choices = sorted({f"{row.postcode} {row.name}" for row in found})
            if len({(row.key, row.region) for row in found}) > 1 or len(choices) == 2:
                return f'"{typed}" could be {some_of(choices, 3)}'
        return _middle(found)

    def _named(self, name: str) -> Sequence[Locality]:
        """By name, which may end in its canton: "Mézières VD"."""
        found = self._find(key=locality_key(name))
        rest, _, region = fold(name).rpartition(" ")
        in_region = self._find(key=locality_key(rest), region=region.upper()) if rest else []
        return in_region or found or self._beginning_with(locality_key(name))

    def _beginning_with(self, key: str) -> Sequence[Locality]:
        """Yverdon is short for Yverdon-les-Bains."""
        # The range is for the index alone: what lies in it depends on the database's collation.
        near = select(Locality).where(Locality.key.between(key, f"{key}zzzz"))
        query = near.where(Locality.key.startswith(f"{key} ", autoescape=True))
        return self._session.scalars(query.order_by(Locality.id)).all()

    def _find(self, **columns: str) -> Sequence[Locality]:
        query = select(Locality).filter_by(**columns).order_by(Locality.id)
        return self._session.scalars(query).all()


def placed(session: Session, site: Values) -> Values:
    return Gazetteer(session).place(site)


def _town_of(site: Values) -> tuple[str, str]:
    """The postcode and locality, also when they share a cell or end the address."""
    postcode, locality = site["postcode"] or "", site["locality"] or ""
    if not (postcode and locality):
        found = _TOWN.search(postcode or locality or site["address"] or "")
        if found:
            return found[1], found[2].strip()
    return postcode, locality


def _most_alike(name: str, rows: Sequence[Locality]) -> list[Locality]:
    key = locality_key(name)
    keys = [row.key for row in rows]
    nearest = difflib.get_close_matches(key, keys, n=1, cutoff=0.8)
    return [
        row for row in rows if row.key in nearest or (not nearest and f" {key} " in f" {row.key} ")
    ]


def _middle(rows: Sequence[Locality]) -> Point:
    return round(fmean(row.lat for row in rows), 5), round(fmean(row.lon for row in rows), 5)
