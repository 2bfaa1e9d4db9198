"""Nothing is estimated or defaulted while the file may say it in words that were not understood."""

import pytest
from sqlalchemy import update

from app.catalogue.export import exported
from app.catalogue.importing.vocabulary.languages import is_foreign
from app.catalogue.models import PartRow, Reservation
from app.catalogue.part import lookup_key
from app.kinds.registry import KINDS
from app.storage.database import now
from tests.catalogue.importing.lists import load, loaded, refusal, remarks, stored, xlsx


@pytest.fixture
def backend():
    return "sqlite"


def suggestions(report):
    return {use.label: use.suggestion for use in report.columns.values() if use.suggestion}


PULL = "Trekveren\nnr;d;De;c;{}\nT1;0,8;8;0,5;{}\n"
PUSH = "Drukveren\nnr;d;De;L0;c;{}\nD1;1;11;40;1,5;{}\n"
UNKNOWN = {
    "Dutch": (PULL.format("Maat over de ogen", "33"), {"Maat over de ogen": "free_length"}, {"free_length": 33}),
    "French": (
        PULL.format("Longueur libre (mm);Longueur tendue (mm);Précontrainte (N);Fn", "70;100;2;17"),
        {"Longueur libre (mm)": "free_length", "Longueur tendue (mm)": "max_length"}
        | {"Précontrainte (N)": "initial_tension"},
        {"free_length": 70, "max_travel": 30, "initial_tension": 2},
    ),
    "longer than estimated": (PULL.format("Pituus", "70"), {"Pituus": "free_length"}, {"free_length": 70}),
    "like an order": (PULL.format("Lieferlänge", "33"), {"Lieferlänge": "free_length"}, {"free_length": 33}),
    "a percentage": (PUSH.format("Charge ±10% (N)", "21"), {"Charge ±10% (N)": "max_force"}, {"max_load": 21}),
    "English": (PULL.format("Size, no load", "33"), {"Size, no load": "free_length"}, {"free_length": 33}),
    "inches": (PULL.format("lunghezza_in", "1,25"), {"lunghezza_in": "free_length"}, {"free_length": 31.75}),
    "centimetres": (PULL.format("Pituus", "3,3"), {"Pituus": "free_length:cm"}, {"free_length": 33}),
    "bare inches": (PULL.format("Longueur", "1,25"), {"Longueur": "free_length:in"}, {"free_length": 31.75}),
    "metres": (PULL.format("Maat", "0,033"), {"Maat": "free_length:m"}, {"free_length": 33}),
    "only dynamic": (PUSH.format("Fn dyn", "12"), {"Fn dyn": "max_force"}, {"max_load": 12}),
    "dynamic length": (PUSH.format("Ln dyn", "30"), {"Ln dyn": "min_length"}, {"max_travel": 10}),
    "within": (PULL.format("Lunghezza ±2%", "37"), {"Lunghezza ±2%": "free_length"}, {"free_length": 37}),
    "tolerance": (PULL.format("Pituus (tol. ±2%)", "37"), {"Pituus (tol. ±2%)": "free_length"}, {"free_length": 37}),
    "tolerated": (PUSH.format("Charge tolérée (N)", "21"), {"Charge tolérée (N)": "max_force"}, {"max_load": 21}),
    "at a share": (PUSH.format("Kracht bij 80%", "42"), {"Kracht bij 80%": "max_force"}, {"max_load": 42}),
    "Polish": (PUSH.format("Siła (N)", "21"), {"Siła (N)": "max_force"}, {"max_load": 21, "max_travel": 14}),
    "no heading": (PUSH.format("Fn;", "30;20,0"), {"#7": "max_travel"}, {"max_travel": 20}),
    "a word": (PUSH.format("Sens", "links gewikkeld"), {"Sens": "winding"}, {"winding": "left"}),
}


