"""Torsion springs: design and check."""
