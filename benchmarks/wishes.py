"""Varied requests for a compression spring, the same for every benchmark."""

import random

from app.calculators.registry import CALCULATORS
from app.worksheet import InputError
from benchmarks.catalogues import spread


def varied_requests(count: int) -> list[dict[str, float]]:
    """1 to 2,000 N over 3 to 100 mm, at 0.8 to 2 times √force in diameter; only those for which there is a spring."""
    chance, found = random.Random(1), []
    while len(found) < count:
        force, travel = round(spread(chance, 1, 2000), 1), round(spread(chance, 3, 100), 1)
        request = {"force": force, "travel": travel, "mean_diameter": round(force**0.5 * chance.uniform(0.8, 2), 1)}
        try:
            CALCULATORS["springs/compression/design"].run(request)
        except InputError:
            continue
        found.append(request)
    return found
