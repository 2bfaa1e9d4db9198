import re
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.sales.support import DESIGN, PART, QUOTES, REQUESTS, answered, asking, draft, link, pdf_text, send
from tests.servers import STAFF_EMAIL, STAFF_PASSWORD

SHOP = "http://localhost:9"
"""Another site than the service's 127.0.0.1. The browser never connects to it: the test supplies its one page."""

on_sqlite = pytest.mark.parametrize("backend", ["sqlite"])


def press(page, name):
    page.get_by_role("button", name=name).first.click()


def ask_for_a_quote(page):
    page.get_by_label("Naam").fill("Anna Voorbeeld")
    page.get_by_label("E-mailadres").fill("anna@example.com")
    press(page, "Aanvraag versturen")
    return page.locator("#reference").inner_text()


@pytest.mark.parametrize("database_contents", ["starter"])
def test_the_whole_way_from_a_force_to_an_accepted_quote(browser, live_server, staff_member):
    """Without JavaScript, and with a browser each for the customer and for sales."""
    options = {"base_url": live_server, "java_script_enabled": False}
    with browser.new_context(**options) as home, browser.new_context(**options) as office:
        customer, sales = home.new_page(), office.new_page()
        customer.goto("/")
        customer.locator("#question [name=force]").fill("50")
        customer.locator("#question [name=travel]").fill("10")
        press(customer, "Bereken veer")
        customer.locator("form:has([name=path])").get_by_label("Aantal").fill("200")
        press(customer, "Vraag een prijs voor deze veer")
        expect(customer.get_by_text("prijs op aanvraag")).to_be_visible()
        customer.goto(f"/parts/{PART}")
        press(customer, f"In winkelmand : {PART}")
        customer.get_by_label(f"Aantal: Drukveer {PART}").fill("10")
        reference = ask_for_a_quote(customer)

        sales.goto("/staff")
        sales.locator("[name=email]").fill(STAFF_EMAIL)
        sales.locator("[name=password]").fill(STAFF_PASSWORD)
        sales.keyboard.press("Enter")
        sales.get_by_role("link", name=reference).click()
        press(sales, "Offerte maken")
        sales.get_by_label("Stukprijs: Drukveer op maat").fill("0,45")
        sales.get_by_label("Verzendkosten").fill("6,95")
        press(sales, "Offerte versturen")

        customer.goto(sales.get_by_label("Link voor de klant").input_value())
        with customer.expect_download() as download:
            customer.get_by_role("link", name="Pdf downloaden").click()
        # 90.00 + 8.50 + 6.95 = 105.45, and 21% of that is 22.1445.
        assert "Totaal € 127,59" in pdf_text(Path(download.value.path()).read_bytes())
        press(customer, "Offerte accepteren")
        expect(customer.get_by_text("U hebt deze offerte geaccepteerd")).to_be_visible()
        sales.goto("/staff")
        expect(sales.get_by_role("row", name=reference)).to_contain_text("Geaccepteerd")


@on_sqlite
def test_a_quote_on_the_telephone_needs_only_the_keyboard(staff_page):
    page, keys = staff_page, staff_page.keyboard
    page.goto("/staff")
    keys.press("Alt+n")
    expect(page.get_by_label("Artikelnummer")).to_be_focused()
    keys.type(PART)
    keys.press("Tab")
    keys.type("100\n")
    expect(page.locator(".lines")).to_contain_text("61,25")
    expect(page.get_by_label("Artikelnummer")).to_be_focused()
    keys.press("Alt+k")
    keys.type("Anna")
    keys.press("Alt+v")
    expect(page.get_by_role("heading", level=1)).to_have_text(re.compile(r"Offerte \d{4}-0001"))


@on_sqlite
@pytest.mark.parametrize("setting_overrides", [{"embed_origins": [SHOP]}])
def test_the_basket_works_in_another_sites_frame_that_gets_no_cookies(page, live_server, api):
    calculator = f"{live_server}/{DESIGN['path']}?force=50&travel=10&embed=1"
    shop = f'<iframe src="{calculator}" width="1100" height="650"></iframe>'
    page.route(f"{SHOP}/", lambda route: route.fulfill(content_type="text/html", body=shop))
    frame = page.frame_locator("iframe")
    for total in ("1", "2"):
        page.goto(SHOP)
        press(frame, "Vraag een prijs voor deze veer")
        expect(frame.get_by_label("Aantal: Drukveer op maat")).to_have_value(total)
    page.reload()
    frame.get_by_role("link", name="Winkelmand").first.click()
    reference = ask_for_a_quote(frame)
    assert page.context.cookies() == []
    assert answered(api.get(f"{REQUESTS}/{reference}"))["lines"][0]["quantity"] == 2


@on_sqlite
def test_pages_have_no_axe_violations_and_fit_a_phone(staff_page, api):
    page, lines = staff_page, [{"part_number": PART, "quantity": 10}, {"design": DESIGN, "quantity": 5}]
    reference = answered(api.post(REQUESTS, json=asking(lines=lines, name="W" * 200, remark="W" * 200)), 201)[
        "reference"
    ]
    editing = answered(api.post(QUOTES, json={"request_reference": reference}), 201)
    sent = send(api, draft(api, lines=[line | {"unit_price": 1} for line in lines], customer_reference="W" * 200))
    page.request.post("/basket/lines", form={"part_number": PART})
    page.set_viewport_size({"width": 375, "height": 700})
    staff = ("", "/quotes", "/erase", f"/requests/{reference}", f"/quotes/{editing['id']}", f"/quotes/{sent['id']}")
    for address in ("/basket", link(sent) + "?lang=en", *(f"/staff{path}" for path in staff)):
        assert page.goto(address).ok
        page.evaluate("document.querySelectorAll('details').forEach((fold) => fold.open = true)")
        report = Axe().run(page)
        assert report.violations_count == 0, f"{address}\n{report.generate_report()}"
        assert page.evaluate("document.documentElement.scrollWidth") <= 375, address
