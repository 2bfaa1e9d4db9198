"""The pictures and downloads of the eccentric press calculators, by path."""

from app.drawings.pictures import Pictures

PICTURES: dict[str, Pictures] = {}
