"""Reads what a text says that a price is for: how many springs, with or without VAT, and in which currency.

What sounds like such a statement and is not understood counts as unclear, never as nothing.
"""

import re
from collections.abc import Callable, Iterable
from decimal import Decimal
from functools import lru_cache
from typing import Literal, NamedTuple

from app.catalogue.importing.reading.spelling import plain

Aspect = Literal["per", "vat", "currency"]
ASPECTS: tuple[Aspect, ...] = ("per", "vat", "currency")

PER_PACK = -1
EURO, CENT = "EUR", "cent"
DUTCH_VAT = Decimal(21)
"""The standard rate of both countries that call it btw."""

_NUMBER_WORDS = {
    1: "een|one|ein",
    2: "paar|pair",
    10: r"tien|zehn|ten(?! (?!piece)[a-z]+e\b)",
    12: "dozijn|dozen|doz|dutzend",
    50: "vijftig|fifty|fu?e?nfzig",
    100: "honderd(?:tal)?|(?:one )?hundred|(?:ein)?hundert",
    1000: "duizend(?:tal)?|(?:one )?thousand|(?:ein)?tausend|mille|tsd|1k",
    0: r"twee|drie|vier|vijf|zes|acht|twaalf|two|three|four|five|six|eight|twelve|zwei|drei|fue?nf|sechs|zwoe?lf"
    r"|\w*(?:(?:twin|der|veer|vijf)tig|(?:zwan|vier|fu?e?nf)zig)|(?:twen|thir|for)ty|dutzends"
    r"|\w*(?:honderd|hundred|hundert|duizend|thousand|tausend)\w*",
}
"""Those under 0 are seen to be numbers, and asked about."""
_SPELLED_COUNT = f"(?:{'|'.join(pattern for count, pattern in _NUMBER_WORDS.items() if count != 1)})"
_READ_COUNT = "|".join(pattern for count, pattern in _NUMBER_WORDS.items() if count)
_LOT = f"{_NUMBER_WORDS[100]}|{_NUMBER_WORDS[1000]}"
DIGITS = r"(?:[1-9][0-9]{0,2}(?:[.,' ][0-9]{3}){1,2}|[1-9][0-9]{0,6})(?![0-9]|[.,][0-9])"
_COUNT = rf"(?:(?:{_READ_COUNT})\b(?! {_SPELLED_COUNT}\b)|{DIGITS})"
PIECES = r"(?:stuks?|stue?cke?|stc?k|st|pcs?|pce|pieces?|units|ea|each|veren|veer|federn?|springs?|items?|eenheden)\b"
PACKS = (
    r"(?:verpakking\w*|verp|zak(?:je)?|doos(?:je)?|pak(?:je|ket)?|set|blister|vp?e|colli|pack(?:age|et|ung)?|pkg|pk"
    r"|bag|box|[ck]arton|kit|lot|beutel|satz|schachtel|tue?te|gebinde|\w*paket|verpackung\w*)\b"
)
_PER = r"(?:\b(?:per|pro|je)\b ?|\bp ?[/.] ?)"
PRICE_WORD = re.compile(r"prij[sz]|preis|pric(?:e|ing)|tarie[fv]|bedrag|betra[ge]|€|\beuro?s?\b")
_PRICE_STEM = r"(?:prijs|prijzen|preise?|prices?)"

