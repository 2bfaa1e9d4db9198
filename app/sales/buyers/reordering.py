"""Puts an earlier order back in the basket, where it gets today's prices."""

from sqlalchemy.orm import Session

from app.sales.baskets import add_lines
from app.sales.documents.inputs import LineGiven
from app.sales.documents.lines import KeptDesign, parts_on_sale
from app.sales.documents.models import Basket, Line, Order


def refill(session: Session, basket: Basket, order: Order) -> None:
    """Without lines in words and what is no longer sold. What the basket holds already counts, so twice is once."""
    parts, held = parts_on_sale(session, order.lines), [(_what(line), line.quantity) for line in basket.lines]
    lines = []
    for line in order.lines:
        quantity = line.quantity
        for place, (what, count) in enumerate(held):
            if what == _what(line):
                held[place], quantity = (what, max(count - quantity, 0)), max(quantity - count, 0)
        if quantity and (line.design or line.part_number in parts):
            lines.append(
                LineGiven(
                    part_number=line.part_number or "",
                    design=KeptDesign.of(line),
                    quantity=quantity,
                    customer_part_number=line.customer_part_number,
                )
            )
    add_lines(session, basket, lines)


def _what(line: Line) -> tuple[object, ...]:
    return line.part_number, line.design and line.design["inputs"], line.customer_part_number
