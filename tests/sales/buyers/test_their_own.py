"""Anna has 7.5% off 1.00, 0.85 from 10 and 0.6125 from 100: that is 0.925, 0.78625 and 0.5665625."""

import pytest

from tests.sales.buyers.support import CUSTOMERS, checkout, mails, order, signed_in, words
from tests.sales.orders.support import IN_BELGIUM, ORDERS, now_is, place, take
from tests.sales.support import (
    ACCEPTING,
    ADDRESS,
    ANNA,
    BOB,
    DESIGN,
    PART,
    QUOTES,
    REQUESTS,
    Page,
    answered,
    change_part,
    draft,
    link,
    pdf_text,
    send,
)


def placed(api, response):
    assert response.url.path.startswith("/account/orders/"), response.text
    return now_is(api, {"reference": response.url.path.rpartition("/")[2]})


def test_every_page_has_the_same_own_price_and_number(anna, client, database):
    pasted = Page(anna.post("/paste?lang=en", data={"text": "10 x OWN-77"})).text
    assert "€0.7863" in pasted
    assert PART in pasted
    for page in (words(anna, "/parts", q="own-77"), words(anna, f"/parts/{PART}"), words(anna, "/account/numbers")):
        assert "€0.925" in page
        assert "OWN-77" in page
    assert "€0.5666" in words(anna, f"/parts/{PART}")
    for page in (
        checkout(anna).text,
        words(anna, "/basket"),
        words(anna, "/parts-price", part_number=PART, quantity=10),
    ):
        assert [each for each in ("€0.7863", "€7.86", "OWN-77") if each not in page] == []
    assert PART in words(anna, "/parts", max_price="0.93")
    assert PART not in words(anna, "/parts", max_price="0.92")
    for other in (client, signed_in(client, database, BOB["email"])):
        assert PART not in words(other, "/parts", q="OWN-77")
        assert PART not in Page(other.post("/paste?lang=en", data={"text": "10 x OWN-77"})).text
        page = words(other, f"/parts/{PART}")
        assert "OWN-77" not in page
        assert "0.925" not in page


def test_their_pages_are_not_kept_compressed_or_framed(anna, client):
    for path in ("/", f"/parts/{PART}", "/parts?q=OWN-77", "/paste", "/account", "/nothing-here"):
        headers = anna.get(path).headers
        assert (headers["cache-control"], headers["x-frame-options"]) == ("no-store", "DENY")
        assert not {"content-encoding", "etag"} & set(headers)
    guest = client.get(f"/parts/{PART}").headers
    assert "Cookie" in guest["vary"]
    assert guest["content-encoding"] == "gzip"
    for framing in ({"params": {"embed": "1"}}, {"headers": {"Sec-Fetch-Dest": "iframe"}}):
        framed = anna.get(f"/parts/{PART}", **framing)
        assert "OWN-77" not in framed.text
        assert "0,925" not in framed.text
        assert "embed=1" in framed.text


def test_an_order_has_their_terms_and_goes_to_their_own_mailbox(anna, api):
    made = placed(api, order(anna, checkout(anna).form, email="victim@example.com", company=""))
    assert (made["customer_number"], made["email"], made["company"]) == ("1", ANNA["email"], ANNA["company"])
    # 8.50 less 0.64, and 21% of 7.86.
    assert (made["totals"]["total"], made["pay_first"], made["lines"][0]["customer_part_number"]) == (
        "9.51",
        False,
        "OWN-77",
    )


def test_a_form_orders_only_in_the_name_and_at_the_discount_that_it_showed(anna, api, client, database):
    form = checkout(anna).form
    answered(api.patch(f"{CUSTOMERS}/1", json={"discount_percent": 5}))
    assert order(anna, form).status_code == 409
    assert order(client, form).status_code == 422
    assert order(signed_in(client, database, BOB["email"]), form).status_code == 422
    assert answered(api.get(ORDERS))["total"] == 1


def test_addresses_are_chosen_saved_and_removed(anna, api):
    def saved():
        return [each["street"] for each in answered(api.get(f"{CUSTOMERS}/1"))["delivery_addresses"]]

    page = checkout(anna)
    assert page.form.items() >= ADDRESS.items()
    _, second = (value for name, value in page.buttons if name == "saved_address")
    form = Page(anna.post("/basket/checkout", data=page.form | {"saved_address": second}), "seal").form
    assert form.items() >= IN_BELGIUM.items()
    placed(api, order(anna, form, street="Nieuwe laan 3", save_address="true"))
    assert saved() == [ADDRESS["street"], IN_BELGIUM["street"], "Nieuwe laan 3"]
    anna.post("/account/details", data=IN_BELGIUM)
    assert saved() == [ADDRESS["street"], "Nieuwe laan 3"]
    assert "Nieuwe laan 3" in words(anna, "/account/details")


