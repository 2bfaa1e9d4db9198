"""Brings every language's catalogues in line with the texts in the source: `python -m scripts.translations [AREA ...]`.

A new text is added with an empty translation, or with the one that another catalogue already has for it.
"""

import re
import sys
from collections import defaultdict
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_file
from babel.messages.pofile import read_po, write_po

from app.worksheet.locales import LANGUAGES, LOCALE_FOLDER, SOURCE_LANGUAGE

ROOT = Path(__file__).parent.parent
TRANSLATED = [language for language in LANGUAGES if language != SOURCE_LANGUAGE]
KEYWORDS = dict.fromkeys(("_", "N_", "Text", "as_question", "note_once"))

AREAS = {
    "machines": r"presses|screws|frames",
    "blocks": r"blocks",
    "discs": r"disc",
    "importing": r"importing|export|staff/catalogue|staff/stock",
    "operations": r"access|outbox|app/serving|app/errors|app/cli|app/storage",
    "sales": r"sales|quote|basket|staff",
    "drawings": r"app/drawings",
    "catalogue": r"catalogue|parts",
    "springs": r"app/calculators/springs",
    "site": r"app/web|templates",
    "core": r"",
}
"""A source file's texts go to the catalogue of the first area whose pattern is found in its path."""


def source_texts() -> dict[str, set[str]]:
    texts: dict[str, set[str]] = defaultdict(set)
    for method, paths in (
        ("python", ROOT.glob("app/**/*.py")),
        ("jinja2.ext:babel_extract", ROOT.glob("templates/**/*.html")),
    ):
        for path in paths:
            name = path.relative_to(ROOT).as_posix()
            area = next(area for area, pattern in AREAS.items() if re.search(pattern, name))
            for _, message, _, _ in extract_from_file(method, path, KEYWORDS, options={"silent": "false"}):
                texts[area].add(str(message))
    return texts


def read_catalogues(language: str) -> dict[str, dict[str, str]]:
    catalogues = {}
    for path in sorted((LOCALE_FOLDER / language).glob("*.po")):
        with path.open("rb") as file:
            catalogues[path.stem] = {str(entry.id): str(entry.string or "") for entry in read_po(file) if entry.id}
    return catalogues


def write_catalogue(language: str, area: str, translations: dict[str, str]) -> None:
    catalog = Catalog(locale=language)
    for message in sorted(translations):
        catalog.add(message, translations[message]).flags.clear()
    header = f'msgid ""\nmsgstr ""\n"Language: {language}\\n"\n"Content-Type: text/plain; charset=utf-8\\n"\n\n'
    (LOCALE_FOLDER / language).mkdir(exist_ok=True)
    with (LOCALE_FOLDER / language / f"{area}.po").open("wb") as file:
        file.write(header.encode())
        write_po(file, catalog, width=0, omit_header=True)


def update(language: str, texts: dict[str, set[str]]) -> dict[str, dict[str, str]]:
    catalogues = read_catalogues(language)
    known = {message: text for entries in catalogues.values() for message, text in entries.items() if text}
    updated = {}
    for area, messages in texts.items():
        own = catalogues.get(area, {})
        updated[area] = {message: own.get(message) or known.get(message, "") for message in sorted(messages)}
        write_catalogue(language, area, updated[area])
    return updated


def main(areas: list[str]) -> None:
    texts = {area: messages for area, messages in source_texts().items() if area in areas or not areas}
    for language in TRANSLATED:
        for area, entries in update(language, texts).items():
            print(f"{language}/{area}.po: {len(entries)} texts, {list(entries.values()).count('')} to translate")


if __name__ == "__main__":
    main(sys.argv[1:])
