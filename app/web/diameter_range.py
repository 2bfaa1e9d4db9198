"""The slider over the mean diameters that suit a design."""

from math import ceil, floor
from typing import NamedTuple

_STEPS_IN_HUNDREDTHS = (100, 50, 10, 5, 1)
_LEAST_POSITIONS = 40
"""Enough for the spring to change smoothly under a finger."""


class DiameterRange(NamedTuple):
    low: float
    high: float
    step: float


def diameter_range(low: float, high: float) -> DiameterRange | None:
    """Round diameters from `low` to `high`, and none outside them; None when that leaves nothing to choose.

    >>> diameter_range(3.6, 15), diameter_range(22.4, 95)
    (DiameterRange(low=3.6, high=15.0, step=0.1), DiameterRange(low=23.0, high=95.0, step=1.0))
    """
    start, end = round(100 * low, 6), round(100 * high, 6)
    step = next((step for step in _STEPS_IN_HUNDREDTHS if (end - start) / step >= _LEAST_POSITIONS), 1)
    first, last = ceil(start / step) * step, floor(end / step) * step
    return DiameterRange(first / 100, last / 100, step / 100) if first < last else None
