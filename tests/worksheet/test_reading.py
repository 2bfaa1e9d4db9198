from typing import Annotated

import pytest

from app.worksheet import Choice, Flag, InputError, Inputs, Number, Shown, Text
from app.worksheet.fields import show
from app.worksheet.reading import read_inputs
from app.worksheet.units import MILLIMETRE, NEWTON, PLAIN


class Job(Inputs):
    force: Annotated[float, Number(NEWTON, "Force", "F", 1, 1000)]
    parts: Annotated[int, Number(PLAIN, "Parts", "n", 1, 8, whole=True)] = 2
    seating: Annotated[float, Choice("Seating", {0.5: "Flat", 1.0: "Pivot"})] = 0.5
    oiled: Annotated[bool, Flag("Oiled")] = False


def problems(**raw):
    with pytest.raises(InputError) as caught:
        read_inputs(Job, raw)
    return {problem.field: (problem.code, problem.message.render("en")) for problem in caught.value.problems}


def test_a_form_is_read_with_blanks_as_defaults():
    job = read_inputs(Job, {"force": "2,5 kg", "parts": " ", "seating": "1", "oiled": "on"}, "nl")
    assert job.model_dump() == {"force": pytest.approx(24.516625), "parts": 2, "seating": 1.0, "oiled": True}


def test_every_problem_is_named_at_once_with_its_remedy():
    assert problems(parts=2.5, seating=3, oiled="maybe", forse=5) == {
        "force": ("missing", "Force: fill this in."),
        "parts": ("not_whole", "Parts: type a whole number."),
        "seating": ("invalid_choice", "Seating: choose one of 0.5, 1.0."),
        "oiled": ("invalid_choice", "Oiled: choose one of true, false."),
        "forse": ("unknown_field", "There is no field “forse”. Did you mean “force”?"),
    }


@pytest.mark.parametrize("value", [0, 1001, float("nan"), float("inf"), 10**400])
def test_a_number_outside_its_range_is_refused_with_the_range(value):
    assert problems(force=value) == {"force": ("out_of_range", "Force: type a value from 1\u00a0N to 1000\u00a0N.")}


@pytest.mark.parametrize("value", [True, [5], {"value": 5}])
def test_only_numbers_and_texts_are_numbers(value):
    assert problems(force=value)["force"][0] == "not_a_number"


def test_a_users_text_is_never_taken_for_a_place_to_fill_in():
    assert Text("Got {typed}.", typed="{typed.__class__}").render("en") == "Got {typed.__class__}."


@pytest.mark.parametrize(("value", "shown"), [(18.4226, "18,4"), (141.24, "141,2"), (4.225, "4,2"), (1.247, "1,25")])
def test_a_size_is_shown_in_tenths_unless_it_is_small(value, shown):
    assert show(Shown(MILLIMETRE, "Length", tenths=True), value, "nl") == f"{shown}\u00a0mm"
