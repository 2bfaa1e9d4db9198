"""Parts and wishes for the tests of the catalogue."""

from functools import cache

from app.calculators.springs.spring import Wish
from app.catalogue.columns import Columns
from app.catalogue.deriving import complete
from app.catalogue.part import Part
from app.catalogue.starter import starter_range
from app.catalogue.stock import Snapshot
from benchmarks.catalogues import spread

SALES_FIELDS = ("price", "price_breaks", "stock_quantity", "description", "example", "retired")


def part_fields(number, **given):
    """A steel compression spring of 5 N/mm and 100 N at most, but for what is `given`."""
    usual = {"kind": "compression", "material": "spring-steel", "wire_diameter": 1.4, "mean_diameter": 10}
    figures = complete(usual | {"free_length": 50, "rate": 5, "max_load": 100} | given)
    return figures | {"part_number": number} | {name: given[name] for name in SALES_FIELDS if name in given}


def part(number, **given):
    return Part(**part_fields(number, **given))


def snapshot(*parts):
    return Snapshot(Columns.of(parts))


def wish(**given):
    """50 N over 10 mm at Dm 10, but for what is `given`."""
    usual = {"kind": "compression", "material": "spring-steel", "load": 50, "stroke": 10, "mean_diameter": 10}
    return Wish(**usual | {"diameter_asked": True, "length": 18.4} | given)


def numbers(found):
    return [each.part.part_number for each in found]


@cache
def starter_parts():
    return [Part(**fields) for fields in starter_range()]


@cache
def starter_snapshot():
    return snapshot(*starter_parts())


def random_wish(chance):
    """Of any kind, with each of the options now and then."""
    kind = chance.choice(("compression", "compression", "extension", "torsion"))
    force = spread(chance, 1, 2000)
    mean = force**0.5 * spread(chance, 0.8, 2.5)
    load, stroke = (force * mean, spread(chance, 15, 250)) if kind == "torsion" else (force, spread(chance, 3, 100))
    options = {
        "preload": load * chance.uniform(0.05, 0.7),
        "diameter_asked": False,
        "bore_diameter": mean * chance.uniform(1, 1.8),
        "shaft_diameter": mean * chance.uniform(0.3, 0.9),
        "max_free_length": chance.uniform(0.5, 4) * (mean if kind == "torsion" else 2 * stroke),
        "winding": chance.choice(("right", "left")) if kind == "torsion" else None,
        "leg_angle": chance.choice((0, 90, 180, 270)) if kind == "torsion" else None,
        "loaded_length": stroke * chance.uniform(0.5, 2) if kind == "compression" else None,
        "cycles": chance.choice((5000, 1e5, 1e7)),
        "shot_peened": True,
        "temperature": chance.uniform(-20, 200),
        "material": chance.choice(("stainless-302", "chrome-silicon")),
    }
    chosen = {name: value for name, value in options.items() if chance.random() < 0.25}
    return wish(kind=kind, load=load, stroke=stroke, mean_diameter=mean, **chosen)
