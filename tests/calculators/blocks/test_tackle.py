import random

import pytest

from app.calculators.blocks.tackle import BEARINGS
from app.worksheet import InputError
from tests.support import check, run, table

PRINTED_RATIOS = {
    "bronze": "0.96 1.87 2.75 3.59 4.39 5.16 5.90 6.60 7.27 7.91 8.52 9.11 "
    "9.68 10.2 10.7 11.2 11.7 12.2 12.6 13.0 13.4 13.8 14.2 14.5",
    "low-friction": "0.98 1.94 2.88 3.81 4.71 5.60 6.47 7.32 8.16 8.98 9.79 10.6 "
    "11.4 12.1 12.9 13.6 14.3 15.0 15.7 16.4 17.0 17.7 18.3 18.9",
}


@pytest.mark.parametrize(
    ("bearing", "parts", "printed"),
    [(bearing, parts, ratio) for bearing, row in PRINTED_RATIOS.items() for parts, ratio in enumerate(row.split(), 1)],
)
def test_printed_ratio_table(bearing, parts, printed):
    last_digit = 10 ** -len(printed.partition(".")[2])
    ratio = run("blocks/tackle", load=1000, parts=parts, bearing=bearing).results.ratio
    assert ratio == pytest.approx(float(printed), abs=last_digit)


@pytest.mark.parametrize("bearing", BEARINGS)
@pytest.mark.parametrize("parts", [1, 2, 5, 24])
def test_the_parts_together_hold_the_load(bearing, parts):
    """Followed sheave by sheave from the hand, without the closed formula."""
    results = run("blocks/tackle", load=5000, parts=parts, bearing=bearing).results
    pull, held = results.line_force, 0
    for _ in range(parts):
        pull /= BEARINGS[bearing].resistance
        held += pull
    assert held == pytest.approx(5000)
    assert results.fixed_block_load == pytest.approx(held + results.line_force)


def test_the_parts_found_are_the_fewest_that_do():
    chance = random.Random(7)
    for _ in range(100):
        limit = chance.uniform(100, 5000)
        given = {"load": limit * chance.uniform(1, 13), "max_line_force": limit}
        given["bearing"] = chance.choice(list(BEARINGS))
        found = run("blocks/tackle", **given)
        assert check(found, "line_force").status == "pass"
        assert check(run("blocks/tackle", **given, parts=found.results.parts - 1), "line_force").status == "fail"


def test_the_gains_add_up_to_the_ratio():
    outcome = run("blocks/tackle", load=1000, parts=12, bearing="bronze")
    gains = table(outcome, "gains")
    assert sum(row["bronze"] for row in gains.rows[:12]) == pytest.approx(9.11, abs=0.01)


def test_more_than_six_parts_warn_with_ordinary_bearings_only():
    statuses = [
        run("blocks/tackle", load=1000, parts=parts, bearing=bearing).status
        for parts, bearing in ((6, "bronze"), (7, "bronze"), (7, "low-friction"))
    ]
    assert statuses == ["pass", "warn", "pass"]


@pytest.mark.parametrize(("hauling", "people"), [("two-hands", 3), ("one-hand", 5), ("underhand", 10), ("downward", 2)])
def test_people_needed_for_a_pull_of_102_kg(hauling, people):
    outcome = run("blocks/tackle", load="100 kg", parts=1, bearing="low-friction", hauling=hauling)
    assert outcome.results.people == people


@pytest.mark.parametrize(
    ("given", "field", "code"),
    [({}, "parts", "missing"), ({"max_line_force": 60}, "max_line_force", "no_solution")],
)
def test_refusals(given, field, code):
    with pytest.raises(InputError) as error:
        run("blocks/tackle", load=1000, **given)
    assert [(problem.field, problem.code) for problem in error.value.problems] == [(field, code)]


def test_the_pull_that_a_refusal_asks_for_is_enough():
    with pytest.raises(InputError) as refusal:
        run("blocks/tackle", load="1500 kg", max_line_force="30 kg")
    assert "104" in refusal.value.problems[0].message.render("en")  # 1500/14.5 = 103.4
    assert run("blocks/tackle", load="1500 kg", max_line_force="104 kg").results.parts == 24
