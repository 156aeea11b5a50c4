"""Copies all rows between two databases with the same schema, whatever their kinds."""

from typing import Any

from sqlalchemy import JSON, Connection, LargeBinary, MetaData, Table, Text, cast, func, select
from sqlalchemy import column as untyped_column
from sqlalchemy import table as table_of

from app.database.backend import Backend
from app.database.schema import VERSION_TABLE

ROWS_AT_ONCE = 500


def copy_data(source: Backend, reading: Connection, target: Backend, writing: Connection) -> None:
    """Replace the target's rows. No id that either database has given out is given out again."""
    tables, last_ids = _tables(reading), source.last_ids(reading)
    for table in reversed(tables):
        writing.execute(table.delete())
    for table in tables:
        _copy_rows(table, reading, writing)
        if (key := table.autoincrement_column) is not None:
            highest = reading.scalar(select(func.max(key))) or 0
            target.reserve_ids(writing, table.name, max(highest, last_ids.get(table.name, 0)))


def _tables(connection: Connection) -> list[Table]:
    """As stored, which before a migration is not as the models have them. Parents come first."""
    stored = MetaData()
    stored.reflect(connection, only=lambda name, _: name != VERSION_TABLE)
    for table in stored.tables.values():
        for column in table.columns:
            column.type = column.type.as_generic()
    return stored.sorted_tables


def _copy_rows(table: Table, reading: Connection, writing: Connection) -> None:
    # JSON goes across as text: that is quicker, and keeps NULL apart from `null`.
    documents = {column.name for column in table.columns if isinstance(column.type, JSON)}
    read: list[Any] = [cast(c, Text) if c.name in documents else c for c in table.columns]
    written = (untyped_column(c.name, None if c.name in documents else c.type) for c in table.c)
    insert = table_of(table.name, *written).insert()
    bulky = any(isinstance(column.type, LargeBinary) for column in table.columns)
    query = select(*read).execution_options(yield_per=1 if bulky else ROWS_AT_ONCE)
    for rows in reading.execute(query).mappings().partitions():
        writing.execute(insert, [dict(row) for row in rows])
