"""What a stock spring gives at the length or angle at which a customer installs it, by its published figures."""

from collections.abc import Mapping
from typing import Annotated, NamedTuple

from app.catalogue.deriving import ROUNDING_IN_LISTS
from app.catalogue.part import Part
from app.worksheet import N_, Amount, Check, Inputs, Language, Number, Text, at_most, refuse
from app.worksheet.checks import SLACK
from app.worksheet.reading import read_inputs
from app.worksheet.units import DEGREE, MILLIMETRE, NEWTON, NEWTON_MILLIMETRE


class Position(Inputs):
    loaded_length: Annotated[float | None, Number(MILLIMETRE, N_("Your length"), "", 0, 100_000)] = None
    angle: Annotated[float | None, Number(DEGREE, N_("Your angle"), "", 0, 100_000)] = None


class Installed(NamedTuple):
    load: float
    travel: float
    checks: list[Check]


def position_field(part: Part) -> str:
    return "angle" if part.kind == "torsion" else "loaded_length"


def installed(part: Part, query: Mapping[str, str], language: Language) -> Installed | None:
    """None when the query does not ask; `InputError` for a length that the spring cannot have."""
    field = position_field(part)
    position = getattr(read_inputs(Position, {field: query.get(field)}, language), field)
    if position is None:
        return None
    travel = position if part.kind == "torsion" else _travel(part, position)
    load = (part.initial_tension or 0) + part.rate * travel
    checks = [_limit_check(part, load, travel)]
    if part.buckling_length is not None and position < part.buckling_length:
        message = Text("At this length the spring may buckle: guide it on a shaft or in a bore.")
        checks.append(Check("buckling", N_("Buckling"), "warn", message))
    return Installed(load, travel, checks)


def _travel(part: Part, length: float) -> float:
    free = Amount(part.length, MILLIMETRE)
    if part.kind == "extension":
        if length < part.length:
            message = Text("This spring is {length} long without load: type a longer length.", length=free)
            raise refuse("loaded_length", "out_of_range", message)
        return length - part.length
    if length > part.length:
        message = Text("This spring is {length} long without load: type a shorter length.", length=free)
        raise refuse("loaded_length", "out_of_range", message)
    if length * SLACK < (block := part.block_length or 0):
        message = Text("At {length} all coils touch: type a longer length.", length=Amount(block, MILLIMETRE))
        raise refuse("loaded_length", "out_of_range", message)
    return part.length - length


def _limit_check(part: Part, load: float, travel: float) -> Check:
    """Against the maximum travel, which the customer can read off the page; against the load where that comes first.

    A list rounds its rate, load and travel separately, so at the published travel the load may seem a hair too high.
    """
    torsion = part.kind == "torsion"
    if load > part.max_load * (1 + ROUNDING_IN_LISTS):
        value, limit, unit = load, part.max_load, NEWTON_MILLIMETRE if torsion else NEWTON
    else:
        value, limit, unit = travel, part.max_travel, DEGREE if torsion else MILLIMETRE
    return at_most(
        "load",
        N_("Load on the spring"),
        value,
        limit,
        unit,
        within=N_("{value} is within this spring's limit of {limit}."),
        beyond=N_("{value} is beyond this spring's limit of {limit}: it will lose force or break."),
    )
