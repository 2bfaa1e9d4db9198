"""The files that every helical spring has, whether designed, measured or from stock."""

from collections.abc import Callable
from typing import NamedTuple

from app.calculators.springs.spring import Spring
from app.drawings.springs.cad_drawing import spring_dxf
from app.drawings.springs.data_sheet import data_sheet
from app.drawings.springs.solid import can_be_solid, spring_step
from app.drawings.springs.specification import Specification
from app.worksheet import N_


class SpringFile(NamedTuple):
    suffix: str
    title: str
    make: Callable[[Specification], bytes]
    offered: Callable[[Spring], bool] = lambda spring: True


SPRING_FILES = (
    SpringFile("pdf", N_("Data sheet (PDF)"), data_sheet),
    SpringFile("dxf", N_("Drawing (DXF)"), spring_dxf),
    SpringFile("step", N_("3D model of the coil (STEP)"), spring_step, can_be_solid),
)
