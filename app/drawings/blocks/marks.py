"""What several pictures of blocks share."""

from app.calculators.blocks.forces import kilograms
from app.drawings.drawing import Drawing
from app.drawings.palette import BRAND, STEEL, WHITE
from app.drawings.svg import Point
from app.drawings.words import sized
from app.worksheet import Text

WOOD = "#f1e2c6"
BRONZE = "#e8c48a"
ROPE = BRAND
ROPE_WIDTH = 3.5


def force_label(symbol: str, force: float) -> Text:
    return sized(symbol, *kilograms(force))


def sheave(drawing: Drawing, centre: Point, radius: float) -> None:
    """Seen from the side, with its axle."""
    drawing.circle(centre, radius, fill=STEEL, width=1)
    drawing.circle(centre, max(radius / 7, 1), fill=WHITE, width=1)


def fixed_point(drawing: Drawing, at: Point) -> None:
    """A hatched beam whose underside is at `at`."""
    x, y = at
    left, right = x - 30, x + 30
    drawing.section([(left, y), (right, y), (right, y - 10), (left, y - 10)])
