"""The address of a calculator's page, for a link in a chart or a PDF."""

from collections.abc import Mapping
from urllib.parse import quote

from app.worksheet import Language
from app.worksheet.fields import Scalar
from app.worksheet.formatting import format_for_typing


def page_address(path: str, inputs: Mapping[str, Scalar], language: Language) -> str:
    """
    >>> page_address("springs/compression/design", {"force": 50.5, "ends": None, "shot_peened": True}, "nl")
    '/springs/compression/design?force=50,5&shot_peened=true&lang=nl'
    """
    query = "".join([f"{name}={_typed(value, language)}&" for name, value in inputs.items() if value is not None])
    return f"/{path}?{query}lang={language}"


def _typed(value: float | str | bool, language: Language) -> str:
    if isinstance(value, bool):
        return "true" if value else "false"
    return quote(value, safe="") if isinstance(value, str) else format_for_typing(value, language).replace("+", "")