@pytest.mark.parametrize("way", UNKNOWN)
def test_an_unknown_column_is_asked_about_and_its_values_suggest_the_answer(database, way):
    content, answer, figures = UNKNOWN[way]
    report = load(database, content)
    assert all(label in refusal(report) for label in answer)
    if way != "no heading":
        assert suggestions(report) == answer
    (part,) = loaded(database, content, mapping=answer).values()
    assert {name: getattr(part, name) for name in figures} == pytest.approx(figures)


def test_a_column_that_is_filled_only_further_down_is_seen(database):
    rows = "".join(f"T{number};0,8;8;0,5;{'33' if number > 150 else ''}\n" for number in range(300))
    assert "“Maat”" in refusal(load(database, f"Trekveren\nnr;d;De;c;Maat\n{rows}"))


def test_dashes_do_not_hide_the_figures_between_them(database):
    assert "“Maat”" in refusal(load(database, PULL.format("Maat", "33") + "T2;0,8;8;0,5;-\nT3;0,8;8;0,5;-\n"))


def test_the_one_row_that_needs_an_unknown_column_is_seen(database):
    rows = "".join(f"T{number};0,8;8;0,5;{';33' if number == 301 else '40;'}\n" for number in range(400))
    assert "“Maat”" in refusal(load(database, f"Trekveren\nnr;d;De;c;L0;Maat\n{rows}"))


def test_a_discount_or_free_stock_that_begins_further_down_counts(database):
    rows = "".join(f"D{number};1;11;40;1,5;2;{30 if number > 90 else ''}\n" for number in range(100))
    assert "may change the prices" in refusal(load(database, f"Drukveren\nnr;d;De;L0;c;Prijs;Korting\n{rows}"))
    assert loaded(database, f"Drukveren\nnr;d;De;L0;c;Prijs;Vrije voorraad\n{rows}")["D99"].stock_quantity == 30


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Maten", "33 / 55"),
        ("Sila", "2-17"),
        ("Carico", "ca. 17"),
        ("Omschrijving", "Trekveer Fmax 17 N"),
        ("Omschrijving", "Trekveer 70 mm lang"),
        ("Aine", "ruostumaton"),
        ("Nuance", "inoxydable"),
        ("Désignation", "Ressort long. 37"),
    ],
)
def test_a_figure_amid_other_text_is_asked_about(database, heading, cell):
    question = refusal(load(database, PULL.format(heading, cell)))
    assert heading in question or cell in question


def test_a_tolerance_in_a_heading_does_not_hide_its_figure(database):
    assert loaded(database, PUSH.format("Fn ±10% (N)", "21"))["D1"].max_load == 21


def test_a_foreign_word_for_vat_is_asked_about(database):
    assert load(database, "Tarif TTC\n" + PUSH.format("Prijs", "1,21")).problem.field == "vat"


def test_a_row_of_another_kind_is_no_mere_price_update(database):
    loaded(database, "nr;Soort;d;De;L0;nw\nD1;druk;1;10;40;8")
    assert loaded(database, "nr;Soort;d;De;c;Prijs\nD1;trek;1;10;0,7;2")["D1"].kind == "extension"


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("EAN", "8712345678906"),
        ("Barras", "8712345678906"),
        ("Locatie", "12"),
        ("Plek", "A-12-3"),
        ("Levertijd", "14"),
        ("Leverancier", "Ressorts Dupont"),
        ("Min. afname", "30"),
        ("Jaar", "2024"),
        ("Reorder level", "25"),
        ("Gereserveerd", "20"),
        ("Sortierung", "1000"),
        ("Plek", "Noord"),
        ("Eigenaar", "Dupont"),
        ("Status", "actief"),
        ("Toepassing", "deurklink"),
        ("Oberfläche", "blank"),
        ("Notes", "popular"),
        ("Conditie", "nieuw"),
        ("Prüfer", "Meier"),
        ("RoHS", "compliant"),
        ("Vendor", "Lesjöfors"),
        ("Revisie", "2"),
        ("Sortering", "30"),
        ("Aisle", "4"),
        ("Marge %", "30"),
    ],
)
def test_what_is_no_figure_stops_nothing(database, heading, cell):
    assert loaded(database, PULL.format(heading, cell))


