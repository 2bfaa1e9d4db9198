import csv
import os
import random
from decimal import Decimal
from io import BytesIO, StringIO
from zipfile import ZipFile

import pytest
from lxml import etree
from openpyxl import load_workbook
from sqlalchemy import update

from app.calculators.registry import CALCULATORS
from app.kinds.registry import KINDS
from app.sales.documents.models import Order
from tests.sales.orders.support import ADDRESS, IN_BELGIUM, ORDERS, place, set_terms, take
from tests.sales.support import DESIGN, PART, accepted_order, pdf_text
from tests.servers import skip_or_fail

SCHEMAS_VARIABLE = "VEERKRACHT_TEST_UBL_WHEEL"
UBL = "urn:oasis:names:specification:ubl:schema:xsd:"
NAMES = {"a": f"{UBL}CommonAggregateComponents-2", "b": f"{UBL}CommonBasicComponents-2"}
HOSTILE = "=1+1 <b>&amp; ]]> #h(1) \uffff"


@pytest.fixture
def backend():
    return "sqlite"


@pytest.fixture(scope="module")
def schema(tmp_path_factory):
    """OASIS's own, from the wheel that `.ci/run` downloads."""
    if not (wheel := os.environ.get(SCHEMAS_VARIABLE)):
        skip_or_fail(f"{SCHEMAS_VARIABLE} is not set")
    folder = tmp_path_factory.mktemp("ubl")
    with ZipFile(wheel) as archive:
        archive.extractall(folder, [name for name in archive.namelist() if "/xsd-2.1/" in name])
    return etree.XMLSchema(etree.parse(next(folder.rglob("UBL-Order-2.1.xsd"))))


def ubl(api, order):
    response = api.get(f"{ORDERS}/{order['reference']}/ubl")
    assert (response.status_code, response.headers["content-type"]) == (200, "application/xml")
    return etree.fromstring(response.content)


def texts(element, path):
    return element.xpath(f"{path}/text()", namespaces=NAMES)


def total(element, path):
    return sum(map(Decimal, texts(element, path)))


def test_every_sort_of_order_is_valid_ubl(schema, api, staff_client, database):
    set_terms(database, shipping=Decimal("6.95"), shipping_abroad=Decimal(15))
    lines = [
        {"design": DESIGN, "quantity": 3, "unit_price": "1.2345"},
        {"description": HOSTILE, "quantity": 1, "unit_price": 5},
    ]
    in_zurich = {"street": "Beispielweg 1", "postcode": "8001", "city": "Zürich", "country": "CH"}
    orders = [
        place(api, name=HOSTILE, remark=f"{HOSTILE}\nsecond line", customer_reference="PO 1", phone="+31 6"),
        place(api, delivery_address=IN_BELGIUM, vat_number="BE0123456749"),
        take(api, place(api), "cancel"),
        accepted_order(api, staff_client, lines=lines, discount_percent=10, delivery_address=in_zurich),
    ]
    assert [order["vat_treatment"] for order in orders] == ["standard", "reverse_charge", "standard", "export"]
    with database.transaction() as session:
        free_text = dict.fromkeys(in_zurich, "") | {"address": "Somewhere 1\n\nElsewhere"}
        session.execute(update(Order).filter_by(reference=orders[2]["reference"]).values(free_text))
    for order in orders:
        document = ubl(api, order)
        schema.assertValid(document)
        assert not document.xpath("//*[not(*) and not(normalize-space())]")
    document.append(document[0])
    assert not schema.validate(document)


def test_the_totals_of_the_document_add_up(api, staff_client):
    """By Peppol's rules for an order, T01-R008 to R017."""
    rng = random.Random(14)
    for _ in range(6):
        prices = [Decimal(rng.randrange(10**6)) / 10**4 for _ in range(rng.randint(1, 4))]
        lines = [{"part_number": PART, "quantity": rng.randint(1, 999), "unit_price": str(each)} for each in prices]
        terms = {"discount_percent": rng.choice([0, 7.5, 33.33]), "shipping": rng.choice([0, 6.95])}
        order = accepted_order(api, staff_client, lines=lines, **terms)
        document = ubl(api, order)
        stated = {
            etree.QName(each).localname: Decimal(each.text)
            for each in document.find("a:AnticipatedMonetaryTotal", NAMES)
        }
        for line in document.iterfind(".//a:LineItem", NAMES):
            exact = total(line, "b:Quantity") * total(line, "a:Price/b:PriceAmount")
            assert abs(exact - total(line, "b:LineExtensionAmount")) <= Decimal("0.005")
        goods, tax = total(document, "//a:LineItem/b:LineExtensionAmount"), total(document, "a:TaxTotal/b:TaxAmount")
        off, on = (
            total(document, f"a:AllowanceCharge[b:ChargeIndicator='{each}']/b:Amount") for each in ("false", "true")
        )
        net = goods - off + on
        assert stated == {
            "LineExtensionAmount": goods,
            "AllowanceTotalAmount": off,
            "ChargeTotalAmount": on,
            "TaxExclusiveAmount": net,
            "TaxInclusiveAmount": net + tax,
            "PayableAmount": Decimal(order["totals"]["total"]),
        }
        assert total(document, "//b:TaxableAmount") == net
        assert abs(net * Decimal("0.21") - tax) <= Decimal("0.005")
        assert stated["PayableAmount"] == net + tax


