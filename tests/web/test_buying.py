"""From a result or the catalogue to the basket, on a small phone."""

import re
import time
from decimal import Decimal
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import httpx
import pytest
from playwright.sync_api import expect

from app.access.sessions import SESSION_COOKIE
from app.catalogue.part import PriceBreak
from app.kinds.registry import KINDS
from tests.catalogue.samples import part, snapshot
from tests.servers import wait_until
from tests.web.test_catalogue import text_of

PHONE = {"width": 375, "height": 667}
DESIGN = "/springs/compression/design?force=50&travel=10"

expect.set_options(timeout=20_000)


@pytest.fixture
def backend():
    return "sqlite"


@pytest.fixture
def javascript():
    return True


@pytest.fixture
def page(browser, live_server, javascript):
    with browser.new_context(base_url=live_server, java_script_enabled=javascript, viewport=PHONE) as context:
        yield context.new_page()


def stock(client, *parts):
    client.app.state.services.stock.snapshot = snapshot(*parts)


def best_of(response):
    section = re.search('<section id="best".*?</section>', response.text, re.DOTALL)[0]
    return re.search('name="part_number" value="([^"]*)', section)[1]


@pytest.mark.parametrize(("javascript", "language"), [(True, "nl"), (True, "de"), (False, "en")])
def test_the_button_is_on_the_first_screen_and_then_the_whole_offer(page, language):
    page.goto(f"/?lang={language}")
    expect(page.locator("#question .button-primary")).to_be_in_viewport(ratio=1)
    page.fill("#force", "50")
    page.fill("#travel", "10")
    page.locator("#question .button-primary").click()
    for piece in ("h2", ".to-scale", ".why", ".price", ".ships", "[name=quantity]", "button"):
        expect(page.locator(f"#best {piece}")).to_be_in_viewport(ratio=1)


@pytest.mark.parametrize("javascript", [False])
def test_a_page_that_arrives_in_pieces_opens_at_its_offer(page, live_server):
    class Halting(BaseHTTPRequestHandler):
        def do_GET(self):
            answer = httpx.get(live_server + self.path, verify=False)
            self.send_response(answer.status_code)
            self.send_header("Content-Type", answer.headers["content-type"])
            self.end_headers()
            first, mark, rest = answer.content.partition(b'<div class="why">')
            self.wfile.write(first)
            time.sleep(2 if mark else 0)
            self.wfile.write(mark + rest)

    with ThreadingHTTPServer(("127.0.0.1", 0), Halting) as server:
        Thread(target=server.serve_forever, args=(0.01,)).start()
        try:
            page.goto(f"http://127.0.0.1:{server.server_port}{DESIGN}")
        finally:
            server.shutdown()
    expect(page.locator("#best .price")).to_be_in_viewport(ratio=1)


@pytest.mark.parametrize(
    ("order", "number", "reason"),
    [
        ("fit", "EXACT", "fits best"),
        ("rate", "EXACT", "nearest in rate"),
        ("length", "SHORT", "is the shortest"),
        ("price", "CHEAP", "has the lowest price"),
    ],
)
def test_the_reason_is_true_for_the_order_that_was_chosen(client, order, number, reason):
    stock(
        client,
        part("EXACT", rate=5, price=Decimal(3)),
        part("SHORT", rate=6, free_length=45, price=Decimal(2)),
        part("CHEAP", rate=4.2, price=Decimal(1)),
    )
    response = client.get(f"{DESIGN}&rank_by={order}&lang=en")
    assert best_of(response) == number
    assert reason in response.text


def test_a_spring_without_a_price_is_not_called_the_cheapest(client):
    stock(client, part("A"))
    assert "lowest price" not in client.get(f"{DESIGN}&rank_by=price&lang=en").text


def test_a_spring_twice_as_long_is_drawn_twice_as_long(client):
    stock(client, part("A", free_length=50), part("B", free_length=100))
    page = client.get("/parts-compared?compare1=A&compare2=B").text
    short, long = map(float, re.findall(r'<svg x="[^"]*" y="[^"]*" width="([^"]*)', page))
    assert long / short == pytest.approx(2, rel=0.01)
    assert len(set(re.findall(r'op schaal" viewBox="\S+ \S+ (\S+)', page))) == 1


@pytest.mark.parametrize(
    ("typed", "status", "words"),
    [
        (
            "9&lang=en",
            200,
            "(€9.00 without VAT) €1.21 with VAT each. From 10 springs: €1.059 with VAT each. Ships from stock",
        ),
        ("11&lang=en", 200, "€11.65 for 11 springs, with VAT (€9.63 without VAT)"),
        ("25&lang=en", 200, "5 on back order"),
        ("2.000&lang=nl", 200, "€ 1.750,00"),
        ("2,000&lang=en&units=inch", 200, "€1,750.00"),
        ("1,5&lang=nl", 422, "Aantal:"),
        ("<b>&lang=en", 422, "is not a number"),
    ],
)
def test_the_price_follows_the_quantity(client, typed, status, words):
    stock(client, part("A", price=Decimal(1), price_breaks=(PriceBreak(10, Decimal("0.875")),), stock_quantity=20))
    response = client.get(f"/parts-price?part_number=A&quantity={typed}")
    assert (response.status_code, "<b>" in response.text) == (status, False)
    assert words in text_of(response)


