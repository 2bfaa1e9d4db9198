"""The pictures of the screw and spindle calculators, by path."""

from app.drawings.pictures import Pictures
from app.drawings.screws import power_screw, self_drilling

PICTURES: dict[str, Pictures] = {
    "screws/self-drilling": Pictures(sketch=self_drilling.sketch, figures=self_drilling.figures),
    "screws/power-screw": Pictures(sketch=power_screw.sketch, figures=power_screw.figures),
}
