"""A check holds a figure against its limit, and says in plain words what that means."""

from collections.abc import Iterable, Mapping
from typing import Literal, NamedTuple

from app.worksheet.formatting import Limit
from app.worksheet.language import Amount, Text, Value
from app.worksheet.locales import Language
from app.worksheet.units import PLAIN, Unit

Status = Literal["pass", "warn", "fail"]

SLACK = 1 + 1e-9
"""A part that was sized to a limit must not fail on the last bits of a float."""


class Check(NamedTuple):
    """`utilisation` is 1 at the limit and more beyond it. A remark without figures leaves the three numbers out.

    `asks` names an input that was left out, and on which the verdict hangs.
    """

    code: str
    title: str
    status: Status
    message: Text
    value: float | None = None
    limit: float | None = None
    utilisation: float | None = None
    unit: Unit = PLAIN
    asks: str | None = None
    assessed: bool = True


def not_assessed(code: str, title: str, message: Text, *, asks: str | None = None) -> Check:
    """A way to fail of which we cannot tell, and which therefore does not pass. The message says why."""
    return Check(code, title, "warn", message, asks=asks, assessed=False)


def on_safe_assumption(check: Check, asks: str, question: Text) -> Check:
    """For a check that took the worst for a left-out input: if it holds even so, nobody need be asked."""
    if check.status == "pass":
        return check
    message = Text("{first} {second}", first=question, second=check.message)
    return check._replace(status="warn", message=message, asks=asks)


def at_most(
    code: str,
    title: str,
    value: float,
    limit: float,
    unit: Unit,
    *,
    within: str,
    beyond: str,
    severity: Status = "fail",
    **values: Value,
) -> Check:
    """Check value ≤ limit. The messages may use `{value}`, `{limit}` and any further `values`."""
    holds = value <= limit * SLACK
    message = (
        _met(within, value, limit, "upper", unit, values) if holds else _missed(beyond, value, limit, unit, values)
    )
    utilisation = value / limit if limit > 0 else None
    return Check(code, title, "pass" if holds else severity, message, value, limit, utilisation, unit)


def at_least(
    code: str,
    title: str,
    value: float,
    limit: float,
    unit: Unit,
    *,
    within: str,
    beyond: str,
    severity: Status = "fail",
    **values: Value,
) -> Check:
    """Check value ≥ limit, with messages as for `at_most`."""
    holds = value * SLACK >= limit
    message = (
        _met(within, value, limit, "lower", unit, values) if holds else _missed(beyond, value, limit, unit, values)
    )
    utilisation = limit / value if value > 1e-12 else None
    return Check(code, title, "pass" if holds else severity, message, value, limit, utilisation, unit)


class WithinLimit(Text):
    """A value that meets its limit, and so is never shown beyond what is shown of that limit."""

    def __init__(self, amount: Amount, limit: Amount, side: Limit) -> None:
        self.message, self.values = "", {}
        self.amount, self.limit, self.side = amount, limit, side

    def render(self, language: Language) -> str:
        value, limit = self.amount.value, self.limit.shown_value(language)
        beyond = value > limit if self.side == "upper" else value < limit
        return (self.limit if beyond else self.amount).render(language)


def _met(message: str, value: float, limit: float, side: Limit, unit: Unit, values: Mapping[str, Value]) -> Text:
    """The limit is shown on its safe side."""
    if "{" not in message:
        return Text(message)
    shown = Amount(limit, unit).as_limit(side)
    return Text(message, value=WithinLimit(Amount(value, unit), shown, side), limit=shown, **values)


def _missed(message: str, value: float, limit: float, unit: Unit, values: Mapping[str, Value]) -> Text:
    """The two are rounded apart, so that a near miss never reads as "246 is more than 246"."""
    sides: tuple[Limit, Limit] = ("lower", "upper") if value > limit else ("upper", "lower")
    shown = Amount(value, unit).as_limit(sides[0])
    return Text(message, value=shown, limit=Amount(limit, unit).as_limit(sides[1]), **values)


def worst(checks: Iterable[Check]) -> Status:
    found = [check.status for check in checks]
    return "fail" if "fail" in found else "warn" if "warn" in found else "pass"
