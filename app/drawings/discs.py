"""The pictures and downloads of the disc spring calculators, by path."""

from app.drawings.pictures import Pictures

PICTURES: dict[str, Pictures] = {}
