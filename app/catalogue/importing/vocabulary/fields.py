"""What a column can hold for any kind of spring, and what Dutch, German and English lists call it."""

import re
from dataclasses import dataclass
from functools import lru_cache

from app.catalogue.importing.reading.measures import COUNT, FORCE, LENGTH, MASS, MONEY, RATE
from app.catalogue.importing.reading.spelling import phrase
from app.worksheet import N_
from app.worksheet.units import Unit

SMALLEST_FIGURE = 1e-6
LARGEST_FIGURE = 1e8

Meanings = tuple[tuple[str | None, str], ...]
"""The first pattern that is found gives the meaning. None is for what looks like a later one and is not, and "" for a
word that is right but settles nothing."""


@dataclass(frozen=True, eq=False)
class Field:
    """Names are set apart by commas; case, accents, spaces and signs in them do not count. A field without a unit is
    text. A `loose` name is taken only when no other column has a better claim."""

    name: str
    label: str
    unit: Unit | None = None
    symbols: str = ""
    words: str = ""
    loose: str = ""
    prose: str = ""
    """What an enquiry may call it besides, next to a figure: "45 long". These would mislead as headings."""
    terms: Meanings = ()
    """The words that its cells may hold."""
    limits: tuple[float, float] = (SMALLEST_FIGURE, LARGEST_FIGURE)
    """With 0 as the lower one a zero is a figure; otherwise lists write it for one that they do not have."""
    stored_as: str = ""
    """The figure that it gives, if that has another name."""
    instead_of: str = ""
    """The field whose names it goes by too, told apart by the unit."""
    exported: bool = True
    """Not so for what follows from another column, and would go stale when someone edits that."""

    @lru_cache(maxsize=4096)  # noqa: B019
    def meaning(self, text: str) -> str | None:
        """Of a cell that holds one of its `terms`."""
        return next((name for name, pattern in self.terms if re.search(pattern, phrase(text))), None)


