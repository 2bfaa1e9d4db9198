import random
from decimal import Decimal

import pytest

from app.api.part_schemas import StockMatches
from app.catalogue import searching
from app.catalogue.part import Part
from benchmarks.catalogues import synthetic_parts
from tests.catalogue import brute_force
from tests.catalogue.samples import numbers, part, random_wish, snapshot, starter_parts, wish


@pytest.fixture(scope="module", params=["synthetic", "starter"])
def parts(request):
    return starter_parts() if request.param == "starter" else [Part(**fields) for fields in synthetic_parts(8000)]


def test_the_search_finds_what_brute_force_finds(parts, monkeypatch):
    """A short first reach makes a small catalogue widen its search as often as a huge one does."""
    stock, chance, found = snapshot(*parts), random.Random(7), 0
    monkeypatch.setattr(searching, "CROWD", 0)
    monkeypatch.setattr(searching, "FEWEST_LIKELY", 0)
    for _ in range(300):
        asked = random_wish(chance)
        expected = brute_force.best([each for each in parts if each.kind == asked.kind], asked)
        found += bool(expected[0])
        for reach in (2, 20, 400):
            monkeypatch.setattr(searching, "FIRST_REACH", {"fit": reach, "rate": reach})
            matches = stock.match(asked)
            for offered, best in zip((matches.alternatives, matches.other_diameters), expected, strict=True):
                assert all(brute_force.qualifies(each.part, asked) for each in offered), asked
                brute_force.assert_ranked(offered, best, asked)
    assert found > 80


def test_the_json_is_what_the_schema_and_the_objects_say(parts):
    stock, chance = snapshot(*parts), random.Random(8)
    for _ in range(150):
        asked = random_wish(chance)
        matches = stock.match(asked)
        answer = matches.as_json()
        if asked.length is None:
            continue
        assert StockMatches(**answer).model_dump(mode="json", exclude_unset=True) == answer
        for entry, offered in zip(answer["alternatives"], matches.alternatives, strict=True):
            one = offered.part
            assert entry["rate_deviation"] == pytest.approx(brute_force.deviation(one, asked))
            assert entry["max_moment" if one.kind == "torsion" else "max_force"] == one.max_load
            assert entry["price"] == str(one.price)
            assert all(
                value == getattr(one, name) for name, value in entry.items() if name != "price" and hasattr(one, name)
            )


def offered(asked, *parts):
    return numbers(snapshot(*parts).match(asked).alternatives)


def test_the_rate_may_be_a_quarter_off_and_no_more():
    rates = {"A": 3.74, "B": 3.75, "C": 6.25, "D": 6.26}
    assert offered(wish(), *(part(number, rate=rate) for number, rate in rates.items())) == ["C", "B"]


def test_a_fifth_off_in_diameter_is_still_near():
    diameters = {"A": 7.9, "B": 8, "C": 12, "D": 12.1}
    stock = snapshot(*(part(number, mean_diameter=mean) for number, mean in diameters.items()))
    assert numbers(stock.match(wish()).alternatives) == ["C", "B"]
    assert numbers(stock.match(wish()).other_diameters) == ["D", "A"]
    assert numbers(stock.match(wish(diameter=None, rank_by="rate")).alternatives) == ["C", "D", "B", "A"]


def test_equal_springs_come_in_the_order_of_their_numbers():
    assert offered(wish(), *(part(f"P{n:03}") for n in reversed(range(900)))) == [f"P00{n}" for n in range(5)]


def test_neither_reading_of_the_wish_may_overload_a_spring():
    by_force, by_travel = part("A", rate=4, max_load=49), part("B", rate=6, max_load=59)
    assert offered(wish(), by_force, by_travel, part("C", rate=6, max_load=60)) == ["C"]


def test_an_alternative_says_what_it_does_at_the_travel_and_at_the_force():
    [entry] = snapshot(part("A", rate=4.4)).match(wish(load=70, preload=30)).as_json()["alternatives"]
    figures = [entry[name] for name in ("rate_deviation", "force_at_travel", "travel_at_force", "length_difference")]
    assert figures == pytest.approx([0.1, 74, 40 / 4.4, 31.6])
    assert (entry["fatigue"], entry["force_at_loaded_length"], entry["price"]) == (None, None, None)


