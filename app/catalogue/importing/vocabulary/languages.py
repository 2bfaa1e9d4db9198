"""Tells a statement in a language that is not read from one in Dutch, English or German, and from a firm's name."""

import re
from functools import lru_cache

import chardet

from app.catalogue.importing.reading.spelling import plain
from app.catalogue.importing.vocabulary.basis import CENT, Basis, read_basis

_READ = ("nl", "de", "en")
# Words and spellings of the three languages that their neighbours lack, so not "de", "en", "in", "per" or "stock".
_OURS = re.compile(
    r"\b(het|een|van|voor|met|uit|op|of|ook|zie|onze|niet|the|and|for|with|from|are|is|our|see|not|only|on|to|by|list"
    r"|der|die|und|fur|mit|aus|von|auf|bis|zu|nur|ohne|rvs|btw|vat|mwst)\b|ij|sch[^ei]|cht|ung\b|ungen|ght|ed\b|veer"
    r"|veren|feder|spring|price|preis|staal|stahl|steel|wire|raad|draht|stuk|stuck|artikel|kraft"
)
_THEIRS = re.compile(
    r"\b(aux?|avec|pour|par|sans|les|con|por|para|senza|ogni|za|sto|hors|ttc|ht|iva|moms|prix|prezz[oi]|precios?|precos?"
    r"|pris(er)?|cen[ay]|hinn?a[tn]|fiyat\w*|ressorts?|moll[ae]|muelles?|molas|acier|acciaio|acero|aco|stal|corde)\b"
)
UNIT = re.compile(r"^(unit[ea]|unidade?|jednos?tka|enhe[td]|u\.?m\.?)( d.*)?$")
"""The heading of a unit in the languages around ours."""
LETTERS_OF_OTHERS = re.compile(r"[^\W\da-zäöüßëïéø_]", re.IGNORECASE)
LOT = re.compile(r"\b(cent[o]?|centinaio|centaine|ciento|mil|millier|migliaio|hundra|hundrede|sto)\b")
_SCRIPT = re.compile("[\u0100-\u017f\u0370-\u1dff\u3040-\ud7af]|[à-ÿ]{4}")
_ODD_SIGN = re.compile(r"(?<!\w)[À-ž](?<![àÀáéèøØ×÷])(?!\w)|[a-ln-z]³|[a-z](?<!preis)‰|[ÂÃâ][^\w\s]")
"""A sign that we cannot place may be a currency or a basis."""
_FIRM = re.compile(r"\b(b\.?v|n\.?v|gmbh|ag|ltd|inc|s\.?a\.?s?|s\.?[ar]\.?r?\.?l|s\.?p\.?a|s\.r\.o|o\.o|a/s|oy|ab)\b")
_CLAUSES = re.compile(r"[,;:|()]| [-–/] ")
_WORD = re.compile(r"(?<![\w.@-])[^\W\d_]{2,}(?![\w@]|\.\w)")


@lru_cache(maxsize=4096)
def is_foreign(text: str) -> bool:
    """A name is a few words with capitals. A short text shows its language by a word, a longer one by its letters.

    >>> [is_foreign(text) for text in ("Molle in acciaio", "Ressorts Dupont", "Zolang de voorraad strekt")]
    [True, False, False]
    """
    if _ODD_SIGN.search(text):
        return True
    for clause in _CLAUSES.split(text):
        found, said = _WORD.findall(clause), plain(clause)
        if _OURS.search(said) or _FIRM.search(said):
            continue
        small, theirs = sum(len(word) > 2 and not word[0].isupper() for word in found), len(_THEIRS.findall(said))
        if theirs > 1 or (theirs and (small or re.search("[0-9]", said))) or (_SCRIPT.search(clause) and small):
            return True
        long = (small > 1 and len(found) > 2) or (clause.isupper() and len(found) > 3)
        if long and not _OURS.search(plain(text)) and chardet.detect(said.encode())["language"] not in _READ:
            return True
    return False


def basis_in(text: str) -> Basis:
    """In another language a familiar word may mean something else, as "cent" does in French."""
    basis = read_basis(text)
    if not is_foreign(text):
        return basis
    return basis._replace(currency=None if basis.currency == CENT else basis.currency).doubted()
