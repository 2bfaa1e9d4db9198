"""What the person who imports can say about a file. What the file itself says goes before kind, units and material."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from app.catalogue.importing.measures import System

IGNORE = "ignore"


@dataclass(frozen=True, kw_only=True)
class Options:
    """`mapping` gives, for a column's label, a field, a unit or both (`rate`, `:in`, `free_length:in`), or `ignore`."""

    kind: str | None = None
    units: System | None = None
    material: str | None = None
    decimal_sign: str | None = None
    sheet: str | None = None
    mapping: Mapping[str, str] = field(default_factory=dict)
    replace: bool = False
    skip_bad_rows: bool = False
