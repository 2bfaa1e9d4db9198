import subprocess
import sys

import pytest

from app.drawings.drawing import Drawing
from app.drawings.pdf import Document, Styled
from app.drawings.words import verbatim
from tests.drawings.pdf_checks import assert_prints, pages

POINTS_PER_MILLIMETRE = 72 / 25.4


def test_users_text_is_never_markup():
    typed = '#panic("x") *bold* $a^2$ <label> @ref \\ // note {x} [y] Łukasz'
    document = Document(verbatim(typed), "nl", footer=verbatim(typed))
    document.paragraph(Styled(verbatim(f"1 {typed}\x00\ud800"), bold=True))
    document.table([[verbatim(f"2 {typed}")]], widths=[1])
    assert_prints(document.render(), f"1 {typed}", f"2 {typed}")


@pytest.mark.parametrize(("one_page", "count"), [(True, 1), (False, 2)])
def test_a_long_document_runs_on_unless_it_must_be_one_page(one_page, count):
    document = Document("Title", "en", one_page=one_page)
    document.table([[f"Row {number}"] for number in range(80)], widths=[1])
    pdf = document.render()
    assert len(pages(pdf)) == count
    assert_prints(pdf, "Row 0", "Row 79")


def test_a_drawing_at_true_scale_prints_at_its_real_size():
    drawing = Drawing("Two marks 120 mm apart", "en", width=720)
    drawing.text((100, 0), "Q", anchor="start")
    drawing.text((100 + 120 * 4, 40), "Z", anchor="start")
    document = Document("Title", "en")
    document.true_scale(drawing.render(), 4)
    places = {}

    def note(text, matrix, text_matrix, *_):
        places[text.strip()] = matrix[0] * text_matrix[4] + matrix[4]

    pages(document.render())[0].extract_text(visitor_text=note)
    assert (places["Z"] - places["Q"]) / POINTS_PER_MILLIMETRE == pytest.approx(120, abs=0.05)


def test_the_service_starts_without_loading_typst_or_ezdxf():
    code = "import sys, app.main; print(sorted({'typst', 'ezdxf'} & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"
