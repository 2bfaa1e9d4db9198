"""Self-drilling screws and spindles."""

from app.calculators.screws.power_screw import POWER_SCREW
from app.calculators.screws.self_drilling import SELF_DRILLING
from app.worksheet.calculator import AnyCalculator

CALCULATORS: tuple[AnyCalculator, ...] = (SELF_DRILLING, POWER_SCREW)