def test_an_extension_spring_is_judged_with_its_own_initial_tension():
    tight, slack = (part(n, kind="extension", rate=2, initial_tension=t) for n, t in (("A", 30), ("B", 5)))
    [found] = snapshot(tight, slack).match(wish(kind="extension")).alternatives
    assert (found.part, found.performance.rate_deviation, found.performance.load_at_travel) == (tight, 0, 50)
    assert offered(wish(kind="extension", load=45, preload=25), tight, slack) == ["B"]


def test_at_an_installed_length_the_force_must_be_within_15_percent():
    lengths = {"A": 38.4, "B": 38.5, "C": 41.5, "D": 41.6}
    parts = [part(number, free_length=length) for number, length in lengths.items()]
    found = snapshot(*parts).match(wish(loaded_length=30)).alternatives
    assert {each.part.part_number: each.performance.load_at_length for each in found} == {"B": 42.5, "C": 57.5}


def test_an_installed_length_below_the_published_shortest_is_not_reached():
    assert offered(wish(loaded_length=39), part("A", min_length=39.5), part("B", min_length=39)) == ["B"]


def test_bore_and_shaft_need_room_for_the_tolerance():
    """Alcomex's example 1: d 1.2 and Dm 10 take a shaft of 8 mm and a bore of 12."""
    spring = part("A", wire_diameter=1.2, free_length=18.4, max_load=55)
    assert offered(wish(shaft_diameter=8, bore_diameter=12), spring) == ["A"]
    assert offered(wish(shaft_diameter=8.5), spring) == offered(wish(bore_diameter=11.5), spring) == []


def test_an_unknown_winding_or_leg_angle_does_not_pass_for_the_one_asked():
    known = part("A", kind="torsion", winding="left", leg_angle=360)
    unknown = part("B", kind="torsion")
    assert offered(wish(kind="torsion"), known, unknown) == ["A", "B"]
    assert offered(wish(kind="torsion", winding="left"), known, unknown) == ["A"]
    assert offered(wish(kind="torsion", leg_angle=0), known, unknown) == ["A"]


def test_heat_softens_a_stock_spring():
    [found] = snapshot(part("A")).match(wish(temperature=120)).alternatives
    assert found.performance.load_at_travel == pytest.approx(50 * (1 - 0.028))


def test_fatigue_is_checked_as_for_a_spring_that_is_not_shot_peened():
    """At 50 N, k·τ is 555 N/mm² in 1.4 mm wire, whose line allows 478 (573 peened), and 276 in 1.8 mm wire."""
    asked = wish(cycles=1e7, shot_peened=True)
    [found] = snapshot(part("A"), part("B", wire_diameter=1.8, free_length=80)).match(asked).alternatives
    assert (found.part.part_number, found.performance.fatigue) == ("B", "pass")


@pytest.mark.parametrize(
    "spring",
    [
        {"material": "stainless-316"},
        {"kind": "extension", "initial_tension": 1, "material": "stainless-316"},
        {"kind": "torsion", "material": "stainless-316"},
        {"wire_diameter": 11, "mean_diameter": 150, "free_length": 400},
    ],
)
def test_fatigue_without_a_line_is_never_shown_as_passing(spring):
    asked = wish(cycles=1e6, **{name: spring[name] for name in ("kind", "material", "mean_diameter") if name in spring})
    [found] = snapshot(part("A", **spring)).match(asked).alternatives
    assert found.performance.fatigue == "not_assessed"


def test_a_slender_spring_says_that_it_may_buckle_and_comes_later():
    found = snapshot(part("A", buckling_length=41), part("B", buckling_length=39)).match(wish()).alternatives
    assert [(each.part.part_number, each.performance.may_buckle) for each in found] == [("B", False), ("A", True)]


