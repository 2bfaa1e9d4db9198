import random
from math import pi

import pytest

from app.calculators.blocks.rope import ROPE
from app.calculators.blocks.rope_types import ROPE_TYPES
from app.worksheet import InputError
from tests.support import check, run

KILOGRAM = 9.80665


@pytest.mark.parametrize(
    ("rope_type", "printed"),
    [
        ("cubsheet", 3180),
        ("polyester-sheet", 2700),
        ("kevlar", 6760),
        ("spectra", 5810),
        ("polyester", 1990),
        ("braided-polyester", 2162),
        ("hempex", 1366),
        ("stainless-wire", 7660),
    ],
)
def test_printed_breaking_loads_of_12_mm(rope_type, printed):
    results = run("blocks/rope", line_force=100, rope_type=rope_type, diameter=12).results
    assert results.breaking_load == pytest.approx(printed * KILOGRAM)
    assert results.working_load == pytest.approx(printed * KILOGRAM / 8)


@pytest.mark.parametrize("rope", ROPE_TYPES.values(), ids=ROPE_TYPES)
def test_a_thicker_rope_is_stronger(rope):
    assert list(rope.kilograms) == sorted(rope.kilograms) == sorted(rope.kilograms, key=rope.kilograms.get)


def test_spectra_of_20_mm_is_in_line_with_the_thinner_sizes():
    breaking_load = run("blocks/rope", line_force=100, rope_type="spectra", diameter=20).results.breaking_load
    assert breaking_load / KILOGRAM == pytest.approx(13_460 * (20 / 18) ** 2, rel=0.002)


@pytest.mark.parametrize(("rope_type", "stress"), [("manila", 100), ("old-manila", 50)])
def test_manila_works_at_its_allowed_stress_on_the_full_circle(rope_type, stress):
    results = run("blocks/rope", line_force=100, rope_type=rope_type, diameter=20).results
    assert results.working_load == pytest.approx(pi / 4 * 2**2 * stress * KILOGRAM)


@pytest.mark.parametrize(("use", "factor"), [("pulling", 8), ("hoisting", 8), ("people", 10), ("lift", 12)])
def test_the_safety_factor_is_8_or_that_of_the_use(use, factor):
    assert run("blocks/rope", line_force=1000, use=use).results.required_breaking_load == factor * 1000
    lowered = run("blocks/rope", line_force=1000, use=use, safety_factor=factor - 0.1)
    assert check(lowered, "safety_factor").status == "warn"


def test_the_rope_chosen_is_the_thinnest_that_holds():
    chance = random.Random(7)
    for _ in range(200):
        name, rope = chance.choice(list(ROPE_TYPES.items()))
        force = chance.uniform(0.01, 1) * max(rope.kilograms.values()) * KILOGRAM / 8
        diameter = run("blocks/rope", line_force=force, rope_type=name).results.diameter
        assert diameter == min(size for size, load in rope.kilograms.items() if load * KILOGRAM >= 8 * force)


def test_the_publications_sheets_are_too_weak_for_its_tackle():
    assert ROPE.run(ROPE.example).results.diameter == 18
    for diameter in (8, 14):
        assert check(run("blocks/rope", line_force="500 kg", diameter=diameter), "strength").status == "fail"


def test_a_rope_too_thin_to_hold_says_so():
    outcome = run("blocks/rope", line_force=500)
    assert (outcome.results.diameter, outcome.results.handling_diameter) == (6, 14)
    assert check(outcome, "grip").status == "warn"


def test_a_size_between_two_of_the_table_counts_as_the_thinner():
    results = run("blocks/rope", line_force=100, rope_type="cubsheet", diameter=14).results
    assert results.breaking_load == pytest.approx(3180 * KILOGRAM)


def test_a_knot_and_the_weather_raise_what_is_needed():
    results = run("blocks/rope", line_force=900, knotted=True, aged=True).results
    assert results.required_breaking_load == pytest.approx(8 * 900 / (0.5 * 0.9))


@pytest.mark.parametrize(
    ("given", "field", "code"),
    [
        ({"line_force": "2 t"}, "rope_type", "no_solution"),
        ({"diameter": 5}, "diameter", "out_of_range"),
        ({"rope_type": "stainless-wire", "knotted": True}, "knotted", "conflict"),
        ({"rope_type": "kevlar", "knotted": True, "aged": True}, "aged", "conflict"),
    ],
)
def test_refusals(given, field, code):
    with pytest.raises(InputError) as error:
        run("blocks/rope", **{"line_force": 1000} | given)
    assert [(problem.field, problem.code) for problem in error.value.problems] == [(field, code)]


@pytest.mark.parametrize(("asked", "carried"), [(15, 15), (4, 8)])
def test_only_a_raised_safety_factor_goes_along_to_the_block(asked, carried):
    links = run("blocks/rope", line_force=1000, safety_factor=asked).links
    link = next(link for link in links if link.path == "blocks/block-load")
    assert run(link.path, **link.inputs).results.safety_factor == carried
