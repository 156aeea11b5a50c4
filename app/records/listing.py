"""Searching and paging records over HTTP."""

from collections.abc import Callable
from typing import Annotated, Any, TypeVar

from fastapi import Depends, Query
from sqlalchemy import Select, func
from sqlalchemy.orm import Session

from app.paging import Page, Paging
from app.records.store import Search, Status

Item = TypeVar("Item")


def _search(
    q: Annotated[str, Query(max_length=200, description="Words that must all occur.")] = "",
    sort: Annotated[str, Query(description="A column; `-kg` sorts downwards.")] = "",
    status: Status = "active",
) -> Search:
    return Search(q, sort, status)


SearchDep = Annotated[Search, Depends(_search)]


def page_of(
    session: Session,
    query: Select[Any],
    paging: Paging,
    present: Callable[[Any], Item] = lambda record: record,
) -> Page[Item]:
    """Like `paginate`, but sorts ids alone, which keeps the last of 500 pages quick."""
    key = query.column_descriptions[0]["entity"].id
    ids = session.scalars(
        query.with_only_columns(key).limit(paging.limit).offset(paging.offset)
    ).all()
    total = paging.offset + len(ids)
    if len(ids) == paging.limit or (paging.offset and not ids):
        total = session.scalar(query.with_only_columns(func.count(key)).order_by(None)) or 0
    records = {row.id: row for row in session.scalars(query.where(key.in_(ids)).order_by(None))}
    items = [present(records[identifier]) for identifier in ids if identifier in records]
    return Page(items=items, total=total, limit=paging.limit, offset=paging.offset)
