import lxml.html
import pytest

from app.catalogue.importing.options import Options
from app.catalogue.importing.run import import_list
from app.catalogue.references import lists
from app.kinds.registry import KINDS
from tests.enquiries.test_pasting import pasted

HEADINGS = "part_number;kind;material;wire_diameter;outer_diameter;free_length;active_coils;price (USD);stock\n"
SMALL = "ZX-207;compression;spring-steel;1;10;40;9;0.50;12\n"
LARGE = "ZX-207;extension;spring-steel;2;20;120;40;1.50;3\n"


def load(client, database, maker, rows, **options):
    report = import_list(database, KINDS, (HEADINGS + rows).encode(), "list", Options(reference=maker, **options))
    assert report.written, report.problem
    client.app.state.services.stock.refresh()
    return report


def search(client, text):
    return client.get("/api/v1/parts", params={"q": text}).json()


def test_their_list_is_never_sold_or_exported(client, staff_client, database):
    before = search(client, "")["total"], staff_client.get("/staff/catalogue/export.csv").text.count("\n")
    load(client, database, "Example Springs", SMALL, replace=True)
    assert (search(client, "")["total"], staff_client.get("/staff/catalogue/export.csv").text.count("\n")) == before
    assert client.get("/api/v1/parts/ZX-207").status_code == 404
    assert client.post("/basket/lines", data={"part_number": "ZX-207", "quantity": "1"}).status_code == 422


@pytest.mark.parametrize("typed", ["ZX-207", "zx 207", "25 stuks ZX-207"])
def test_their_number_gives_our_nearest_on_every_road(client, database, typed):
    load(client, database, "Example Springs", SMALL)
    found = search(client, typed)
    (theirs,), best = found["other_makers"], found["items"][0]
    assert (theirs["maker"], theirs["figures"]["free_length"]) == ("Example Springs", 40)
    # 81,500 x 1^4 / (8 x 9^3 x 9)
    assert theirs["figures"]["rate"] == pytest.approx(1.553, rel=0.01)
    assert best["outer_diameter"] == pytest.approx(10, rel=0.15)
    (line,) = client.post("/api/v1/enquiries/read", json={"text": typed}).json()["lines"]
    assert line["status"] != "exact"
    assert line["matches"][0]["part_number"] == best["part_number"] == theirs["nearest"][0]
    for page in (client.get("/parts", params={"q": typed}).text, pasted(client, typed).text):
        assert "Example Springs ZX-207" in page
        assert best["part_number"] in page


def test_a_difference_in_rate_has_the_rates_unit(client, database):
    load(client, database, "Example Springs", SMALL)
    page = lxml.html.fromstring(client.get("/parts?q=ZX-207&lang=en").text)
    differences = page.xpath("//td[@data-label='Spring rate' or @data-label='Rate']/*[contains(@class, 'difference')]")
    assert {each.text.split()[-1] for each in differences} == {"N/mm"}


def test_the_editor_takes_their_number(client, staff_client, database):
    load(client, database, "Example Springs", SMALL)
    path = staff_client.post("/staff/quotes").url.path
    page = staff_client.post(path, data={"version": "1", "part.part_number": "ZX-207"}).text
    assert "Example Springs ZX-207" in page
    assert search(client, "ZX-207")["items"][0]["part_number"] in page


def test_our_own_number_wins(client, database):
    load(client, database, "Example Springs", LARGE.replace("ZX-207", "D24203"))
    found = search(client, "D24203")
    assert (found["items"][0]["part_number"], found["other_makers"]) == ("D24203", [])
    assert pasted(client, "5x D24203").statuses == ["exact"]


def test_a_short_number_needs_the_makers_name(client, database):
    load(client, database, "XS100", SMALL.replace("ZX-207", "12"))
    assert [len(search(client, typed)["other_makers"]) for typed in ("12", "XS100 12", "xs100-12")] == [0, 1, 1]


def test_two_makers_with_one_number_are_both_offered(client, database):
    load(client, database, "Alpha", SMALL)
    load(client, database, "Beta", LARGE)
    both = search(client, "ZX-207")["other_makers"]
    assert [(each["maker"], each["kind"]) for each in both] == [("Alpha", "compression"), ("Beta", "extension")]
    for page in (client.get("/parts?q=ZX-207").text, pasted(client, "5x ZX-207").text):
        assert all(each["nearest"][0] in page for each in both)
    assert search(client, "Beta ZX-207")["items"][0]["kind"] == "extension"


def test_the_same_name_adds_updates_and_replaces(client, database):
    other = SMALL.replace("ZX-207", "ZX-208")
    load(client, database, "Alpha", SMALL)
    assert load(client, database, "alpha ", other).added.count == 1
    assert load(client, database, "Alpha", SMALL.replace(";40;", ";45;")).changed.count == 1
    assert search(client, "ZX-207")["other_makers"][0]["figures"]["free_length"] == 45
    report = load(client, database, "Alpha", other, replace=True)
    assert (report.unchanged, report.retired.count, search(client, "ZX-207")["other_makers"]) == (1, 1, [])
    with database.reading() as session:
        assert [(each.name, count) for each, count in lists(session)] == [("Alpha", 1)]


def test_their_list_asks_nothing_of_trade_and_remembers_its_own_answers(database):
    def read(number, **options):
        headings = "nr;d;De;c;Repos;Staffel 1;Staffel 2;Voorraad hal A;Stock Gent"
        content = f"Trekveren\n{headings}\n{number};0,8;8;0,5;33;3;2;4;5".encode()
        return import_list(database, KINDS, content, "list", Options(**options))

    assert "Repos" in read("X1", reference="Alpha").problem.message.render("en")
    assert read("X1", reference="Alpha", mapping={"Repos": "free_length"}).written
    assert read("X2", reference="ALPHA").samples[0].free_length == 33
    assert read("X2", reference="Alpha").unchanged == 1
    assert read("X2", reference="Beta").remembered == read("X2").remembered == {}


def test_staff_upload_list_and_remove(client, staff_client):
    upload = {"files": {"file": ("list.csv", HEADINGS + SMALL)}, "url": "/staff/catalogue/uploads?lang=en"}
    assert staff_client.post(**upload, data={"of_another_maker": "true", "reference": " "}).status_code == 422
    preview = staff_client.post(**upload, data={"of_another_maker": "true", "reference": "Alpha"})
    assert "never for sale" in preview.text
    (fingerprint,) = lxml.html.fromstring(preview.text).xpath("//input[@name='fingerprint']/@value")
    listed = staff_client.post(str(preview.url), data={"action": "confirm", "fingerprint": fingerprint})
    assert "Remove the list of Alpha" in listed.text
    assert client.get("/api/v1/parts/ZX-207").status_code == 404
    assert search(client, "ZX-207")["other_makers"]
    staff_client.post("/staff/catalogue/references/remove", data={"reference": "Alpha"})
    assert not search(client, "ZX-207")["other_makers"]
