"""Baskets, quote requests and quotes."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"

MOMENT = sa.DateTime(timezone=True)


def required(kind: Any, *names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, nullable=False) for name in names]


def line() -> list[sa.Column[Any]]:
    return [
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("quantity", sa.Integer, nullable=False),
        sa.Column("part_number", sa.Text),
        sa.Column("design", sa.JSON),
        sa.Column("wording", sa.JSON, nullable=False),
    ]


def priced_line() -> list[sa.Column[Any]]:
    return [*line(), sa.Column("position", sa.Integer, nullable=False), sa.Column("unit_price", sa.BigInteger)]


def addressed_to_customer() -> list[sa.Column[Any]]:
    return [
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("status", sa.Text, nullable=False, index=True),
        *required(sa.Text, "language", "name", "email", "company", "phone", "customer_reference"),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.Column("erased_at", MOMENT),
    ]


def upgrade() -> None:
    op.create_table(
        "baskets",
        sa.Column("token", sa.Text, primary_key=True),
        sa.Column("changed_at", MOMENT, nullable=False, index=True),
    )
    op.create_table(
        "basket_lines",
        *line(),
        sa.Column(
            "basket_token", sa.Text, sa.ForeignKey("baskets.token", ondelete="CASCADE"), nullable=False, index=True
        ),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "quote_requests",
        *addressed_to_customer(),
        sa.Column("reference", sa.Text, nullable=False, unique=True),
        sa.Column("remark", sa.Text, nullable=False),
        sa.Column("key_hash", sa.Text, unique=True),
        sa.Column("body_hash", sa.Text),
    )
    op.create_table(
        "quote_request_lines",
        *priced_line(),
        sa.Column("request_id", sa.Integer, sa.ForeignKey("quote_requests.id"), nullable=False, index=True),
    )
    op.create_table(
        "quotes",
        *addressed_to_customer(),
        sa.Column("request_id", sa.Integer, sa.ForeignKey("quote_requests.id"), index=True),
        sa.Column("number", sa.Text),
        *required(sa.Integer, "revision", "version", "validity_days"),
        *required(sa.Text, "address", "vat_number", "note", "vat_treatment", "answer_remark"),
        *required(sa.BigInteger, "discount_percent", "shipping", "vat_percent"),
        sa.Column("lead_time_days", sa.Integer),
        sa.Column("sent_on", sa.Date),
        sa.Column("valid_until", sa.Date),
        sa.Column("token", sa.Text, unique=True),
        sa.Column("pdf", sa.LargeBinary),
        sa.UniqueConstraint("number", "revision"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "quote_lines",
        *priced_line(),
        sa.Column("quote_id", sa.Integer, sa.ForeignKey("quotes.id", ondelete="CASCADE"), nullable=False, index=True),
        sa.Column("agreed", sa.Boolean, nullable=False),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "quote_counters",
        sa.Column("year", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("last", sa.Integer, nullable=False),
    )
    op.create_table(
        "sales_events",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("request_id", sa.Integer, sa.ForeignKey("quote_requests.id"), index=True),
        sa.Column("quote_id", sa.Integer, sa.ForeignKey("quotes.id", ondelete="CASCADE"), index=True),
        sa.Column("at", MOMENT, nullable=False),
        *required(sa.Text, "actor", "action"),
        sa.Column("changes", sa.JSON, nullable=False),
    )