OURS = (
    "Nagekeken in maart|Per 100 stuks, franco huis|Drukfouten voorbehouden|Levering af fabriek|Irrtum vorbehalten"
    "|Alle Angaben ohne Gewähr|Standard range|Subject to change|Laatste update maart 2027|Artikeloverzicht per locatie"
    "|Lieferung frei Haus|Technical data|Verenfabriek De Vries B.V.|JANSEN TECHNIEK|Ressorts Dupont S.A."
    "|Mollificio Rossi|Industrieweg 100, 1234 AB Ede|www.example.com - info@example.com|Blad1|Van der Meer & Zonen"
)
THEIRS = (
    "Molle in acciaio|Prezzi al centinaio|Muelles de acero, precios por ciento|Tarif TTC au mille|Preços por cento"
    "|Sprężyny nierdzewne, ceny za sto sztuk|Rostfria fjädrar, pris per hundra|Ceny za 100 ks|Priser pr. hundrede"
    "|Fiyatlar yüz adet içindir|Precios con IVA|PRIX AU CENT|Árak száz darabra|Цены за сто штук"
    "|Prijslijst / Prix au cent|Ruostumattomat jouset sadan erissä|Prix/100"
)


def test_a_name_or_one_of_our_languages_is_not_foreign():
    assert [text for text in OURS.split("|") if is_foreign(text)] == []
    assert [text for text in THEIRS.split("|") if not is_foreign(text)] == []


@pytest.mark.parametrize("place", ["{text}\n{list}", "{list}{text}\n"])
@pytest.mark.parametrize("text", ["Molle zincate, prezzi al centinaio", "Sprężyny nierdzewne, ceny za sto sztuk"])
def test_a_foreign_text_is_quoted_before_a_default_is_used(database, place, text):
    content = place.format(text=text, list="nr;d;De;L0;c;Prijs\nD1;1;11;40;1,5;48\n")
    assert text in refusal(load(database, content, price_per="100"))
    assert text in refusal(load(database, content, material="stainless-302"))
    part = loaded(database, content, material="stainless-302", price_per="100")["D1"]
    assert (part.material, float(part.price)) == ("stainless-302", 0.48)


def test_a_foreign_text_stops_nothing_where_no_default_is_needed(database):
    assert loaded(database, "Ressorts de qualité\nnr;Materiaal;d;De;L0;c;Prijs per stuk\nD1;RVS;1;11;40;1,5;2\n")


def test_a_length_in_a_description_is_not_passed_over(database):
    content = PULL.format("Omschrijving", "Trekveer 0,8x8x70")
    assert "0,8x8x70" in refusal(load(database, content))
    assert "free_length" in loaded(database, content, mapping={"Omschrijving": "description"})["T1"].derived
    assert load(database, exported(database, KINDS, "csv")).unchanged == 1


@pytest.mark.parametrize(
    ("headings", "cells", "mapping"),
    [("Prix au cent", "48", {"Prix au cent": "price"}), ("Prijs;Unité", "48;le cent", {})],
)
def test_a_foreign_heading_or_cell_may_be_the_price_basis(database, headings, cells, mapping):
    content = PUSH.format(headings, cells)
    assert load(database, content, mapping=mapping).problem.field == "price_per"
    assert float(loaded(database, content, mapping=mapping, price_per="100")["D1"].price) == 0.48


def test_a_foreign_column_may_be_the_material(database):
    assert "stal nierdzewna" in refusal(load(database, PUSH.format("Tworzywo", "stal nierdzewna")))


@pytest.mark.parametrize(("heading", "word"), [("Anyag", "sárgaréz"), ("Malzeme", "pirinç"), ("Matière", "Cuivre")])
def test_one_unknown_word_may_be_the_material(database, heading, word):
    content = PUSH.format(heading, word)
    assert f"{heading}: {word}" in refusal(load(database, content))
    assert loaded(database, content, material="stainless-302")["D1"].material == "stainless-302"