MONTH = r"(?:jan|feb|maart|mae?r|mrt|apr|mei|ma[iy]|ju[nl]|aug|sep|o[ck]t|nov|de[cz])[a-z]*"
_BESIDE_THE_POINT = re.compile(
    rf"\b(?:per|pro|je) (?:[0-9]{{1,2}}[a-z.]{{0,3}}[ -]?{MONTH}|{MONTH}|[0-9]{{1,2}}[-/][0-9]{{1,2}}\b[-/0-9]*"
    r"|[0-9]{1,2}\.[0-9]{1,2}\.[0-9]*|20[1-9][0-9]\b[-0-9]*|direct|heden|sofort|e-?mail|post|order|auftrag|request"
    r"|unit\b|eenheid|einheit|artikel)"
    r"|\b(?:gewicht|weight|masse?a?|voorraad|stock|bestand)\W+(?:in \w+ )?(?:per|pro|je) \w+(?: st\w*| pcs)?"
    r"|\b(?:btw|vat|ust|mwst)\W{0,2}(?:nr|no|nummer|number|id|reg)\w*|\b(?:btw|vat)\W+[a-z]{2} ?[0-9][0-9a-z.]{7,}"
    r"|\b(?:in|ex)[ck]l\w*\W+(?:verpakking|verpackung|packing|packaging)(?=,|\.?$| zzgl| ex[ck]l| plus)"
    r"|\b(?:pagina|page|seite|blad|blatt) [0-9]+|\S+@\S+|(?:https?://|www\.)\S+|\bas per\b"
)
_ORDER_COSTS = re.compile(
    r"verzend|vracht|porto|franco|orderkost|orderbedrag|shipping|freight|postage|versand|fracht|bestellwert|order value"
)
_ARE_FOR = rf"{_PRICE_STEM} (?:(?:gelde?n|geldt|zijn|is|are|gelten|gilt|sind|verstehen sich) )?(?:voor|for|fue?r) "
_PER_PACK = re.compile(
    rf"(?:{_PER}|/ ?|{_ARE_FOR}(?:an?|one|een|eine?n?) ){PACKS}"
    rf"(?: \(?(?:van|of|a|zu|mit|met|von)? ?({_COUNT})(?: ?{PIECES})?)?|\b{PACKS[:-2]}s?[ -]?{_PRICE_STEM}"
)
_PER_COUNT = re.compile(
    rf"{_PER}({_COUNT})(?! ?(?:kg|g|m|mm|cm|meter|lbs?)\b)(?: ?{PIECES})?"
    rf"|(?:(?<![0-9])/ ?|{_ARE_FOR})({_COUNT}) ?{PIECES}"
    rf"|\b({_LOT}){_PRICE_STEM}"
    rf"|(?:^|€|\beuro?|{_PRICE_STEM}|btw|vat|mwst\.?|[$£]|usd) ?/ ?"
    rf"(10+|1[.,]000|{_LOT})\b(?: ?{PIECES})?"
    rf"|\b(?:prijseenheid|preiseinheit|price unit|price basis|prijsbasis|preisbasis|pe)\W+({_COUNT})(?: ?{PIECES})?"
    rf"|\b({_COUNT[:-1]}|{_LOT}))(?:er|[ -]?stuks?|[ -]?stue?ck)[ -]?{_PRICE_STEM}"
)
# The German trade writes % for a hundred pieces and ‰ for a thousand.
_PER_HUNDRED = re.compile(rf"(?:\bper |{_PRICE_STEM} ?/ ?)c\b|{_PER}%(?: ?{PIECES})?|(?<![0-9])(?<![0-9] )% ?{PIECES}")
_PER_THOUSAND = re.compile(rf"(?:{_PER}|/ ?)?(?<![0-9])(?<![0-9] )(?:‰|%o\b)(?: ?{PIECES})?")
_PER_PIECE = re.compile(
    rf"(?:{_PER}|/ ?){PIECES}|\b(?:stuks?|stue?ck|einzel|piece )[ -]?{_PRICE_STEM}|\beach\b|\bea\b|\bp\.s\.|\bapiece"
)
_PACKED = r"(?:verpakt|packed|verpackt|geleverd|verkocht|sold|supplied|afname|bestellen|abnahme|verpakking|packaging)"
_PACK_SIZE = re.compile(
    rf"\b(?:{_PACKED}|{PACKS})\W*(?:(?:per|pro|je|van|of|a|zu|mit|met|von|in|inhoud) )?"
    rf"({_COUNT})(?! ?mm)(?: ?{PIECES})?"
    rf"|\b({DIGITS})(?:er)?[ -]?(?:{PACKS}|(?:{PIECES} ?)?(?:{_PER}|/ ?|in |im ){PACKS})"
    rf"|^({DIGITS}) ?[x×] (?:[a-z]+ )?[a-z]*(?:veer|veren|federn?|springs?)\b"
)
_SOME_PIECES = re.compile(rf"(?<![0-9.,])\b({_COUNT}) ?(?:stuks?|stue?ck|stc?k|st|pcs?|pieces|units|delig|teilig)\b")
_MINIMUM = re.compile(r"\b(?:min\w*|moq|vanaf|from|ab|voorraad|stock|lager\w*|nog|noch)\b")
_IN_PACKS = re.compile(
    rf"\b(?:{_PER}|in |by the ){PACKS[:-2]}(?:s|en|es|n)?\b|^{PACKS}$|^(?:pairs?|paar|dozen|dozijn)$"
    rf"|\b{_PACKED} (?:by the|in|im) {_SPELLED_COUNT}s?\b"
)
_ODD_BASIS = re.compile(
    rf"{_PER}[\w%]|\b{PACKS[:-2]}(?:e?s|e?n)?\b|"
    rf"{_PRICE_STEM} ?/ ?[a-z]|[€$] ?/|\bx ?10+\b|‰|\b(?:10+|1[.,]000)(?:er|tal)?\b"
    rf"|(?:^|{_PRICE_STEM}|€|\beuro?)\W*%|%\W*{_PRICE_STEM}|\bv\. ?[ht]\.|\b0/00?\b"
    rf"|(?:{_PRICE_STEM}|bedragen|betra[ge]+) [x×] "
)
_NOT_SPRINGS = (
    r"(?:dag|day|tag|we+k|woche|maand|month|monat|ja[ah]?r|year|decima|mm"
    r"|tot\b|to\b|bis\b|t/m|or more|of meer|[-/.] ?[0-9]|[+%])"
)
_LOOSE_COUNT = re.compile(
    rf"(?:\b{_SPELLED_COUNT}\b|\b(?:voor|for|fue?r|van|of|covers?) (?!1\b|20[1-9][0-9]\b){DIGITS})"
    rf"(?! ?(?:{_NOT_SPRINGS}|{MONTH}))"
    r"|\bpriced by the \w"
    rf"|{_ARE_FOR}(?:an?|one|the|een|het|eine?n?) (?:reel|roll?e?|batch|partij|charge|stange|bund[el]*)\b"
)
"""A number of springs, in a sentence on prices, that no rule above has explained."""

