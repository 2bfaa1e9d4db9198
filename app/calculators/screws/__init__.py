"""Self-drilling screws and spindles."""

from app.worksheet.calculator import AnyCalculator

CALCULATORS: tuple[AnyCalculator, ...] = ()
