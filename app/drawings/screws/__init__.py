"""The pictures and downloads of the screw and spindle calculators, by path."""

from app.drawings.pictures import Pictures

PICTURES: dict[str, Pictures] = {}
