"""Round figures and stock sizes to suggest to people, which still lie on the side that works."""

from math import ceil, floor, log10

_NOISE = 1e-9
_ROUND_WITHIN = 0.06
_STEPS_PER_DECADE = (1, 2, 10, 20, 100, 1000)


def round_up(value: float, digits: int) -> float:
    """To significant digits.

    >>> round_up(3.6, 2), round_up(3.61, 2), round_down(15.14, 2)
    (3.6, 3.7, 15.0)
    """
    decimals = digits - 1 - floor(log10(value))
    return _shifted(ceil(value * 10.0**decimals * (1 - 1e-12)), decimals)


def round_down(value: float, digits: int) -> float:
    decimals = digits - 1 - floor(log10(value))
    return _shifted(floor(value * 10.0**decimals * (1 + 1e-12)), decimals)


def _shifted(figures: int, decimals: int) -> float:
    """A quotient of exact numbers is the nearest float already, and `round` is slow."""
    size = figures / 10.0**decimals
    return size if 0 <= decimals <= 12 else round(size, 12)


def round_inward(low: float, high: float) -> tuple[float, float] | None:
    """A stretch with ends of as few digits as keep most of it; None if it is too narrow to write down."""
    for digits in range(2, 6):
        start, end = round_up(low, digits), round_down(high, digits)
        if end > start and end - start >= 0.85 * (high - low):
            return start, end
    return None


def round_near(target: float, low: float, high: float) -> float:
    """The roundest figure close to the target, within a stretch.

    >>> round_near(8.8, 3.6, 15), round_near(22.4, 10, 40), round_near(50, 31.2, 31.9)
    (9.0, 22.0, 31.5)
    """
    target = min(max(target, low), high)
    decade = 10.0 ** floor(log10(target))
    for steps in _STEPS_PER_DECADE:
        step = decade / steps
        nearest = min(max(round(target / step), ceil(low / step - 1e-9)), floor(high / step + 1e-9))
        figure = round(nearest * step, 12)
        if low <= figure <= high and abs(figure - target) <= _ROUND_WITHIN * target:
            return figure
    return target


def size_above(size: float, multiple: int = 1) -> int:
    """The first whole multiple that is not smaller: the stock size to take.

    >>> size_above(37.8, 5), size_above(1.15 * 20), size_below(37.8, 5)
    (40, 23, 35)
    """
    return multiple * ceil(size / multiple - _NOISE)


def size_below(size: float, multiple: int = 1) -> int:
    return multiple * floor(size / multiple + _NOISE)
