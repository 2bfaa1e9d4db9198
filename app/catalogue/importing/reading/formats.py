"""What a workbook's number format makes of a cell: the text that it adds, and the cell as it is displayed."""

import re
from functools import lru_cache

from app.catalogue.importing.reading.spelling import Cell, cell_text

_TOKEN = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|General|.', re.DOTALL | re.IGNORECASE)
_DIGITS = ("0", "#", "?")


@lru_cache(maxsize=256)
def _sections(code: str) -> list[list[tuple[bool, str]]]:
    """For each part between semicolons its tokens, and whether each is literal text."""
    sections: list[list[tuple[bool, str]]] = [[]]
    for token in _TOKEN.findall(code):
        if token == ";":
            sections.append([])
        elif token.startswith("[$"):
            sections[-1].append((True, token[2:-1].partition("-")[0]))
        elif token[0] in '"\\':
            sections[-1].append((True, token[1:].removesuffix('"')))
        elif token[0] not in "[_*":
            sections[-1].append((token.lower() not in (*_DIGITS, ".", ",", "@", "general"), token))
    return sections


@lru_cache(maxsize=256)
def added_text(code: str) -> str:
    """
    >>> added_text('"$" #,##0.00'), added_text('[$€-413] 0.00" /100";[Red]-0.00'), added_text("[$-409]0.0")
    ('$', '€ /100', '')
    """
    return " ".join("".join(text for literal, text in _sections(code)[0] if literal).split())


def displayed(cell: Cell, code: str) -> str:
    """With a decimal point and without thousands marks, since those depend on the computer that shows it.

    >>> displayed(101.0, '"VK-"0000'), displayed(12.1, "00.00"), displayed(1234.0, "000-000"), displayed("7", '"A"@')
    ('VK-0101', '12.10', '001-234', 'A7')
    """
    plain, sections = cell_text(cell), _sections(code)
    tokens = sections[-1 if isinstance(cell, str) else 0]
    marks = [text.lower() for literal, text in tokens if not literal]
    if plain and ("@" in marks or "general" in marks):
        return cell_text("".join(text if literal else plain for literal, text in tokens))
    if isinstance(cell, str) or not 0 <= cell < 1e15 or not set(marks) & set(_DIGITS):
        return plain
    point = tokens.index((False, ".")) if "." in marks else len(tokens)
    places = [text for literal, text in tokens[point:] if not literal and text in _DIGITS]
    whole, _, decimals = f"{cell:.{len(places)}f}".partition(".")
    decimals = decimals.rstrip("0").ljust(places.count("0"), "0")
    after = "".join(text for literal, text in tokens[point:] if literal)
    return cell_text(_filled(tokens[:point], whole) + (f".{decimals}" if decimals else "") + after)


def _filled(tokens: list[tuple[bool, str]], digits: str) -> str:
    """From the right; the first place takes all digits that are left."""
    places = [index for index, (literal, text) in enumerate(tokens) if not literal and text in _DIGITS]
    shown = [text if literal else "" for literal, text in tokens]
    for index in reversed(places):
        taken = digits if index == places[0] else digits[-1:]
        shown[index] = taken or ("0" if tokens[index][1] == "0" else "")
        digits = digits[:-1]
    return "".join(shown)