def test_every_buy_button_has_a_quantity_of_its_own(client):
    pages = ["/parts?sort=price", "/parts/D22105", "/parts-compared?compare1=D22105", DESIGN]
    for address in pages:
        forms = re.findall('<form[^>]*action="/basket/lines.*?</form>', client.get(address).text, re.DOTALL)
        assert forms, address
        assert all(re.search('<input (class="compact" )?name="quantity"', form) for form in forms), address


def test_a_mistyped_quantity_of_a_pair_costs_neither_quantity(client):
    response = client.post("/basket/lines", data={"part_number": ["D22105", "D21105"], "quantity": ["7", "x"]})
    assert re.findall('name="quantity" value="([^"]*)', response.text) == ["7", "x"]


def test_a_quantity_lasts_through_a_new_order_and_goes_with_another_springs_button(page):
    page.goto(DESIGN + "&lang=en")
    page.locator("#made-to-order [name=quantity]").fill("12")
    page.get_by_role("link", name="Shortest", exact=True).click()
    expect(page.locator("#best .why")).to_contain_text("shortest")
    expect(page.locator("#best [data-total]")).to_contain_text("for 12 springs")
    page.locator("#stock li button").first.click()
    expect(page.locator("[name='lines.0.quantity']")).to_have_value("12")
    page.goto("/")
    expect(page.locator(".basket-count")).to_have_text("1")


def test_a_quantity_stays_with_its_part_when_the_list_changes(page):
    page.goto("/parts?q=D2210&lang=en")
    number = page.locator("#row-1 .part-number").inner_text()
    page.locator("#row-1 [name=quantity]").fill("30")
    page.get_by_role("link", name="Part number").click()
    expect(page.locator("#row-1 .part-number")).not_to_have_text(number)
    expect(page.locator("#row-1 [name=quantity]")).to_have_value("1")
    expect(page.get_by_label(f"Quantity: {number}")).to_have_value("30")


def test_the_link_is_copied_and_the_alternatives_are_compared_in_one_press(page, live_server):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.goto(DESIGN)
    page.get_by_role("link", name="Link naar deze uitkomst").click()
    expect(page.locator("#copied")).to_have_text("Link gekopieerd")
    assert page.evaluate("navigator.clipboard.readText()") == f"{live_server}{DESIGN}&lang=nl"
    page.get_by_role("link", name="Vergelijk alle 5").click()
    expect(page.locator(".to-scale > div > svg")).to_have_count(5)
    expect(page.locator(".figure")).to_contain_text(page.locator("thead .part-number").last.inner_text())


def test_the_german_list_of_every_kind_fits_a_laptop(page):
    page.set_viewport_size({"width": 1280, "height": 800})
    for kind in KINDS:
        page.goto(f"/parts?kind={kind}&lang=de")
        assert page.locator(".table-scroll").evaluate("box => box.scrollWidth - box.clientWidth") == 0, kind


def test_ten_springs_by_size_are_ordered_in_four_presses_and_leave_the_shelf(page, live_server, staff_token):
    """A fifth and a sixth are those into the search box and the quantity."""
    page.goto("/")
    page.get_by_role("searchbox").fill("1x10x40")
    page.get_by_role("button", name="Zoek").click()
    row = page.locator("#parts tbody tr", has=page.locator(".badge-pass")).first
    address = f"/api/v1/parts/{row.locator('.part-number').inner_text()}"
    before = page.request.get(address).json()["stock_quantity"]
    row.locator("[name=quantity]").fill("10")
    row.get_by_role("button").click()
    page.locator("[value=checkout]").click()
    page.wait_for_url("**/basket/checkout*")
    buyer = {
        "name": "A. Klant",
        "email": "klant@example.com",
        "street": "Straat 1",
        "postcode": "1234 AB",
        "city": "Ede",
    }
    for name, typed in buyer.items():
        page.locator(f"input[name$={name}]").fill(typed)
    page.locator("[value=order]").click()
    page.wait_for_url("**/orders/*")

    page.context.add_cookies([{"name": SESSION_COOKIE, "value": staff_token, "url": live_server}])
    page.goto("/staff/orders?lang=en")
    page.locator("main tbody a").first.click()
    page.get_by_role("button", name="Confirm the order").click()
    page.get_by_role("button", name="Mark as shipped").click()
    expect(page.get_by_role("button", name="Mark as shipped")).to_have_count(0)
    wait_until(lambda: page.request.get(address).json()["stock_quantity"] == before - 10)