_TAX = (
    r"(?:b\.?t\.?w|v\.?a\.?t|mw\.?st|m?ust|mehrwertsteuer|umsatzsteuer|omzetbelasting|(?:sales )?tax(?:es)?|tva"
    r"|ttc|iva|moms|dph|steuern?|belasting(?:en)?)\b\.?"
)
_RATE = r"([0-9]{1,2}(?:[.,][0-9]{1,2})?) ?(?:%|procent|prozent|percent)"
_BETWEEN = rf"\W*(?:(?:de[rs]?|the|of|gesetzl\w*|ges|gue?ltige\w*|wettelijke|statutory|jeweils|{_RATE})\W*)*"
_AFTER = rf"\W*(?:(?:van|of|von|at|is|ist|sind|{_RATE})\W*)*"
_WITHOUT_VAT = re.compile(
    rf"(?:\b(?:ex[ck]?l?|ex[ck]lu\w+|zzgl|zuzue?glich|ohne|zonder|without|plus|before|net of|o|no|geen|keine"
    rf"|(?:niet|nicht|not|nooit|nie|never|do(?:es)?n't) (?:in[ck]l\w*|einschl\w*))\b|\+){_BETWEEN}{_TAX}"
    rf"|\b{_TAX}{_AFTER}(?:in de[mnr]? \w+ )?(?:(?:niet|not|nicht) (?:in (?:de[mnr]?|the) \w+ )?"
    r"(?:inbegrepen|included|enthalten)|excluded|extra|verlegd|ex[ck]l\w*\W*$)"
)
_WITH_VAT = re.compile(
    rf"\b(?:in[ck]l?|in[ck]lu\w+|einschl\w*|met|mit|with|enth[ae]+lt\w*|bevatten)\b{_BETWEEN}{_TAX}"
    rf"|\b{_TAX}{_AFTER}(?:inbegrepen|included|enthalten|in[ck]l\w*\W*$)"
)
_DENIED = re.compile(r"\b(?:niet|nicht|not|nooit|nie|never|geen|kein\w*|none|no)\b[^,.;:]*$")
_BARE_VAT = re.compile(r"(?:^|(?<=prijs)|(?<=preis)|(?<=price))\W*(?:(in[ck])|ex[ck]?)(?:l|lusi[ev]+f?)?\W*$")
_NET = re.compile(r"\bnet(?:to)?\b|\bnetto(?=prij|preis|verk)")
_MAY_HOLD_VAT = re.compile(
    r"\b(?:brutt?o|(?<!per )(?<!by the )gross\b|consument\w*|particulier\w*|consumer|retail|winkel(?=prij)"
    r"|advies(?=prij|verk)|end(?:kunden)?(?=preis)|laden(?=preis)|uvp\b|m?srp\b|rrp\b|in[ck]l\w*\W*[0-9]+ ?%)"
)
# After "prices in", any word but these is taken for a currency.
_NO_OTHER_CURRENCY = (
    r"(?:eur|cent|ct\b|us\b|usd|dollar|gbp|sterling|brit|engel|chf|fran[ck]|s?fr\b|(?:de[mnrs]?|het|the|this|our|all)\b|deze"
    rf"|dies|onze|unser|overleg|stock|effect|bold|rood|rot|red|klammer|bracket|[ck]olom|column|spalte|ta[bf]|{PACKS[:-2]})"
)
_CURRENCIES = {
    CENT: r"\b(?:euro ?)?cent(?:en|s)?\b|\bct\b",
    EURO: r"€|\beur(?:o'?s?)?\b",
    "USD": r"(?:\bus ?-?)?(?:\$|dollars?\b)|\busd\b|\bus(?= ?cent)",
    "GBP": r"£|\bgbp\b|sterling|\b(?:british|britse|engelse|britische\w*) p(?:ou|o|fu)nd\w*",
    "CHF": r"\bchf\b|\bs?fr\b\.?(?= ?[0-9])|\bfran[ck](?:s|en)\b",
    "?": r"[¥₹₺₽₩]|\b(?:sek|dkk|nok|pln|czk|huf|jpy|cny|rmb|inr|aud|zł|zloty|kc|kr|kron(?:en|or|er)|yen|yuan)\b"
    r"|\b(?:hkd|nzd|sgd|twd|krw|brl|mxn|zar|thb|aed|bgn|uah|isk|myr|idr|vnd|dirhams?|shekels?|baht)\b"
    rf"|{_PRICE_STEM} (?:are |zijn |sind )?\(?in (?!{_NO_OTHER_CURRENCY})[a-z]+"
    r"|\b(?:złot|rupee|roepie|rupie|forint|lira|peso|roebel|rubel|ruble|renminbi)\w*|^(?:cad|try|ron)$",
}
_CURRENCY_PATTERNS = {name: re.compile(pattern) for name, pattern in _CURRENCIES.items()}
_RESERVED = re.compile(
    r"\b(?:behalve|uitgezonderd|except\w*|ausser|ausgenommen|alleen|only|nur|sommige|some|einige|teilweise|deels"
    r"|gemarkeerd\w*|marked|markiert\w*|gekennzeichnet\w*)\b"
    r"|(?:\b(?:onder|boven|under|below|above|over|unter|ue?ber)|[<>≤≥]) ?[0-9.,]+ ?mm"
)


