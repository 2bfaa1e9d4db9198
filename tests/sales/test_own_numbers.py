"""A customer's own article numbers."""

from xml.etree.ElementTree import fromstring

from sqlalchemy import select

from app.sales.customers.models import CustomerPart
from app.sales.documents.models import QuoteLine, RequestLine
from app.sales.erasure.erasing import erase
from tests.sales.orders.support import ORDERS, place, take
from tests.sales.support import (
    ADDRESS,
    ANNA,
    BOB,
    DESIGN,
    PART,
    QUOTES,
    REQUESTS,
    Page,
    accepted_order,
    answered,
    asking,
    draft,
    errors,
    pdf_text,
    send,
)
from tests.sales.test_customers import add

STOCK = {"part_number": PART, "quantity": 10, "customer_part_number": "VM-0017"}
CUSTOM = {"design": DESIGN, "quantity": 10, "unit_price": "2", "customer_part_number": "VM-0018"}


def by_number(api, customer, number):
    lines = [{"customer_part_number": number, "quantity": 3}]
    return api.post(QUOTES, json={"customer_number": customer, "lines": lines})


def meaning(api, customer, number):
    (line,) = answered(by_number(api, customer, number), 201)["lines"]
    return line["part_number"] or line["design"]["results"]["wire_diameter"]


def test_it_is_on_every_paper_and_known_the_next_time(api, staff_client):
    order = accepted_order(api, staff_client, lines=[STOCK, CUSTOM])
    assert [line["customer_part_number"] for line in order["lines"]] == ["VM-0017", "VM-0018"]
    path = f"/staff/orders/{order['reference']}"
    pdfs = (f"/staff/quotes/{order['quote_id']}/pdf", f"{path}/packing-slip", f"{path}/production-sheet")
    for pdf in pdfs:
        assert "VM-0018" in pdf_text(staff_client.get(pdf).content)
    for page in (path, order["customer_url"], "/staff/orders.csv"):
        assert "VM-0018" in staff_client.get(page).text
    ubl = fromstring(staff_client.get(f"{path}/ubl").content)
    assert [each.text for each in ubl.findall(".//{*}BuyersItemIdentification/{*}ID")] == ["VM-0017", "VM-0018"]
    customer = order["customer_number"]
    assert (meaning(api, customer, "vm-0017"), meaning(api, customer, "VM-0018")) == (PART, 1.2)
    other = send(api, draft(api, BOB))["customer_number"]
    assert errors(by_number(api, other, "VM-0017")) == [("lines.0.customer_part_number", "unknown_part")]
    editor = f"/staff/quotes/{draft(api, customer_number=customer)['id']}"
    typed = Page(staff_client.get(editor)).form | {"part.customer_part_number": "VM-0018"}
    assert "Drukveer op maat" in Page(staff_client.post(editor, data=typed)).text


def test_a_guest_cannot_change_what_a_number_means(client, api):
    customer = send(api, draft(api, lines=[CUSTOM], delivery_address=ADDRESS))["customer_number"]
    lines = [STOCK, STOCK | {"customer_part_number": "VM-0018"}]
    answered(client.post(REQUESTS, json=asking(lines=lines)), 201)
    order = place(client, lines=lines)
    assert by_number(api, customer, "VM-0017").status_code == 422
    take(api, order, "confirm")
    assert (meaning(api, customer, "VM-0017"), meaning(api, customer, "VM-0018")) == (PART, 1.2)
    take(
        api,
        answered(
            api.post(
                ORDERS,
                json={"customer_number": customer, "lines": lines, "delivery_address": order["delivery_address"]},
            ),
            201,
        ),
        "confirm",
    )
    assert meaning(api, customer, "VM-0018") == PART


def test_numbers_are_merged_and_erased_with_the_customer(client, api, database, settings):
    words = {"description": "For Anna's gate", "quantity": 1, "note": "Ask Anna"}
    asked = answered(client.post(REQUESTS, json=asking(lines=[STOCK, words])), 201)
    quote = answered(api.post(QUOTES, json={"request_reference": asked["reference"]}), 201)
    first, second = ({"id": line["id"], "quantity": 1} for line in quote["lines"])
    change = {"version": quote["version"], "lines": [first, second | {"question": "Which gate, Anna?"}]}
    anna = send(api, answered(api.patch(f"{QUOTES}/{quote['id']}", json=change)))["customer_number"]
    bob = send(api, draft(api, BOB, lines=[CUSTOM, CUSTOM | {"customer_part_number": "VM-0017"}]))["customer_number"]
    answered(api.post(f"/api/v1/customers/{anna}/merge", json={"customer_number": bob}))
    assert (meaning(api, anna, "VM-0017"), meaning(api, anna, "VM-0018")) == (1.2, 1.2)
    with database.transaction() as session:
        erase(session, settings, anna, "staff")
    with database.reading() as session:
        assert session.scalars(select(CustomerPart)).all() == []
        left = repr([vars(line) for table in (RequestLine, QuoteLine) for line in session.scalars(select(table))])
    assert PART in left
    assert "VM-00" not in left
    assert ANNA["name"].split()[0] not in left


def test_it_goes_from_the_basket_to_a_request(client, api):
    basket = Page(client.post("/basket/lines", data={"part_number": PART, "quantity": 3}), "basket")
    typed = {"lines.0.customer_part_number": "VM-0017", "action": "send", **ANNA}
    assert (
        client.post("/basket", data=basket.form | typed | {"lines.0.customer_part_number": "x" * 65}).status_code == 422
    )
    assert "VM-0017" in client.post("/basket", data=basket.form | typed).text
    assert answered(api.get(REQUESTS))["items"][0]["lines"][0]["customer_part_number"] == "VM-0017"


def test_an_order_by_telephone_takes_the_number_and_needs_no_other_the_next_time(api, staff_client):
    address = f"/staff/customers/{add(api)['customer_number']}/order?lang=en"

    def priced(**line):
        typed = {f"lines.0.{name}": value for name, value in {"quantity": "5", **line}.items()}
        return staff_client.post(address, data=Page(staff_client.get(address), "form_id").form | typed)

    def ordered(**line):
        placed = staff_client.post(address, data=Page(priced(**line), "seal").form | {"action": "order"})
        return answered(api.get(f"{ORDERS}/{placed.url.path.rpartition('/')[2]}"))

    assert "We do not know “VM-9”" in priced(customer_part_number="VM-9").text
    assert "Fill in the part number" in priced().text
    first = ordered(part_number=PART, customer_part_number="VM-9")
    if first["status"] == "new":
        take(api, first, "confirm")
    (line,) = ordered(customer_part_number="vm-9")["lines"]
    assert (line["part_number"], line["customer_part_number"]) == (PART, "vm-9")
