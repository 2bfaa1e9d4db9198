from math import cos, pi, radians, sin

import pytest

from app.worksheet import InputError
from tests.support import check, run


def test_printed_sizes_for_a_linear_core():
    results = run("blocks/sheave", rope_diameter=14, rope_kind="linear-core").results
    assert (results.tread_diameter, results.thickness) == pytest.approx((112, 19.6))


@pytest.mark.parametrize(("fleet_angle", "opening"), [(1.5, 45), (1.6, 60)])
def test_a_wire_groove_keeps_to_the_printed_ranges(fleet_angle, opening):
    outcome = run("blocks/sheave", rope_diameter=10, rope_kind="wire", fleet_angle=fleet_angle)
    results = outcome.results
    assert (results.tread_diameter, results.groove_depth, results.groove_opening) == (200, 15, opening)
    assert 5.3 <= results.groove_diameter / 2 <= 5.5
    assert check(outcome, "wire_contact").status == "warn"
    # The flanks are a V round the groove's circle, whose point lies r/sin(β/2) below that circle's centre.
    radius, half = results.groove_diameter / 2, radians(opening / 2)
    width = 2 * (15 - radius + radius / sin(half)) * sin(half) / cos(half)
    assert results.thickness == pytest.approx(width + 5)


@pytest.mark.parametrize(
    ("material", "printed_kilograms"), [("petp", 5439), ("black-nylon", 3297), ("ptfe", 824), ("tufnol", 28_021)]
)
def test_the_printed_groove_capacities_are_the_curved_area_too_high(material, printed_kilograms):
    """A third of the rope's circumference times half the tread's is π²/6 of the projected area."""
    outcome = run("blocks/sheave", rope_diameter=12, sheave_diameter=90, sheave_material=material)
    assert outcome.results.groove_capacity * pi**2 / 6 == pytest.approx(printed_kilograms * 9.81, rel=0.002)


@pytest.mark.parametrize(("material", "lowest"), [("white-nylon", 7), ("green-nylon", 17), ("pom", 20), ("ptfe", 5)])
def test_the_lowest_of_the_tabled_pressures_counts(material, lowest):
    assert run("blocks/sheave", rope_diameter=12, sheave_material=material).results.allowed_pressure == lowest


@pytest.mark.parametrize(("line_force", "status"), [(2100, "pass"), (2101, "fail")])
def test_the_groove_carries_twice_the_line_force(line_force, status):
    outcome = run("blocks/sheave", rope_diameter=10, sheave_material="white-nylon", line_force=line_force)
    assert check(outcome, "groove").status == status


@pytest.mark.parametrize(
    "given", [{"sheave_diameter": 70}, {"sheave_ratio": 5}, {"sheave_diameter": 99, "sheave_ratio": 15}]
)
def test_a_small_sheave_warns(given):
    assert check(run("blocks/sheave", rope_diameter=12, **given), "sheave_ratio").status == "warn"


def test_a_sheave_smaller_than_its_groove_is_refused():
    with pytest.raises(InputError) as error:
        run("blocks/sheave", rope_diameter=24, sheave_diameter=20)
    assert error.value.problems[0].field == "sheave_diameter"


def test_an_overloaded_sheave_is_not_proposed_but_the_size_that_holds_is_named():
    given = {"rope_diameter": 14, "line_force": 6000, "sheave_material": "white-nylon"}
    # 12 000/(7 × 14) + 2 × 14/3 = 131.8
    assert "at least 132" in run("blocks/sheave", **given).verdict.render("en")
    assert [run("blocks/sheave", sheave_diameter=size, **given).status for size in (131, 132)] == ["fail", "pass"]
