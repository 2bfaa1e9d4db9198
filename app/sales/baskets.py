"""A visitor's basket. It holds no name or address, and its token is all that is needed to open it."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from datetime import timedelta

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from app.access.throttle import TooManyRequests, spend
from app.access.tokens import new_token
from app.sales.documents.fields import MAX_LINES, MAX_QUANTITY
from app.sales.documents.inputs import LineGiven
from app.sales.documents.lines import parts_on_sale, specify_open
from app.sales.documents.models import Basket, BasketLine
from app.storage.database import now
from app.worksheet import Text, refuse

BASKET_LIFETIME = timedelta(days=30)
NEW_BASKETS_PER_HOUR = 1000
"""Per client: far more than people need, and a bound on what a robot that keeps no cookies can store."""
PRESSED_TWICE_WITHIN = timedelta(minutes=1)


def find_basket(session: Session, token: str, *, lock: bool = False) -> Basket | None:
    if not token.isprintable():
        return None
    query = select(Basket).where(Basket.token == token, Basket.changed_at > now() - BASKET_LIFETIME)
    return session.scalar(query.with_for_update() if lock else query)


def open_basket(session: Session, token: str, client: str) -> Basket:
    """The basket with this token, or a new one with a token of our own choosing."""
    if basket := find_basket(session, token, lock=True):
        return basket
    spend(session, f"basket:{client}", NEW_BASKETS_PER_HOUR)
    session.execute(delete(Basket).where(Basket.changed_at <= now() - BASKET_LIFETIME))
    basket = Basket(token=new_token(), changed_at=now())
    session.add(basket)
    return basket


def add_lines(session: Session, basket: Basket, lines: Sequence[LineGiven]) -> None:
    parts = parts_on_sale(session, lines)
    for given in lines:
        _put(basket, BasketLine(**specify_open(given, parts)))


def add_once(session: Session, basket: Basket, lines: Sequence[LineGiven], form_id: str) -> None:
    """The second click of a double click has the same `form_id`, and finds the locked basket as the first left it.

    Back brings up the same form too, so it adds again once the basket has changed or a while has passed.
    """

    def use_up() -> None:
        if form_id:
            asked = [(line.part_number, line.quantity) for line in lines]
            key = f"basket-form:{basket.token}:{basket.changed_at.timestamp()}:{form_id}:{asked}"
            spend(session, key, 1, PRESSED_TWICE_WITHIN)

    with suppress(TooManyRequests):
        use_up()
        add_lines(session, basket, lines)
        use_up()


def merge(session: Session, source: Basket, target: Basket) -> None:
    for line in source.lines:
        _put(target, BasketLine(**line.copied()))
    session.delete(source)


def _put(basket: Basket, line: BasketLine) -> None:
    """The same spring again adds to its quantity, unless something is said of the one and not of the other."""
    adds_up = (line.part_number or line.design) and not line.further_quantities
    names = ("part_number", "design", "customer_part_number", "note", "further_quantities")
    alike = (old for old in basket.lines if all(getattr(old, name) == getattr(line, name) for name in names))
    same = next(alike, None) if adds_up else None
    if same:
        if same.quantity + line.quantity > MAX_QUANTITY:
            message = Text("A line holds at most {count} springs. Lower the quantity.", count=MAX_QUANTITY)
            raise refuse("quantity", "out_of_range", message)
        same.quantity += line.quantity
    elif len(basket.lines) >= MAX_LINES:
        raise refuse(None, "too_long", Text("A basket holds {count} lines. Send this one first.", count=MAX_LINES))
    else:
        basket.lines.append(line)
    basket.changed_at = now()


def set_own_numbers(basket: Basket, numbers: Mapping[int, str]) -> None:
    """The customer's article numbers, by line id."""
    for line in basket.lines:
        line.customer_part_number = numbers.get(line.id, line.customer_part_number)


def change_lines(basket: Basket, quantities: Mapping[int, int]) -> None:
    """By line id; a quantity of 0 removes the line."""
    for line in basket.lines:
        line.quantity = quantities.get(line.id, line.quantity)
    basket.lines = [line for line in basket.lines if line.quantity]
    basket.changed_at = now()
