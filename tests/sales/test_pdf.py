from io import BytesIO

import pytest
from pypdf import PdfReader

from tests.sales.support import DESIGN, PART, QUOTES, draft, pdf_text, send

COMPANY = {"company_name": "Example Springs", "company_iban": "NL00BANK0000000000", "quote_terms": "Example terms."}


@pytest.fixture
def backend():
    return "sqlite"


@pytest.fixture
def setting_overrides():
    return COMPANY


def pdf(api, quote):
    response = api.get(f"{QUOTES}/{quote['id']}/pdf")
    assert response.headers["Content-Type"] == "application/pdf"
    return response.content


@pytest.mark.parametrize(
    ("language", "expected"),
    [
        ("nl", ["Offerte", "Btw 21%", "€ 1.220,29", "Vrije lengte"]),
        ("en", ["Quote", "VAT 21%", "€1,220.29", "Free length"]),
    ],
)
def test_it_is_in_the_customers_language_with_the_company_and_the_drawing(api, language, expected):
    lines = [{"part_number": PART, "quantity": 10}, {"design": DESIGN, "quantity": 500, "unit_price": 2}]
    quote = send(api, draft(api, lines=lines, language=language))
    text = pdf_text(pdf(api, quote))
    # 21% of 1008.50 is 211.785; only the drawing writes Ø.
    assert [words for words in (*expected, *COMPANY.values(), quote["number"], PART, "Ø") if words not in text] == []
    links = [note.get_object()["/A"]["/URI"] for note in PdfReader(BytesIO(pdf(api, quote))).pages[0].annotations]
    assert links == [quote["customer_url"]]


def test_a_draft_says_so_and_users_text_stays_text(api):
    text = pdf_text(pdf(api, draft(api, name='#panic("x") *b* $y$', note="Total", vat_treatment="export")))
    for words in ("concept, nog geen aanbod", '#panic("x") *b* $y$', "Opmerking Total", "Export, 0% btw"):
        assert words in text


def test_a_spring_that_fails_a_check_carries_the_warning(api):
    inputs = {"wire_diameter": 1, "mean_diameter": 10, "active_coils": 3, "free_length": 40, "force": 90}
    quote = draft(api, lines=[{"design": {"path": "springs/compression/check", "inputs": inputs}, "quantity": 1}])
    answer = api.post("/api/v1/springs/compression/check", json=inputs).json()
    failed = next(check["message"] for check in answer["checks"] if check["status"] == "fail")
    assert "".join(failed.split()) in pdf_text(pdf(api, quote)).replace(" ", "")