# fmt: off
NAMING = (
    Field("part_number", N_("Part number"),
          words="part no, part nr, part num, item number, item no, item code, article number, article no, order number,"
          "order no, order code, product number, product code, stock number, stock no, stock code, catalog number,"
          "catalogue number, sku, pn, mpn, artikelnummer, artikelnr, artikelcode, art nr, art no, bestelnummer,"
          "bestelnr, bestelcode, bestellnummer, bestellnr, best nr, veernummer, federnummer, productnummer,"
          "onderdeelnummer, teilenummer, sachnummer",
          loose="part, item, article, artikel, number, nummer, nr, no, code, name, reference, ref, referentie,"
          "onderdeel, Teil, Materialnummer"),
    Field("kind", N_("Kind of spring"),
          words="spring type, spring kind, veertype, type veer, veersoort, soort veer, federart, federtyp",
          loose="type, typ, soort, art, category, categorie, kategorie, artikelgroep, productgroep, groep,"
          "Warengruppe, Artikelgruppe, Produktgruppe, product group, product type, family, Bauart"),
    Field("material", N_("Material"),
          words="mat, material type, wire material, materiaal, materiaalsoort, Werkstoff, Werkstoffnummer,"
          "Werkstoff Nr",
          loose="kwaliteit, draadkwaliteit, draadsoort, legering, grade, wire grade, wire type, alloy, Qualität, Güte,"
          "Drahtsorte, Legierung"),
    Field("description", N_("Description"),
          words="omschrijving, beschrijving, artikelomschrijving, Beschreibung, Bezeichnung, Artikelbezeichnung",
          loose="naam, title"),
)
COMMON = (
    Field("wire_diameter", N_("Wire diameter"), LENGTH, symbols="d",
          prose="ga, gauge, wire gauge, thick wire, diameter wire, line diameter, dikte draad, diameter draad,"
          "Stärke",
          words="wire, wire size, wire thickness, wd, draad, draaddikte, draaddiameter, draht, drahtdurchmesser,"
          "drahtdiameter, drahtstärke, drahtdicke", limits=(0.03, 100.0)),
    Field("mean_diameter", N_("Mean diameter"), LENGTH, symbols="Dm", prose="mean, hart",
          words="mean coil diameter, hartmiddellijn, hartmiddenlijn, hartdiameter, gemiddelde diameter, middendiameter,"
          "mittlerer Durchmesser, mittlerer Windungsdurchmesser, mittlerer diameter, Mitteldurchmesser"),
    Field("outer_diameter", N_("Outer diameter"), LENGTH, symbols="De, Du, Da, Do, OD",
          prose="outer, external, out diameter, diameter outer, diameter outside, outer width, uitwendig, uitw,"
          "buitenmaat, diameter buiten, Außenmaß, Durchmesser außen, AD",
          words="outside diameter, external diameter, outer coil diameter, OD free, D outer, buitendiameter,"
          "buitenmiddellijn, uitwendige diameter, diameter uitwendig, Außendurchmesser, Außendiameter,"
          "äußerer Durchmesser, äußerer Windungsdurchmesser", loose="buiten, outside, außen", exported=False),
    Field("inner_diameter", N_("Inner diameter"), LENGTH, symbols="Di",
          prose="inner, internal, diameter inner, diameter inside, inwendig, inw, binnenmaat, diameter binnen,"
          "Innenmaß, Durchmesser innen",
          words="inside diameter, internal diameter, inner coil diameter, ID free, D inner, binnendiameter,"
          "binnenmiddellijn, inwendige diameter, diameter inwendig, Innendurchmesser, Innendiameter,"
          "innerer Durchmesser, innerer Windungsdurchmesser", loose="binnen, inside, innen", exported=False),
    Field("free_length", N_("Free length"), LENGTH, symbols="L0, Lo",
          prose="long, len, tall, high, H, free, overall, overall length, total length, OAL, uncompressed,"
          "uncompressed length, relaxed, relaxed length, unloaded, unstretched, at rest, rest length,"
          "resting length, natural length, lang, hoog, vrij, in rust, rustlengte, onbelast, ongespannen,"
          "totale lengte, hoch, ungespannt, unbelastet, entspannt, Gesamtlänge",
          words="L free, unloaded length, length inside hooks, vrije lengte, ongespannen lengte, onbelaste lengte,"
          "freie Länge, ungespannte Länge, unbelastete Länge, lengte onbelast, lengte ongespannen, Länge ungespannt,"
          "Länge unbelastet", loose="Lf, FL, L, length, lengte, Länge"),
    Field("active_coils", N_("Active coils"), COUNT, symbols="n, nw, na, nf, if", prose="active",
          words="coils a, active turns, number of active coils, werkzame windingen, aantal werkzame windingen,"
          "actieve windingen, verende windingen, federnde Windungen, wirksame Windungen, Anzahl federnder Windungen,"
          "Anzahl der federnden Windungen"),
    Field("total_coils", N_("Total coils"), COUNT, symbols="nt, ig",
          words="coils t, total turns, total number of coils, totaal windingen, totale windingen,"
          "totaal aantal windingen, aantal windingen totaal, Gesamtwindungen, Windungen gesamt, Gesamtwindungszahl,"
          "windingen totaal"),
    Field("rate", N_("Spring rate"), RATE, symbols="c, R, k",
          words="spring rate, spring constant, stiffness, veerconstante, veerstijfheid, stijfheid, Federrate,"
          "Federkonstante, Federsteifigkeit"),
    Field("max_force", N_("Max. force"), FORCE, symbols="Fn, Fmax",
          words="max load, suggested max load, sugg max load, max kracht, max veerkracht, max belasting, max Kraft,"
          "max Federkraft, Höchstkraft, Maximalkraft, max Belastung, max Last",
          loose="force, load, kracht, veerkracht, Kraft, Federkraft"),
    Field("max_travel", N_("Max. travel"), LENGTH, symbols="sn, smax",
          words="max deflection, suggested max deflection, max veerweg, max Federweg, größter Federweg",
          loose="travel, deflection, veerweg, Federweg", instead_of="max_force"),
    Field("min_length", N_("Shortest allowed length"), LENGTH, symbols="Ln, Lmin",
          words="min working length, min lengte, min Länge, kleinste Länge"),
    Field("block_length", N_("Block length"), LENGTH, symbols="Lc, Lbl", prose="solid, fully compressed",
          words="solid height, solid length, L solid, bloklengte, Blocklänge"),
    Field("body_length", N_("Body length"), LENGTH, symbols="Lk0, Lk", prose="body, coil length",
          words="lichaamslengte, lengte veerlichaam, Körperlänge, Federkörperlänge, Länge Federkörper"),
    Field("max_shaft_diameter", N_("Largest shaft"), LENGTH, symbols="Dd",
          words="shaft diameter, shaft, rod diameter, rod, mandrel, mandrel diameter, as, asdiameter, doorn,"
          "doorndiameter, Dorn, Dorndurchmesser"),
    Field("min_bore_diameter", N_("Smallest bore"), LENGTH, symbols="Dh",
          words="bore diameter, bore, hole diameter, hole, bus, busdiameter, boring, Hülse, Hülsendurchmesser"),
    Field("winding", N_("Winding direction"),
          words="winding direction, wind direction, direction of wind, wikkelrichting,"
          "Windungsrichtung, Wickelrichtung", terms=(("right", r"right|rechts|^rh?$"), ("left", r"left|links|^lh?$"))),
    Field("mass", N_("Mass"), MASS, words="weight, gew, gewicht, massa, Masse"),
)
SELLING = (
    Field("price", N_("Price"), MONEY),
    Field("price_breaks", N_("Quantity breaks"),
          words="quantity breaks, staffel, staffels, staffelprijzen, Staffelpreise"),
    Field("stock_quantity", N_("Stock"), COUNT,
          words="stock, in stock, stock qty, qty in stock, quantity in stock, on hand, inventory, voorraad,"
          "op voorraad, aantal op voorraad, voorraadaantal, Bestand, Lagerbestand, technische voorraad,"
          "fysieke voorraad, voorr, vrd, beschikbaarheid, availability, stock status, voorraadstatus, Verfügbarkeit,"
          "auf Lager, voorradig, lagernd, vorrätig, qty on hand, quantity on hand, stock on hand",
          loose="quantity, qty, aantal, Menge, Lager, available, beschikbaar, leverbaar, lieferbar, verfügbar, Anzahl"),
    Field("free_stock", N_("Stock that is not reserved"), COUNT, exported=False,
          words="vrije voorraad, voorraad vrij, beschikbare voorraad, available stock, qty available,"
          "quantity available, freier Bestand, verfügbarer Bestand, frei verfügbar"),
    Field("stock_unit", N_("Unit of the stock"), exported=False, words="voorraadeenheid, Lagereinheit, stock uom"),
    Field("location", N_("Location of the stock"), exported=False,
          words="locatie, magazijn, magazijnlocatie, voorraadlocatie, vestiging, filiaal, warehouse, stock location,"
          "Lagerort, Lagerplatz, Standort, Filiale",
          loose="bin, bin location, shelf, site, depot, stelling, schap, vak, Regal, Fach"),
    Field("derived", N_("Derived figures")),
    Field("example", N_("Example part"),
          terms=(("yes", r"^(yes|ja|tru|waar|wahr|x|1)$"), ("no", r"^(no|nee|nein|false|onwaar|falsch|0)$"))),
    Field("shop_id", N_("Number in the webshop"), words="webshop id, variant id"),
    Field("expected_on", N_("More expected on"),
          words="expected, expected date, restock date, back in stock, verwacht, verwacht op, verwachte leverdatum,"
          "verwachte datum, leverbaar vanaf, erwartet am, lieferbar ab, verfügbar ab"),
    Field("lead_time_days", N_("Lead time in working days"),
          words="lead time, nalevertijd, inkooplevertijd, Wiederbeschaffungszeit, WBZ"),
    Field("delivery_time", N_("Delivery time, read where the stock is 0"), exported=False,
          words="levertijd, levertijd dagen, levertijd werkdagen, Lieferzeit, Lieferzeit Tage"),
    Field("stock_as_of", N_("Stock as of")),
    Field("price_unit", N_("Springs that the price is for"), exported=False,
          words="per, je, pro, price per, prijs per, Preis pro, Preis je, Preis per, prijseenheid, prijsbasis,"
          "price basis, pricing unit, price quantity, price qty, Preiseinheit, Preisbasis, Preismenge, PE, PEH,"
          "per aantal",
          loose="eenheid, eenh, verkoopeenheid, unit, uom, unit of measure, sales unit, Einheit, Mengeneinheit, ME,"
          "Verkaufseinheit"),
    Field("pack_quantity", N_("Springs in a pack"), exported=False,
          words="pack, pack qty, pkg qty, package quantity, package qty, pack size, packaging, verpakking, inhoud,"
          "verpakkingseenheid, verpakt per, VE, VPE, Verpackungseinheit, Verpackung, Packungsgröße, Inhalt"),
    Field("currency", N_("Currency"), exported=False, words="valuta, munt, munteenheid, Währung, curr"),
)

