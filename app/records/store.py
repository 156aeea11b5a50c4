"""Finding, listing and saving records of one kind."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, Literal, TypeVar

from sqlalchemy import (
    ColumnElement,
    Select,
    SQLColumnExpression,
    false,
    func,
    insert,
    select,
    update,
)
from sqlalchemy.orm import Session

from app.errors import ConflictError, NotFoundError
from app.notation.text import fold
from app.records.models import Record
from app.records.schemas import RecordFields, Values
from solvers.errors import InputError
from solvers.limits import Limit

Row = TypeVar("Row", bound=Record)
Fields = TypeVar("Fields", bound=RecordFields)

Status = Literal["active", "retired", "all"]

_IDS_PER_QUERY = 900


def in_batches(ids: Iterable[str]) -> Iterator[list[str]]:
    """Few enough at a time for an `IN` clause."""
    wanted = list(ids)
    return (wanted[at : at + _IDS_PER_QUERY] for at in range(0, len(wanted), _IDS_PER_QUERY))


@dataclass
class Search:
    q: str = ""
    sort: str = ""
    status: Status = "active"


@dataclass(frozen=True)
class Store(Generic[Row, Fields]):
    noun: str
    model: type[Row]
    schema: type[Fields]
    sorts: Mapping[str, SQLColumnExpression[Any]]
    """The first is the default."""
    complete: Callable[[Session, Values], Values] = field(default=lambda _session, values: values)
    """Checks a record against the others, and fills in what follows from them."""
    require_unused: Callable[[Session, str], None] = field(default=lambda _session, _id: None)
    """Refuses the deletion of a record that others need."""
    limit: Limit | None = None

    def get(self, session: Session, identifier: str) -> Row:
        if (row := session.get(self.model, identifier)) is None:
            raise NotFoundError(f'There is no {self.noun} "{identifier}".')
        return row

    def present(self, row: Row) -> Fields:
        return self.schema.model_validate(row)

    def values(self, row: Row) -> Values:
        return {name: getattr(row, name) for name in self.schema.model_fields}

    def search(
        self, search: Search, also: Callable[[str], ColumnElement[bool]] = lambda _: false()
    ) -> Select[Any]:
        """`also` is another way in which a word may match."""
        query = select(self.model)
        if search.status != "all":
            query = query.where(self.model.retired == (search.status == "retired"))
        for word in fold(search.q).split():
            query = query.where(self.model.search_text.contains(word) | also(word))
        column = self.sorts.get(search.sort.removeprefix("-") or next(iter(self.sorts)))
        if column is None:
            raise InputError("sort", f"must be one of {', '.join(self.sorts)}")
        direction = column.desc() if search.sort.startswith("-") else column.asc()
        return query.order_by(direction.nulls_last(), self.model.id)

    def add(self, session: Session, fields: Fields) -> Row:
        if session.get(self.model, fields.id):
            raise ConflictError(f'The {self.noun} "{fields.id}" exists already.', "id")
        self.require_room(session, 1)
        row = self.model(**self.schema.row(self.complete(session, fields.model_dump())))
        session.add(row)
        session.flush()
        return row

    def change(self, session: Session, identifier: str, changes: Values) -> Row:
        row = self.get(session, identifier)
        fields = self.schema.parse(self.schema.merged(self.values(row), changes))
        if fields.id != row.id:
            raise InputError("id", "cannot be changed")
        for name, value in self.schema.row(self.complete(session, fields.model_dump())).items():
            setattr(row, name, value)
        session.flush()
        return row

    def delete(self, session: Session, identifier: str) -> None:
        row = self.get(session, identifier)
        self.require_unused(session, identifier)
        session.delete(row)
        session.flush()

    def count(self, session: Session) -> int:
        return session.scalar(select(func.count(self.model.id))) or 0

    def require_room(self, session: Session | None, added: int) -> None:
        if self.limit and added:
            self.limit.check(added + (self.count(session) if session else 0), f"{self.noun}s")

    def ids(self, session: Session) -> list[str]:
        return list(session.scalars(select(self.model.id)))

    def read_many(self, session: Session, ids: Iterable[str] | None = None) -> dict[str, Values]:
        """Plain values by id, which for a large sheet is several times faster than objects."""
        names = list(self.schema.model_fields)
        query = select(*(getattr(self.model, name) for name in names)).order_by(self.model.id)
        batches = in_batches(ids or ())
        queries = [query] if ids is None else [query.where(self.model.id.in_(b)) for b in batches]
        rows = (row for query in queries for row in session.execute(query))
        return {row.id: dict(zip(names, row, strict=True)) for row in rows}

    def write_many(self, session: Session, new: list[Values], changed: list[Values]) -> None:
        """Store values that are already checked."""
        if new:
            statement = insert(self.model).execution_options(render_nulls=True)
            session.execute(statement, [self.schema.row(values) for values in new])
        if changed:
            session.execute(update(self.model), [self.schema.row(values) for values in changed])
