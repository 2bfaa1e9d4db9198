"""Disc springs, single and stacked: check and design."""
