import csv
import random
from base64 import b64decode
from datetime import date, datetime, timedelta
from decimal import Decimal
from io import BytesIO
from re import search

import pytest
import segno
from fastapi.testclient import TestClient

from app.main import create_app
from app.sales.erasure.erasing import erase
from app.sales.payments import lapsing, ledger
from app.sales.terms.paying import Transfer
from tests.sales.orders.support import IN_BELGIUM, ORDERS, now_is, place, quantities, set_terms, step, take
from tests.sales.payments.support import IBAN, money, money_step, path_of, pay, words_on
from tests.sales.support import (
    ADDRESS,
    ANNA,
    BOB,
    PART,
    QUOTES,
    REQUESTS,
    Page,
    accepted_order,
    answered,
    asking,
    errors,
    link,
    mail_to,
    send,
)
from tests.servers import wait_until

CUSTOMERS = "/api/v1/customers"
ELSEWHERE = ADDRESS | {"street": "Andere Straat 2"}


@pytest.fixture
def setting_overrides(receivers):
    return receivers[0].settings | {"company_iban": IBAN, "company_name": "Veren & Zoon (voorbeeld)"}


def add_anna(api, **fields):
    contact = {"name": ANNA["name"], "email": ANNA["email"]}
    body = {"company": ANNA["company"], "contacts": [contact], "delivery_addresses": [ADDRESS], **fields}
    return answered(api.post(CUSTOMERS, json=body), 201)["customer_number"]


def newest(api):
    return answered(api.get(ORDERS))["items"][0]


@pytest.mark.parametrize("on_account", [True, False])
def test_who_pays_first_on_each_road(client, api, staff_client, on_account):
    number = add_anna(api, on_account=on_account)
    with_key = place(api, 1)
    path = f"/staff/orders/{take(api, with_key, 'confirm')['reference']}/repeat"
    staff_client.post(path, data=Page(staff_client.get(path), "seal").form | {"as": "order"})
    repeated = newest(api)
    typed = Page(staff_client.get(path := f"/staff/customers/{number}/order"), "form_id").form
    typed |= {"lines.0.part_number": PART, "lines.0.quantity": "1", "contact": ANNA["email"]}
    staff_client.post(path, data=typed | Page(staff_client.post(path, data=typed), "seal").form | {"action": "order"})
    by_telephone = newest(api)
    quoted = accepted_order(api, staff_client, customer_number=number)
    client.post("/basket/lines", data={"part_number": PART, "quantity": "1"})
    form = Page(client.get("/basket/checkout"), "seal").form
    client.post("/basket/checkout", data=form | ANNA | ADDRESS | {"action": "order"})
    from_basket, without_key = newest(api), place(client, 1)
    orders = [with_key, repeated, by_telephone, quoted, from_basket, without_key]
    assert len({each["reference"] for each in orders}) == 6
    assert [each["pay_first"] for each in orders] == [False, *[not on_account] * 3, True, True]


def test_a_stranger_who_types_the_address_of_a_customer_on_account_gains_nothing(client, api, staff_client):
    number = add_anna(api, on_account=True)
    confirmed = take(api, place(client, delivery_address=ELSEWHERE), "confirm")
    staff_client.post(f"/staff/orders/{confirmed['reference']}", data={"step": "join", "customer": number})
    assert now_is(api, confirmed)["customer_number"] == number
    assert errors(step(api, confirmed, "ship"), 409) == [(None, "unpaid")]
    path = f"/staff/orders/{confirmed['reference']}/repeat"
    staff_client.post(path, data=Page(staff_client.get(path), "seal").form | {"as": "order"})
    assert newest(api)["reference"] != confirmed["reference"] and newest(api)["pay_first"]


@pytest.mark.parametrize(
    ("by_link", "address", "pay_first"), [(False, ELSEWHERE, True), (False, ADDRESS, False), (True, ELSEWHERE, False)]
)
def test_a_quote_that_anybody_could_ask_for_needs_the_mailed_link_or_a_known_address(
    client, api, staff_client, by_link, address, pay_first
):
    number, asked = add_anna(api, on_account=True), answered(client.post(REQUESTS, json=asking()), 201)
    quote = send(api, answered(api.post(QUOTES, json={"request_reference": asked["reference"]}), 201))
    who, path = (client, link(quote)) if by_link else (staff_client, f"/staff/quotes/{quote['id']}/answer")
    who.post(path, data={"answer": "accepted", **address})
    assert (newest(api)["customer_number"], newest(api)["pay_first"]) == (None if pay_first else number, pay_first)


