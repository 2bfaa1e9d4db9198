"""What several pictures of blocks share."""

from app.calculators.blocks.forces import kilograms
from app.drawings.drawing import Drawing
from app.drawings.palette import BRAND, INK, STEEL, WHITE
from app.drawings.svg import Point
from app.worksheet import Text

WOOD = "#f1e2c6"
BRONZE = "#e8c48a"
ROPE = BRAND
ROPE_WIDTH = 3.5

_NAMED = "{symbol} {amount}"


def force_label(symbol: str, force: float) -> Text:
    return Text(_NAMED, symbol=symbol, amount=kilograms(force))


def sheave(drawing: Drawing, centre: Point, radius: float) -> None:
    """Seen from the side, with its axle."""
    drawing.circle(centre, radius, fill=STEEL, width=1)
    drawing.circle(centre, max(radius / 7, 1), fill=WHITE, width=1)


def fixed_point(drawing: Drawing, at: Point, half_width: float = 30) -> None:
    """A hatched beam whose underside is at `at`."""
    x, y = at
    left, right = x - half_width, x + half_width
    drawing.hatch([(left, y), (right, y), (right, y - 9), (left, y - 9)])
    drawing.line((left, y), (right, y), stroke=INK)
