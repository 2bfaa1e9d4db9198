"""The switch to inches and pounds: every page follows it, and it never changes a spring."""

import html
import random
import re

import pytest
from sqlalchemy import select

from app.calculators.registry import CALCULATORS
from app.kinds.registry import KINDS
from app.sales.documents.models import Basket
from app.web.catalogue import COMPARE_FIELDS
from app.web.view import View
from app.worksheet import InputError, translate
from app.worksheet.locales import LANGUAGES, in_units
from tests.sales.support import pdf_text
from tests.variations import variations
from tests.web.test_calculators import DESIGN, link, query_of

INCHES = in_units("en", "inch")
METRIC = re.compile(
    r"(?:\b[0-9]+\s|\(|\bin (?!t′? [0-9]))(?:N/mm²|N·mm|N/mm|mm|cm|kN|Nm|N|kg|m/s|m²|t|g)(?![\w/·])"
    r"(?! \([0-9][^)]*(?:in|lbf|psi|ft/s|ft²)\)| = [0-9])"
    r"|[Ii]n (?:newtons|millimetres)|^(?:N/mm²|N·mm|N·mm/°|N/mm|mm|m/s|m²)$",
    re.MULTILINE,
)
"""A metric unit after a figure, in a heading or beside a field, unless the same in inches follows it.

In "0.3 in t 0.02 in" the t is a disc's thickness, and no tonne.
"""
STAYS_METRIC = re.compile(r'<details id="steps".*?</details>|<div id="view-switches".*?</header>', re.DOTALL)


@pytest.fixture
def backend():
    return "sqlite"


def metric_figures(page):
    assert page.status_code in (200, 422), page.url
    markup = re.sub(r'<[^>]* data-unit="([^"]*)"[^>]*>', r"\n\1\n", STAYS_METRIC.sub("", page.text))
    # A line that a drawing has wrapped goes on in its next text.
    text = html.unescape(re.sub(r"(\s*<[^>]+>)+\s*", "\n", re.sub(r"</t(ext|span)><t(ext|span)[^>]*>", " ", markup)))
    return {text[max(0, found.start() - 40) : found.end() + 20] for found in METRIC.finditer(text)}


def test_a_metric_page_is_recognised(client):
    assert len(metric_figures(client.get(View("en").url(DESIGN, force=50, travel=10)))) > 20


def test_no_calculator_shows_a_metric_figure(client):
    stray = {}
    for path, calculator in CALCULATORS.items():
        for raw in variations(calculator, random.Random(path), 3):
            stray |= dict.fromkeys(metric_figures(client.get(View(INCHES).url(path, raw))), path)
    assert not stray, "\n".join(f"{where}: {text!r}" for text, where in stray.items())


def test_no_stock_page_shows_a_metric_figure(client):
    view, stray = View(INCHES), {}
    addresses = [view.url("/parts"), view.url("/calculators")]
    for kind in KINDS:
        addresses.append(view.url("/parts", kind=kind))
        numbers = [part["part_number"] for part in client.get(f"/api/v1/parts?kind={kind}&limit=2").json()["items"]]
        addresses += [view.url(f"/parts/{number}", loaded_length="0.4", angle="10") for number in numbers]
        addresses.append(view.url("/parts-compared", dict(zip(COMPARE_FIELDS, numbers, strict=False))))
    for address in addresses:
        stray |= dict.fromkeys(metric_figures(client.get(address)), address)
    assert not stray, "\n".join(f"{where}: {text!r}" for text, where in stray.items())


def test_a_bare_number_is_read_in_the_unit_beside_its_field(client):
    """10 lbf over 0.5 in is 20 lbf/in, which is 20 · 4.44822 / 25.4 = 3.503 N/mm."""
    page = client.get(DESIGN, params={"force": "10", "travel": "1/2", "lang": "en", "units": "inch"})
    assert re.search(r'name="force".*?class="unit"[^>]*>([^<]*)', page.text, re.DOTALL)[1] == "lbf"
    assert "20\u00a0lbf/in" in page.text
    metric = link(page, "units-metric")
    assert query_of(metric) == {"force": "44.4822161526", "travel": "12.7", "lang": "en"}
    assert "3.503\u00a0N/mm" in client.get(metric).text


def test_json_and_staff_pages_stay_metric(client):
    asked = {"force": "50", "travel": "10"}
    answer = client.post(f"/api/v1{DESIGN}", json=asked, headers={"Accept-Language": INCHES}).json()
    assert client.post(f"/api/v1{DESIGN}?units=inch", json=asked).json()["errors"][0]["code"] == "unknown_field"
    assert (answer["inputs"]["force"], answer["results"]["rate"]) == (50, pytest.approx(5))
    assert "units" not in client.get("/staff/login?units=inch").text.partition("<main")[2]


def test_switching_in_any_order_never_changes_what_was_asked(client):
    chance = random.Random(12)
    for path, calculator in CALCULATORS.items():
        for raw in variations(calculator, chance, 1):
            language, system = chance.choice(LANGUAGES), chance.choice(["metric", "inch"])
            address = View(in_units(language, system)).url(path, raw, prefill=1)
            asked = []
            for _ in range(5):
                query = query_of(address)
                tag = in_units(query["lang"], query.get("units", "metric"))
                fields = calculator.inputs.fields()
                asked.append({name: read_or_code(fields[name], query[name], tag) for name in raw if name in query})
                switch = chance.choice(["units-metric", "units-inch"] * 2 + [f"language-{code}" for code in LANGUAGES])
                address = link(client.get(address), switch)
            assert all(each == asked[0] for each in asked), (path, raw)
            numbers = {name: value for name, value in raw.items() if isinstance(value, float)}
            assert {name: asked[0][name] for name in numbers} == pytest.approx(numbers, rel=1e-11), path


def read_or_code(field, typed, language):
    try:
        return field.read(typed, language)
    except InputError as error:
        return error.problems[0].code


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_basket_and_the_files_get_the_spring_that_the_page_shows(client, database, language):
    metric = client.get(View(language).url(DESIGN, force=50.5, travel=10, mean_diameter=12.125))
    page = client.get(link(metric, "units-inch"))
    form = re.search(
        r'<form[^>]*action="([^"]*)">\s*(<input [^>]*>\s*<input type="hidden" name="path".*?)</form>',
        page.text,
        re.DOTALL,
    )
    basket = client.post(html.unescape(form[1]), data=dict(re.findall(r'name="([^"]+)" value="([^"]*)"', form[2])))
    assert "lbf/in" in basket.text
    assert metric_figures(basket) == set()
    with database.reading() as session:
        inputs = session.scalars(select(Basket)).one().lines[0].design["inputs"]
    assert (inputs["force"], inputs["travel"], inputs["mean_diameter"]) == (50.5, 10, 12.125)

    def file(shown_on, suffix):
        return client.get(link(shown_on, "permalink").replace("?", f".{suffix}?"))

    def geometry(shown_on):
        return file(shown_on, "dxf").text.partition("\nENTITIES\n")[2].partition("ENDSEC")[0]

    assert geometry(page) == geometry(metric) != ""
    for suffix, stays_metric in (("pdf", None), ("steps.pdf", translate("Worked steps", language))):
        text = pdf_text(file(page, suffix).content)
        text = text.partition(stays_metric)[0] if stays_metric else text
        assert "lbf/in" in text
        assert "N/mm" not in text
