"""Blocks and tackle."""

from app.worksheet.calculator import AnyCalculator

CALCULATORS: tuple[AnyCalculator, ...] = ()
