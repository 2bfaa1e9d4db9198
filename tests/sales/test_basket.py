import re
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from sqlalchemy import func, select, update

from app.access import throttle
from app.sales.documents.models import Basket
from app.storage.database import now
from tests.sales.support import ANNA, DESIGN, PART, REQUESTS, Page, answered, change_part

DESIGN_FORM = {"path": DESIGN["path"]} | {f"inputs.{name}": value for name, value in DESIGN["inputs"].items()}


def add(client, **form):
    return Page(client.post("/basket/lines", data=form), "basket")


def post(client, page, **typed):
    return Page(client.post("/basket", data=page.form | typed), "basket")


def test_the_basket_survives_a_reload_and_shows_breaks_and_availability(client):
    add(client, part_number=PART, quantity="30")
    add(client, **DESIGN_FORM)
    add(client, part_number=PART.lower(), quantity="20")
    page = Page(client.get("/basket"), "basket")
    assert (page.form["lines.0.quantity"], page.form["lines.1.quantity"]) == ("50", "1")
    for words in ("vanaf 100: € 0,7411 incl. btw", "€ 42,50", "40 op voorraad", "prijs op aanvraag", "draad 1,2 mm"):
        assert words in page.text
    client.cookies.clear()
    assert "winkelmand is leeg" in client.get("/basket").text


def test_lines_change_and_go_while_typed_details_stay(client):
    add(client, part_number=[PART, PART], quantity=["1", "2"])
    page = add(client, **DESIGN_FORM)
    assert page.form["lines.0.quantity"] == "3"
    page = post(client, page, name="Anna", remove=page.form["lines.1.id"], **{"lines.0.quantity": "100"})
    assert (page.form["name"], "lines.1.id" in page.form) == ("Anna", False)
    assert "€ 61,25" in page.text
    assert "winkelmand is leeg" in post(client, page, **{"lines.0.quantity": "0"}).text


def test_a_mistyped_quantity_does_not_cost_the_design(client):
    refused = Page(client.post("/basket/lines", data=DESIGN_FORM | {"quantity": "2,5"}), "quantity")
    assert refused.status == 422
    assert "Aantal: " in refused.text
    assert "draad 1,2 mm" in add(client, **refused.form | {"quantity": "25"}).text
    for form in ({}, {"part_number": "none"}, {"path": "nothing"}, DESIGN_FORM | {"inputs.force": "x"}):
        assert add(client, **form).status == 422
    assert add(client, **DESIGN_FORM, quantity="1000000").status == 422


def form_on(client, path=f"/parts/{PART}"):
    return Page(client.get(path), "part_number").form


def test_a_double_click_without_scripts_adds_once(client):
    form = form_on(client)
    assert [add(client, **form).form["lines.0.quantity"] for _ in range(2)] == ["1", "1"]
    fresh = form_on(client)
    with ThreadPoolExecutor(4) as pool:
        assert {page.form["lines.0.quantity"] for page in pool.map(lambda _: add(client, **fresh), range(4))} == {"2"}
    assert add(client, **fresh | {"quantity": "5"}).form["lines.0.quantity"] == "7"


def test_the_same_form_adds_again_after_a_change_a_minute_or_in_another_basket(client, monkeypatch):
    form = form_on(client)
    post(client, add(client, **form), **{"lines.0.quantity": "0"})
    assert add(client, **form).form["lines.0.quantity"] == "1"
    monkeypatch.setattr(throttle, "now", lambda: now() + timedelta(seconds=61))
    mine = add(client, **form).form
    client.cookies.clear()
    theirs = add(client, **form).form
    assert (mine["lines.0.quantity"], theirs["lines.0.quantity"]) == ("2", "1")
    assert mine["basket"] != theirs["basket"]


@pytest.mark.parametrize("database_contents", ["starter"])
def test_every_form_that_adds_has_an_id(client):
    designed = client.get(f"/{DESIGN['path']}", params=DESIGN["inputs"])
    refused = client.post("/basket/lines", data=form_on(client) | {"quantity": "x"})
    for page in (client.get("/parts?q=D221"), client.get(f"/parts/{PART}"), designed, refused):
        forms = re.findall('<form[^>]*action="/basket/lines.*?</form>', page.text, re.DOTALL)
        assert {form.count('name="form_id"') for form in forms} == {1}, page.url


def test_a_double_click_makes_one_request_with_the_quantities_on_screen(client, api):
    page = add(client, part_number=PART)
    form = page.form | ANNA | {"action": "send", "lines.0.quantity": "12"}
    with ThreadPoolExecutor(4) as pool:
        answers = list(pool.map(lambda _: client.post("/basket?lang=en", data=form), range(4)))
    (made,) = answered(api.get(REQUESTS))["items"]
    assert all(made["reference"] in answer.text and ANNA["email"] not in answer.text for answer in answers)
    assert (made["language"], made["lines"][0]["quantity"], made["lines"][0]["amount"]) == ("en", 12, "10.20")

    post(client, add(client, part_number=PART), action="send", **ANNA)
    assert answered(api.get(REQUESTS))["total"] == 2


@pytest.mark.parametrize("setting_overrides", [{"quote_requests_per_hour": 1}])
def test_a_refused_request_loses_nothing(client, database):
    post(client, add(client, part_number=PART), action="send", **ANNA)
    page = add(client, part_number=PART)
    typed = ANNA | {"remark": "<b>two\nlines", "lines.0.quantity": "7"}
    for status, mistake in ((422, {"email": "anna"}), (422, {"lines.0.quantity": "x"}), (429, {})):
        again = post(client, page, action="send", **typed | mistake)
        assert (again.status, again.form) == (status, page.form | typed | mistake)
    change_part(database, retired=True)
    again = post(client, page, action="send", **typed)
    assert again.status == 422
    assert "Niet meer leverbaar" in again.text


def test_a_basket_lapses_after_thirty_days(client, database):
    add(client, part_number=PART, quantity="5")
    with database.transaction() as session:
        session.execute(update(Basket).values(changed_at=now() - timedelta(days=30, seconds=1)))
    assert add(client, part_number=PART).form["lines.0.quantity"] == "1"
    with database.reading() as session:
        assert session.scalar(select(func.count()).select_from(Basket)) == 1