def test_among_foreign_headings_any_word_may_be_the_material(database):
    content = "Drukveren\nnr;Filo;Esterno;L0;c;Lega\nD1;1;11;40;1,5;Rame"
    assert "Lega: Rame" in refusal(
        load(database, content, mapping={"Filo": "wire_diameter", "Esterno": "outer_diameter"})
    )


def test_a_dynamic_limit_beside_the_static_one_stops_nothing(database):
    assert loaded(database, PUSH.format("Fn;Fn dyn;Ln dyn", "30;24;24"))["D1"].max_load == 30


@pytest.mark.parametrize(
    ("content", "units", "wire"),
    [
        # 11,820,000 psi x 0.25^4 / (8 x 1.75^3 x 8) is 135 lbf/in.
        ("nr,d,OD,L0,Rate\nD1,0.25,2.0,4.0,135", "inch", 6.35),
        ("nr,d,OD,L0,n,Rate\nD1,0.25,2.0,4.0,8,135", "inch", 6.35),
        # 81,500 x 3^4 / (8 x 27^3 x 6) is 7 N/mm.
        ("nr,d,OD,L0,n,c (N/mm)\nD1,0.3,3.0,8.0,6,7", "cm", 3),
    ],
)
def test_sizes_that_the_rate_shows_to_be_no_millimetres_are_not_stored(database, content, units, wire):
    report = load(database, content, kind="compression")
    assert not report.written and "units" in remarks(report.bad_rows)[0][2]
    assert loaded(database, content, kind="compression", units=units)["D1"].wire_diameter == pytest.approx(wire)


def test_answers_serve_the_next_list_of_that_layout(database):
    def month(name, number, basis="cent"):
        return f"Tarif {name} 2027, prix au {basis}\nnr;d;De;c;F0;Repos;Prijs\n{number};0,8;8;0,5;2;33;48\n"

    answers = {"mapping": {"Repos": "free_length"}, "material": "stainless-302", "price_per": "100"}
    assert load(database, month("janvier", "T1"), dry_run=True, **answers).acceptable
    assert load(database, month("janvier", "T1")).problem
    loaded(database, month("janvier", "T1"), **answers)
    report = load(database, month("février", "T2"), file_name="other")
    part = stored(database)["T2"]
    assert (part.free_length, part.material, float(part.price)) == (33, "stainless-302", 0.48)
    assert report.remembered == {"Repos": "free_length", "material": "stainless-302", "price_per": "100"}
    assert load(database, month("mars", "T2", "mille")).problem.field == "price_per"
    assert load(database, month("mars", "T2"), forget=True).problem
    assert float(loaded(database, month("mars", "T3"), price_per="10")["T3"].price) == 4.8
    assert float(loaded(database, month("avril", "T4"))["T4"].price) == 4.8


def test_an_option_that_answered_no_question_is_not_forced_on_another_list(database):
    loaded(database, PUSH.format("Prijs", "48"), material="stainless-316", price_per="100")
    part = loaded(database, PUSH.format("Prijs", "2").replace("D1", "D2"))["D2"]
    assert (part.material, part.price) == ("spring-steel", 2)


def test_an_extended_length_gives_the_travel_or_the_free_length(database):
    assert loaded(database, PULL.format("L0;Max. lengte", "33;53"))["T1"].max_travel == 20
    assert loaded(database, PULL.format("Ln;sn", "60;20"))["T1"].free_length == 40
    assert remarks(load(database, PULL.format("L0;Ln", "33;30")).bad_rows)[0][1] == "Ln"


def test_a_column_of_another_kind_is_not_dropped_by_assuming_the_kind(database):
    assert load(database, "nr;d;De;L0;c;Extended length\nX;0,8;8;70;0,5;90").problem.field == "kind"


