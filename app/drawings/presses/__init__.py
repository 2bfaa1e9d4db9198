"""The pictures and downloads of the eccentric press calculators, by path."""

from app.drawings.pictures import Download, Pictures
from app.drawings.presses import capacity, plate, sketches
from app.worksheet import N_

PICTURES: dict[str, Pictures] = {
    "presses/blanking": Pictures(sketch=sketches.blanking),
    "presses/bending": Pictures(sketch=sketches.bending),
    "presses/coining": Pictures(sketch=sketches.coining),
    "presses/capacity": Pictures(
        sketch=sketches.crank_drive,
        figures=capacity.figures,
        downloads=(Download("plate.pdf", N_("Operator's plate (PDF)"), plate.plate_pdf),),
    ),
    "presses/accuracy": Pictures(sketch=sketches.accuracy),
}
