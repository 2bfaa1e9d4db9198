"""What a cell holds, and a single form for the many ways to write it."""

import re
import unicodedata

Cell = str | float
Row = list[Cell]
NOTHING = frozenset(("", "-", "--", "–", "—", "n/a", "n.a.", "na", "n.v.t.", "nvt", "k.a.", "null", "none"))
"""What lists write in a cell that has no value."""

_PLAIN_LETTERS = re.compile(r"(?<=[aou])e|[\u0300-\u036f]")
_WORD = re.compile(r"[a-z0-9]+")
_SIGNS = str.maketrans({"ø": " diameter ", "⌀": " diameter ", "∅": " diameter ", "α": "alpha", "#": " no "})
_SHORT_FOR = {"lg": "length", "dia": "diameter", "diam": "diameter", "durchm": "durchmesser"}
_SHORT_FOR |= {end + rest: end for end in ("max", "min") for rest in ("imum", "imal", "imale", "imaler", "imales")}


def cell_text(cell: Cell) -> str:
    """A cell on one line, without outer spaces or invisible characters; a whole number without its point."""
    if not isinstance(cell, str):
        return f"{cell:.15g}"
    if cell.isascii() and cell.isprintable() and " " not in cell:
        return cell
    if not cell.isprintable():
        cell = "".join(character for character in " ".join(cell.split()) if character.isprintable())
    return unicodedata.normalize("NFC", " ".join(cell.split()))


def plain(text: str) -> str:
    """Lower case without accents, but with its signs."""
    decomposed = unicodedata.normalize("NFKD", text.casefold().replace("_", " ").replace("’", "'"))
    return " ".join(re.sub("[\u0300-\u036f]", "", decomposed).split())


def words(text: str) -> list[str]:
    """Lower-case words without accents, in which ä, ae and a are the same letter.

    >>> words("Maximale Länge"), words("LAENGE_max."), words("Draht-Ø")
    (['max', 'lange'], ['lange', 'max'], ['draht', 'diameter'])
    """
    letters = _PLAIN_LETTERS.sub("", unicodedata.normalize("NFKD", text.casefold().translate(_SIGNS)))
    return [_SHORT_FOR.get(word, word) for word in _WORD.findall(letters)]


def phrase(text: str) -> str:
    return " ".join(words(text))
