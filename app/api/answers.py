"""Runs a calculator for a JSON client, and puts its outcome in the shape of `answer_schemas`."""

from collections.abc import Mapping, Sequence
from typing import Any

from app.api.errors import problem_details
from app.api.job_offers import job_springs
from app.calculators.applications.designing import JobOutcome
from app.catalogue.stock import Stock
from app.worksheet import Check, InputError, Language, Link, Step, translate
from app.worksheet.calculator import AnyCalculator


def answer(
    calculator: AnyCalculator, raw: Mapping[str, object], stock: Stock, language: Language, *, explain: bool
) -> dict[str, Any]:
    """Plain dicts rather than models: this is the busiest code of the service."""
    inputs = calculator.read(raw)
    outcome = calculator.calculate(inputs)
    found: dict[str, Any] = {
        "inputs": vars(inputs),
        "results": vars(outcome.results),
        "checks": check_entries(outcome.checks, language),
        "not_applicable": {code: translate(why, language) for code, why in calculator.why_ruled_out(outcome).items()},
        "status": outcome.status,
        "verdict": outcome.verdict and outcome.verdict.render(language),
        "notes": [note.render(language) for note in outcome.notes],
        "tables": {table.name: table.rows for table in outcome.tables},
        "links": [link_entry(link, language) for link in outcome.links],
    }
    if (matches := stock.matches_for(outcome)) is not None:
        found |= matches.as_json()
        stock.missed.note_design(matches)
    elif isinstance(outcome, JobOutcome):
        found |= job_springs(outcome, stock, language)
    if explain:
        found["steps"] = [_step_entry(step, language) for step in outcome.worked_steps()]
    return found


def check_entries(checks: Sequence[Check], language: Language) -> list[dict[str, Any]]:
    return [
        {
            "code": code,
            "status": status,
            "value": value,
            "limit": limit,
            "utilisation": utilisation,
            "unit": unit.symbol,
            "message": message.render(language),
            "assessed": assessed,
            "asks": asks,
        }
        for code, _, status, message, value, limit, utilisation, unit, asks, assessed in checks
    ]


def refusal(error: InputError, stock: Stock, language: Language) -> dict[str, Any]:
    """The problem details, with the stock springs that do the job all the same."""
    details = problem_details(422, error.problems, language).model_dump(mode="json")
    matches = stock.matches_for(error)
    if matches is None:
        return details
    stock.missed.note_design(matches)
    return details | matches.as_json()


def link_entry(link: Link, language: Language) -> dict[str, Any]:
    return {"text": link.text.render(language), "path": link.path, "inputs": link.inputs, "ready": link.ready}


def _step_entry(step: Step, language: Language) -> dict[str, Any]:
    return {
        "title": translate(step.title, language),
        "formula": step.formula(language),
        "filled_in": step.filled_in(language),
        "outcome": step.outcome(language),
        "value": step.value,
        "unit": step.unit.symbol,
    }
