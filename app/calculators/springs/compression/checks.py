"""Holds a compression spring against its limits."""

from collections.abc import Iterator

from app.calculators.springs import checks as common
from app.calculators.springs.compression.inputs import Conditions
from app.calculators.springs.compression.results import CompressionResults
from app.calculators.springs.fatigue import is_dynamic
from app.calculators.springs.formulas import BLOCK_STRESS, COMPRESSION_STRESS
from app.calculators.springs.materials import Material
from app.worksheet import N_, Amount, Check, Text, at_least, at_most
from app.worksheet.units import HERTZ, MILLIMETRE, STRESS

FEWEST_COILS = 2
FREQUENCY_MARGIN = 15
"""The natural frequency over the working frequency, below which the coils may start to surge."""


def checks(results: CompressionResults, given: Conditions, material: Material, *, designed: bool) -> list[Check]:
    """A design is held to the corrected stress. A spring that exists is held to the plain one, as its maker does."""
    stress = results.corrected_shear_stress if designed else results.shear_stress
    found = [] if stress is None else [common.stress_check(stress, COMPRESSION_STRESS * results.tensile_strength)]
    found += _length_checks(results)
    found += [_block_check(results), _buckling_check(results, given), common.index_check(results.spring_index)]
    found += common.coil_checks(results.active_coils, FEWEST_COILS)
    found += common.bore_checks(results.min_bore_diameter, given.bore_diameter)
    found += common.shaft_checks(results.max_shaft_diameter, given.shaft_diameter)
    if is_dynamic(given.cycles):
        found.append(_fatigue_check(results, material))
    if given.working_frequency:
        found.append(_frequency_check(results, given.working_frequency))
    found += common.temperature_checks(material, given.temperature)
    return found


def _length_checks(results: CompressionResults) -> Iterator[Check]:
    length = results.loaded_length
    if length is None and results.max_travel > 0:
        return
    length = length or results.free_length
    check = at_least(
        "min_length",
        N_("Room to compress"),
        length,
        results.min_length,
        MILLIMETRE,
        within=N_("It is pressed to {value}, and may go down to {limit}."),
        beyond=N_("It is pressed too far: to {value}, where {limit} is the shortest allowed."),
    )
    # The share of the allowed travel says more than the ratio of two lengths does.
    used = (results.free_length - length) / results.max_travel if results.max_travel else None
    yield Check(check.code, check.title, check.status, check.message, length, results.min_length, used, MILLIMETRE)
    if length < results.max_block_length:
        message = Text(
            "With wire at the top of its tolerance the coils already touch at {length}.",
            length=Amount(results.max_block_length, MILLIMETRE),
        )
        yield Check("block_tolerance", N_("Block length, at worst"), "warn", message)


def _block_check(results: CompressionResults) -> Check:
    return at_most(
        "block_stress",
        N_("Pressed fully shut"),
        results.block_stress,
        BLOCK_STRESS * results.tensile_strength,
        STRESS,
        within=N_("It comes to no harm if it is ever pressed fully shut."),
        beyond=N_("It will stay shorter after that ({value} where {limit} is allowed). Fit an end stop."),
        severity="warn",
    )


def _buckling_check(results: CompressionResults, given: Conditions) -> Check:
    title, buckles_at = N_("Buckling"), results.buckling_length
    if buckles_at is None:
        return Check("buckling", title, "pass", Text("It is too stout to buckle sideways."))
    length = results.loaded_length or min(results.min_length, results.free_length)
    if length > buckles_at:
        message = Text("It stays straight at {value}.", value=Amount(length, MILLIMETRE))
    else:
        message = Text(
            "It buckles sideways below {limit}: guide it on a shaft or in a bore.", limit=Amount(buckles_at, MILLIMETRE)
        )
        if given.bore_diameter or given.shaft_diameter:
            message = Text("{advice} Yours will do if it runs along the whole spring with little play.", advice=message)
    to_buckling = results.free_length - buckles_at
    used = (results.free_length - length) / to_buckling if to_buckling > 0 else None
    return Check(
        "buckling", title, "pass" if length > buckles_at else "warn", message, length, buckles_at, used, MILLIMETRE
    )


def _fatigue_check(results: CompressionResults, material: Material) -> Check:
    if material.goodman_wire is None:
        return common.fatigue_not_assessed(N_("we have no trustworthy data for stainless wire."))
    if results.allowed_upper_stress is None:
        return common.fatigue_not_assessed(N_("we have no trustworthy data for wire above 10 mm."))
    if results.corrected_shear_stress is None:
        return common.fatigue_not_assessed(N_("fill in the travel or the force."))
    return at_most(
        "fatigue",
        N_("Fatigue"),
        results.corrected_shear_stress,
        results.allowed_upper_stress,
        STRESS,
        within=N_("It lasts the cycles asked for: {value} of the {limit} allowed."),
        beyond=N_(
            "It may break from fatigue: {value} where {limit} is allowed. "
            "Shorten the travel, take thicker wire or have it shot-peened."
        ),
    )


def _frequency_check(results: CompressionResults, working_frequency: float) -> Check:
    return at_least(
        "natural_frequency",
        N_("Natural frequency"),
        results.natural_frequency,
        FREQUENCY_MARGIN * working_frequency,
        HERTZ,
        within=N_("At {value} it is at least 15 times the working frequency, so the coils stay calm."),
        beyond=N_("The coils may surge: {value} is less than 15 times the working frequency. Take fewer coils."),
        severity="warn",
    )