class Basis(NamedTuple):
    """`per` is a number of springs or `PER_PACK`; `vat` tells whether VAT is included; None is for what is not said.

    `pack` is the size of a pack, which may or may not be what the price is for; 0 for a pack of unknown size.
    `source` is the text or heading to show for it.
    """

    per: int | None = None
    vat: bool | None = None
    currency: str | None = None
    pack: int | None = None
    vat_rate: Decimal | None = None
    in_dutch: bool = False
    unclear: frozenset[Aspect] = frozenset()
    source: str = ""

    def said(self) -> set[Aspect]:
        return {aspect for aspect in ASPECTS if getattr(self, aspect) is not None}

    def doubted(self) -> "Basis":
        """For a statement that may hold for only some of the rows."""
        harmless = {"per": 1, "vat": False, "currency": EURO}
        aspects = {aspect for aspect in self.said() if getattr(self, aspect) != harmless[aspect]}
        return self._replace(per=None, vat=None, currency=None, unclear=self.unclear | aspects)


UNSAID = Basis()


def unclear(aspect: Aspect, source: str = "") -> Basis:
    return Basis(unclear=frozenset({aspect}), source=source)


def count_of(text: str) -> int:
    spelled = (count for count, pattern in _NUMBER_WORDS.items() if re.fullmatch(pattern, text))
    return next(spelled, 0) or int(re.sub("[^0-9]", "", text))


