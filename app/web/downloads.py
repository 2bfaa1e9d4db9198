"""The files of a page: its own address with a suffix, such as `/springs/compression/design.pdf?force=50&travel=10`."""

from fastapi import APIRouter, Request, Response

from app.api.downloads import calculation_file, part_file
from app.calculators.registry import CALCULATORS
from app.web.pages import page_language

router = APIRouter(include_in_schema=False)


@router.get("/{path:calculator}.{suffix}")
async def calculation_download(request: Request, path: str, suffix: str) -> Response:
    """Like the page, it passes over names that are no field: mail programs add their own to a link."""
    fields = CALCULATORS[path].inputs.fields() if path in CALCULATORS else {}
    typed = {name: value for name, value in request.query_params.items() if name in fields}
    language = page_language(request)
    return await calculation_file(request, path, suffix, typed, language, language)


@router.get("/parts/{part_number:path}.{suffix:part_suffix}")
async def part_download(request: Request, part_number: str, suffix: str) -> Response:
    return await part_file(request, part_number, suffix, page_language(request))
