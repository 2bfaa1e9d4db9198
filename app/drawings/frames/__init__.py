"""The pictures and downloads of the frame calculators, by path."""

from app.drawings.pictures import Pictures

PICTURES: dict[str, Pictures] = {}