def test_staff_grant_and_end_buying_on_account(api, staff_client):
    path = f"/staff/customers/{(number := add_anna(api))}/edit"
    for ticked in (True, False):
        form = {name: value for name, value in Page(staff_client.get(path)).form.items() if name != "on_account"}
        assert staff_client.post(path, data=form | ({"on_account": "true"} if ticked else {})).status_code == 200
        assert answered(api.get(f"{CUSTOMERS}/{number}"))["on_account"] is ticked
        assert ('value="true" checked' in staff_client.get(path).text) is ticked


@pytest.mark.parametrize("setting_overrides", [{}, {"company_iban": "NL00 TEST 0000 0000 01"}])
def test_without_a_way_to_be_paid_every_order_is_on_account(client, api, order):
    assert "TEST 0000" not in Page(client.get(path_of(order))).text.partition("Voorbeeld Veren")[0]
    assert (order["pay_first"], take(api, order, "confirm", "ship")["payment_status"]) == (False, "unpaid")


def qr_of(*lines):
    """EPC069-12: level M, and these lines in this order."""
    segno.make_qr("\n".join(lines).encode(), error="m", boost_error=False).save(png := BytesIO(), kind="png", scale=4)
    return png.getvalue()


def test_page_and_mail_have_the_details_and_the_code(client, api, order, receivers):
    def code(amount):
        account = ("Veren & Zoon (voorbeeld)", IBAN.replace(" ", ""))
        return qr_of("BCD", "002", "1", "SCT", "", *account, f"EUR{amount}", "", "", order["reference"])

    def on_the_page():
        return b64decode(search(r'data:image/png;base64,([^"]+)', client.get(path_of(order)).text)[1])

    for text in (words_on(client, path_of(order)), mail_to(receivers, BOB["email"], "received your order")):
        assert all(words in text for words in ("Please pay €10.29.", IBAN, "Veren & Zoon", "the order lapses"))
    (mail,) = [mail for (to,), mail in receivers[0].received if to == BOB["email"]]
    (image,) = [part for part in mail.walk() if part.get_content_type() == "image/png"]
    assert f"cid:{image['Content-ID'][1:-1]}" in mail.get_body(("html",)).get_content()
    assert image.get_content() == on_the_page() == code("10.29")
    pay(api, order, "4")
    assert on_the_page() == code("6.29")
    pay(api, order, "6.29")
    assert "data:image/png" not in client.get(path_of(order)).text


def test_a_long_name_is_cut_to_fit_the_code():
    expected = qr_of("BCD", "002", "1", "SCT", "", "ü" * 35, IBAN.replace(" ", ""), "EUR1.25", "", "", "B-1")
    assert Transfer(Decimal("1.25"), IBAN, "ü" * 80, "B-1").qr_png() == expected


def test_it_ships_once_all_is_paid_and_too_much_goes_back(api, order, database):
    take(api, order, "confirm")
    assert pay(api, order, 10)["payment_status"] == "partly_paid"
    assert errors(step(api, order, "ship", despite_shortage=True), 409) == [(None, "unpaid")]
    pay(api, order, "1.29")
    assert money(api, order) == ("refund_due", "11.29", "0.00", "1.00")
    assert [each["reference"] for each in answered(api.get(ORDERS, params={"payment_status": "refund_due"}))["items"]]
    take(api, order, "ship")
    assert errors(step(api, order, "refunds", amount="11.30", transaction_id="back")) == [("amount", "out_of_range")]
    answered(step(api, order, "refunds", amount="1", transaction_id="back"), 201)
    assert (money(api, order), quantities(database)) == (("paid", "10.29", "0.00", "0.00"), (30, 0))
    assert answered(api.get(ORDERS, params={"payment_status": "refund_due"}))["total"] == 0
    events = [each["event"] for each in answered(api.get("/api/v1/events"))["items"] if "order" in each["event"]]
    assert events[-4:] == ["order.partly_paid", "order.paid", "order.shipped", "order.refunded"]


def test_the_export_has_what_is_paid_and_due(api, order):
    pay(api, order, 4)
    (row,) = csv.DictReader(api.get(f"{ORDERS}.csv").text.splitlines())
    assert (row["amount_paid"], row["amount_due"]) == ("4.00", "6.29")


def test_a_repeated_call_books_once(api, order):
    for amount in ("2", "2.00"):
        path = f"{ORDERS}/{order['reference']}/payments"
        answered(api.post(path, json={"amount": amount}, headers={"Idempotency-Key": "one"}), 201)
        pay(api, order, "3", transaction_id="statement 7, line 2")
    assert errors(step(api, order, "payments", amount=4, transaction_id="statement 7, line 2"), 409) == [
        ("transaction_id", "idempotency_conflict")
    ]
    assert [each["amount"] for each in now_is(api, order)["payments"]] == ["2.00", "3.00"]


