"""Veerkracht: spring and workshop calculators, stock and quotes."""
