"""Copies all rows between two databases with the same schema, whatever their kinds."""

from typing import Any

import sqlalchemy as sa
from sqlalchemy import Connection, Table

from app.database.backend import Backend
from app.database.schema import VERSION_TABLE

ROWS_AT_ONCE = 500


def copy_data(source: Backend, reading: Connection, target: Backend, writing: Connection) -> None:
    """Replace the target's rows. No id that either database has given out is given out again."""
    tables, last_ids = _common_tables(reading, writing), source.last_ids(reading)
    for table in reversed(tables):
        writing.execute(table.delete())
    for table in tables:
        _copy_rows(table, reading, writing)
        if (key := table.autoincrement_column) is not None:
            highest = reading.scalar(sa.select(sa.func.max(key))) or 0
            target.reserve_ids(writing, table.name, max(highest, last_ids.get(table.name, 0)))


def _common_tables(reading: Connection, writing: Connection) -> list[Table]:
    """As stored, which before a migration is not as the models have them. Parents come first."""
    stored, wanted = sa.MetaData(), set(sa.inspect(writing).get_table_names()) - {VERSION_TABLE}
    stored.reflect(reading, only=lambda name, _: name in wanted)
    for table in stored.tables.values():
        for column in table.columns:
            column.type = column.type.as_generic(allow_nulltype=True)
    return stored.sorted_tables


def _copy_rows(table: Table, reading: Connection, writing: Connection) -> None:
    # JSON goes across as text: that is quicker, and keeps NULL apart from `null`.
    documents = {column.name for column in table.columns if isinstance(column.type, sa.JSON)}
    read: list[Any] = [sa.cast(c, sa.Text) if c.name in documents else c for c in table.columns]
    written = (sa.column(c.name, None if c.name in documents else c.type) for c in table.c)
    insert = sa.table(table.name, *written).insert()
    bulky = any(isinstance(column.type, sa.LargeBinary) for column in table.columns)
    query = sa.select(*read).execution_options(yield_per=1 if bulky else ROWS_AT_ONCE)
    for rows in reading.execute(query).mappings().partitions():
        writing.execute(insert, [dict(row) for row in rows])
