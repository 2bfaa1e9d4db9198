"""Reads a supplier's stock list as it is, and brings the catalogue in line with it.

A file goes through these steps: `files` gives its cells, `layout` finds the headings and what they mean, `rows` reads
each row, `plan` compares the result with the catalogue, and `writing` stores the difference in one transaction.
"""