# What these mean depends on the rest of the file; `mapping` and the kind settle it.
CAPITAL_D = Field("D", N_("Mean diameter"), LENGTH, loose="coil diameter, Windungsdurchmesser")
COILS = Field("coils", N_("Coils"), COUNT, prose="wdg, laps, wraps, windings, wikkelingen",
              loose="coils, turns, number of coils, no of coils, windingen, aantal windingen, Windungen, Windungszahl,"
              "Anzahl Windungen")
ID = Field("ID", N_("Inner diameter"), LENGTH, loose="ID")
BREAK_QUANTITY = Field("break_quantity", N_("Quantity of a break"), COUNT)
# fmt: on

OF_THE_BOOKS = (
    r"sort[ie]|volgorde|reihenfolge|sequen|revisi|\brev\b|versi[eo]|anderung|priorit|aisle|\bgang\b|\bwerk\b|\bplant\b"
    r"|mandant|sparte|grootboek|ledger|konto|kostenplaats|kostenstelle|verbruik|verbrauch|usage|losgro"
)
NO_FIGURE = re.compile(
    r"^(?!.*(leng[th]|lange)).*(\b(ean|gtin|upc|hs|moq|pos|page|pagina|seite|blz|jaar|year|jahr|vat|sold)\b|kennz"
    r"|(\b(id|n[or])|num[mb]er|code)\W*$|levertijd|leveranc|liefer|lead ?time|afname|abnahme|order|level|niveau|bestel"
    r"|menge|qty|quantity|reserv|verkocht|verkauft|omzet|umsatz|voorraad|stock|bestand|prij[sz]|preis|price|btw|mwst"
    rf"|gro[eu]+p|grupp|temp|lo[ck]ati|magazijn|verpak|verpack|\bpack|[^0-9 ] ?%\W*$|{OF_THE_BOOKS})"
    r"|^%$|tol\b|pitch|spoed|steigung|^t$|index|^lh\b|loop height|ooghoogte|osenhohe"
)
"""In the heading of numbers that are none of the figures which the catalogue keeps of a spring."""

DIAMETERS = ("mean_diameter", "outer_diameter", "inner_diameter")
TRADE = ("price", "price_breaks", "stock_quantity", "shop_id", "expected_on", "lead_time_days")
"""What a price list may change."""
PRICE_TERMS = ("price_unit", "pack_quantity", "currency", BREAK_QUANTITY.name)
"""Columns that say what a price is for."""
STOCK_TERMS = ("stock_unit", "location", "stock_as_of", "delivery_time")
