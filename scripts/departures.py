"""Writes `docs/departures.md` from the calculators' own declarations: `python -m scripts.departures`."""

from collections.abc import Iterator
from pathlib import Path

from app.calculators.registry import TRADES

PAGE = Path(__file__).parent.parent / "docs" / "departures.md"

_INTRODUCTION = """\
Where a publication has a misprint, an unsafe shortcut or a gap, the calculator departs from it. The site shows the same
list at `/departures`. To change it, edit the calculator's `departures` and run `python -m scripts.departures`."""


def _paragraphs() -> Iterator[str]:
    yield "# Departures from the sources"
    yield _INTRODUCTION
    for trade in TRADES:
        departing = [calculator for calculator in trade.calculators if calculator.departures]
        if departing:
            yield f"## {trade.title}"
        for calculator in departing:
            yield f"### {calculator.title}"
            yield f"`{calculator.path}`. Source: {calculator.source.cite('en')}."
            yield "\n".join(f"- **{each.subject}.** {each.explanation}" for each in calculator.departures)


def markdown() -> str:
    return "\n\n".join(_paragraphs()) + "\n"


if __name__ == "__main__":
    PAGE.write_text(markdown(), encoding="utf-8")
