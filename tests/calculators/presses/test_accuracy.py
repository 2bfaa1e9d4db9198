import pytest

from app.worksheet import InputError
from tests.support import run

# Fig. 1 in micrometres: a row for each length, and in it the presses up to 50 t, up to 250 t and above.
PRINTED = [
    ("table-parallel", "ab", False, (225, 450), "40 50 90, 50 60 100, 60 80 120"),
    ("table-parallel", "cd", False, (250, 500), "30 40 80, 40 50 90, 50 60 100"),
    ("table-parallel", "ab", True, (225, 450), "60 80 150, 80 100 170, 100 140 200"),
    ("table-parallel", "cd", True, (250, 500), "40 60 140, 60 80 150, 80 100 170"),
    ("bore-parallel", "ab", False, (100, 150), "25 40 70, 30 45 85, 40 50 100"),
    ("bore-parallel", "cd", True, (100, 150), "25 40 70, 30 45 85, 40 50 100"),
    ("stroke-square", "ab", False, (100, 150), "40 50 90, 45 60 110, 50 70 130"),
    ("stroke-square", "cd", False, (100, 150), "25 40 70, 30 45 85, 40 50 100"),
]


def accuracy(**changes):
    return run("presses/accuracy", **{"nominal_force": "20 t", "measuring_length": 200} | changes)


@pytest.mark.parametrize(("measurement", "direction", "heavy_duty", "bounds", "printed"), PRINTED)
def test_every_printed_limit_at_both_ends_of_its_row(measurement, direction, heavy_duty, bounds, printed):
    field = "measuring_length" if measurement == "table-parallel" else "max_stroke"
    chosen = {"measurement": measurement, "direction": direction, "heavy_duty": heavy_duty}
    spans = ((1, bounds[0]), (bounds[0] + 1, bounds[1]), (bounds[1] + 1, 2000))
    for lengths, row in zip(spans, printed.split(","), strict=True):
        for forces, limit in zip(((1, 50), (51, 250), (251, 5000)), row.split(), strict=True):
            for length, force in zip(lengths, forces, strict=True):
                results = accuracy(**chosen, **{field: length}, nominal_force=f"{force} t").results
                assert results.allowed_deviation == pytest.approx(int(limit) / 1000)


@pytest.mark.parametrize(
    ("changes", "status"),
    [
        ({"measured_deviation": 0.04}, "pass"),
        ({"measured_deviation": 0.041}, "fail"),
        ({"measured_deviation": 0.01, "leans_outward": True}, "fail"),
        ({"measured_deviation": 0.01, "leans_outward": True, "direction": "cd"}, "pass"),
    ],
)
def test_a_measurement_is_judged_by_size_and_side(changes, status):
    assert accuracy(**changes).status == status


def test_thin_punches_hold_a_large_press_to_the_tightest_limits():
    assert accuracy(nominal_force="400 t", heavy_duty=True, slender_punches=True).results.allowed_deviation == 0.04


def test_the_length_that_the_measurement_needs_is_asked_for():
    with pytest.raises(InputError) as raised:
        accuracy(measurement="stroke-square")
    assert raised.value.problems[0].field == "max_stroke"
