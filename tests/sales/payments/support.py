"""Short ways to pay, for the tests of payments. Ten of `PART` cost 8.50, or 10.29 with VAT."""

from urllib.parse import urlsplit
from uuid import uuid4

from tests.sales.orders.support import now_is, step
from tests.sales.support import Page, answered

IBAN = "NL69 TEST 0000 0000 01"
"""Made up, with the right check digits."""


def pay(api, order, amount, **fields):
    return answered(step(api, order, "payments", amount=amount, **{"transaction_id": uuid4().hex} | fields), 201)


def money(api, order):
    order = now_is(api, order)
    return order["payment_status"], order["amount_paid"], order["amount_due"], order["amount_to_refund"]


def path_of(order):
    return urlsplit(order["customer_url"]).path


def words_on(client, path):
    return Page(client.get(path, params={"lang": "en"})).text


def money_step(staff_client, order, name, **fields):
    """From a page that was opened just now, unless `bookings` says otherwise."""
    path = f"/staff/orders/{order['reference']}"
    form = Page(staff_client.get(path), "bookings").form | {"step": name, **fields}
    return staff_client.post(f"{path}/money?lang=en", data=form, follow_redirects=False)
