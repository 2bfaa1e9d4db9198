"""The colours of the site, for drawings, charts and PDFs."""

from app.worksheet import Status

INK = "#17242e"
MUTED = "#5b6b77"
LINES = "#d5dde3"
BRAND = "#0b5c8f"
ACCENT = "#c8500a"
PASS = "#1b7a45"
WARN = "#9a6200"
FAIL = "#b3261e"
WHITE = "#fff"

# Fills, light enough to write on.
STEEL = "#e6ecf0"
BRAND_TINT = "#d9e9f4"
ACCENT_TINT = "#fbe6d7"
PASS_TINT = "#dff0e6"

STATUS_COLOURS: dict[Status, str] = {"pass": PASS, "warn": WARN, "fail": FAIL}
SERIES = (PASS, "#7a4ca8", WARN, "#0a8791", "#b8407f")
"""For lines that are compared with the one in the brand colour."""
