"""A purchaser's whole way, against a server that is then killed and started again."""

import re
from decimal import Decimal

import httpx
import pytest
from playwright.sync_api import expect
from sqlalchemy import select

from app.catalogue.models import PartRow
from app.catalogue.storage import add_parts
from tests.sales.buyers.support import CUSTOMERS, link_in
from tests.sales.orders.support import IN_BELGIUM, ORDERS, now_is, set_terms, step, take
from tests.sales.support import ADDRESS, ANNA, answered
from tests.servers import server_process, wait_until

pytestmark = pytest.mark.parametrize("backend", ["sqlite"])

NUMBERS = {f"EX-{n:02}": f"40{n:02}.771" for n in range(1, 31)}
"""Ours and theirs. The nth costs n tenths of a euro, and 100 of each are in stock."""
WORKSHOP = ADDRESS | {"street": "Werkplaatsweg 9"}


@pytest.fixture
def purchaser(database):
    sizes = {"wire_diameter": 1.25, "mean_diameter": 10, "active_coils": 5, "total_coils": 6.5, "free_length": 22}
    limits = {"rate": 4.97, "max_load": 62, "max_travel": 12.4, "max_shaft_diameter": 8, "min_bore_diameter": 12}
    spring = {"kind": "compression", "material": "spring-steel", "stock_quantity": 100, "mass": 2, **sizes, **limits}
    with database.transaction() as session:
        add_parts(
            session, [{**spring, "part_number": ours, "price": Decimal(n) / 10} for n, ours in enumerate(NUMBERS, 1)]
        )
    set_terms(database, shipping=Decimal(5))
    contact = {"name": ANNA["name"], "email": ANNA["email"]}
    terms = {"discount_percent": "7.5", "on_account": True, "delivery_addresses": [ADDRESS, WORKSHOP, IN_BELGIUM]}
    return {"customer_number": "1", "company": ANNA["company"], "contacts": [contact], **terms}


def press(page, name):
    with page.expect_navigation():
        page.get_by_role("button", name=name).first.click()
    page.wait_for_load_state()
    assert page.evaluate("document.documentElement.scrollWidth") <= 375


def test_thirty_own_numbers_at_own_prices_in_two_parcels(
    browser, settings, database, api_key, purchaser, receivers, tmp_path
):
    mail_server = receivers[0]
    variables = {f"VEERKRACHT_{name.upper()}": str(value) for name, value in mail_server.settings.items()}
    variables["VEERKRACHT_COMPANY_IBAN"] = settings.company_iban
    start = (settings.database_url, tmp_path / "log", "--workers", "1")
    key = {"Authorization": f"Bearer {api_key}"}

    def mails(words):
        return [mail for (to,), mail in mail_server.received if to == ANNA["email"] and words in mail["Subject"]]

    with browser.new_context(viewport={"width": 375, "height": 667}, is_mobile=True, has_touch=True) as phone:
        phone.set_default_timeout(30_000)
        page = phone.new_page()
        with (
            server_process(*start, **variables) as (process, url),
            httpx.Client(base_url=url, headers=key, timeout=30) as api,
        ):
            answered(api.post(CUSTOMERS, json=purchaser), 201)
            lines = [{"part_number": a, "customer_part_number": b, "quantity": 1} for a, b in NUMBERS.items()]
            take(api, answered(api.post(ORDERS, json={"customer_number": "1", "lines": lines}), 201), "confirm", "ship")

            page.goto(f"{url}/account")
            page.locator("#email").fill(ANNA["email"])
            press(page, "Mail mij een link")
            link = url + link_in(wait_until(lambda: mails("Inloggen"))[0])
            assert httpx.get(link, timeout=30).status_code == 200
            page.goto(link)
            press(page, "Inloggen")
            page.get_by_role("link", name="Lijst plakken").click()
            page.locator("#text").fill("\n".join(f"{theirs}\t20" for theirs in NUMBERS.values()))
            press(page, "Lijst lezen")
            expect(page.locator("[data-status=exact]")).to_have_count(30)
            press(page, re.compile(r"\(30\)"))
            press(page, "Verder")
            page.locator("#customer_reference").fill("Inkoop 2026/88")
            page.locator("#street").fill("Verkeerde straat 1")
            press(page, WORKSHOP["street"])
            expect(page.locator("#street")).to_have_value(WORKSHOP["street"])
            # 20 × 46.50 is 930.00; less 69.75 and with 5.00 of shipping 865.25; 21% of that is 181.70.
            expect(page.locator("#total")).to_contain_text("1.046,95")
            press(page, "Bestellen met betaalverplichting")

            order = take(api, {"reference": page.locator("#reference").inner_text()}, "confirm")
            first = [{"id": line["id"], "quantity": 20} for line in order["lines"][:12]]
            answered(
                step(
                    api,
                    order,
                    "ship",
                    lines=[*first, {"id": order["lines"][12]["id"], "quantity": 5}],
                    tracking="3SONE",
                )
            )
            answered(step(api, order, "ship", tracking="3STWO"))
            answered(step(api, order, "payments", amount="1000", transaction_id="1"), 201)
            wait_until(lambda: len(mails("(ref. Inkoop 2026/88)")) == 4)
            process.kill()

        with (
            server_process(*start, **variables) as (_, url),
            httpx.Client(base_url=url, headers=key, timeout=30) as api,
        ):
            order = now_is(api, order)
            assert (order["status"], order["totals"]["total"], order["amount_paid"]) == (
                "shipped",
                "1046.95",
                "1000.00",
            )
            assert (order["payment_status"], order["delivery_address"]) == ("partly_paid", WORKSHOP)
            assert [sum(line["quantity"] for line in each["lines"]) for each in order["shipments"]] == [245, 355]
            assert {line["part_number"]: line["customer_part_number"] for line in order["lines"]} == NUMBERS
            with database.reading() as session:
                stock = select(PartRow.stock_quantity, PartRow.reserved_quantity).where(
                    PartRow.part_number.in_(NUMBERS)
                )
                assert session.execute(stock).all() == [(79, 0)] * 30

            page.goto(f"{url}/account")
            page.get_by_role("link", name=order["reference"]).click()
            expect(page.locator("#shipments")).to_contain_text(re.compile("3SONE.*3STWO", re.DOTALL))
            press(page, "Opnieuw bestellen")
            expect(page.locator("#total")).to_contain_text("1.046,95")
            expect(page.locator("#street")).to_have_value(WORKSHOP["street"])
            page.locator("#customer_reference").fill("Geheim 1")
            page.goto(f"{url}/parts/EX-01")
            expect(page.locator("main")).to_contain_text(NUMBERS["EX-01"])
            page.goto(f"{url}/account")
            press(page, "Uitloggen")
            for _ in range(5):
                page.go_back()
                expect(page.locator("body[data-buyer]")).to_have_count(0)
                expect(page.locator("main")).not_to_contain_text(re.compile(r"\.771|Voorbeeld Machines|Werkplaats"))
            assert page.evaluate("sessionStorage.length") == 0
