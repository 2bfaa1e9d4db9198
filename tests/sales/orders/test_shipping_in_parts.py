"""An order leaves in as many parcels as it takes, and everything says so."""

import json
import random
import re
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, date, datetime, time, timedelta
from email import message_from_bytes, policy
from urllib.parse import urlsplit

import pytest
from sqlalchemy import select
from sqlalchemy.orm import undefer

from app.catalogue.storage import read_parts
from app.outbox.models import Delivery
from app.sales.erasure.erasing import erase
from app.sales.terms.dispatch import restocked_on
from app.sales.terms.shop import ShopTerms
from app.storage.database import now
from tests.receivers import MailServer, WebhookReceiver
from tests.sales.orders.support import IN_BELGIUM, ORDERS, now_is, place, quantities, set_terms, step, take
from tests.sales.support import ADDRESS, ANNA, PART, Page, answered, change_part, draft, errors, link, pdf_text, send

API_PART = f"/api/v1/parts/{PART}"


@pytest.fixture
def setting_overrides():
    """Neither is started, so all stays in the outbox."""
    return MailServer().settings | WebhookReceiver().settings


def confirmed(api, quantity=100, **fields):
    return take(api, place(api, quantity, language="en", **fields), "confirm")


def ship(api, order, quantity, key=None, **more):
    body = {"lines": [{"id": order["lines"][0]["id"], "quantity": quantity}], **more}
    return api.post(f"{ORDERS}/{order['reference']}/ship", json=body, headers={"Idempotency-Key": key} if key else {})


def sent(database, event, channel="mail"):
    with database.reading() as session:
        query = select(Delivery).filter_by(event=event, channel=channel).options(undefer("*"))
        contents = [each.content for each in session.scalars(query.order_by(Delivery.created_at))]
    if channel == "webhook":
        return [json.loads(content)["data"] for content in contents]
    mails = (message_from_bytes(content, policy=policy.default) for content in contents)
    return [f"{mail['Subject']}\n{mail.get_body(('plain',)).get_content()}".replace("\r", "") for mail in mails]


def slip(api, order, number):
    return " ".join(pdf_text(api.get(f"{ORDERS}/{order['reference']}/shipments/{number}/packing-slip").content).split())


def test_forty_of_a_hundred_leave_and_sixty_follow(client, api, database):
    order = confirmed(api)
    assert errors(step(api, order, "ship"), 409) == errors(ship(api, order, 41), 409) == [(None, "insufficient_stock")]
    for _ in range(2):
        order = answered(step(api, order, "ship", despite_shortage=True, tracking="3SFIRST"))
    (line,) = order["lines"]
    assert (order["status"], order["shipped_at"], quantities(database)) == ("confirmed", None, (0, 60))
    assert (line["quantity"], line["shipped_quantity"], line["back_order_quantity"]) == (100, 40, 60)
    assert errors(step(api, order, "ship", despite_shortage=True), 409) == [(None, "insufficient_stock")]
    assert "Part of your order is on its way" in client.get(order["customer_url"]).text
    answered(api.patch(API_PART, json={"stock_quantity": 70}))
    order = answered(step(api, order, "ship", tracking="3SSECOND"))
    assert (order["status"], order["tracking"], quantities(database)) == ("shipped", "3SSECOND", (10, 0))
    assert [(each["tracking"], each["lines"]) for each in order["shipments"]] == [
        ("3SFIRST", [{"id": line["id"], "quantity": 40}]),
        ("3SSECOND", [{"id": line["id"], "quantity": 60}]),
    ]
    first, second = sent(database, "order.shipped")
    assert first.startswith("Part of your order") and "In this parcel:\n40 ×" in first and "To follow:\n60 ×" in first
    assert "In this parcel:\n60 ×" in second and "To follow" not in second and "3SFIRST" not in second
    assert [len(data["shipments"]) for data in sent(database, "order.shipped", "webhook")] == [1, 2]
    events = answered(api.get("/api/v1/events"))["items"]
    assert [each["data"]["shipment"] for each in events if each["event"] == "order.shipped"] == [1, 2]
    packed, _, later = slip(api, order, 1).partition("To follow")
    assert " 40" in packed and " 60" in later and "To follow" not in slip(api, order, 2)
    own = f"{urlsplit(order['customer_url']).path}/shipments"
    assert [client.get(f"{own}/{number}/packing-slip").status_code for number in (0, 2, 3)] == [404, 200, 404]


