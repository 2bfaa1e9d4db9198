"""Springs to draw, with sizes that are easy to check."""

from dataclasses import replace

from app.calculators.springs.spring import Spring

SIZES = {"material": "spring-steel", "wire_diameter": 2.0, "mean_diameter": 16.0}
COMPRESSION = Spring(
    kind="compression",
    **SIZES,
    active_coils=8.5,
    total_coils=10,
    free_length=60,
    ends="ground",
    rate=4.682,
    max_load=160,
)
UNGROUND = replace(COMPRESSION, ends="closed")
EXTENSION = Spring(
    kind="extension",
    **SIZES,
    active_coils=12,
    body_length=26,
    free_length=48.4,
    loops="german",
    rate=3.316,
    initial_tension=15,
    max_load=148,
)
TORSION = Spring(
    kind="torsion",
    **SIZES,
    active_coils=6.25,
    body_length=14.5,
    leg_angle=90,
    first_leg_length=30,
    second_leg_length=20,
    rate=8.988,
    max_load=973,
)
EVERY_KIND = (COMPRESSION, UNGROUND, EXTENSION, TORSION)


def with_coils(spring, coils):
    """The same spring, longer or shorter."""
    if spring.kind == "compression":
        return replace(spring, active_coils=coils, total_coils=coils + 1.5, free_length=6 * coils + 5)
    body = (coils + 1) * spring.wire_diameter
    if spring.kind == "extension":
        return replace(spring, active_coils=coils, body_length=body, free_length=body + 22.4)
    return replace(spring, active_coils=coils, body_length=body, leg_angle=coils % 1 * 360)