@lru_cache(maxsize=4096)
def split_basis(text: str, about_price: bool = False) -> tuple[Basis, str]:
    """The basis, and the plain text that is left. `about_price` is for a text that is known to speak of a price.

    >>> split_basis("Prijzen per 1.000 stuks, incl. 21% btw")[0][:2], split_basis("Geldig per 1 januari")[0] == UNSAID
    ((1000, True), True)
    """
    rest = _BESIDE_THE_POINT.sub(" ", plain(text))
    if _ORDER_COSTS.search(rest) and not re.search(_PRICE_STEM, rest):
        rest = re.sub(rf"(?:{_ORDER_COSTS.pattern}).*", " ", rest)
    about_price = about_price or bool(PRICE_WORD.search(rest))
    vat, rest = _vat(rest, about_price)
    currencies = {name for name, pattern in _CURRENCY_PATTERNS.items() if pattern.search(rest)}
    per, rest = _per(rest, about_price)
    for pattern in _CURRENCY_PATTERNS.values():
        rest = pattern.sub(" ", rest)
    if CENT in currencies:
        currencies.discard(EURO if about_price else CENT)
    basis = together([vat, per, *(Basis(currency=name) for name in currencies)])
    return (basis if basis == UNSAID else basis._replace(source=text)), rest


def read_basis(text: str) -> Basis:
    """Of a title, a remark or a description."""
    basis = split_basis(text)[0]
    return basis.doubted() if basis != UNSAID and _RESERVED.search(plain(text)) else basis


@lru_cache(maxsize=4096)
def read_unit(text: str) -> Basis:
    """Of a cell that gives the unit of a price or the size of a pack: `100`, `per 100 st`, `doos`, `stuk`."""
    bare = re.sub(r"^(?:pk|bx|bg)\W?(?=[0-9])", "pack ", plain(text))
    basis = split_basis(text, True)[0]
    if re.fullmatch(rf"{_COUNT}(?: ?{PIECES})?\.?|(?:{PIECES}|{PACKS}).*|[c%]", bare):
        basis = split_basis(f"per {bare}", True)[0]
    return basis._replace(source="")