@pytest.mark.parametrize(
    ("address", "category", "percent", "payable"),
    [
        (ADDRESS, "S", "21", "16.34"),
        (IN_BELGIUM, "K", "0", "13.50"),
        (IN_BELGIUM | {"country": "CH"}, "G", "0", "13.50"),
    ],
)
def test_the_tax_category_follows_the_delivery(api, database, address, category, percent, payable):
    set_terms(database, shipping=Decimal(5), shipping_abroad=Decimal(5))
    document = ubl(api, place(api, delivery_address=address, vat_number="be 0123.456.749"))
    assert texts(document, "//*[b:Percent]/b:ID") == [category] * 3
    assert set(texts(document, "//b:Percent")) == {percent}
    assert texts(document, "//b:PayableAmount") == [payable]
    assert texts(document, "a:BuyerCustomerParty//a:PartyTaxScheme/b:CompanyID") == ["BE0123456749"]


def test_the_exports_keep_text_as_text_and_count_an_order_once(api, staff_client):
    lines = [{"part_number": PART, "quantity": 10}, {"part_number": PART, "quantity": 100}]
    place(api, name="=1+1", company='@a;"b",é', phone="0612345678", lines=lines)
    take(api, place(api), "cancel")
    rows = list(csv.DictReader(StringIO(api.get(f"{ORDERS}.csv", params={"status": "new"}).text)))
    # Priced together: 6.13 + 61.25 = 67.38, and 21% of that is 14.1498.
    assert [(row["unit_price"], row["total"]) for row in rows] == [("0.6125", "81.53"), ("0.6125", "")]
    assert (rows[0]["name"], rows[0]["company"]) == ("'=1+1", '\'@a;"b",é')

    dutch = staff_client.get("/staff/orders.csv", params={"status": "new"}).content.decode()
    assert dutch.startswith("\ufeff")
    row = next(csv.DictReader(StringIO(dutch), delimiter=";"))
    assert (row["Naam"], row["Totaal"]) == ("'=1+1", "81,53")

    heading, first, _ = load_workbook(BytesIO(staff_client.get("/staff/orders.xlsx?status=new&lang=en").content)).active
    cells = {name.value: (cell.value, cell.data_type) for name, cell in zip(heading, first, strict=True)}
    assert [cells[name] for name in ("Name", "Telephone", "Total")] == [
        ("=1+1", "s"),
        ("0612345678", "s"),
        (81.53, "n"),
    ]


def test_the_packing_slip_is_in_the_customers_language_and_has_no_prices(api, staff_client):
    lines = [{"part_number": PART, "quantity": 2000}, {"description": "Rüstkosten", "quantity": 1, "unit_price": 5}]
    details = {"language": "de", "name": "#h(1) *x*", "customer_reference": "PO 7", "delivery_address": IN_BELGIUM}
    order = accepted_order(api, staff_client, lines=lines, **details)
    address = f"/staff/orders/{order['reference']}"
    text = pdf_text(staff_client.get(f"{address}/packing-slip").content)
    for words in ("Lieferschein", PART, "40", "Folgt noch", "1960", "#h(1) *x*", "PO 7", "1000 Brussel Belgien"):
        assert words in text
    assert "€" not in text
    assert "Rüstkosten" in text
    assert staff_client.get(f"{address}/production-sheet").status_code == 404


def test_the_production_sheet_has_every_kind_of_custom_spring(api, staff_client):
    paths = [kind.path("design") for kind in KINDS.values() if kind.path("design") in CALCULATORS]
    designs = [DESIGN, *({"path": path, "inputs": dict(CALCULATORS[path].example)} for path in paths)]
    order = accepted_order(
        api, staff_client, lines=[{"design": each, "quantity": 500, "unit_price": 2} for each in designs]
    )
    text = pdf_text(staff_client.get(f"/staff/orders/{order['reference']}/production-sheet?lang=en").content)
    assert text.count("Measured") == text.count(": 500 × ") == len(designs)
    assert "1.2 mm" in text
    assert "Grinding the ends" in text
    assert "€" not in text
