"""Anybody can type Anna's e-mail address. Only she, staff or a delivery to her own door make it her order."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.sales.buyers.support import CUSTOMERS, signed_in, words
from tests.sales.orders.support import ORDERS, now_is, place, take
from tests.sales.support import ADDRESS, BOB, PART, QUOTES, REQUESTS, Page, answered, asking, draft, link, read, send

ELSEWHERE = ADDRESS | {"street": "Elders 2"}
LINES = [{"part_number": PART, "quantity": 1, "customer_part_number": "TYPED-1"}]
CLAIM = "Add it to my account"


def newest(api, path=ORDERS):
    return answered(api.get(path))["items"][0]


def shows(anna, order):
    """The order, and its article number."""
    return order["reference"] in words(anna, "/account"), "TYPED-1" in words(anna, "/account/numbers")


def claim(browser, order):
    return browser.post("/account/orders", data={"order": link(order).rpartition("/")[2]})


def quoted(client, api):
    asked = answered(client.post(REQUESTS, json=asking(lines=LINES)), 201)
    return send(api, answered(api.post(QUOTES, json={"request_reference": asked["reference"]}), 201))


def test_a_strangers_order_reaches_neither_her_account_nor_her_books(anna, api, client):
    order = take(api, place(client, delivery_address=ELSEWHERE, lines=LINES), "confirm")
    assert (order["customer_number"], shows(anna, order)) == (None, (False, False))
    assert anna.post(f"/account/orders/{order['reference']}/again").status_code == 404
    assert answered(api.get(CUSTOMERS))["total"] == 2


@pytest.mark.parametrize("repeat_as", ["order", "quote"])
def test_a_repeat_gives_a_stranger_none_of_her_terms(anna, api, client, staff_client, repeat_as):
    answered(api.patch(f"{CUSTOMERS}/1", json={"invoice_address": ADDRESS | {"street": "Postbus 9"}}))
    first = take(api, place(client, delivery_address=ELSEWHERE), "confirm")
    path = f"/staff/orders/{first['reference']}/repeat"
    staff_client.post(path, data=Page(staff_client.get(path), "seal").form | {"as": repeat_as})
    if repeat_as == "quote":
        quote = send(api, newest(api, QUOTES))
        staff_client.post(f"/staff/quotes/{quote['id']}/answer", data={"answer": "accepted"})
    again = take(api, newest(api), "confirm")
    assert again["reference"] != first["reference"]
    terms = [again[name] for name in ("customer_number", "discount_percent", "invoice_address", "pay_first")]
    assert terms == [None, "0.00", None, True]


def test_a_strangers_request_stays_out_also_when_staff_accept_for_them(anna, api, client, staff_client):
    quote = quoted(client, api)
    assert quote["number"] not in words(anna, "/account/quotes")
    revised = send(api, answered(api.post(f"{QUOTES}/{quote['id']}/revisions"), 201))
    staff_client.post(f"/staff/quotes/{revised['id']}/answer", data={"answer": "accepted", **ELSEWHERE})
    assert (newest(api)["quote_id"], shows(anna, newest(api))) == (revised["id"], (False, False))


def test_the_mailed_link_shows_that_a_quote_is_hers(anna, api, client):
    quote = quoted(client, api)
    client.post(link(quote), data={"answer": "accepted", **ELSEWHERE})
    assert (read(api, quote)["customer_number"], shows(anna, newest(api))) == ("1", (True, True))


def test_what_goes_to_her_own_address_is_hers_however_she_types_it(anna, api, client):
    typed = ADDRESS | {"street": ADDRESS["street"].lower(), "city": ADDRESS["city"].upper()}
    order = place(client, delivery_address=typed, lines=LINES)
    assert shows(anna, order) == (False, False)
    assert shows(anna, take(api, order, "confirm")) == (True, True)


def test_staff_and_programs_are_taken_at_their_word(api, earlier):
    assert take(api, place(api, delivery_address=ELSEWHERE), "confirm")["customer_number"] == "1"
    assert send(api, draft(api, delivery_address=ELSEWHERE))["customer_number"] == "1"


@pytest.mark.parametrize("confirmed_first", [True, False])
def test_she_adds_her_own_order_and_nobody_else_can(anna, api, client, database, confirmed_first):
    order, bob = place(client, delivery_address=ELSEWHERE, lines=LINES), signed_in(client, database, BOB["email"])
    if confirmed_first:
        take(api, order, "confirm")
    assert [CLAIM in words(each, link(order)) for each in (anna, bob, client)] == [True, False, False]
    assert (claim(bob, order).status_code, claim(client, order).url.path) == (404, "/account/sign-in")
    assert anna.post("/account/orders").status_code == 404
    assert now_is(api, order)["customer_number"] is None
    with ThreadPoolExecutor(2) as pool:
        pages = list(pool.map(lambda _: claim(anna, order), range(2)))
    assert {page.url.path for page in pages} == {f"/account/orders/{order['reference']}"}
    assert shows(anna, order) == (True, confirmed_first)
    after = take(api, order, "confirm")
    assert (shows(anna, order), after["totals"], after["pay_first"]) == ((True, True), order["totals"], True)
    assert CLAIM not in words(anna, link(order))


def test_staff_are_told_and_can_say_that_it_is_hers(anna, api, client, staff_client):
    order = take(api, place(client, delivery_address=ELSEWHERE, lines=LINES), "confirm")
    path = f"/staff/orders/{order['reference']}"
    assert "Add it to customer 1" in words(staff_client, path)
    assert staff_client.post(path, data={"step": "join", "customer": "2"}).status_code == 409
    for _ in range(2):
        assert staff_client.post(path, data={"step": "join", "customer": "1"}).status_code == 200
    page = words(staff_client, path)
    assert (page.count("Added the order to the customer"), "Add it to customer" in page) == (1, False)
    assert shows(anna, order) == (True, True)
    assert "Add it to customer" not in words(staff_client, f"/staff/orders/{place(client)['reference']}")
