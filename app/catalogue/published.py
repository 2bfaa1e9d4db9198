"""What a supplier's list says of one spring. Each kind adds its own figures, and works out those that a list lacks."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, fields
from functools import cache
from math import isclose
from operator import attrgetter
from typing import Any, ClassVar, Self, TypeVar

from app.calculators.springs.materials import MATERIALS, Material
from app.catalogue.part import Part
from app.worksheet import InputError, Text, refuse

ROUNDING_IN_LISTS = 0.01
"""Published figures are rounded one by one, so they may disagree with each other by this share."""

_PART_FIELDS = [each.name for each in fields(Part)]
FIGURE_COLUMNS = tuple(_PART_FIELDS[_PART_FIELDS.index("mean_diameter") : _PART_FIELDS.index("own")])
"""The figures that have a field in `Part`, and a column in the database."""
STORED = ("material", *FIGURE_COLUMNS, "own", "derived")

_NO_OWN: Mapping[str, Any] = {}

T = TypeVar("T")


@dataclass(slots=True, kw_only=True)
class Published(ABC):
    """The figures that every kind has, None until given or derived.

    A field that a subclass adds is stored with the part: in the column of that name if there is one, else in `own`.
    """

    unstored: ClassVar[tuple[str, ...]] = ()
    """Fields that are only read, and follow from those that are stored."""

    material: Material
    derived: frozenset[str] = frozenset()
    mean_diameter: float | None = None
    rate: float | None = None
    max_load: float | None = None
    max_travel: float | None = None
    max_shaft_diameter: float | None = None
    min_bore_diameter: float | None = None
    mass: float | None = None

    @abstractmethod
    def derive(self) -> None:
        """Fill in all of the above and the kind's own; raise `InputError` for a spring that cannot exist."""

    @classmethod
    def names(cls) -> tuple[str, ...]:
        return _figure_names(cls)

    @classmethod
    def read(cls, row: Mapping[str, Any]) -> Self:
        """From values by name, the material's among them. What is no figure of this kind is passed over."""
        figures = {**row, **row["own"]} if "own" in row else dict(row)
        figures["material"] = MATERIALS[row["material"]]
        if not (names := _read_names(cls)).issuperset(figures):
            figures = {name: value for name, value in figures.items() if name in names}
        return cls(**figures)

    @classmethod
    def completed(cls, row: Mapping[str, Any]) -> Self:
        spring = cls.read(row)
        spring.derive()
        return spring

    @classmethod
    def of(cls, part: Part) -> Self:
        """The figures of a stored part, with their types."""
        figures: dict[str, Any] = {name: part.figure(name) for name in cls.names()}
        return cls(material=MATERIALS[part.material], derived=part.derived, **figures)

    def fill(self, name: str, value: T) -> T:
        """The published figure if there is one, else this value, which then counts as derived."""
        published: T | None = getattr(self, name)
        if published is not None:
            return published
        if value is not None:
            setattr(self, name, value)
            self.derived = _and(self.derived, name)
        return value

    @property
    def own(self) -> Mapping[str, Any]:
        if not (names := _own_names(type(self))):
            return _NO_OWN
        return {name: value for name in names if (value := getattr(self, name)) is not None}

    def as_tuple(self) -> tuple[Any, ...]:
        """The values of `STORED`."""
        return _stored_values(self)

    def as_row(self) -> dict[str, Any]:
        """Under the names of the fields of `Part`."""
        return dict(zip(STORED, self.as_tuple(), strict=True))


# A kind has None for the columns of other kinds, so that one getter serves all.
for _name in set(FIGURE_COLUMNS) - set(dir(Published)):
    setattr(Published, _name, None)
_stored_values = attrgetter("material.name", *STORED[1:])


@cache
def _and(derived: frozenset[str], name: str) -> frozenset[str]:
    """Thousands of parts have the same set of derived figures; one copy of each will do."""
    return derived | {name}


@cache
def _own_names(published: type[Published]) -> list[str]:
    return [name for name in published.names() if name not in (*FIGURE_COLUMNS, *published.unstored)]


@cache
def _figure_names(published: type[Published]) -> tuple[str, ...]:
    return tuple(each.name for each in fields(published) if each.name not in ("material", "derived"))


@cache
def _read_names(published: type[Published]) -> frozenset[str]:
    return frozenset((*published.names(), "material"))


def is_same(first: object, second: object) -> bool:
    """Spreadsheets keep 15 digits of a figure."""
    if isinstance(first, float) and isinstance(second, float):
        return isclose(first, second, rel_tol=1e-9)
    return first == second


def impossible(field: str | None = None) -> InputError:
    return refuse(field, "out_of_range", Text("No spring has these figures together. Check them and their units."))


def no_travel(field: str) -> InputError:
    return refuse(
        field, "out_of_range", Text("These figures leave the spring no travel: check its lengths and forces.")
    )
