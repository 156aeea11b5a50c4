"""Drivers, and the further rules of vehicles, customers and orders."""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"


def _optional(kind, *names):
    return [sa.Column(name, kind) for name in names]


def _flag(name):
    return sa.Column(name, sa.Boolean(), nullable=False, server_default=sa.false())


def upgrade() -> None:
    lateness = ("lateness_min", "lateness_price")
    allowances = ("overtime_min", "overtime_price", "overload_percent", "overload_price")
    added = {
        "depots": [_flag("passing_point")],
        "vehicles": [
            _flag("hired"),
            sa.Column("max_trips", sa.Integer(), nullable=False, server_default="1"),
            *_optional(sa.String(), "reload_depot", "rest_rules", "via"),
            *_optional(sa.Double(), "reload_min", *allowances),
        ],
        "customers": _optional(sa.Double(), *lateness),
        "orders": [
            _flag("no_carrier"),
            *_optional(sa.String(), "ready_at", "first_or_last"),
            *_optional(sa.JSON(), "after"),
            *_optional(sa.Double(), "carried_kg", "carried_m3", "carrier_price", *lateness),
        ],
    }
    for table, columns in added.items():
        for column in columns:
            op.add_column(table, column)
    op.create_table(
        "drivers",
        sa.Column("id", sa.String(), primary_key=True),
        *_optional(sa.String(), "name", "shift", "working_days", "absences"),
        *_optional(sa.String(), "max_work", "max_driving"),
        *_optional(sa.JSON(), "vehicle_types"),
        sa.Column("retired", sa.Boolean(), nullable=False),
        sa.Column("search_text", sa.String(), nullable=False),
    )
