"""Remembers what was answered for a list, so that the next one with the same headings needs no answers."""

import re
from dataclasses import replace
from hashlib import sha256
from typing import Any

from app.catalogue.importing.interpreting.layout import Table
from app.catalogue.importing.interpreting.mapping import choice_for
from app.catalogue.importing.options import IGNORE, Options
from app.catalogue.importing.reading.spelling import plain
from app.catalogue.importing.vocabulary.basis import MONTH
from app.catalogue.models import ImportAnswers
from app.catalogue.part import lookup_key
from app.storage.database import Database, upsert

# Not the exchange rate, which goes stale.
_ASKED = ("kind", "units", "material", "price_per", "stock_per", "vat")
_DATE = re.compile(
    rf"\b(?:[0-9]{{1,2}}\w{{0,2}}\W+)?(?:{MONTH}|(?:fev|av|abr|jui|aou|ago|ene|gen|mag|giu|lug|set|ott|dic)[a-z]*)\b"
    r"|\b(?:[0-9]{1,2}[-./]){0,2}20[0-9]{2}(?:[-./]?[0-9]{2}){0,2}\b|\b(?:week|wk|kw|q) ?[0-9]+|\.(?:[ct]sv|xlsx?|ods)$"
)


class Answers:
    """What a column holds is always used again. Another answer is used only when its question comes up again, with
    the same `texts` around the table: many lists share their headings, but not their material or their terms."""

    def __init__(self, database: Database, tables: list[Table], file_name: str, options: Options) -> None:
        self.texts: list[str] = []
        self._database, self._file_name = database, file_name
        self._columns = [(column, table) for table in tables for column in table.columns]
        maker = [lookup_key(options.reference)] if options.reference else []
        self._layout = _digest([*maker, *(column.heading for column, _ in self._columns)])
        with database.reading() as session:
            found = session.get(ImportAnswers, self._layout)
        self._found: dict[str, str] = found.answers if found else {}
        self._stored = {} if options.forget else self._found

    def columns(self, options: Options) -> dict[str, str]:
        """By label, for the columns and the fields of which the options say nothing."""
        chosen = {choice.partition(":")[0] for choice in options.mapping.values()} - {"", IGNORE}
        found = {}
        for place, (column, table) in enumerate(self._columns):
            choice = self._stored.get(str(place), "")
            wants_prices = options.exchange_rate and column.name == "price" and choice.startswith(IGNORE)
            taken = choice_for(column, table, options) or choice.partition(":")[0] in chosen
            if choice and not taken and not wants_prices:
                found[column.label] = choice
        return found

    def to(self, question: str | None, options: Options) -> Options | None:
        if question not in _ASKED or getattr(options, question) or self._key(question) not in self._stored:
            return None
        answer: dict[str, Any] = {question: self._stored[self._key(question)]}
        return replace(options, **answer)

    def keep(self, options: Options) -> None:
        answers = {key: value for key, value in self._stored.items() if not key.isdigit()}
        answers |= {self._key(name): value for name in _ASKED if (value := getattr(options, name))}
        choices = (choice_for(column, table, options) for column, table in self._columns)
        answers |= {str(place): choice for place, choice in enumerate(choices) if choice}
        if answers != self._found:
            with self._database.transaction() as session:
                insert = upsert(session, ImportAnswers).values(layout=self._layout, answers=answers)
                session.execute(insert.on_conflict_do_update(index_elements=["layout"], set_={"answers": answers}))

    def _key(self, question: str) -> str:
        """Lists of two kinds often differ by nothing but their names."""
        name = [re.sub(r"\([0-9]+\)", "", self._file_name)] if question == "kind" else []
        return f"{question} {_digest([] if question == 'units' else [*self.texts, *name])}"


def _digest(texts: list[str]) -> str:
    return sha256(repr([re.findall(r"\w+|[%$£€]", _DATE.sub(" ", plain(text))) for text in texts]).encode()).hexdigest()
