"""Compression springs: design, check and optimise."""
