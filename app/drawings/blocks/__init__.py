"""The pictures and downloads of the block and tackle calculators, by path."""

from app.drawings.pictures import Pictures

PICTURES: dict[str, Pictures] = {}
