"""Does the main job, and walks every route that writes, through the client that openapi-python-client made.

Takes the server's URL and an API key. Each change names few fields, and must leave all others as they were.
"""

import sys
import uuid
from io import BytesIO

from veerkracht_client import AuthenticatedClient, Client, models
from veerkracht_client.api.customers import create_customer, merge_customers, record_vies_check, update_customer
from veerkracht_client.api.orders import (
    book_payment,
    book_refund,
    cancel_order,
    change_shop,
    confirm_order,
    create_order,
    handle_withdrawal,
    list_orders,
    put_order_on_account,
    read_order,
    read_order_ubl,
    readdress_order,
    ship_order,
    update_order,
    withdraw_from_order,
)
from veerkracht_client.api.quotes import (
    change_quote,
    create_quote,
    create_quote_request,
    create_quote_request_with_files,
    discard_quote,
    read_quote,
    revise_quote,
    send_quote,
)
from veerkracht_client.api.springs import springs_compression_design
from veerkracht_client.api.stock import get_part, put_part, retire_part, update_part, update_parts
from veerkracht_client.types import File

from scripts.writing_routes import writing_operations

url, key = sys.argv[1:]
public = Client(url, raise_on_unexpected_status=True)
staff = AuthenticatedClient(url, key, raise_on_unexpected_status=True)
walked = set()
AT_HOME = {"street": "Example 1", "postcode": "1234 AB", "city": "Example", "country": "NL"}
IN_BELGIUM = AT_HOME | {"postcode": "2000", "country": "BE"}
VAT_NUMBER = "BE0123456749"


def write(route, *path, client=staff, **arguments):
    answer = route.sync_detailed(*path, client=client, **arguments)
    assert answer.status_code < 300, answer.content
    walked.add(route.__name__.rpartition(".")[2])
    return answer.parsed


def write_twice(route, *path, **arguments):
    arguments["idempotency_key"] = str(uuid.uuid4())
    first = write(route, *path, **arguments)
    assert write(route, *path, **arguments) == first
    return first


def changed(before, after):
    return {name for name, value in after.to_dict().items() if value != before.to_dict()[name]}


def design_a_spring():
    wish = models.SpringsCompressionDesignInputs(force=50, travel="1 cm", mean_diameter=10)
    design = springs_compression_design.sync(client=public, body=wish)
    assert (design.results.wire_diameter, round(design.results.free_length, 1)) == (1.2, 18.4)
    part = get_part.sync(design.alternatives[0].part_number, client=public)
    assert part.max_force >= 50

    wish.mean_diameter = 2
    assert springs_compression_design.sync(client=public, body=wish).errors[0].code == "no_solution"
    return part


def change_stock(part):
    counted = write(update_part, part.part_number, body=models.StockUpdate(stock_quantity=12_345))
    assert counted.stock_quantity == 12_345
    assert (counted.price, counted.price_breaks) == (part.price, part.price_breaks)
    item = models.NumberedStockUpdate(part_number=part.part_number, price="999.00")
    (priced,) = write(update_parts, body=models.StockUpdates(items=[item])).items
    assert (priced.price, priced.price_breaks, priced.stock_quantity) == ("999.00", part.price_breaks, 12_345)


def set_terms():
    saved = write(change_shop, body=models.ShopChange(shipping="5.00", shipping_abroad="15.00"))
    assert changed(saved, write(change_shop, body=models.ShopChange(minimum_order="1.00"))) == {
        "minimum_order",
        "version",
    }


def keep_customers():
    details = {"company": "Example", "vat_number": VAT_NUMBER, "delivery_addresses": [IN_BELGIUM]}
    kept, twin = (
        write_twice(create_customer, body=models.NewCustomer.from_dict(details | {"contacts": [contact]}))
        for contact in ({"name": "Example buyer", "email": f"{name}@example.com"} for name in ("one", "other"))
    )
    granted = write(update_customer, kept.customer_number, body=models.CustomerChange(on_account=True))
    assert changed(kept, granted) == {"on_account", "version", "changed_at"}
    merged = write_twice(merge_customers, kept.customer_number, body=models.CustomerMerge(twin.customer_number))
    assert len(merged.contacts) == 2
    write(record_vies_check, VAT_NUMBER, body=models.ViesFinding())


def ask_with_a_drawing():
    drawing = public.get_httpx_client().get("/springs/compression/design.pdf?force=50&travel=10").content
    files = [File(BytesIO(drawing), "drawing.pdf", "application/pdf")]
    body = models.RequestWithFiles(name="Example", email="customer@example.com", remark="As drawn.", files=files)
    assert len(write(create_quote_request_with_files, client=public, body=body).attachments) == 1