def together(bases: Iterable[Basis]) -> Basis:
    """Statements of equal standing: where they differ, it is unclear."""
    said = [basis for basis in bases if basis != UNSAID]
    if len(said) < 2:
        return said[0] if said else UNSAID
    values = {name: {getattr(basis, name) for basis in said} - {None} for name in (*ASPECTS, "pack", "vat_rate")}
    doubt = frozenset[Aspect]().union(*(basis.unclear for basis in said))
    doubt |= {aspect for aspect in ASPECTS if len(values[aspect]) > 1}
    sole = {name: found.pop() if len(found) == 1 and name not in doubt else None for name, found in values.items()}
    if len(values["pack"]) > 1:
        sole["pack"] = max(values["pack"]) if len(values["pack"] - {0}) == 1 else 0
    if len(values["vat_rate"]) > 1 and sole["vat"]:
        sole["vat"], doubt = None, doubt | {"vat"}
    source = "; ".join(dict.fromkeys(basis.source for basis in said if basis.source))
    return Basis(**sole, in_dutch=any(basis.in_dutch for basis in said), unclear=doubt, source=source)


def _vat(text: str, about_price: bool) -> tuple[Basis, str]:
    found = []
    taxed = re.search(rf"\b{_TAX}", text)
    rates: set[Decimal | None] = {Decimal(rate.replace(",", ".")) for rate in re.findall(_RATE, text) if taxed}
    in_dutch = bool(taxed and taxed[0].startswith("b"))
    for pattern, included in ((_WITHOUT_VAT, False), (_WITH_VAT, True)):
        if included and (said := pattern.search(text)) and _DENIED.search(text, 0, said.start()):
            break
        text, count = pattern.subn(" ", text) if taxed else (text, 0)
        if count:
            found += [Basis(vat=included, vat_rate=rate, in_dutch=in_dutch) for rate in [*rates] or [None]]
    if about_price and not taxed and (bare := _BARE_VAT.search(text)):
        found.append(Basis(vat=bool(bare[1]), in_dutch="prij" in text))
        text = text[: bare.start()]
    if about_price and not found and _NET.search(text):
        found.append(Basis(vat=False))
    if not found and (taxed or (about_price and _MAY_HOLD_VAT.search(text))):
        found.append(Basis(vat_rate=min(filter(None, rates), default=None), unclear=frozenset({"vat"})))
    return together(found), _MAY_HOLD_VAT.sub(" ", _NET.sub(" ", re.sub(_RATE, " ", text) if taxed else text))


def _per(text: str, about_price: bool) -> tuple[Basis, str]:
    found: list[Basis] = []

    def take(pattern: re.Pattern[str], meaning: Callable[[int], Basis]) -> None:
        nonlocal text
        found.extend(meaning(count_of(next(filter(None, each.groups()), "0"))) for each in pattern.finditer(text))
        text = pattern.sub(lambda match: " prijs " if re.search(_PRICE_STEM, match[0]) else " ", text)

    if about_price and not re.search(rf"{_PACKED}(?<!verpakking)|{DIGITS} ?{PIECES} ?(?:{_PER}|/)", text):
        take(_PER_PACK, lambda count: Basis(per=count or PER_PACK, pack=count or None))
    take(_PACK_SIZE, lambda count: Basis(pack=count))
    take(_PER_COUNT, Basis)
    take(_PER_THOUSAND, lambda _: Basis(per=1000))
    take(_PER_HUNDRED, lambda _: Basis(per=100))
    take(_PER_PIECE, lambda _: Basis(per=1))
    take(_IN_PACKS, lambda count: Basis(pack=count))
    if not any(basis.per for basis in found):
        if not (minimum := _MINIMUM.search(text)):
            found += [Basis(pack=count_of(count)) for count in _SOME_PIECES.findall(text)]
        odd = about_price and _ODD_BASIS.search(text)
        loose = not found and PRICE_WORD.search(text) and _LOOSE_COUNT.search(text)
        if (odd and not (odd[0][0] == "1" and minimum)) or (loose and not minimum):
            found.append(unclear("per"))
    return together(found), text
