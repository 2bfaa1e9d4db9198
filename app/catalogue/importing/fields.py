"""What a column can hold, and what Dutch, German and English lists call it."""

from dataclasses import dataclass

from app.catalogue.importing.measures import ANGLE, COUNT, FORCE, LENGTH, MASS, MOMENT, MONEY, RATE, TORSION_RATE
from app.worksheet import N_
from app.worksheet.units import Unit

EVERY_KIND = ("compression", "extension", "torsion")
_COMPRESSION, _EXTENSION, _TORSION = (("compression",), ("extension",), ("torsion",))
_STRAIGHT = ("compression", "extension")


@dataclass(frozen=True, eq=False)
class Field:
    """Names are set apart by commas; case, accents, spaces and signs in them do not count. A field without a unit is
    text. A `loose` name is taken only when no other column has a better claim."""

    name: str
    label: str
    unit: Unit | None = None
    kinds: tuple[str, ...] = EVERY_KIND
    symbols: str = ""
    words: str = ""
    loose: str = ""


# fmt: off
FIELDS = {field.name: field for field in (
    Field("part_number", N_("Part number"),
          words="part no, part nr, part num, item number, item no, item code, article number, article no, order number,"
          "order no, order code, product number, product code, stock number, stock no, stock code, catalog number,"
          "catalogue number, sku, pn, mpn, artikelnummer, artikelnr, artikelcode, art nr, art no, bestelnummer,"
          "bestelnr, bestelcode, bestellnummer, bestellnr, best nr, veernummer, federnummer, productnummer,"
          "onderdeelnummer, teilenummer, sachnummer",
          loose="part, item, article, artikel, number, nummer, nr, no, code, name, reference, ref, referentie,"
          "onderdeel, Teil"),
    Field("kind", N_("Kind of spring"),
          words="spring type, spring kind, veertype, type veer, veersoort, soort veer, federart, federtyp",
          loose="type, typ, soort, art, category, categorie, kategorie"),
    Field("material", N_("Material"),
          words="mat, material type, wire material, materiaal, materiaalsoort, Werkstoff, Werkstoffnummer,"
          "Werkstoff Nr"),
    Field("description", N_("Description"),
          words="omschrijving, beschrijving, artikelomschrijving, Beschreibung, Bezeichnung", loose="naam, title"),
    Field("wire_diameter", N_("Wire diameter"), LENGTH, symbols="d",
          words="wire, wire size, wire thickness, wd, draad, draaddikte, draaddiameter, draht, drahtdurchmesser,"
          "drahtdiameter, drahtstärke, drahtdicke"),
    Field("mean_diameter", N_("Mean diameter"), LENGTH, symbols="Dm",
          words="mean coil diameter, hartmiddellijn, hartmiddenlijn, hartdiameter, gemiddelde diameter, middendiameter,"
          "mittlerer Durchmesser, mittlerer Windungsdurchmesser, mittlerer diameter, Mitteldurchmesser"),
    Field("outer_diameter", N_("Outer diameter"), LENGTH, symbols="De, Du, Da, Do, OD",
          words="outside diameter, external diameter, outer coil diameter, OD free, D outer, buitendiameter,"
          "buitenmiddellijn, uitwendige diameter, diameter uitwendig, Außendurchmesser, Außendiameter,"
          "äußerer Durchmesser, äußerer Windungsdurchmesser"),
    Field("inner_diameter", N_("Inner diameter"), LENGTH, symbols="Di",
          words="inside diameter, internal diameter, inner coil diameter, ID free, D inner, binnendiameter,"
          "binnenmiddellijn, inwendige diameter, diameter inwendig, Innendurchmesser, Innendiameter,"
          "innerer Durchmesser, innerer Windungsdurchmesser"),
    Field("free_length", N_("Free length"), LENGTH, _STRAIGHT, symbols="L0, Lo",
          words="L free, unloaded length, length inside hooks, vrije lengte, ongespannen lengte, onbelaste lengte,"
          "freie Länge, ungespannte Länge, unbelastete Länge, lengte onbelast, lengte ongespannen, Länge ungespannt,"
          "Länge unbelastet",
          loose="Lf, FL, L, length, lengte, Länge"),
    Field("active_coils", N_("Active coils"), COUNT, symbols="n, nw, na, nf, if",
          words="coils a, active turns, number of active coils, werkzame windingen, aantal werkzame windingen,"
          "actieve windingen, verende windingen, federnde Windungen, wirksame Windungen, Anzahl federnder Windungen,"
          "Anzahl der federnden Windungen"),
    Field("total_coils", N_("Total coils"), COUNT, symbols="nt, ig",
          words="coils t, total turns, total number of coils, totaal windingen, totale windingen,"
          "totaal aantal windingen, aantal windingen totaal, Gesamtwindungen, Windungen gesamt, Gesamtwindungszahl"),
    Field("rate", N_("Spring rate"), RATE, _STRAIGHT, symbols="c, R, k",
          words="spring rate, spring constant, stiffness, veerconstante, veerstijfheid, stijfheid, Federrate,"
          "Federkonstante, Federsteifigkeit"),
    Field("torsion_rate", N_("Torsion rate"), TORSION_RATE, _TORSION, symbols="RMR, cM",
          words="torque rate, Federmomentrate, Momentrate"),
    Field("max_force", N_("Max. force"), FORCE, _STRAIGHT, symbols="Fn, Fmax",
          words="max load, suggested max load, sugg max load, max kracht, max veerkracht, max belasting, max Kraft,"
          "max Federkraft, Höchstkraft, Maximalkraft, max Belastung, max Last",
          loose="force, load, kracht, veerkracht, Kraft, Federkraft"),
    Field("max_moment", N_("Max. moment"), MOMENT, _TORSION, symbols="Mn, Mmax",
          words="max torque, max koppel, maximaal moment, maximaal koppel, max Drehmoment, Höchstmoment",
          loose="M, moment, torque, koppel, Drehmoment"),
    Field("max_travel", N_("Max. travel"), LENGTH, _STRAIGHT, symbols="sn, smax",
          words="max deflection, suggested max deflection, max veerweg, max Federweg, größter Federweg",
          loose="travel, deflection, veerweg, Federweg"),
    Field("max_angle", N_("Max. angle"), ANGLE, _TORSION, symbols="αn, αmax",
          words="max hoek, max hoekverdraaiing, max Winkel, max Drehwinkel"),
    Field("min_length", N_("Shortest allowed length"), LENGTH, _COMPRESSION, symbols="Ln, Lmin",
          words="min working length, min lengte, min Länge, kleinste Länge"),
    Field("block_length", N_("Block length"), LENGTH, _COMPRESSION, symbols="Lc, Lbl",
          words="solid height, solid length, L solid, bloklengte, Blocklänge"),
    Field("buckling_length", N_("Buckling length"), LENGTH, _COMPRESSION, words="kniklengte, Knicklänge"),
    Field("body_length", N_("Body length"), LENGTH, ("extension", "torsion"), symbols="Lk0",
          words="lichaamslengte, lengte veerlichaam, Körperlänge, Federkörperlänge, Länge Federkörper"),
    Field("max_shaft_diameter", N_("Largest shaft"), LENGTH, symbols="Dd",
          words="shaft diameter, shaft, rod diameter, rod, mandrel, mandrel diameter, as, asdiameter, doorn,"
          "doorndiameter, Dorn, Dorndurchmesser"),
    Field("min_bore_diameter", N_("Smallest bore"), LENGTH, symbols="Dh",
          words="bore diameter, bore, hole diameter, hole, bus, busdiameter, boring, Hülse, Hülsendurchmesser"),
    Field("initial_tension", N_("Initial tension"), FORCE, _EXTENSION, symbols="F0, Fo",
          words="voorspanning, voorspankracht, inwendige voorspanning, Vorspannung, Vorspannkraft,"
          "innere Vorspannkraft"),
    Field("ends", N_("Ends"), kinds=_COMPRESSION, symbols="Fdn",
          words="end type, type of ends, uiteinden, einden, Enden, Federenden"),
    Field("loops", N_("Loops"), kinds=_EXTENSION, words="loop type, hook type, hooks, ogen, oogvorm, Ösen, Ösenform"),
    Field("loop_angle", N_("Angle between the loops"), ANGLE, _EXTENSION,
          words="loop position, oogstand, Ösenstellung"),
    Field("leg_angle", N_("Free leg angle"), ANGLE, _TORSION, words="beenstand, beenhoek, Schenkelstellung"),
    Field("first_leg_length", N_("First leg"), LENGTH, _TORSION, symbols="Ls1",
          words="leg length 1, beenlengte 1, Schenkellänge 1"),
    Field("second_leg_length", N_("Second leg"), LENGTH, _TORSION, symbols="Ls2",
          words="leg length 2, beenlengte 2, Schenkellänge 2"),
    Field("leg_length", N_("Length of both legs"), LENGTH, _TORSION, symbols="Ls", words="beenlengte, Schenkellänge"),
    Field("winding", N_("Winding direction"),
          words="winding direction, wind direction, direction of wind, wikkelrichting,"
          "Windungsrichtung, Wickelrichtung"),
    Field("mass", N_("Mass"), MASS, words="weight, gew, gewicht, massa, Masse"),
    Field("price", N_("Price"), MONEY,
          words="unit price, sales price, selling price, prijs, stukprijs, stuksprijs, verkoopprijs, eenheidsprijs,"
          "Preis, Stückpreis, Einzelpreis, Verkaufspreis",
          loose="list price, Listenpreis"),
    Field("price_breaks", N_("Quantity breaks"),
          words="quantity breaks, staffel, staffels, staffelprijzen, Staffelpreise"),
    Field("stock_quantity", N_("Stock"), COUNT,
          words="stock, in stock, stock qty, qty in stock, quantity in stock, on hand, inventory, voorraad,"
          "op voorraad, aantal op voorraad, voorraadaantal, Bestand, Lagerbestand, qty available, quantity available",
          loose="quantity, qty, aantal, Menge, Lager, available, beschikbaar"),
    Field("derived", N_("Derived figures")),
    Field("example", N_("Example part")),
)}

# What these mean depends on the rest of the file; `layout` and `rows` settle it.
CAPITAL_D = Field("D", N_("Mean diameter"), LENGTH, loose="coil diameter, Windungsdurchmesser")
LK = Field("Lk", N_("Buckling length or body length"), LENGTH, symbols="Lk")
COILS = Field("coils", N_("Coils"), COUNT,
              loose="coils, turns, number of coils, no of coils, windingen, aantal windingen, Windungen, Windungszahl,"
              "Anzahl Windungen")
ID = Field("ID", N_("Inner diameter"), LENGTH, loose="ID")
# fmt: on

DIAMETERS = ("mean_diameter", "outer_diameter", "inner_diameter")
TRADE = ("price", "price_breaks", "stock_quantity")
"""What a price list may change."""