@pytest.mark.parametrize("route", ["payments", "refunds"])
@pytest.mark.parametrize("empty", [{}, {"transaction_id": ""}, {"transaction_id": " "}, {"transaction_id": None}])
def test_money_that_could_not_be_told_from_its_repeat_is_refused(api, order, route, empty):
    pay(api, order, "5")
    for headers in ({}, {"Idempotency-Key": ""}):
        refused = api.post(f"{ORDERS}/{order['reference']}/{route}", json={"amount": 2, **empty}, headers=headers)
        assert [field for field, _ in errors(refused)] == ["transaction_id"]
    assert now_is(api, order)["amount_paid"] == "5.00"


@pytest.mark.parametrize("amount", [None, "", 0, -1, "1.001", "ten", "NaN", 1e30, True])
def test_a_bad_amount_books_nothing(api, order, amount):
    assert [field for field, _ in errors(step(api, order, "payments", amount=amount))] == ["amount"]
    assert now_is(api, order)["payments"] == []


def test_money_takes_a_key(client, order):
    assert {step(client, order, name, amount=1).status_code for name in ("payments", "refunds", "on-account")} == {401}


def test_staff_book_it_once_however_many_press(api, staff_client, order):
    for _ in range(2):
        assert money_step(staff_client, order, "payment", amount="10.29", bookings="0").status_code == 303
    assert money_step(staff_client, order, "payment", amount="10,29 ", bookings="0").status_code == 409
    assert money_step(staff_client, order, "payment", amount="").status_code == 422
    assert money(api, order) == ("paid", "10.29", "0.00", "0.00")


def test_a_mistaken_booking_is_due_again_and_goodwill_is_not(client, api, staff_client, order):
    pay(api, order, "10.29")
    take(api, order, "confirm", "ship")
    money_step(staff_client, order, "refund", amount="2")
    assert money(api, order) == ("paid", "8.29", "0.00", "0.00")
    assert "Please pay" not in words_on(client, path_of(order))
    money_step(staff_client, order, "correction", amount="3")
    assert money(api, order) == ("partly_paid", "5.29", "3.00", "0.00")


def test_staff_may_let_it_ship_unpaid_or_short(client, api, staff_client, order, days_later):
    short = take(api, place(client), "confirm")
    pay(api, short, "10.20")
    money_step(staff_client, short, "write_off", owed="10.29")
    money_step(staff_client, take(api, order, "confirm"), "on_account")
    days_later(30)
    days_later(60)
    assert [take(api, each, "ship")["payment_status"] for each in (short, order)] == ["paid", "unpaid"]


def test_a_total_that_changes_after_payment_is_followed(api, order, database):
    pay(api, order, "10.29")
    set_terms(database, shipping_abroad=Decimal(10))
    answered(step(api, take(api, order, "confirm"), "address", delivery_address=IN_BELGIUM, expected_total="22.39"))
    assert money(api, order) == ("partly_paid", "10.29", "12.10", "0.00")
    assert errors(step(api, order, "ship"), 409) == [(None, "unpaid")]
    pay(api, order, "12.10")
    answered(step(api, order, "address", delivery_address=ADDRESS, expected_total="10.29"))
    assert money(api, order) == ("refund_due", "22.39", "0.00", "12.10")


def test_an_unpaid_order_gets_one_reminder_and_then_lapses(client, api, order, database, receivers, days_later):
    partly = place(client, 5)
    pay(api, partly, 1)
    for days in (6, 7, 8, 14):
        days_later(days)
    assert IBAN in mail_to(receivers, BOB["email"], "Reminder")
    assert (now_is(api, order)["status"], quantities(database)) == ("new", (40, 15))
    days_later(15)
    assert "has lapsed" in mail_to(receivers, BOB["email"], "cancelled")
    assert (now_is(api, partly)["status"], quantities(database)) == ("new", (40, 5))
    assert pay(api, order, "10.29")["status"] == "cancelled"
    assert money(api, order) == ("refund_due", "10.29", "0.00", "10.29")


def test_after_an_outage_the_reminder_still_leaves_a_week(api, order, days_later):
    days_later(40)
    days_later(47)
    assert date.fromisoformat(now_is(api, order)["pay_by"]) - date.fromisoformat(order["pay_by"]) == timedelta(33)
    assert now_is(api, order)["status"] == "new"


def test_the_running_service_lets_it_lapse(api, order, settings, monkeypatch, days_later):
    days_later(7)
    monkeypatch.setattr("app.serving.lifespan.TIDY_SECONDS", 0.05)
    late = lapsing.today(settings) + timedelta(days=15)
    monkeypatch.setattr(lapsing, "today", lambda _: late)
    with TestClient(create_app(settings)):
        wait_until(lambda: now_is(api, order)["status"] == "cancelled")


