"""What the press calculators share: their source, their common fields, and the way from a job to a press."""

from app.worksheet import N_, Amount, Link, Number, Shown, Source, Text
from app.worksheet.units import MILLIMETRE, NEWTON, STRESS, TONNE, Unit

SOEPNEL = Source("A.P.J. Soepnel", "Overbelasting van excenterpersen", 1963)

CAPACITY_PATH = "presses/capacity"

TONNES = Unit(NEWTON.symbol, NEWTON.kind, shown_as="t", shown_times=1 / TONNE)
"""A force that is held in newtons, like every other, and shown in tonnes."""

THICKNESS = Number(MILLIMETRE, N_("Sheet thickness"), "s", 0.01, 100)
TENSILE_STRENGTH = Number(
    STRESS,
    N_("Tensile strength"),
    "Rm",
    10,
    3000,
    help=N_("Take the highest value that the material may have. Mild steel S235 has 360 to 510 N/mm²."),
)
NOMINAL_FORCE = Number(
    NEWTON, N_("Nominal force of the press"), "Fn", 100, 1e9, help=N_("From the type plate. You may type 20 t.")
)
JOB_FORCE = Shown(NEWTON, N_("Press force needed"), "F", headline=True)


def tonnes(force: float) -> Amount:
    return Amount(force, TONNES, 3)


def job_verdict(force: float) -> Text:
    return Text("This job takes {force}. Check next whether your press may deliver that.", force=tonnes(force))


def onto_a_press(force: float, height: float | None) -> Link:
    """The capacity page with the job filled in; the press is for the reader to add."""
    job = {"required_force": force} | ({} if height is None else {"height": height})
    return Link(Text("May this job go on my press?"), CAPACITY_PATH, job, ready=False)