def test_several_figures_in_a_cell(database):
    part = loaded(database, "Drukveren\nnr;d x De x L0 (mm);c;Fn +/- tol\nD1;0,8 x 8,8 x 25;1,25;15 +/- 1,5\n")["D1"]
    assert (part.wire_diameter, part.outer_diameter, part.free_length, part.max_load) == (0.8, 8.8, 25, 15)
    for headings, cells in (("d;De", "0,1;8 / 10"), ("d;Di / De", "1;8 / 10;40;1\nD3;1;8 / 10;40;1\nD4;1;10")):
        report = load(database, f"Drukveren\nnr;{headings};L0;c\nD2;{cells};40;1\n", units="mm")
        assert ["as many figures" in message for _, _, message in remarks(report.bad_rows)] == [True]


def test_a_die_springs_diameters_are_its_hole_and_rod(database):
    part = loaded(database, "Die springs\nPart,OD (mm),ID (mm),L0,Rate,Max deflection\nX1,25,12.5,51,68.6,19\n")["X1"]
    assert (part.kind, part.min_bore_diameter, part.max_shaft_diameter) == ("die", 25, 12.5)


STOCK = {
    "rows": ("nr;Lagerort;Bestand\nD1;A;500\nD1;B;20\nD1;B;20\nD1;C;auf Lager", {}, 520),
    "bins": ("nr;Magazijn;Vak;Voorraad\nD1;Noord;A;5\nD1;Noord;B;5", {}, 10),
    "a row of the total": ("nr;Magazijn;Voorraad\nD1;Noord;5\nD1;Zuid;7\nD1;Totaal;12", {}, 12),
    "a total without a name": ("nr;Magazijn;Voorraad\nD1;Noord;5\nD1;Zuid;7\nD1;;12", {}, 12),
    "a total above": ("nr;Magazijn;Voorraad\nD1;;12\nD1;Noord;5\nD1;Zuid;7", {}, 12),
    "a location without a name": ("nr;Magazijn;Voorraad\nD1;;3\nD1;Noord;5\nD1;Zuid;7", {}, 15),
    "a foreign unit": ("nr;Stock;Unité\nD1;4;boîte", {"stock_per": "10"}, 40),
    "columns": ("nr;Voorraad hal A;Voorraad hal B\nD1;500;500", {}, 1000),
    "sheets": (xlsx(**{f"Magazijn {n}": [["nr", "Voorraad"], ["D1", 7]] for n in "AB"}), {}, 14),
    "with sizes": (PUSH.format("Warehouse;Stock", "A;3") + "D1;1;11;40;1,5;B;4\n", {}, 7),
    "unknown columns": (
        "nr;Stock Gent;Stock Venlo\nD1;5;6",
        {"mapping": {"Stock Gent": "stock_quantity", "Stock Venlo": "stock_quantity"}},
        11,
    ),
    "unknown location": ("nr;Entrepôt;Stock\nD1;Nord;5\nD1;Sud;5", {"mapping": {"Entrepôt": "location"}}, 10),
    "boxes": ("nr;Stock;UOM;Pack size\nD1;12;box;50", {"stock_per": "pack"}, 600),
    "boxes by heading": ("nr;Voorraad (dozen)\nD1;3", {"stock_per": "100"}, 300),
    "boxes by title": ("Bestand in Kartons\nnr;Bestand\nD1;3", {"stock_per": "20"}, 60),
    "a total": ("nr;Voorraad;Voorraad hal A;Voorraad hal B\nD1;5;2;3", {}, 5),
    "boxes by value": ("nr;Stock;Conditionnement\nD1;4;carton", {"stock_per": "10"}, 40),
    "pieces": ("nr;Voorraad;Eenheid\nD1;12;stuks", {}, 12),
    "shelf before free": ("nr;Vrije voorraad;Voorraad;Min. voorraad\nD1;4;9;2", {}, 9),
}


