"""The one-page data sheet from which a spring maker works."""

from app.calculators.springs.fields import FREE_LENGTH
from app.drawings.palette import FAIL, MUTED, WARN
from app.drawings.pdf import SMALL_SIZE, Column, Document, Piece, Styled
from app.drawings.springs import shape
from app.drawings.springs.characteristic import characteristic, characteristic_title, load_tolerance, units_of
from app.drawings.springs.sizes import manufacturing_data, toleranced
from app.drawings.springs.solid import left_out
from app.drawings.springs.specification import Specification
from app.drawings.springs.views import spring_drawing
from app.drawings.words import Words, verbatim
from app.drawings.worked_steps import link_back, list_checks
from app.worksheet import N_, Amount, Text, worst
from app.worksheet.formatting import DEFAULT_DIGITS, on_safe_side
from app.worksheet.units import DEGREE, MILLIMETRE

_NOTE_SIZE = 7.5
_DRAWING_WIDTH = 120
_COLUMN_WIDTH = 86
"""In mm. Fixed, so that pictures do not grow when a full sheet is set wider to shrink it."""

_AT_MOST = N_("At most")


def data_sheet(specification: Specification) -> bytes:
    spring, language, point = specification.spring, specification.language, specification.point
    name = verbatim(specification.name)
    document = Document(name, language, subtitle=_subtitle(specification), footer=name, one_page=True)
    if specification.warning:
        document.callout(specification.warning, colour=FAIL if worst(specification.checks) == "fail" else WARN)
    drawing = spring_drawing(spring, language, point, specification.winding_given)
    # The two views of a torsion spring stand under one another, so they are too tall for the full width.
    if spring.kind != "torsion":
        document.picture(drawing, width=_DRAWING_WIDTH)
    left, right = document.columns(1, 1)
    if spring.kind == "torsion":
        left.picture(drawing, title=N_("Drawing"), width=_COLUMN_WIDTH)
    left.heading(N_("Making the spring"))
    left.table(
        [(label, Styled(value, bold=True)) for label, value in manufacturing_data(specification)],
        widths=(1, 0),
        align="lr",
    )
    chart = characteristic(spring, language, point, grade=specification.grade)
    right.picture(chart, title=characteristic_title(spring), width=_COLUMN_WIDTH)
    _loads(right if spring.kind == "torsion" else left, specification)
    if specification.facts:
        right.heading(N_("In use"))
        right.table(specification.facts, widths=(1, 0), align="lr", size=SMALL_SIZE)
    if specification.checks:
        document.heading(N_("Checks"))
        list_checks(document, specification.checks, SMALL_SIZE)
    document.heading(N_("Method"))
    notes = (*specification.notes, *_conventions(specification), *left_out(spring))
    document.paragraph(*[Styled(note, colour=MUTED) for note in notes], size=_NOTE_SIZE)
    link_back(document, specification.address)
    return document.render()


def _subtitle(specification: Specification) -> Text:
    spring = specification.spring
    return Text(
        "Data sheet: wire {wire}, outer diameter {diameter}, length {length}",
        wire=Amount(spring.wire_diameter, MILLIMETRE),
        diameter=Amount(spring.outer_diameter, MILLIMETRE),
        length=FREE_LENGTH.amount(shape.free_length(spring)),
    )


def _loads(column: Column, specification: Specification) -> None:
    """The points at which the spring is tested."""
    spring, point = specification.spring, specification.point
    travel_unit, load_unit = units_of(spring)
    loads = [(N_("Preload"), point.preload)] if point and point.preload else []
    loads += [(N_("Working point"), point.load)] if point else []
    rows: list[list[Piece]] = []
    for label, load in (*loads, (_AT_MOST, spring.max_load)):
        travel, tolerance = spring.travel_at(load), load_tolerance(spring, load, specification.grade)
        if spring.kind == "torsion":
            position = Amount((shape.free_leg_angle(spring) + travel) % 360, DEGREE)
        else:
            growth = travel if spring.kind == "extension" else -travel
            position = Amount(shape.free_length(spring) + growth, MILLIMETRE)
        if label == _AT_MOST:
            load, travel = (on_safe_side(limit, DEFAULT_DIGITS, "upper") for limit in (load, travel))
            position = position.as_limit("lower" if spring.kind == "compression" else "upper")
        force = Styled(toleranced(load, tolerance, load_unit, DEFAULT_DIGITS), bold=True)
        rows.append([label, Amount(travel, travel_unit), position, force])
    torsion = spring.kind == "torsion"
    header = (N_("Angle"), N_("Leg angle"), N_("Moment")) if torsion else (N_("Travel"), N_("Length"), N_("Force"))
    column.heading(N_("Test points"))
    column.table(rows, header=("", *header), widths=(1, 0, 0, 0), align="lrrr")


def _conventions(specification: Specification) -> list[Words]:
    spring = specification.spring
    if spring.kind == "compression":
        notes: list[Words] = [Text("Tolerances are based on EN 15800, grade {grade}.", grade=specification.grade)]
        if load_tolerance(spring, 0, specification.grade) is None:
            notes.append(N_("For this spring index it gives none on force and length: agree them with the maker."))
        return notes
    notes = [N_("Only the wire has a tolerance here: agree the others with the maker.")]
    if spring.kind == "extension":
        return [*notes, N_("The loops are drawn in one plane; unless an angle is given, the number of coils sets it.")]
    legs = N_("At a leg angle of 0° the legs point opposite ways, and at 180° they are parallel.")
    return [*notes, legs, N_("Load the spring so that it winds up.")]
