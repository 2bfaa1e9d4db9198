"""Makes the filled database of this release, which every later release must open: `python -m scripts.sample_database`.

It is written to `tests/samples/VERSION.db.gz`. Make one when a release changes the schema, and never replace one that
has been released. Everything in it is an example; its password and key open nothing else.
"""

import gzip
import json
import sys
import tomllib
from collections.abc import Callable
from datetime import time
from decimal import Decimal
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from uuid import uuid4

from fastapi.testclient import TestClient
from sqlalchemy import select

from app.access.api_keys import create_api_key
from app.access.staff import add_staff, hash_password
from app.catalogue.importing.options import Options
from app.catalogue.importing.run import import_list
from app.catalogue.starter import starter_range
from app.catalogue.stock import Stock
from app.catalogue.storage import add_parts
from app.kinds.registry import KINDS
from app.main import create_app
from app.outbox.models import Delivery
from app.sales.pricing.rates import EXAMPLE_RATES
from app.sales.terms.shop import ShopTerms
from app.settings import Settings
from app.storage.backup import back_up
from app.storage.database import Database
from app.storage.migrating import migrate
from app.storage.preferences import save_preference

ROOT = Path(__file__).parent.parent
SAMPLES = ROOT / "tests" / "samples"
STAFF = {"email": "staff@example.com", "password": "the sample's password"}
CUSTOMER = {"name": "Zoë Voorbeeld", "email": "klant@example.com"}
ADDRESS = {"street": "Voorbeeldstraat 1", "postcode": "1234 AB", "city": "Voorbeeldstad", "country": "NL"}
OTHER_MAKERS_LIST = b"Artikel;Soort;d (mm);De (mm);L0 (mm);c (N/mm)\nEX-1;drukveer;1;11;30;2,04\n"
EVERY_NTH_PART = 100
"""A thin slice of the starter range has every kind and material, and keeps the file small."""


def write_sample(folder: Path, name: str) -> None:
    """The database, and beside it as JSON what the release said of its contents."""
    with TemporaryDirectory() as scratch:
        settings = Settings.model_validate(
            {
                "database_url": f"sqlite:///{scratch}/sample.db",
                "smtp_host": "mail.example.com",
                "webhook_url": "https://example.com/hook",
                "webhook_secret": "the sample's webhook secret",
            }
        )
        app = create_app(settings)
        database = app.state.services.database
        key = _fill(database)
        import_list(database, KINDS, OTHER_MAKERS_LIST, "example.csv", Options(reference="Example maker"))
        app.state.services.stock.refresh()
        # The app is never started, so no courier runs and the outbox stays filled.
        answers = _trade(TestClient(app, headers={"Authorization": f"Bearer {key}"}), app.state.services.stock)
        with database.reading() as session:
            deliveries = sorted(session.scalars(select(Delivery.event)))
        back_up(database, copy := Path(scratch) / "copy.db")
        database.close()
        (folder / f"{name}.db.gz").write_bytes(gzip.compress(copy.read_bytes(), mtime=0))
    facts = {"staff": STAFF, "api_key": key, "deliveries": deliveries, "answers": answers}
    (folder / f"{name}.json").write_text(json.dumps(facts, indent=1, ensure_ascii=False) + "\n", encoding="utf-8")


def _fill(database: Database) -> str:
    migrate(database)
    with database.transaction() as session:
        add_parts(session, list(starter_range(KINDS))[::EVERY_NTH_PART])
        add_staff(session, STAFF["email"], hash_password(STAFF["password"]))
        save_preference(session, ShopTerms(shipping=Decimal("6.95"), cut_off=time(15)))
        save_preference(session, EXAMPLE_RATES.model_copy(update={"saved_by": STAFF["email"], "version": 1}))
        return create_api_key(session, "example webshop")


def _trade(client: TestClient, stock: Stock) -> dict[str, Any]:
    """Quotes, orders and a basket; gives the answers to some addresses afterwards."""

    def call(method: str, path: str, body: object = None) -> Any:
        once = {"Idempotency-Key": f"sample-{uuid4()}"}
        return client.request(method, f"/api/v1{path}", json=body, headers=once).raise_for_status().json()

    numbers = [call("GET", f"/parts?kind={kind}")["items"][0]["part_number"] for kind in KINDS]
    call("PATCH", f"/parts/{numbers[0]}", {"stock_quantity": 500, "shop_id": "4711"})
    paths = [f"/parts/{number}" for number in numbers] + _quote(client, call, numbers[0]) + _orders(call, numbers)
    paths += _regular_buyer(call, numbers[0]) + _request_with_a_file(client)
    client.post("/basket/lines", data={"part_number": numbers[0], "quantity": "3"}).raise_for_status()
    stock.refresh()
    return {f"/api/v1{path}": call("GET", path) for path in paths}