@pytest.mark.parametrize("way", STOCK)
def test_stock_is_counted_in_springs_over_all_locations(database, way):
    content, answer, count = STOCK[way]
    loaded(database, PUSH.format("Voorraad", "1"))
    assert load(database, content, dry_run=True).acceptable == (not answer)
    assert loaded(database, content, **answer)["D1"].stock_quantity == count


@pytest.mark.parametrize("step", [1, -1])
def test_a_total_on_another_sheet_must_be_the_sum_of_the_locations(database, step):
    def workbook(total):
        sizes = [["nr", "d", "De", "L0", "c", "Voorraad", "EAN"], ["D1", 1, 11, 40, 1.5, total, "8712345678906"]]
        places = [["nr", "Magazijn", "Voorraad"], ["D1", "Noord", 60], ["D1", "Zuid", 40]]
        return xlsx(**dict([("Drukveren", sizes), ("Voorraad", places)][::step]))

    assert loaded(database, workbook(100))["D1"].stock_quantity == 100
    assert "not the sum" in remarks(load(database, workbook(500)).bad_rows)[0][2]
    assert loaded(database, workbook(500), skip_bad_rows=True)["D1"].stock_quantity == 100


def test_a_bad_price_on_another_sheet_does_not_cost_the_stock(database):
    sizes = [["nr", "d", "De", "L0", "c", "Voorraad"], ["D1", 1, 11, 40, 1.5, 100]]
    content = xlsx(Drukveren=sizes, Prijzen=[["nr", "Prijs"], ["D1", "abc"]])
    assert loaded(database, content, skip_bad_rows=True)["D1"].stock_quantity == 100


def test_a_foreign_unit_may_be_what_the_price_is_for(database):
    assert load(database, PUSH.format("Prijs;Unidad", "48;caja")).problem.field == "price_per"


def test_an_export_comes_back_with_a_rate_that_a_new_list_may_not_have(database):
    loaded(database, PUSH.format("n", "6"))
    with database.transaction() as session:
        session.execute(update(PartRow).values(rate=0.25, max_load=5, max_travel=20, min_length=20))
    assert load(database, exported(database, KINDS, "csv")).written
    assert stored(database)["D1"].rate == 0.25
    # 81,500 x 1^4 / (8 x 10^3 x 6)
    assert "give 1.698" in remarks(load(database, PUSH.format("n", "6").replace("1,5", "0,25")).bad_rows)[0][2]


@pytest.mark.parametrize("coils", ["6", ""])
def test_a_rate_that_was_edited_wrongly_in_an_export_is_not_stored(database, coils):
    loaded(database, PUSH.format("n", coils))
    content = exported(database, KINDS, "csv").decode()
    assert content.count(",1.5,") == 1
    report = load(database, content.replace(",1.5,", ",15,"))
    assert [column for _, column, _ in remarks(report.bad_rows)] == ["rate (N/mm)"]
    assert stored(database)["D1"].rate == 1.5


def test_two_rows_of_a_part_that_do_not_disagree_are_joined(database):
    part = loaded(database, PUSH.format("Prijs;Voorraad", "2;") + "D1;1;11;40;1,5;;7\n")["D1"]
    assert (part.price, part.stock_quantity) == (2, 7)


def test_stock_is_not_set_to_that_of_only_the_sound_locations(database):
    loaded(database, PUSH.format("Voorraad", "90"))
    content = "nr;Magazijn;Voorraad\nD1;Noord;5\nD1;Zuid;1o0"
    assert loaded(database, content, skip_bad_rows=True)["D1"].stock_quantity == 90
    sizes = [["nr", "d", "De", "L0", "c"], ["D1", 1, 11, 40, 1.5]]
    content = xlsx(Drukveren=sizes, Voorraad=[line.split(";") for line in content.splitlines()])
    assert loaded(database, content, skip_bad_rows=True)["D1"].stock_quantity == 90