def test_without_parts_of_that_kind_and_material_nothing_is_offered():
    empty = {"alternatives": [], "other_diameters": [], "combinations": []}
    assert snapshot().match(wish()).as_json() == empty
    assert (
        snapshot(part("A"), part("B", material="stainless-316", retired=True))
        .match(wish(material="stainless-316"))
        .as_json()
        == empty
    )


def test_each_order_puts_its_own_spring_first():
    parts = (
        part("EXACT", free_length=60, price=Decimal(3)),
        part("FITTING", rate=5.2, free_length=19, max_load=55, price=Decimal(2)),
        part("SHORT", rate=6, free_length=18.5, max_load=60),
        part("CHEAP", rate=4, free_length=70, price=Decimal(1)),
    )
    assert offered(wish(), *parts) == ["FITTING", "SHORT", "EXACT", "CHEAP"]
    assert offered(wish(rank_by="rate"), *parts) == ["EXACT", "FITTING", "SHORT", "CHEAP"]
    assert offered(wish(rank_by="length"), *parts) == ["SHORT", "FITTING", "EXACT", "CHEAP"]
    assert offered(wish(rank_by="price"), *parts) == ["CHEAP", "FITTING", "EXACT", "SHORT"]


def test_a_part_in_stock_goes_before_a_nearly_equal_one_but_not_before_a_far_better_one():
    parts = part("A", stock_quantity=0), part("B", rate=5.1, stock_quantity=1), part("C", rate=5.6, stock_quantity=9)
    assert offered(wish(), *parts) == ["B", "A", "C"]
    assert offered(wish(rank_by="rate"), *parts) == ["A", "B", "C"]


def test_what_is_available_changes_without_a_new_snapshot():
    stock = snapshot(part("A", stock_quantity=5), part("B", rate=5.1, stock_quantity=5))
    stock.available[:] = 0, 3
    found = stock.match(wish())
    assert [(each.part.part_number, each.available) for each in found.alternatives] == [("B", 3), ("A", 0)]
    assert [each["available_quantity"] for each in found.as_json()["alternatives"]] == [3, 0]


def test_the_preload_is_held_at_the_other_end_of_the_travel():
    """At 5 N/mm, 0.1 mm is 0.5 N. A preload of 10 N may be off by 5% of 50 N, and one of 30 N by 15% of itself."""
    lengths = {"A": 41.4, "B": 41.5, "C": 42.5, "D": 42.6}
    stock = snapshot(*(part(number, free_length=length) for number, length in lengths.items()))
    found = stock.match(wish(preload=10, travel=8, loaded_length=32)).as_json()["alternatives"]
    assert {each["part_number"]: each["force_at_preload_length"] for each in found} == {"B": 7.5, "C": 12.5}
    asked = wish(preload=30, travel=4, loaded_length=32.3)
    assert set(numbers(stock.match(asked).alternatives)) == set("ABCD")
    assert set(numbers(stock.match(wish(preload=30, travel=4, loaded_length=32.4)).alternatives)) == set("BCD")


def test_a_spring_that_lies_loose_is_not_offered_however_small_the_preload():
    asked = wish(preload=1, travel=9.8, loaded_length=30)
    assert offered(asked, part("A", free_length=39.7), part("B", free_length=39.8), part("C", free_length=40)) == ["C"]


def test_an_extension_spring_is_held_to_its_installed_length():
    lengths = {"A": 45, "B": 50, "C": 55}
    parts = [part(n, kind="extension", rate=4, initial_tension=10, free_length=size) for n, size in lengths.items()]
    [found] = snapshot(*parts).match(wish(kind="extension", loaded_length=61)).alternatives
    assert (found.part.part_number, found.performance.load_at_length) == ("B", 10 + 4 * 11)


def test_a_free_length_is_met_within_a_twentieth():
    lengths = {"A": 18.9, "B": 19, "C": 21, "D": 21.1}
    parts = [part(number, free_length=length, wire_diameter=1, max_load=58) for number, length in lengths.items()]
    assert offered(wish(free_length=20, loaded_length=10), *parts) == ["B", "C"]
