import csv
import io
from decimal import Decimal

import openpyxl
import pytest
from sqlalchemy import delete

from app.catalogue.models import PartRow
from app.catalogue.part import Part, PriceBreak
from app.catalogue.published import is_same
from app.catalogue.starter import starter_range
from app.catalogue.storage import add_parts
from app.kinds.lists import exported
from app.kinds.registry import KINDS
from tests.catalogue.importing.lists import CLEAN, load, loaded, remarks, stored
from tests.catalogue.samples import part_fields

AWKWARD = ("=1+1", "+31", "-5", "@SUM(A1)", "#12", "'=x", "'plain", "007", "1.500", 'a "b", c;', "Ø é 弹")
SIZES = "nr;type;d;Dm;L0;nt;nw\nDR;drukveer;2;20;80;9,5;\nTR;trekveer;2;20;71;;\nTO;torsieveer;2;20;;;5,25"


@pytest.fixture
def database_contents():
    return "empty"


@pytest.fixture
def parts(database):
    prices = {"price": Decimal("1.125"), "price_breaks": (PriceBreak(1000, Decimal("1.025")),), "stock_quantity": 0}
    with database.transaction() as session:
        add_parts(session, list(starter_range(KINDS))[::40])
        add_parts(session, [part_fields(text, description=text, **prices) for text in AWKWARD])
    loaded(database, CLEAN)
    return loaded(database, SIZES)


@pytest.mark.parametrize("extension", ["csv", "xlsx"])
def test_an_export_imports_back_unchanged_and_fills_another_database_alike(database, parts, extension):
    content = exported(database, extension)
    report = load(database, content, replace=True)
    assert remarks(report.bad_rows) == []
    assert (report.written, report.unchanged, report.retired.count, remarks(report.warnings)) == (
        True,
        len(parts),
        0,
        [],
    )
    with database.transaction() as session:
        session.execute(delete(PartRow))
    again = loaded(database, content)
    assert set(again) == set(parts)
    for name in Part.__slots__:
        assert all(is_same(getattr(again[number], name), getattr(part, name)) for number, part in parts.items()), name


def test_text_that_looks_like_a_formula_stays_text(database, parts):
    sheet = openpyxl.load_workbook(io.BytesIO(exported(database, "xlsx"))).active
    assert {cell.data_type for row in sheet for cell in row if cell.value in AWKWARD} == {"s"}
    assert set(AWKWARD) <= {cell.value for cell in sheet["A"]}
    rows = csv.reader(io.StringIO(exported(database, "csv").decode()))
    assert [cell for row in rows for cell in row if cell.startswith(("=", "+", "-", "@"))] == []


def test_a_derived_figure_follows_a_size_that_was_edited_in_the_export(database):
    before = loaded(database, SIZES)["DR"]
    report = load(database, exported(database, "csv").replace(b"spring-steel,,2,20,80", b"spring-steel,,2,10,80"))
    assert "rate (N/mm)" in [column for _, column, _ in remarks(report.warnings)]
    assert stored(database)["DR"].rate == pytest.approx(8 * before.rate)


def test_retired_parts_are_left_out(database):
    loaded(database, CLEAN)
    loaded(database, SIZES, replace=True)
    assert [line.split(",")[0] for line in exported(database, "csv").decode().splitlines()] == [
        "part_number",
        "DR",
        "TO",
        "TR",
    ]