@pytest.mark.parametrize(
    ("title", "encoding"),
    [("Prijslijst België", "cp850"), ("Prices (£)", "cp850"), ("Preise ‰", "mac_roman"), ("Prijzen (zł)", "cp1250")],
)
def test_a_sign_from_another_code_page_is_quoted_back_before_a_price_is_stored(database, title, encoding):
    report = load(database, f"{title}\n{PUSH.format('Prijs', '2')}".encode(encoding))
    assert title.encode(encoding).decode("cp1252") in refusal(report)


def test_what_is_reserved_does_not_come_off_free_stock_again(database):
    loaded(database, PUSH.format("Voorraad", "20"))
    with database.transaction() as session:
        session.add(
            Reservation(part_key=lookup_key("D1"), line_id=1, reference="O-1", quantity=4, at=now(), promised=True)
        )
    assert loaded(database, "nr;Vrije voorraad\nD1;6")["D1"].stock_quantity == 10
    assert loaded(database, "Handle,SKU,Location,Available\nveer,D1,Shop,3")["D1"].stock_quantity == 7


def test_stock_by_weight_or_two_counts_of_one_location_are_bad_rows(database):
    loaded(database, PUSH.format("Voorraad", "1"))
    for content in ("nr;Voorraad;Eenheid\nD1;4;kg", "nr;Locatie;Voorraad\nD1;A;4\nD1;A;5"):
        assert load(database, content, stock_per="100").bad_rows.count == 1


SHOPIFY = "Handle,Variant SKU,Variant Inventory Tracker,Variant Inventory Qty,Variant Price,Variant Compare At Price\n"
SHOPS = {
    "counted by the parent": ("ID,Type,SKU,In stock?,Stock,Regular price\n1,variation,10234,1,parent,2", 9, 2),
    "on back order": ("ID,Type,SKU,In stock?,Stock,Regular price\n1,simple,10234,backorder,,2", 0, 2),
    "tracked": (f"{SHOPIFY}veer,'10234,shopify,4,2.00,", 4, 2),
    "untracked": (f"{SHOPIFY}veer,'10234,,0,2.00,", 9, 2),
    "inventory": (
        "Handle,Title,SKU,Location,Committed (not editable),Available (not editable),On hand (current),On hand (new)\n"
        "veer,Veer,'10234,Shop,1,2,3,\nveer,Veer,'10234,Depot,0,5,5,\nveer,Veer,'10234,Van,,,not stocked,",
        8,
        1,
    ),
}


@pytest.mark.parametrize("way", SHOPS)
def test_a_shops_own_ways(database, way):
    content, count, price = SHOPS[way]
    loaded(database, PUSH.format("Voorraad;Prijs", "9;1").replace("D1", "10234"))
    part = loaded(database, content, vat="0")["10234"]
    assert (part.stock_quantity, part.price) == (count, price)


@pytest.mark.parametrize(("present", "price"), [("3", 3), ("2,50", 3), ("", 3), ("2", 2), ("1,50", 2)])
def test_a_sale_in_shopify_never_lowers_the_list_price(database, present, price):
    loaded(database, PUSH.format("Prijs", present))
    for _ in range(2):
        assert loaded(database, f"{SHOPIFY}a,D1,shopify,1,2.42,3.63", vat="21")["D1"].price == price


def test_a_sale_in_shopify_is_named_and_the_price_before_it_can_be_chosen(database):
    loaded(database, PUSH.format("Prijs", "2") + "D2;1;11;45;1,5;2\n")
    content = f"{SHOPIFY}a,D1,shopify,1,2.00,3.00\nb,D2,shopify,1,2.50,"
    assert [row for row, _, message in remarks(load(database, content, vat="0").warnings) if "sale" in message] == [2]
    parts = loaded(database, content, mapping={"Variant Compare At Price": "price"})
    assert (parts["D1"].price, parts["D2"].price) == (3, 2.5)
    assert loaded(database, content, mapping={"Variant Price": "price"})["D1"].price == 2
