"""Keeps tables in the database and lines in memory, under a hash of all that they depend on."""

import datetime as dt
import hashlib
import io
import threading
from collections import OrderedDict
from collections.abc import Callable, Sequence
from contextlib import suppress

import numpy as np
from numpy.typing import NDArray
from sqlalchemy import delete, select
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from app.database import now
from app.travel.models import CachedTable
from solvers.roads import Source, Table
from solvers.roads.source import Leg, Line, Position

MOST_TABLES = 50
MOST_LINES = 20_000
LIFETIME = dt.timedelta(days=7)
"""An OSRM server does not say when its data changes."""

_lines: OrderedDict[tuple[str, Leg], NDArray[np.float64] | None] = OrderedDict()
_lines_lock = threading.Lock()


class CachedSource:
    """A source that is opened only for what is not known yet. `identity` tells it from others."""

    def __init__(self, session: Session, identity: str, open_source: Callable[[], Source]) -> None:
        self._session = session
        self._identity = identity
        self._open = open_source
        self._new_tables: list[CachedTable] = []

    def table(
        self, positions: Sequence[Position], on_progress: Callable[[float], None] | None = None
    ) -> Table:
        key = hashlib.sha256(repr((self._identity, positions)).encode()).hexdigest()
        row = self._session.get(CachedTable, key)
        if row and row.made_at > now() - LIFETIME:
            return _unpack(row.content)
        table = self._open().table(positions, on_progress)
        self._new_tables.append(CachedTable(key=key, made_at=now(), content=_pack(table)))
        return table

    def save(self) -> None:
        """Apart from `table`, so that no write lock is held while other tables are worked out."""
        for row in self._new_tables:
            newest = select(CachedTable.key).order_by(CachedTable.made_at.desc())
            outdated = CachedTable.key.not_in(newest.limit(MOST_TABLES - 1))
            self._session.execute(delete(CachedTable).where(outdated))
            # Another server may be storing the same table.
            with suppress(IntegrityError), self._session.begin_nested():
                self._session.merge(row)

    def lines(self, legs: Sequence[Leg]) -> list[Line | None]:
        with _lines_lock:
            known = {leg: _lines[key] for leg in legs if (key := (self._identity, leg)) in _lines}
        if new := [leg for leg in dict.fromkeys(legs) if leg not in known]:
            for leg, line in zip(new, self._open().lines(new), strict=True):
                known[leg] = None if line is None else np.array(line)
        with _lines_lock:
            for leg, points in known.items():
                _lines[self._identity, leg] = points
                _lines.move_to_end((self._identity, leg))
            while len(_lines) > MOST_LINES:
                _lines.popitem(last=False)
        return [None if (p := known[leg]) is None else list(map(tuple, p.tolist())) for leg in legs]


def clear(session: Session) -> None:
    session.execute(delete(CachedTable))
    with _lines_lock:
        _lines.clear()


def _pack(table: Table) -> bytes:
    buffer = io.BytesIO()
    cells = np.round([table.distance, table.duration]).astype(np.float32)
    np.savez_compressed(buffer, cells=cells, gap=table.gap, notes=np.array(table.notes, str))
    return buffer.getvalue()


def _unpack(content: bytes) -> Table:
    with np.load(io.BytesIO(content)) as stored:
        distance, duration = stored["cells"].astype(np.float64)
        return Table(distance, duration, stored["gap"], tuple(stored["notes"].tolist()))
