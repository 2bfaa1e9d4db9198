"""The pictures of the fork and U-profile calculators, by path."""

from app.drawings.frames import fork, u_profile
from app.drawings.pictures import Pictures

PICTURES: dict[str, Pictures] = {
    "frames/fork-spreading": Pictures(sketch=fork.sketch, figures=fork.figures),
    "frames/u-profile": Pictures(sketch=u_profile.sketch, figures=u_profile.figures),
}