def test_the_day_of_shipping_counts_from_payment(client, api, database, settings, monkeypatch):
    set_terms(database, cut_off="15:00")
    order = place(client)
    assert "ships after we have received your payment" in words_on(client, path_of(order))
    friday_evening = datetime(2049, 6, 18, 17, tzinfo=settings.time_zone)
    monkeypatch.setattr(ledger, "local_now", lambda _: friday_evening)
    assert pay(api, order, "10.29")["ships_on"] == "2049-06-21"


def test_a_cancellation_or_a_withdrawal_leads_staff_to_the_refund(client, api, staff_client, order):
    cancelled = place(client)
    for each in (order, cancelled):
        pay(api, each, "10.29")
    take(api, cancelled, "cancel")
    answered(step(api, take(api, order, "confirm", "ship"), "withdraw", lines=[{"line": 1, "quantity": 4}]))
    pile = words_on(staff_client, "/staff").partition("Withdrawals to handle")[2]
    # The six that are kept cost 5.10, or 6.17 with VAT.
    assert all(words in pile for words in (order["reference"], "€4.12", cancelled["reference"], "€10.29"))
    money_step(staff_client, cancelled, "refund", amount="10.29")
    money_step(staff_client, order, "refund", amount="3")
    money_step(staff_client, order, "write_off", owed="6.17")
    assert [money(api, each)[:2] for each in (order, cancelled)] == [("paid", "7.29"), ("refunded", "0.00")]
    assert "Refunds to make" not in words_on(staff_client, "/staff")


def test_erasure_keeps_the_money_and_whom_it_is_owed_to(api, order, database, settings):
    pay(api, order, "10.29", transaction_id="from Bob's account")
    with database.transaction() as session:
        erase(session, settings, BOB["email"], "test")
    left = now_is(api, order)
    assert (left["name"], left["email"], left["payments"][0]["transaction_id"]) == (BOB["name"], "", "")
    assert (left["status"], left["amount_to_refund"], quantities(database)) == ("cancelled", "10.29", (40, 0))


def test_the_books_add_up_after_any_steps(client, api):
    chance = random.Random(22)
    for _ in range(5):
        order, cents, owed = place(client), 0, 1029
        for turn in range(8):
            name, amount = (
                chance.choice(["payments"] * 3 + ["refunds"] * 2 + ["cancel"]),
                chance.choice([29, 500, 1029]),
            )
            if name == "cancel":
                take(api, order, name)
                owed = 0
            elif step(api, order, name, amount=f"{amount / 100:.2f}", transaction_id=str(turn)).status_code == 201:
                cents += amount if name == "payments" else -amount
            else:
                assert name == "refunds" and amount > cents
            figures = [round(Decimal(each) * 100) for each in money(api, order)[1:]]
            assert figures == [cents, max(owed - cents, 0), max(cents - owed, 0)] and cents >= 0
        assert sum(Decimal(each["amount"]) for each in now_is(api, order)["payments"]) * 100 == cents
        take(api, order, "cancel")


@pytest.mark.parametrize(("ending", "to_refund"), [("cancel", "4.12"), ("withdraw", "10.29")])
def test_what_is_not_shipped_after_all_is_refunded_once(api, order, database, ending, to_refund):
    """Six at 0.85 are 5.10, or 6.17 with VAT."""
    first_parcel = {"lines": [{"id": order["lines"][0]["id"], "quantity": 6}]}
    assert errors(step(api, take(api, order, "confirm"), "ship", **first_parcel), 409) == [(None, "unpaid")]
    pay(api, order, "10.29")
    answered(step(api, order, "ship", **first_parcel))
    take(api, order, ending)
    assert money(api, order) == ("refund_due", "10.29", "0.00", to_refund)
    step(api, order, "cancel")
    assert (money(api, order)[3], quantities(database)) == (to_refund, (34, 0))


def test_a_part_that_is_withdrawn_before_shipping_is_neither_paid_nor_taken_off_twice(api, order):
    answered(step(api, take(api, order, "confirm"), "withdraw", lines=[{"line": 1, "quantity": 4}]))
    due = money(api, order)[2]
    assert abs(Decimal(due) - Decimal("6.17")) <= Decimal("0.01")
    pay(api, order, due)
    take(api, order, "withdrawal-handled")
    answered(step(api, order, "ship", lines=[{"id": order["lines"][0]["id"], "quantity": 6}]))
    step(api, order, "cancel")
    assert money(api, order) == ("paid", due, "0.00", "0.00")
