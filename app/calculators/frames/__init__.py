"""The fork spreader and its frame."""

from app.worksheet.calculator import AnyCalculator

CALCULATORS: tuple[AnyCalculator, ...] = ()