def test_a_repeat_ships_nothing_and_a_second_parcel_does(api, database):
    order = confirmed(api, 40)
    with ThreadPoolExecutor(3) as pool:
        assert {each.status_code for each in pool.map(lambda _: ship(api, order, 5, "one"), range(3))} == {200}
        assert {each.status_code for each in pool.map(lambda _: ship(api, order, 5, tracking="T"), range(3))} == {200}
    assert quantities(database) == (30, 30)
    answered(ship(api, order, 5, "two", tracking="T"))
    for _ in range(2):
        assert len(answered(ship(api, order, 25))["shipments"]) == 4
    assert errors(ship(api, order, 1), 409) == [(None, "wrong_status")]


def test_lines_that_cannot_be_are_refused_by_their_field(api, database):
    order, other = confirmed(api, 10), confirmed(api, 10)
    own = {"id": order["lines"][0]["id"], "quantity": 1}
    for lines, wanted in (
        ([own | {"quantity": 11}], ("lines.0.quantity", "out_of_range")),
        ([own | {"quantity": 0}], ("lines.0.quantity", "out_of_range")),
        ([own, own], ("lines.1.id", "conflict")),
        ([own, own | {"id": other["lines"][0]["id"]}], ("lines.1.id", "unknown_line")),
        ([], ("lines", "too_short")),
    ):
        assert errors(step(api, order, "ship", lines=lines)) == [wanted]
    assert quantities(database) == (40, 20)


def test_the_rest_is_cancelled_and_only_what_left_is_owed(api, database):
    order = confirmed(api)
    answered(step(api, order, "payments", amount="74.11", transaction_id="1"), 201)
    answered(ship(api, order, 40))
    for _ in range(2):
        order = answered(step(api, order, "cancel", reason="Not made any more"))
    # 40 at the agreed 0.6125 are 24.50, and 21% of that is 5.145.
    assert (order["status"], order["totals"]["total"], quantities(database)) == ("shipped", "29.65", (0, 0))
    assert (order["payment_status"], order["amount_to_refund"]) == ("refund_due", "44.46")
    assert [order["lines"][0][name] for name in ("quantity", "cancelled_quantity", "amount")] == [100, 60, "24.50"]
    (mail,) = sent(database, "order.rest_cancelled")
    assert "Cancelled:\n60 ×" in mail and "€29.65" in mail and not sent(database, "order.cancelled", "webhook")
    assert ">40</cbc:Quantity>" in api.get(f"{ORDERS}/{order['reference']}/ubl").text
    assert ",40,0.6125,24.50," in api.get("/api/v1/orders.csv").text


def test_what_the_erp_has_lowered_is_not_lowered_again(api, database):
    for shelf, lowered in ((500, 400), (100, 0)):
        answered(api.patch(API_PART, json={"stock_quantity": shelf}))
        order = confirmed(api)
        answered(api.patch(API_PART, json={"stock_quantity": lowered}))
        assert answered(step(api, order, "ship", stock_already_lowered=True))["status"] == "shipped"
        assert quantities(database) == (lowered, 0)


def with_a_line_in_words(client, api):
    lines = [{"part_number": PART, "quantity": 10}, {"description": "Gas strut", "quantity": 3, "unit_price": "15"}]
    quote = send(api, draft(api, lines=lines, delivery_address=ADDRESS, language="en"))
    client.post(link(quote), data={"answer": "accepted"})
    return answered(api.get(ORDERS))["items"][0]


def test_a_line_in_words_is_on_the_slip_and_ships_only_when_it_is_packed(client, api, staff_client, database):
    order = with_a_line_in_words(client, api)
    assert "Gas strut 3" in pdf_text(staff_client.get(f"/staff/orders/{order['reference']}/packing-slip").content)
    for _ in range(2):
        order = answered(ship(api, order, 10, tracking="3SONE"))
    assert (order["status"], [line["open_quantity"] for line in order["lines"]]) == ("confirmed", [0, 3])
    assert "Gas strut 3" in slip(api, order, 1).partition("To follow")[2]
    assert take(api, order, "ship")["status"] == "shipped"
    assert "Gas strut 3" in slip(api, order, 2).partition("In this parcel")[2]
    first, second = sent(database, "order.shipped")
    assert re.search(r"To follow:\s+3 × Gas strut", first) and re.search(r"In this parcel:\s+3 × Gas strut", second)


def test_words_alone_make_no_parcel_unless_they_are_named(client, api, database):
    order = with_a_line_in_words(client, api)
    change_part(database, stock_quantity=0)
    assert errors(step(api, order, "ship", despite_shortage=True), 409) == [(None, "insufficient_stock")]
    shipped = answered(step(api, order, "ship", lines=[{"id": order["lines"][1]["id"], "quantity": 3}]))
    assert [line["open_quantity"] for line in shipped["lines"]] == [10, 0]


