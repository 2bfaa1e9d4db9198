"""The pictures and downloads of the helical spring calculators, by path."""

from app.drawings.pictures import Pictures
from app.drawings.springs.figures import spring_figures
from app.drawings.springs.files import SPRING_FILES

__all__ = ["PICTURES", "SPRING_FILES", "spring_figures"]

PICTURES: dict[str, Pictures] = {}
