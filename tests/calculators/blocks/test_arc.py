import random
from math import cos, hypot, radians, sin

import pytest

from tests.support import run


def test_an_arc_cut_from_a_known_circle_gives_that_circle_back():
    chance = random.Random(7)
    for _ in range(100):
        radius, angle = chance.uniform(20, 5000), chance.uniform(5, 350)
        half = radians(angle / 2)
        results = run("blocks/arc", chord=2 * radius * sin(half), height=radius * (1 - cos(half))).results
        assert (results.radius, results.arc_length, results.angle) == pytest.approx((radius, 2 * half * radius, angle))


def test_the_marks_lie_on_the_circle():
    (marks,) = run("blocks/arc", chord=80, height=20).tables
    assert [hypot(row["along"] - 40, row["height"] + 30) for row in marks.rows] == pytest.approx([50] * 9)


def test_more_than_half_a_circle_cannot_be_marked_from_its_chord():
    assert not run("blocks/arc", chord=80, height=41).tables
