import re
from io import BytesIO, StringIO
from itertools import pairwise

import ezdxf
import pytest
from ezdxf import bbox
from pypdf import PdfReader

from app.calculators.blocks.dimensions.calculator import DIMENSIONS
from app.drawings.blocks import parts
from app.drawings.blocks.part_views import draw, extent, flattened
from app.drawings.blocks.workshop_sheet import PAGE_ROOM, sheet_dxf, sheet_pdf, tiles
from tests.drawings.samples import calculated

POINTS_PER_MILLIMETRE = 72 / 25.4


def calculation(**given):
    return calculated(DIMENSIONS, given)


def read_back(**given):
    document = ezdxf.read(StringIO(sheet_dxf(calculation(**given)).decode()))
    assert document.units == ezdxf.units.MM
    assert not document.audit().has_errors
    return document.modelspace()


def size_of(entity):
    size = bbox.extents([entity]).size
    return size.x, size.y


def radii(outline):
    return sorted(arc.dxf.radius for arc in outline.virtual_entities() if arc.dxftype() == "ARC")


def test_the_dxf_cuts_the_printed_six_inch_block():
    space = read_back(rope_diameter=14)
    cheek, sheave, strap, jig = outlines = space.query('LWPOLYLINE[layer=="OUTLINE"]')
    assert all(outline.closed for outline in outlines)
    sizes = [size for outline in outlines for size in size_of(outline)]
    assert sizes == pytest.approx([131, 152, 90, 90, 40, 364.6, 31, 144], abs=0.08)
    assert radii(cheek) + radii(sheave) + radii(jig) == pytest.approx([88.1, 88.1, 45, 45, 4.6, 4.6, 353.4], abs=0.05)
    holes = space.query('CIRCLE[layer=="OUTLINE"]')
    assert sorted(2 * hole.dxf.radius for hole in holes) == [5] * 8 + [14] * 4
    in_cheek, in_sheave, lower, upper = (hole.dxf.center.y for hole in holes if hole.dxf.radius == 7)
    assert (in_cheek, in_sheave, upper - lower, upper + lower) == pytest.approx((69.1, 45, 170.5, 364.6), abs=0.08)
    assert radii(strap) == []
    assert any(text.dxf.text.startswith("Uitslag van de strip: Staal van 4 mm.") for text in space.query("TEXT"))


@pytest.mark.parametrize("given", [{"rope_diameter": 6}, {"rope_diameter": 24, "double": True, "extra_inches": 3}])
def test_each_dimension_in_the_dxf_measures_its_result_and_no_parts_overlap(given):
    space, results = read_back(**given), calculation(**given).results
    by_code = {field.symbol: getattr(results, name) for name, field in results.fields().items()}
    measured = [(dimension.dxf.text.split()[0], dimension.get_measurement()) for dimension in space.query("DIMENSION")]
    coded = [(code, size) for code, size in measured if code != "<>"]
    assert len(coded) > 15
    assert [size for _, size in coded] == pytest.approx([by_code[code] for code, _ in coded])
    boxes = [bbox.extents([outline]) for outline in space.query('LWPOLYLINE[layer=="OUTLINE"]')]
    assert all(left.extmax.x < right.extmin.x for left, right in pairwise(boxes))


def test_the_drawn_groove_is_as_deep_as_it_says():
    lower, upper = parts.groove(calculation(rope_diameter=18).results).outlines
    top = extent(parts.sheave(calculation(rope_diameter=18).results))[3]
    bottoms = [next(y for x, y in flattened(half) if abs(x) < 1e-6) for half in (lower, upper)]
    assert bottoms == pytest.approx([6, top - 6])


@pytest.mark.parametrize("rope", [6, 14, 24])
def test_the_pieces_of_a_template_fit_the_page_and_cover_it(rope):
    def view(svg):
        left, top, width, height = map(float, re.search(r'viewBox="([^"]*)"', svg)[1].split())
        return left, top, left + width, top + height

    for part in parts.all_parts(calculation(rope_diameter=rope).results, double=False):
        whole, pieces = view(draw(part, "nl", 4).render()), [view(svg) for svg in tiles(draw(part, "nl", 4))]
        assert pieces[0][:2] + pieces[-1][2:] == pytest.approx(whole, abs=0.2)
        for axis, room in enumerate(PAGE_ROOM):
            stretches = sorted({(piece[axis], piece[axis + 2]) for piece in pieces})
            assert all(end - start <= room + 0.1 for start, end in stretches)
            assert all(after[0] < before[1] for before, after in pairwise(stretches))


def outline_sizes(page):
    """Width and height in mm of every closed path on a page."""
    sizes, points = [], []

    def visit(operator, operands, matrix, _):
        if operator == b"m":
            points.clear()
        if operator in (b"m", b"l"):
            points.append((float(operands[0]) * matrix[0], float(operands[1]) * matrix[3]))
        elif operator == b"h" and points:
            sizes.append(tuple((max(axis) - min(axis)) / POINTS_PER_MILLIMETRE for axis in zip(*points, strict=True)))

    page.extract_text(visitor_operand_before=visit)
    return sizes


def test_the_pdf_lists_the_sizes_and_prints_the_parts_at_true_size():
    pages = PdfReader(BytesIO(sheet_pdf(calculation(rope_diameter=14)))).pages
    listed = pages[0].extract_text()
    assert all(text in listed for text in ("Lengte van de vlakke strip", "353,4", "geen certificaat"))
    drawn = [size for page in pages[1:] for size in outline_sizes(page)]
    for size in ((131, 152), (90, 90), (40, 364.6), (31, 144)):
        assert pytest.approx(size, abs=0.15) in drawn


@pytest.mark.parametrize("given", [{"rope_diameter": 6}, {"rope_diameter": 24, "double": True, "extra_inches": 3}])
def test_every_template_shares_its_page_with_its_heading_and_ruler(given):
    for page in PdfReader(BytesIO(sheet_pdf(calculation(**given)))).pages[1:]:
        text = page.extract_text()
        assert text.count("op ware grootte") == text.count("100%") > 0
