"""How lists write a compression spring, and what is unlikely of one."""

from collections.abc import Callable, Mapping
from typing import Any

from app.calculators.springs import formulas
from app.catalogue.importing.reading.measures import LENGTH
from app.catalogue.importing.vocabulary.facet import Doubt, Given, Importing
from app.catalogue.importing.vocabulary.fields import COILS, Field, Meanings
from app.catalogue.published import Published
from app.kinds.coiled.importing import WIRE_AND_DIAMETER, CoilRules
from app.kinds.compression.stock import OTHER_MAKERS_INACTIVE_COILS, PublishedCompression
from app.worksheet import N_, Text, refuse

LOOPS_IN_INNER_DIAMETERS = (1.55, 2.25)
"""Two loops of 0.8 to 1.1 inner diameters each, with room for rounding."""

_ENDS: Meanings = (
    (None, r"\bopen|offen|plain|(nicht|niet) a[an]*ngeleg|unangelegt|loop|hook"),
    ("closed", r"(not|niet|nicht|un|on) ?(ground|geslepen|geschliffen)"),
    ("ground", r"ground|geslepen|geschliffen|^c ?g$"),
    ("closed", r"closed|squared|aangelegd|angelegt|gesloten|^c$"),
)
# fmt: off
_FIELDS = (
    Field("buckling_length", N_("Buckling length"), LENGTH, symbols="Lk", words="kniklengte, Knicklänge"),
    Field("ends", N_("Ends"), symbols="Fdn",
          words="end type, type of ends, uiteinden, einden, Enden, Federenden",
          terms=_ENDS),
)
# fmt: on


class _Rules(CoilRules[PublishedCompression]):
    def __call__(self, given: Given) -> tuple[PublishedCompression, list[Doubt]]:
        if COILS.name in given:
            settle_coils(given, lambda: self.published.completed(given).active_coils or 0)
        spring, doubts = super().__call__(given)
        assert spring.max_load and spring.rate and spring.free_length
        if spring.max_load >= spring.rate * spring.free_length:
            message = Text("At this rate the maximum force needs more travel than the spring is long.")
            raise refuse("max_load", "out_of_range", message)
        return spring, doubts

    def coils_by_size(self, given: Mapping[str, Any], spring: PublishedCompression, wire: float) -> list[float]:
        """Makers count the ends differently."""
        total = given.get("total_coils")
        if total is None and "block_length" in given and spring.ends:
            total = given["block_length"] / wire - formulas.UNGROUND_EXTRA_COILS[spring.ends]
        return [total - formulas.INACTIVE_COILS, total - OTHER_MAKERS_INACTIVE_COILS] if total else []


def settle_coils(given: Given, active_by_rate: Callable[[], float]) -> None:
    """Plain "coils" are the active ones or all of them, as the rate shows."""
    if "rate" not in given:
        message = Text("It is not clear whether these are the active or all coils. Map the column to one of the two.")
        raise refuse(COILS.name, "conflict", message)
    beyond_active = given[COILS.name] - active_by_rate()
    given["total_coils" if beyond_active > formulas.INACTIVE_COILS / 2 else "active_coils"] = given[COILS.name]


def _is_open_wound(spring: Published) -> bool:
    """Its free length is not that of these coils wound closely between two loops."""
    assert isinstance(spring, PublishedCompression)
    wire, mean = spring.wire_diameter, spring.mean_diameter
    assert wire and mean and spring.free_length and spring.active_coils
    loops = spring.free_length - formulas.close_wound_length(wire, spring.active_coils)
    low, high = LOOPS_IN_INNER_DIAMETERS
    return not low <= loops / (mean - wire) <= high


IMPORTING = Importing(
    names=r"compression|druk ?ve(er|ren)|druck ?feder|\b(drukv|druckf)\b",
    codes=r"druk|druck|compr?|push|d|dr|dv|df|cs",
    fields=(*_FIELDS, COILS),
    required=(
        *WIRE_AND_DIAMETER,
        ("free_length",),
        ("active_coils", "total_coils", COILS.name, "rate", "block_length", "max_travel"),
    ),
    telling=("ends", "block_length", "buckling_length"),
    complete=_Rules(PublishedCompression),
    evident=_is_open_wound,
)
