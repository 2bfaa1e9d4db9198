"""Reads the numbers of a list. `1.500` is settled by the other numbers in its column, else in its file, or refused."""

import re
import unicodedata
from collections.abc import Iterable
from math import isfinite
from statistics import median

from app.catalogue.importing.reading.spelling import NOTHING, Cell, cell_text
from app.catalogue.importing.reading.workbook_reader import DATE, NO_RESULT
from app.worksheet import Language, Text, refuse
from app.worksheet.numbers import read_number
from app.worksheet.units import Unit

SIGNS = ".,"
TOLERANCE = re.compile(r"(?<=\S)\s*(?:±|\+/?-)\s*[0-9.,]+(?: ?%)?")
"""Behind a figure."""

_OTHER = {".": ",", ",": "."}
_LANGUAGE: dict[str, Language] = {".": "en", ",": "nl"}
_PLAIN = re.compile(r"[0-9]{1,15}(?:[.,][0-9]{1,17})?")
AMBIGUOUS = re.compile(r"[-−+]? ?[1-9][0-9]{0,2}([.,])[0-9]{3}(?![0-9.,]|[eE][-+0-9])")
_LEADING_NUMBER = re.compile(r"(?:[€$£]|EUR)? ?([0-9]{1,3}[.,](?=[0-9]{3}[.,]))?([0-9]*[.,]?[0-9]+)")
_EUROS = re.compile(r"^(?:€|eur(?:o)?\b) ?|[.,]-+$", re.IGNORECASE)
_PROOFS = {
    sign: re.compile(
        rf"(?<![\d.,])(?:\d*[{sign}](?:\d\d?|\d{{4,}})|(?:0?|\d{{4,}})[{sign}]\d{{3}}"
        rf"|\d{{1,3}}(?:[{other} \xa0\u202f]\d{{3}})+[{sign}]\d+|\d{{1,3}}(?:[{other}]\d{{3}}){{2,}})(?![\d.,])"
    )
    for sign, other in _OTHER.items()
}
"""Finds a number that can only be read with this decimal sign."""
_TWICE = {sign: re.compile(rf"\{sign}\d{{3}}\{sign}") for sign in SIGNS}
_THOUSANDS = {sign: re.compile(rf"(?m)^[^\S\n]*[1-9]\d{{0,2}}\{_OTHER[sign]}(?!000)\d{{3}}\s*$") for sign in SIGNS}


def proven_signs(cells: Iterable[Cell], whole_numbers: bool = False) -> set[str]:
    """The decimal signs that these cells show beyond doubt. Among whole numbers, 1.500 shows a thousands mark.

    >>> proven_signs(["1.500", "2,5"]), proven_signs(["1.500", "12"]), proven_signs(["1.500"], whole_numbers=True)
    ({','}, set(), {','})
    """
    text = "\n".join([cell for cell in cells if type(cell) is str])
    # Looking for what is not there takes longest, and a proof has the sign itself or the other one twice.
    possible = (sign for sign in SIGNS if sign in text or _TWICE[_OTHER[sign]].search(text))
    proven = {sign for sign in possible if _PROOFS[sign].search(text)}
    return proven | {sign for sign in SIGNS if whole_numbers and _OTHER[sign] in text and _THOUSANDS[sign].search(text)}


def typical(texts: Iterable[str]) -> float:
    """Roughly, to tell a wire from a coil or one price from another; the figures themselves are read elsewhere."""
    found = [number for text in texts if (number := _LEADING_NUMBER.match(text))]
    sizes = [float(f"0{re.sub('[.,]', '', number[1] or '')}{number[2].replace(',', '.')}") for number in found]
    return median(sizes) if sizes else float("inf")


def read_cell(cell: Cell, unit: Unit, factor: float, decimal_sign: str | None) -> float | None:
    """The cell in the base unit, or None when it is empty. A unit in the cell goes before the column's `factor`.

    >>> from app.worksheet.units import MILLIMETRE
    >>> [read_cell(cell, MILLIMETRE, 25.4, ",") for cell in (".25", "1.500", "3 mm", " ")]
    [6.35, 38100.0, 3.0, None]
    """
    if not isinstance(cell, str):
        if isfinite(cell * factor):
            return _rounded(cell * factor)
    elif _PLAIN.fullmatch(cell) and (cell[-4:-3] == decimal_sign or not AMBIGUOUS.match(cell)):
        value = float(cell.replace(",", "."))
        return value if factor == 1 else _rounded(value * factor)
    text = cell_text(cell)
    if text.lower() in NOTHING:
        return None
    text = "".join(str(unicodedata.decimal(character, character)) for character in usable(text).replace("．", "."))
    text = _without_doubt(_EUROS.sub("", text) if unit.symbol == "€" else text, decimal_sign)
    has_unit = not (text[-1:].isnumeric() or (text.endswith(tuple(SIGNS)) and text[-2:-1].isdigit()))
    return _rounded(read_number(text, unit, _language_of(text)) * (1 if has_unit else factor))


def usable(text: str) -> str:
    """Refuse what a workbook holds in place of a value."""
    if text == NO_RESULT:
        message = Text("the formula has no stored result; open the workbook in a spreadsheet program and save it.")
        raise refuse(None, "no_result", message)
    if text.startswith(DATE):
        raise refuse(None, "not_a_number", Text("the spreadsheet has made a date of this cell; type it again."))
    return text


def _without_doubt(text: str, decimal_sign: str | None) -> str:
    found = AMBIGUOUS.match(text)
    if not found or found[1] == decimal_sign:
        return text
    whole = found[0].replace(found[1], "")
    if decimal_sign:
        return whole + text[found.end() :]
    message = Text(
        "“{typed}” can be read in two ways, and the other numbers do not show which; "
        "write {large} or {small}, or choose the decimal sign.",
        typed=found[0],
        large=whole,
        small=found[0] + "0",
    )
    raise refuse(None, "ambiguous_number", message)


def _language_of(text: str) -> Language:
    """The language in which the last mark means what it must: decimals if it stands once, else thousands."""
    marks = re.findall(r"[.,](?=[0-9])", text) or ["."]
    return _LANGUAGE[marks[-1] if marks.count(marks[-1]) == 1 else _OTHER[marks[-1]]]


def _rounded(value: float) -> float:
    """To the 15 digits that spreadsheets show, so that 49.199999999999996 is the 49.2 that was published."""
    return float(f"{value:.15g}")
