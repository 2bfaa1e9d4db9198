import pytest

from app.catalogue.importing.vocabulary.fields import Field
from app.catalogue.importing.vocabulary.lookup import vocabulary_of
from app.catalogue.importing.vocabulary.mentions import STRANGER, material_cell
from app.kinds.registry import KINDS

FIELDS, read_heading = vocabulary_of(KINDS).fields, vocabulary_of(KINDS).read_heading

HEADINGS = {
    "part_number": ["Art.-Nr.", "Part #", "# Part Number", "Bestellnummer", "ARTIKELNUMMER", "Stock No.", "P/N"],
    "wire_diameter": [
        "d",
        "Draad Ø",
        "Ø d",
        "Drahtstärke",
        "DRAHTSTAERKE",
        "Wire Dia.",
        "Draaddikte d",
        "Diameter (wire)",
    ],
    "mean_diameter": ["Dm", "D_m", "Hartmiddellijn (Dm)", "Mittlerer Windungsdurchmesser"],
    "outer_diameter": ["Du", "De", "O.D.", "Außen-Ø", "Aussendurchmesser", "Buitendiameter (D)", "Outer diameter (d)"],
    "free_length": ["L0", "L₀", "Lo", "L_Free", "Free Length (approx.)", "Ongespannen lengte", "Länge L0"],
    "active_coils": ["nw", "n", "Windingen (nw)", "Windungen n", "Coils (active)", "Federnde Windungen"],
    "total_coils": ["nt", "Coils_T", "Totaal aantal windingen"],
    "rate": ["c", "R", "k", "Veerconstante c", "Federrate"],
    "max_force": ["Fn", "F_n", "F max", "Max. Load", "Kraft Fn", "Höchstkraft", "Maximale kracht"],
    "initial_tension": ["F0", "Kraft (F0)", "Voorspanning"],
    "price": ["Prijs excl. btw", "Prijs per stuk", "Preis / Stück", "Price (each)"],
}


@pytest.mark.parametrize("field", HEADINGS)
def test_a_field_is_known_by_symbol_and_by_word(field):
    found = {
        heading: (reading := read_heading(heading)) and (reading.field.name, reading.unit)
        for heading in HEADINGS[field]
    }
    assert {heading: reading for heading, reading in found.items() if not reading or reading[0] != field} == {}
    assert {unit for _, unit in found.values()} == {""}


@pytest.mark.parametrize(
    ("heading", "field", "unit"),
    [
        ("d (mm)", "wire_diameter", "mm"),
        ("d[mm] Drahtdurchmesser", "wire_diameter", "mm"),
        ("L0 / mm", "free_length", "mm"),
        ("L0mm", "free_length", "mm"),
        ("Lengte in cm", "free_length", "cm"),
        ("O.D. inches", "outer_diameter", "inches"),
        ("Wire_Dia_in", "wire_diameter", "in"),
        ("R / N/mm", "rate", "N/mm"),
        ("rate_N_per_mm", "rate", "N/mm"),
        ("Rate (lbs/in.)", "rate", "lbs/in."),
        ("c (Nmm/°)", "torsion_rate", "Nmm/°"),
        ("Fn (N)", "max_force", "N"),
        ("fn (mm)", "max_travel", "mm"),
        ("Active coils (N)", "active_coils", ""),
        ("Ｆn（kg）", "max_force", "kg"),
    ],
)
def test_a_unit_is_found_wherever_it_stands(heading, field, unit):
    reading = read_heading(heading)
    assert (reading.field.name, reading.unit) == (field, unit)


@pytest.mark.parametrize(
    "heading",
    ["Fndyn (N)", "Fn dyn", "L0 ±", "L0 (tol.)", "De Toleranz", "Rate (dyn/cm)",
     "Inkoopprijs", "F1 (N)", "Kraft F1", "Length at load", "Diameter", "Preisgruppe", "d (N)", ""],
)  # fmt: skip
def test_what_is_not_surely_a_field_is_not_read(heading):
    assert read_heading(heading) is None


def test_every_name_leads_to_its_field():
    for field in FIELDS.values():
        names = [name for name in f"{field.name},{field.symbols},{field.words},{field.loose}".split(",") if name]
        assert [name for name in names if not (it := read_heading(name)) or field not in (it.field, *it.others)] == []


@pytest.mark.parametrize(
    ("heading", "quantity"), [("Prijs vanaf 100", 100), ("Price 50+", 50), ("Preis ab 10 Stk", 10)]
)
def test_a_price_column_can_be_that_of_a_quantity(heading, quantity):
    assert read_heading(heading).price.first == quantity


MATERIALS = {
    "spring-steel": [
        "verenstaal",
        "Federstahl",
        "MUSIC_WIRE",
        "EN 10270-1",
        "EN 10270-1-DH",
        "Staal verzinkt",
        "1.1200",
    ],
    "stainless-302": [
        "RVS",
        "rvs verenstaal",
        "Roestvast staal",
        "EN 10270-3-1.4310",
        "SS",
        "Edelstahl",
        "AISI 302",
        "hard drawn stainless",
    ],
    "stainless-316": ["SS316", "RVS 316", "EN 10270-3-1.4401", "V4A", "stainless-316"],
    "chrome-silicon": [
        "FDSiCr",
        "chroom-silicium",
        "EN 10270-2 VDSiCr",
        "chrome-silicon",
        "Oil tempered chrome silicon",
    ],
    "chrome-vanadium": ["FDCrV", "Chrom-Vanadium", "51CrV4"],
    "hard-drawn": ["Hard Drawn", "ASTM A227", "hard-drawn steel, zinc plated", "HD"],
    "oil-tempered": ["Oil Tempered", "Oil-tempered MB", "A229", "EN 10270-2", "ölschlussvergütet"],
    STRANGER: ["RVS 430", "1.4539", "Elgiloy", "messing", "Titanium", "AISI 321"],
    None: ["hout", "tool steel", "302/316"],
}


@pytest.mark.parametrize("material", MATERIALS)
def test_materials_are_known_by_their_trade_names(material):
    assert {name: material_cell(name).sure for name in MATERIALS[material]} == dict.fromkeys(
        MATERIALS[material], material
    )


def test_ends_that_are_not_ground_or_not_closed_are_told_apart():
    typed = [
        "aangelegd en geslepen",
        "aangelegd, niet geslepen",
        "angelegt, ungeschliffen",
        "Closed",
        "Open and ground",
    ]
    assert [Field.meaning(FIELDS["ends"], text) for text in typed] == ["ground", "closed", "closed", "closed", None]
