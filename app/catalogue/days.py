"""Reads when stock was counted, when a part is expected and how long it takes to get: from a form or a list."""

import re
from contextlib import suppress
from datetime import date, datetime

from app.catalogue.movements import BEGINNING
from app.catalogue.trade import FIRST_DAY, LAST_DAY, MAX_LEAD_TIME
from app.worksheet import Text, refuse
from app.worksheet.numbers import printable

_DAY_FIRST = re.compile(r"([0-9]{1,2})([-./])([0-9]{1,2})\2([0-9]{4})")
_PERIOD = re.compile(
    r"(?:(?:ca|circa|about|approx)\.? ?)?(?:[0-9]+ ?(?:-|–|tot|to|bis|à) ?)?([0-9]{1,4}) ?"
    r"(?:(we(?:ek|eks|ken)|wks?|wochen?)|(?:werk|arbeits|working |business )?(?:dag|dagen|days?|tage?))?\.?"
)
_MONTHS, _WORKING_DAYS_IN_A_WEEK = 12, 5


def read_moment(text: str) -> datetime:
    with suppress(ValueError):
        if (moment := datetime.fromisoformat(text)).tzinfo and moment >= BEGINNING:
            return moment
    message = Text("Write a moment with its time zone, such as 2026-03-01T14:30+01:00, or nothing.")
    raise refuse(None, "unusable", message)


def read_day(text: str) -> date:
    """With slashes, Americans put the month first: such a date counts only if it can be read in one way.

    >>> read_day("2027-03-01"), read_day("1-3-2027"), read_day("13/3/2027").day
    (datetime.date(2027, 3, 1), datetime.date(2027, 3, 1), 13)
    """
    found, day = _DAY_FIRST.fullmatch(text), None
    with suppress(ValueError):
        if not found:
            day = date.fromisoformat(text)
        elif found[2] != "/" or int(found[1]) > _MONTHS or int(found[1]) == int(found[3]):
            day = date(int(found[4]), int(found[3]), int(found[1]))
    if day is None:
        message = Text("“{typed}” is no clear date. Write it as 2027-03-31.", typed=printable(text))
        raise refuse(None, "invalid", message)
    if not FIRST_DAY <= day <= LAST_DAY:
        raise refuse(None, "out_of_range", Text("Give a date in this century."))
    return day


def read_lead_time(text: str) -> int:
    """In working days. Of a range, the longest.

    >>> read_lead_time("10"), read_lead_time("3-5 werkdagen"), read_lead_time("ca. 2 Wochen")
    (10, 5, 10)
    """
    if not (found := _PERIOD.fullmatch(text.lower())):
        message = Text("“{typed}” is no lead time. Write working days or weeks: 10, or 2 weeks.", typed=printable(text))
        raise refuse(None, "invalid", message)
    if (days := int(found[1]) * (_WORKING_DAYS_IN_A_WEEK if found[2] else 1)) > MAX_LEAD_TIME:
        raise refuse(None, "out_of_range", Text("Give a whole number from 0 to {most}.", most=MAX_LEAD_TIME))
    return days
