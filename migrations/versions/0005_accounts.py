"""Accounts, their sign-ins and tokens, and who made each step of a history."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def _holder() -> sa.Column[str]:
    key = sa.ForeignKey("accounts.name", ondelete="CASCADE")
    return sa.Column("account", sa.String(), key, nullable=False)


def upgrade() -> None:
    op.create_table(
        "accounts",
        sa.Column("name", sa.String(), primary_key=True),
        sa.Column("role", sa.String(), nullable=False),
        sa.Column("password_hash", sa.String(), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
    )
    op.create_table(
        "sign_ins",
        sa.Column("digest", sa.String(), primary_key=True),
        _holder(),
        sa.Column("expires_at", sa.DateTime(), nullable=False),
    )
    op.create_table(
        "api_tokens",
        sa.Column("id", sa.Integer(), primary_key=True),
        sa.Column("digest", sa.String(), nullable=False, unique=True),
        _holder(),
        sa.Column("label", sa.String(), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "password_attempts",
        sa.Column("id", sa.Integer(), primary_key=True),
        sa.Column("name_digest", sa.String(), nullable=False, index=True),
        sa.Column("address", sa.String(), nullable=False, index=True),
        sa.Column("made_at", sa.DateTime(), nullable=False),
    )
    op.add_column("journal_steps", sa.Column("author", sa.String()))
    op.add_column("journal_steps", sa.Column("undone_by", sa.String()))
