"""Finds the edge of what is allowed, where no formula gives it."""

from collections.abc import Callable

_HALVINGS = 60
"""Enough to reach the last bit of a float."""


def last_that_holds(holds: Callable[[float], bool], low: float, high: float) -> float:
    """The highest value from `low` to `high` for which `holds` is true. It must hold at `low` and turn only once.

    >>> round(last_that_holds(lambda side: side**2 <= 2, 0, 10), 6)
    1.414214
    """
    if holds(high):
        return high
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low
