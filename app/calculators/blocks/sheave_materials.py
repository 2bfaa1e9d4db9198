"""What sheaves are made of (Bos, "Schijfmateriaal" and "Lagers gevormd door het schijfmateriaal")."""

from dataclasses import dataclass

from app.worksheet import N_, Choice, Departure


@dataclass(frozen=True)
class SheaveMaterial:
    """None stands for a figure that Bos does not give."""

    label: str
    allowed_pressure: float
    """N/mm²: the lowest that any of his three tables gives."""
    max_temperature: float | None = None
    friction: float | None = None
    """The highest of his range, running dry."""
    pv_limits: tuple[float, float] | None = None
    """Pressure times sliding speed in N/mm²·m/s, running dry at 0.1 and at 1 m/s."""
    swelling: float | None = None
    """The share by which it grows in sea water at 50 °C."""


SHEAVE_MATERIALS = {
    "tufnol": SheaveMaterial(N_("Tufnol (phenolic laminate)"), 170),
    "epoxy": SheaveMaterial(N_("Epoxy laminate"), 110),
    # He gives no figure for a bronze sheave: this is that of his softest bearing bronze.
    "bronze": SheaveMaterial(N_("Cast bronze"), 60, friction=0.3),
    "petp": SheaveMaterial(N_("Crystalline polyester (PETP)"), 33, 90, 0.3, (0.19, 0.13), 0.005),
    "pom": SheaveMaterial(N_("Acetal (POM, Delrin)"), 20, 80, 0.3, (0.14, 0.09), 0.008),
    "black-nylon": SheaveMaterial(N_("Black nylon"), 20, 90, 0.35, (0.14, 0.09), 0.024),
    "green-nylon": SheaveMaterial(N_("Green nylon, oil-filled"), 17, 90, 0.25, (0.25, 0.16), 0.022),
    "white-nylon": SheaveMaterial(N_("White nylon"), 7, 80, 0.35, (0.12, 0.08), 0.030),
    "green-polyethylene": SheaveMaterial(N_("Green polyethylene (UHMW)"), 5, 50, 0.25, (0.08, 0.05), 0.006),
    "black-polyethylene": SheaveMaterial(N_("Black polyethylene (LD)"), 5),
    "ptfe": SheaveMaterial(N_("Teflon (PTFE)"), 5, 250, 0.15, (0.05, 0.07), 0.005),
}
MATERIAL_LABELS = {name: material.label for name, material in SHEAVE_MATERIALS.items()}
SHEAVE_MATERIAL = Choice(N_("Material of the sheave"), MATERIAL_LABELS)

LOWEST_PRESSURE = Departure(
    N_("Allowed pressure on plastics"),
    N_(
        "The tables disagree: white nylon 7 or 15 N/mm², green nylon 17 or 20, acetal 20 or 22, Teflon 5 or 7, "
        "polyethylene 5 to 6. We take the lowest of each."
    ),
)
