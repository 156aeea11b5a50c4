"""Customers, fleet, orders, places and uploaded sheets."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def _optional(kind, *names):
    return [sa.Column(name, kind) for name in names]


def _required(kind, *names):
    return [sa.Column(name, kind, nullable=False) for name in names]


def _create_records(table, *columns):
    op.create_table(
        table,
        sa.Column("id", sa.String(), primary_key=True),
        *columns,
        *_required(sa.Boolean(), "retired"),
        *_required(sa.String(), "search_text"),
    )


def _site():
    return [
        *_optional(sa.String(), "address", "postcode", "locality"),
        *_optional(sa.Double(), "lat", "lon"),
        *_required(sa.Boolean(), "approximate"),
    ]


def upgrade() -> None:
    weekdays = [f"hours_{day}" for day in ("mon", "tue", "wed", "thu", "fri", "sat", "sun")]
    _create_records(
        "customers",
        *_site(),
        *_optional(sa.String(), "name", "hours", *weekdays, "seasons", "closed_dates", "notes"),
        *_optional(sa.JSON(), "allowed_vehicles"),
        *_required(sa.Double(), "extra_access_min", "extra_min_per_tonne"),
    )
    _create_records("depots", *_site())
    _create_records(
        "vehicles",
        sa.Column("depot", sa.String(), sa.ForeignKey("depots.id")),
        *_optional(
            sa.String(), "type", "shift", "max_work", "max_driving", "breaks", "out_of_service"
        ),
        *_optional(sa.Double(), "volume_m3", "max_km"),
        *_required(sa.Double(), "payload_kg", "fixed_cost", "cost_per_km", "cost_per_hour"),
    )
    _create_records(
        "orders",
        sa.Column(
            "customer", sa.String(), sa.ForeignKey("customers.id"), nullable=False, index=True
        ),
        sa.Column("date", sa.Date(), nullable=False, index=True),
        *_required(sa.Double(), "kg", "m3", "pickup_kg"),
        *_required(sa.Integer(), "priority"),
        *_optional(sa.String(), "hours", "notes"),
    )
    op.create_table(
        "localities",
        sa.Column("id", sa.Integer(), primary_key=True),
        sa.Column("postcode", sa.String(), nullable=False, index=True),
        sa.Column("key", sa.String(), nullable=False, index=True),
        *_required(sa.String(), "country", "name", "region"),
        *_required(sa.Double(), "lat", "lon"),
    )
    op.create_table(
        "geocoder_answers",
        sa.Column("query", sa.String(), primary_key=True),
        *_optional(sa.Double(), "lat", "lon"),
    )
    op.create_table(
        "uploads",
        sa.Column("id", sa.String(), primary_key=True),
        *_required(sa.String(), "filename"),
        *_required(sa.LargeBinary(), "content"),
        *_required(sa.DateTime(), "created_at"),
    )
    op.create_table(
        "remembered_columns",
        sa.Column("sheet", sa.String(), primary_key=True),
        sa.Column("header", sa.String(), primary_key=True),
        *_required(sa.String(), "target"),
    )
