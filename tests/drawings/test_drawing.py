import math

import pytest

from app.drawings.drawing import Drawing
from app.drawings.words import sized, verbatim
from tests.drawings.svg_checks import assert_sound, elements, numbers, texts


def test_users_text_stays_text():
    typed = '<a href="x">&amp; {name}\x00'
    drawing = Drawing(verbatim(typed), "nl")
    drawing.text((200, 0), verbatim(typed))
    svg = drawing.render()
    assert texts(svg) == [typed.replace("\x00", " ")]
    assert not elements(svg, "a")


def test_a_label_is_translated_but_verbatim_text_is_not():
    drawing = Drawing("A plate", "nl")
    drawing.text((200, 0), "Spring steel")
    drawing.text((200, 30), verbatim("Spring steel"))
    drawing.text((200, 60), sized("L0", 18.42))
    assert texts(drawing.render()) == ["Verenstaal", "Spring steel", "L0 18,42 mm"]


def test_crowded_labels_step_aside_and_stay_in_view():
    drawing = Drawing("A plate", "en")
    for number in range(4):
        drawing.horizontal_dimension((400, 0), (404, 0), -20, f"A long label, number {number}")
        drawing.vertical_dimension((60, 0), (60, 5), 50, f"Height {number}")
        drawing.leader((200, 20), (220, 60), f"Part {number}")
    svg = drawing.render()
    assert len(texts(svg)) >= 12
    assert_sound(svg)


def test_the_soundness_check_sees_labels_that_overlap():
    drawing = Drawing("A plate", "en")
    drawing.text((200, 0), "One")
    drawing.text((210, 4), "Other")
    with pytest.raises(AssertionError, match="overlaps"):
        assert_sound(drawing.render())


def test_hatching_fills_a_shape_but_not_its_hole():
    drawing = Drawing("A plate", "en")
    drawing.hatch([(0, 0), (200, 0), (200, 100), (0, 100)], [(50, 20), (150, 20), (150, 80), (50, 80)])
    ends = numbers(elements(drawing.render(), "path")[0])
    length = sum(math.dist(ends[at : at + 2], ends[at + 2 : at + 4]) for at in range(0, len(ends), 4))
    spacing = 9 / math.sqrt(2)
    assert length * spacing == pytest.approx(200 * 100 - 100 * 60, rel=0.02)
