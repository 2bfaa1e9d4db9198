"""Links to the kinds of spring that may do what a cylindrical one cannot."""

from collections.abc import Mapping

from app.calculators.springs.compression.fields import CompressionJob, CompressionResults, Conditions
from app.calculators.springs.conical.fields import ConicalDesignInputs
from app.calculators.springs.conical.sizing import COARSE, FINE, ConicalSizing
from app.calculators.springs.fields import MAX_FORCE, MAX_LENGTH
from app.worksheet import InputError, Link, Text
from app.worksheet.links import Scalar
from app.worksheet.reading import read_inputs

_CARRIED = {
    "material",
    "preload_force",
    "bore_diameter",
    "shaft_diameter",
    "cycles",
    "shot_peened",
    "working_frequency",
    "temperature",
    "seating",
    "ends",
    "winding",
    "grade",
}
_LOWER = Text("Try a conical spring, which needs less height")
_STEADIER = Text("Try a conical spring, which is steadier against buckling")


def when_too_long(given: CompressionJob) -> Link | None:
    """None unless a cone does the job."""
    link = _to_conical(_LOWER, given, _job(given))
    try:
        sizing = ConicalSizing(read_inputs(ConicalDesignInputs, link.inputs))
    except InputError:
        return None
    return link if sizing.best(COARSE) or sizing.best(FINE) else None


def when_it_buckles(given: Conditions, results: CompressionResults) -> tuple[Link, ...]:
    force, travel, length = results.force, results.travel, results.loaded_length
    if length is None or length > (results.buckling_length or 0):
        return ()
    if isinstance(given, CompressionJob):
        return (_to_conical(_STEADIER, given, _job(given)),)
    if given.bore_diameter or given.shaft_diameter:
        # A spring that exists and has its guide needs no other shape.
        return ()
    if not (force and travel and 0.001 <= force <= MAX_FORCE and 0.01 <= travel <= MAX_LENGTH):
        return ()
    job = {"force": force, "travel": travel, "loaded_length": given.loaded_length and min(length, MAX_LENGTH)}
    return (_to_conical(_STEADIER, given, {name: value and float(f"{value:.6g}") for name, value in job.items()}),)


def _job(given: CompressionJob) -> dict[str, Scalar]:
    """The diameter stays behind: a cone is wider at its foot than the cylinder that it replaces."""
    job: dict[str, Scalar] = {"force": given.load, "travel": given.stroke, "loaded_length": given.loaded_length}
    return job | {"max_free_length": given.free_length or given.max_free_length}


def _to_conical(text: Text, given: Conditions, job: Mapping[str, Scalar]) -> Link:
    inputs = {name: value for name, value in job.items() if value is not None}
    if carried := _CARRIED & given.model_fields_set:
        inputs |= given.model_dump(include=carried, exclude_defaults=True)
    return Link(text, "springs/conical/design", inputs)