def _quote(client: TestClient, call: Callable[..., Any], part_number: str) -> list[str]:
    design = {"path": "springs/compression/design", "inputs": {"force": 50, "travel": 10, "mean_diameter": 10}}
    lines = [{"part_number": part_number, "quantity": 25}, {"design": design, "quantity": 100}]
    asked = call("POST", "/quote-requests", {**CUSTOMER, "lines": lines})
    draft = call("POST", "/quotes", {"request_reference": asked["reference"]})
    priced = [{"id": line["id"], "quantity": line["quantity"], "unit_price": "1.85"} for line in draft["lines"]]
    priced[1] |= {"further_quantities": [{"quantity": 500, "unit_price": "1.20", "lead_time_days": 20}]}
    change = {"version": draft["version"], "lines": priced, "shipping": "7.50", "delivery_address": ADDRESS}
    call("PATCH", f"/quotes/{draft['id']}", change)
    call("POST", f"/quotes/{draft['id']}/send")
    # Accepted, because an open quote would expire and so read differently one day.
    link = call("GET", f"/quotes/{draft['id']}")["customer_url"]
    client.post(link, data={"answer": "accepted"}).raise_for_status()
    return [f"/quote-requests/{asked['reference']}", f"/quotes/{draft['id']}"]


def _orders(call: Callable[..., Any], numbers: list[str]) -> list[str]:
    """One in each status, beside that of the accepted quote."""
    lines = [{"part_number": number, "quantity": 10} for number in numbers]
    for steps, ordered in (((), lines), (("confirm",), lines), (("confirm", "ship"), lines[:1]), (("cancel",), lines)):
        order = call("POST", "/orders", {**CUSTOMER, "delivery_address": ADDRESS, "lines": ordered})
        for step in steps:
            call("POST", f"/orders/{order['reference']}/{step}")
    return ["/orders"]


def _regular_buyer(call: Callable[..., Any], part_number: str) -> list[str]:
    """A customer with their own numbers, whose order is shipped, paid and withdrawn, each in part."""
    vat_number = "BE0123456749"
    details = {"company": "Voorbeeld BV", "erp_number": "D-1", "discount_percent": "10", "vat_number": vat_number}
    people = {"contacts": [{"name": "Inkoop", "email": "inkoop@example.com"}], "delivery_addresses": [ADDRESS]}
    number = call("POST", "/customers", details | people)["customer_number"]
    call("PUT", f"/vies-checks/{vat_number}")
    line = {"part_number": part_number, "quantity": 30, "customer_part_number": "OWN-1"}
    order = call("POST", "/orders", {"customer_number": number, "erp_number": "SO-1", "lines": [line]})
    path = f"/orders/{order['reference']}"
    call("POST", f"{path}/confirm")
    call("POST", f"{path}/ship", {"lines": [{"id": order["lines"][0]["id"], "quantity": 20}], "tracking": "EXAMPLE1"})
    call("POST", f"{path}/payments", {"amount": "5.00", "transaction_id": "statement 1"})
    call("POST", f"{path}/withdraw", {"lines": [{"line": 1, "quantity": 4}]})
    return [f"/customers/{number}", f"/vies-checks/{vat_number}", "/events", "/shop"]


def _request_with_a_file(client: TestClient) -> list[str]:
    drawing = client.get("/springs/compression/design.pdf?force=50&travel=10").content
    form, files = CUSTOMER | {"remark": "Zie de tekening."}, {"files": ("tekening.pdf", drawing)}
    asked = client.post("/api/v1/quote-requests/with-files", data=form, files=files).raise_for_status().json()
    return [f"/quote-requests/{asked['reference']}"]


if __name__ == "__main__":
    version = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["version"]
    if (SAMPLES / f"{version}.db.gz").exists():
        sys.exit(f"There is a sample of {version}. Remove it first, if that version was never released.")
    SAMPLES.mkdir(exist_ok=True)
    write_sample(SAMPLES, version)
