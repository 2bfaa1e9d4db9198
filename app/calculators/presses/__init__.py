"""Eccentric presses."""

from app.worksheet.calculator import AnyCalculator

CALCULATORS: tuple[AnyCalculator, ...] = ()
