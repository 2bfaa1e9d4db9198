"""The stock parts, the version that workers watch, and uploads that wait for confirmation."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"

_FIGURES_OF_EVERY_KIND = (
    "wire_diameter",
    "mean_diameter",
    "active_coils",
    "rate",
    "max_load",
    "max_travel",
    "max_shaft_diameter",
    "min_bore_diameter",
    "mass",
)
_FIGURES_OF_SOME_KINDS = (
    "total_coils",
    "free_length",
    "min_length",
    "block_length",
    "buckling_length",
    "body_length",
    "initial_tension",
    "loop_angle",
    "leg_angle",
    "first_leg_length",
    "second_leg_length",
)


def upgrade() -> None:
    op.create_table(
        "parts",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("part_number", sa.String(64), nullable=False),
        sa.Column("lookup_key", sa.Text, nullable=False, unique=True),
        sa.Column("kind", sa.String(20), nullable=False),
        sa.Column("material", sa.String(40), nullable=False),
        sa.Column("description", sa.String(200), nullable=False),
        *(sa.Column(name, sa.Double, nullable=False) for name in _FIGURES_OF_EVERY_KIND),
        *(sa.Column(name, sa.Double) for name in _FIGURES_OF_SOME_KINDS),
        *(sa.Column(name, sa.String(20)) for name in ("ends", "loops", "winding")),
        sa.Column("derived", sa.Text, nullable=False),
        sa.Column("price", sa.BigInteger),
        sa.Column("price_breaks", sa.Text, nullable=False),
        sa.Column("stock_quantity", sa.BigInteger),
        sa.Column("example", sa.Boolean, nullable=False),
        sa.Column("retired", sa.Boolean, nullable=False),
    )
    op.create_table(
        "catalogue_state",
        sa.Column("id", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("version", sa.BigInteger, nullable=False),
    )
    op.create_table(
        "catalogue_uploads",
        sa.Column("id", sa.String(64), primary_key=True),
        sa.Column("file_name", sa.String(255), nullable=False),
        sa.Column("content", sa.LargeBinary, nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
    )
