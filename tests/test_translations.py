"""Every text has one Dutch translation, with the same places to fill in."""

from collections import defaultdict
from string import Formatter

import pytest

from scripts.translations import read_catalogues, source_texts

CATALOGUES = read_catalogues()


def places(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name}


def test_the_catalogues_hold_exactly_the_texts_of_the_source():
    """When this fails, run `make translations`."""
    assert {area: set(entries) for area, entries in CATALOGUES.items()} == source_texts()


@pytest.mark.parametrize("area", CATALOGUES)
def test_every_text_is_translated_with_the_same_places(area):
    assert [text for text, dutch in CATALOGUES[area].items() if not dutch or places(text) != places(dutch)] == []


def test_a_text_has_the_same_translation_in_every_catalogue():
    translations = defaultdict(dict)
    for area, entries in CATALOGUES.items():
        for text, dutch in entries.items():
            translations[text][dutch] = area
    assert {text: found for text, found in translations.items() if len(found) > 1} == {}
