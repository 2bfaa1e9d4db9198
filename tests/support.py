"""Short ways to run a calculator, and the reference cases in `tests/cases/*.json`."""

import json
from pathlib import Path

import pytest

from app.calculators.registry import CALCULATORS

FOLDER = Path(__file__).parent / "cases"


def reference_cases(basis):
    return [
        pytest.param(case, id=f"{case['calculator']}: {case['source']}")
        for path in sorted(FOLDER.glob("*.json"))
        for case in json.loads(path.read_text(encoding="utf-8"))
        if case["basis"] == basis
    ]


def run(path, **inputs):
    return CALCULATORS[path].run(inputs)


def check(outcome, code):
    return next(check for check in outcome.checks if check.code == code)


def table(outcome, name):
    return next(table for table in outcome.tables if table.name == name)