def make_a_quote(part):
    customer = {"name": "Example customer", "email": "customer@example.com", "company": "Example", "phone": "0"}
    lines = [models.LineGiven(part_number=part.part_number, quantity=10)]
    asked = write_twice(create_quote_request, client=public, body=models.NewQuoteRequest(**customer, lines=lines))
    draft = write_twice(create_quote, body=models.NewQuote(request_reference=asked.reference))
    assert {name: getattr(draft, name) for name in customer} == customer and len(draft.lines) == 1

    terms = {"vat_number": VAT_NUMBER, "delivery_address": IN_BELGIUM, "shipping": "0", "note": "Note"}
    lines = [{"id": draft.lines[0].id, "quantity": 10, "unit_price": "10.00"}]
    change = models.QuoteChange.from_dict({"version": draft.version, "lines": lines, **terms})
    agreed = write(change_quote, draft.id, body=change)
    assert agreed.totals.total == "100.00"
    lines = [models.QuoteLineGiven(id=draft.lines[0].id, quantity=10)]
    change = models.QuoteChange(version=agreed.version, lead_time_days=5, lines=lines)
    dated = write(change_quote, draft.id, body=change)
    assert changed(agreed, dated) == {"version", "lead_time_days", "lines", "warnings"}
    assert changed(agreed.lines[0], dated.lines[0]) == {"lead_time_days"}

    sent = write_twice(send_quote, draft.id, body=models.QuoteSending())
    assert sent.customer_url and sent.totals.total == "100.00"
    assert sent.vat_treatment == "reverse_charge"
    revision = write_twice(revise_quote, sent.id)
    assert (revision.revision, revision.name, revision.totals) == (2, sent.name, sent.totals)
    write(discard_quote, revision.id)
    assert read_quote.sync(revision.id, client=staff).errors[0].code == "not_found"


def order_springs(part):
    def quantities():
        # An empty update answers from the database, where a worker's copy may be a moment behind.
        now = write(update_part, part.part_number, body=models.StockUpdate())
        return now.stock_quantity, now.available_quantity

    address = models.DeliveryAddress(**AT_HOME)
    lines = [models.LineGiven(part_number=part.part_number, quantity=10)]
    body = models.NewOrder(name="Example customer", email="newcomer@example.com", delivery_address=address, lines=lines)
    kept, dropped = (write_twice(create_order, client=public, body=body) for _ in range(2))
    assert (kept.status, kept.delivery_address.postcode, quantities()) == ("new", "1234 AB", (12_345, 12_325))
    confirmed = write_twice(confirm_order, kept.reference)
    assert changed(kept, confirmed) == {"status", "confirmed_at", "customer_number"}
    numbered = write(update_order, kept.reference, body=models.OrderChange(erp_number="SO-1"))
    assert changed(confirmed, numbered) == {"erp_number"}
    next_door = models.AddressChange(models.DeliveryAddress(**AT_HOME | {"street": "Example 3"}))
    moved = write_twice(readdress_order, kept.reference, body=next_door)
    assert changed(numbered, moved) == {"address", "delivery_address"}
    assert not write_twice(put_order_on_account, kept.reference).pay_first
    write(confirm_order, dropped.reference)
    assert quantities() == (12_345, 12_325)
    shipped = write_twice(ship_order, kept.reference, body=models.NewShipment(tracking="EXAMPLE"))
    assert changed(moved, shipped) == {"status", "shipped_at", "tracking", "shipments", "lines"}
    assert write_twice(cancel_order, dropped.reference, body=models.Cancellation()).status == "cancelled"
    assert quantities() == (12_335, 12_335)
    assert read_order.sync(kept.reference, client=staff) == shipped
    assert list_orders.sync(client=staff, q=kept.reference).items == [shipped]
    assert kept.reference.encode() in read_order_ubl.sync_detailed(kept.reference, client=staff).content
    return shipped


def pay_and_withdraw(order):
    money = models.MoneyMoved(amount=order.totals.total)
    assert write_twice(book_payment, order.reference, body=money).payment_status == "paid"
    assert write_twice(withdraw_from_order, order.reference, body=models.NewWithdrawal()).payment_status == "refund_due"
    write_twice(handle_withdrawal, order.reference)
    assert write_twice(book_refund, order.reference, body=money).payment_status == "refunded"


def add_and_retire_a_part():
    sizes = {"wire_diameter": 1, "outer_diameter": 11, "free_length": 30, "active_coils": 5}
    body = models.PartContents.from_dict({"kind": "compression", "material": "spring-steel", **sizes})
    write(put_part, "EXAMPLE-1", body=body)
    write(retire_part, "EXAMPLE-1")


with public, staff:
    best = design_a_spring()
    change_stock(best)
    set_terms()
    keep_customers()
    ask_with_a_drawing()
    make_a_quote(best)
    pay_and_withdraw(order_springs(best))
    add_and_retire_a_part()
    document = public.get_httpx_client().get("/openapi.json").raise_for_status().json()
if missed := writing_operations(document).keys() - walked:
    sys.exit(f"These routes write, but {__file__} does not walk them: {', '.join(sorted(missed))}")
