"""The pictures and downloads of the helical spring calculators, by path."""

from app.drawings.pictures import Pictures
from app.drawings.springs.calculated import DOWNLOADS, compression_figures, optimised_figures, plain_figures
from app.drawings.springs.figures import spring_figures
from app.drawings.springs.files import SPRING_FILES
from app.drawings.springs.measuring import measuring_compression, measuring_extension, measuring_torsion

__all__ = ["PICTURES", "SPRING_FILES", "spring_figures"]

PICTURES: dict[str, Pictures] = {
    "springs/compression/design": Pictures(figures=compression_figures, downloads=DOWNLOADS),
    "springs/compression/check": Pictures(
        sketch=measuring_compression, figures=compression_figures, downloads=DOWNLOADS
    ),
    "springs/compression/optimise": Pictures(figures=optimised_figures, downloads=DOWNLOADS),
    "springs/extension/design": Pictures(figures=plain_figures, downloads=DOWNLOADS),
    "springs/extension/check": Pictures(sketch=measuring_extension, figures=plain_figures, downloads=DOWNLOADS),
    "springs/torsion/design": Pictures(figures=plain_figures, downloads=DOWNLOADS),
    "springs/torsion/check": Pictures(sketch=measuring_torsion, figures=plain_figures, downloads=DOWNLOADS),
}