def test_what_is_withdrawn_before_it_leaves_never_ships(api, database):
    order = confirmed(api, 10, company="")
    answered(ship(api, order, 4))
    order = answered(step(api, order, "withdraw", lines=[{"line": 1, "quantity": 2}]))
    assert (order["lines"][0]["open_quantity"], quantities(database)) == (4, (36, 4))
    order = answered(step(api, order, "withdraw"))
    assert (order["status"], order["amount_due"], quantities(database)) == ("shipped", "0.00", (36, 0))


def test_the_rest_can_go_elsewhere_but_not_at_other_terms_and_erasure_takes_it_all(api, database, settings):
    order = confirmed(api, 10, delivery_address=ADDRESS | {"street": "Eerstestraat 1"})
    answered(ship(api, order, 4, tracking="3SABC"))
    assert errors(step(api, order, "address", delivery_address=IN_BELGIUM), 409) == [(None, "wrong_status")]
    answered(step(api, order, "address", delivery_address=ADDRESS | {"street": "Anderestraat 2"}))
    take(api, order, "ship")
    assert "Eerstestraat" in slip(api, order, 1) and "Anderestraat" in slip(api, order, 2)
    with database.transaction() as session:
        erase(session, settings, ANNA["email"], "staff")
    assert "3SABC" not in str(now_is(api, order)) and "Eerstestraat" not in slip(api, order, 1)


def test_staff_ship_what_there_is_once_and_not_over_a_colleague(api, staff_client, database):
    order = confirmed(api)
    page, field = f"/staff/orders/{order['reference']}?lang=en", f"ship-{order['lines'][0]['id']}"
    form = Page(staff_client.get(page), "shipments_seen").form
    assert form[field] == "40"
    for wrong, status in (("0", 422), ("x", 422), ("101", 422), ("41", 409)):
        assert staff_client.post(page, data=form | {field: wrong}).status_code == status
    assert [staff_client.post(page, data=form | {field: count}).status_code for count in ("15", "15", "20")] == [
        200,
        200,
        409,
    ]
    assert quantities(database) == (25, 85)


def test_a_back_order_gets_a_day_and_is_told_when_that_moves(api, database):
    set_terms(database, cut_off="15:00")
    # Mondays in September, which has no Dutch holiday.
    early, due, late = (date.fromisocalendar(now().year + 1, week, 1).isoformat() for week in (37, 38, 39))
    waiting = confirmed(api)
    assert waiting["ships_on"] is None
    answered(api.patch(API_PART, json={"expected_on": due}))
    assert now_is(api, waiting)["ships_on"] == place(api, 1)["ships_on"] == due
    assert "We expect to ship it on Mon" in sent(database, "order.changed")[0]
    for day, told, mails in ((early, due, 0), (late, late, 2), (late, late, 2), (None, None, 4)):
        answered(api.patch(API_PART, json={"expected_on": day}))
        assert (now_is(api, waiting)["ships_on"], len(sent(database, "order.delayed"))) == (told, mails)


@pytest.mark.parametrize(
    ("expected_on", "lead_time", "days_later", "wanted"),
    [
        (None, 3, 0, date(2026, 9, 15)),
        (None, 3, 6, None),
        (date(2026, 9, 19), 3, 0, date(2026, 9, 21)),
        (date(2026, 9, 10), None, 0, date(2026, 9, 11)),
        (date(2026, 9, 9), None, 0, None),
        (date(2026, 9, 9), 3, 0, date(2026, 9, 15)),
    ],
)
def test_the_day_of_a_back_order_placed_on_a_thursday_evening(database, expected_on, lead_time, days_later, wanted):
    change_part(database, expected_on=expected_on, lead_time_days=lead_time)
    with database.reading() as session:
        part, ordered = read_parts(session, [PART])[PART], datetime(2026, 9, 10, 18, tzinfo=UTC)
    assert restocked_on(part, ShopTerms(cut_off=time(15)), ordered, ordered.date() + timedelta(days_later)) == wanted


@pytest.mark.parametrize("seed", range(2))
def test_parcels_add_up(api, database, seed):
    """Against a shelf and a queue kept by hand."""
    rng, shelf, left = random.Random(seed), 40, {}
    orders = [confirmed(api, rng.randint(5, 25)) for _ in range(4)]
    left = [order["lines"][0]["quantity"] for order in orders]
    for turn in range(20):
        index, count = rng.randrange(4), rng.randint(1, 9)
        fits = count <= min(left[index], shelf - sum(left[:index]))
        assert (ship(api, orders[index], count, str(turn)).status_code == 200) == fits
        if fits:
            left[index], shelf = left[index] - count, shelf - count
        assert quantities(database) == (shelf, sum(left))
    assert [now_is(api, order)["status"] == "shipped" for order in orders] == [not rest for rest in left]
