"""Compression, extension, torsion and disc springs."""

from app.worksheet.calculator import AnyCalculator

CALCULATORS: tuple[AnyCalculator, ...] = ()