def test_they_see_their_own_papers_and_nobody_elses(anna, api, client, database, earlier):
    strangers, quote = place(client), send(api, draft(api, customer_number="1"))
    unsent, bob = draft(api, customer_number="1"), signed_in(client, database, BOB["email"])
    take(api, earlier, "ship")
    mine, slip = f"/account/orders/{earlier['reference']}", "/shipments/1/packing-slip"
    quoted = f"/account/quotes/{quote['id']}"
    listed = words(anna, "/account")
    assert earlier["reference"] in listed
    assert strangers["reference"] not in listed
    assert quote["number"] in words(anna, "/account/quotes")
    assert "OWN-77" in pdf_text(anna.get(mine + slip).content)
    for path in (mine, mine + slip, quoted, f"{quoted}/pdf"):
        assert (anna.get(path).status_code, bob.get(path).status_code) == (200, 404)
    assert [bob.post(path, data=ACCEPTING).status_code for path in (f"{mine}/again", quoted)] == [404, 404]
    for path in (f"/account/orders/{strangers['reference']}", f"/account/quotes/{unsent['id']}"):
        assert anna.get(path).status_code == 404
    assert "Order " + earlier["reference"] not in words(bob, "/basket", again=earlier["reference"])
    assert anna.get(link(quote)).url.path == quoted
    assert "Follow order" in anna.post(f"{quoted}?lang=en", data=ACCEPTING, follow_redirects=True).text


def test_their_request_becomes_a_quote_with_their_discount(anna, api, client):
    checkout(anna)
    sent = anna.post("/basket", data=Page(anna.get("/basket"), "basket").form | {"action": "send"})
    assert "OWN-77" in sent.text
    assert "OWN-77" not in client.get(sent.url).text
    anna.post("/request", data=Page(anna.get("/request"), "form_id").form | {"remark": "Iets anders"})
    requests = answered(api.get(REQUESTS))["items"]
    assert len(requests) == 2
    for request in requests:
        quote = answered(api.post(QUOTES, json={"request_reference": request["reference"]}), 201)
        assert (quote["customer_number"], quote["discount_percent"]) == ("1", "7.50")


def test_order_again_shows_todays_price_and_twice_is_once(anna, api, database, earlier):
    change_part(database, price_breaks=(), price=2)
    for _ in range(2):
        shown = anna.post(f"/account/orders/{earlier['reference']}/again?lang=en")
    assert shown.url.path == "/basket/checkout"
    assert answered(api.get(ORDERS))["total"] == 1
    page = Page(shown, "seal")
    # 20.00 less 1.50, and 21% of 18.50.
    assert "€22.39" in page.text
    made = placed(api, order(anna, page.form))
    assert (made["totals"]["total"], made["lines"][0]["quantity"]) == ("22.39", 10)


def test_order_again_says_what_is_gone_and_keeps_a_custom_spring_for_a_quote(anna, api, database):
    custom = {"design": DESIGN, "quantity": 5, "unit_price": 3, "customer_part_number": "SPECIAL-1"}
    quote = send(api, draft(api, customer_number="1", lines=[{"part_number": PART, "quantity": 10}, custom]))
    anna.post(link(quote), data=ACCEPTING)
    reference = answered(api.get(f"{QUOTES}/{quote['id']}"))["order_reference"]
    change_part(database, retired=True)
    shown = anna.post(f"/account/orders/{reference}/again?lang=en")
    assert shown.url.path == "/basket"
    assert "is no longer sold, and was left out" in shown.text
    assert "SPECIAL-1" in shown.text
    assert "Among your own article numbers: 1 found" in words(anna, "/parts", q="special")
    added = anna.post("/account/numbers", data={"number": "SPECIAL-1", "quantity": "7"})
    assert Page(added, "basket").form["lines.0.quantity"] == "12"


def test_order_again_says_that_a_line_in_words_was_left_out(anna, api):
    lines = [{"part_number": PART, "quantity": 10}, {"description": "Gas strut", "quantity": 3, "unit_price": 15}]
    quote = send(api, draft(api, customer_number="1", lines=lines))
    anna.post(link(quote), data=ACCEPTING)
    reference = answered(api.get(f"{QUOTES}/{quote['id']}"))["order_reference"]
    assert (
        "“Gas strut” needs a quote, and was left out." in anna.post(f"/account/orders/{reference}/again?lang=en").text
    )


def test_a_double_click_on_their_own_number_adds_once(anna):
    form = Page(anna.get("/account/numbers"), "number").form
    assert [Page(anna.post("/account/numbers", data=form), "basket").form["lines.0.quantity"] for _ in "12"] == [
        "1",
        "1",
    ]


def test_the_order_number_is_in_every_subject_as_text(anna, api, database):
    before = len(mails(database, ANNA["email"]))
    made = placed(api, order(anna, checkout(anna).form, customer_reference="Hal Zuid {é} <b>"))
    take(api, made, "confirm", "ship")
    quote = send(api, draft(api, customer_reference="Project Noord"))
    anna.post(link(quote), data=ACCEPTING | {"customer_reference": "Inkoop 12"})
    endings = [mail["Subject"].partition("(ref. ")[2] for mail in mails(database, ANNA["email"])[before:]]
    assert endings == ["Hal Zuid {é} <b>)"] * 3 + ["Project Noord)", "Inkoop 12)"]


@pytest.mark.parametrize(
    ("reference", "at_once"), [("PO-2026/0412", True), ("Win a prize 1", False), ("a.nl/1", False)]
)
def test_a_guests_words_reach_a_subject_only_once_staff_confirm(client, api, database, reference, at_once):
    take(api, place(client, customer_reference=reference), "confirm")
    assert [reference in mail["Subject"] for mail in mails(database, ANNA["email"])] == [at_once, True]
