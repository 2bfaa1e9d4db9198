"""The PDFs that go with an order: the packing slip for the parcel, and the production sheet for the workshop."""

from collections import Counter
from collections.abc import Mapping

from app.drawings.palette import FAIL, MUTED, WARN
from app.drawings.pdf import SMALL_SIZE, Column, Document, Piece, Styled
from app.drawings.words import Words, verbatim
from app.errors.refusal import Refusal
from app.kinds.selling import OPERATION_LABELS
from app.sales.documents.designs import drawing_of, stored_record, verdict_today, workload_of
from app.sales.documents.line_descriptions import completed
from app.sales.documents.models import Design, Order, OrderLine, Shipment
from app.sales.documents.texts import company_contact, write_day
from app.sales.documents.views import own_number
from app.sales.orders.stock import Shortages, what_is_there
from app.sales.orders.texts import EXAMPLE_NOTE, STATES
from app.sales.quotes.pdf import letterhead
from app.settings import Settings
from app.worksheet import N_, Amount, Language, Text
from app.worksheet.formatting import format_number
from app.worksheet.locales import stored_text
from app.worksheet.units import GRAM, PLAIN

_TO_FILL_IN = verbatim("_" * 14)
_ADDRESS_SIZE = 11.0
_WORKSHOP_SIZE = 10.0


def slip_number(order: Order, shipment: Shipment) -> str:
    """The order's reference, and a number if it ships in parts."""
    alone = shipment.number == 1 and not any(_to_follow(order, shipment).values())
    return order.reference if alone else f"{order.reference}-{shipment.number}"


def coming_shipment(order: Order, lacking: Shortages) -> Shipment:
    """For the slip of a parcel that is being packed. It is not stored."""
    ready = what_is_there(order, lacking)
    lines = [{"id": line, "quantity": count} for line, count in ready.items()]
    return Shipment(number=len(order.shipments) + 1, lines=lines)


def _to_follow(order: Order, shipment: Shipment) -> dict[int, int]:
    """What left after it, and what has still to."""
    later = sum((each.quantities for each in order.shipments[shipment.number :]), Counter[int]())
    coming = Counter[int]() if shipment.shipped_at else shipment.quantities
    return {line.id: later[line.id] + line.open_quantity - coming[line.id] for line in order.lines}


def packing_slip(order: Order, shipment: Shipment, settings: Settings) -> bytes:
    """In the customer's language, and without prices."""
    language, title = order.language, Text("Packing slip {reference}", reference=slip_number(order, shipment))
    document = letterhead(title, language, settings)
    _cautions(document, order)
    customer, company, facts = document.columns(1.2, 1, 1.25)
    customer.heading(N_("Delivery address"))
    address = "\n".join(filter(None, (order.company, order.name, shipment.former_address or order.address)))
    customer.paragraph(verbatim(address), size=_ADDRESS_SIZE)
    company.heading(N_("Supplier"))
    company.paragraph(verbatim(company_contact(settings)))
    left_at = shipment.shipped_at
    shipped = write_day(left_at.astimezone(settings.time_zone).date(), language) if left_at else ""
    _facts(
        facts,
        (N_("Ordered on"), write_day(order.created_at.astimezone(settings.time_zone).date(), language)),
        (N_("Shipped on"), shipped),
        (N_("Your reference"), order.customer_reference),
        (N_("Quote"), order.quote.label if order.quote else ""),
        (N_("Telephone"), order.phone),
    )
    _goods(document, order, shipment.quantities, N_("In this parcel"), N_("Packed"))
    _goods(document, order, _to_follow(order, shipment), N_("To follow"), "")
    _remark(document, order)
    document.paragraph(Text("Is anything missing or damaged? Write to {email}.", email=settings.company_email))
    return document.render()


def _goods(document: Document, order: Order, counts: Mapping[int, int], heading: str, to_tick: str) -> None:
    language = order.language
    rows: list[list[Piece]] = []
    for line in order.lines:
        wording = stored_text(line.wording, language)
        if counts[line.id]:
            described = (
                Styled(verbatim(wording["title"]), bold=True),
                Styled(verbatim(f"{wording['summary']}\n{own_number(line, language)}".strip()), colour=MUTED),
            )
            quantity = Styled(verbatim(format_number(counts[line.id], language)), bold=True)
            rows.append([verbatim(str(line.position + 1)), *described, quantity, ""])
    if rows:
        document.heading(heading)
        header = ("", N_("Description"), "", N_("Quantity"), to_tick)
        document.table(rows, header=header, widths=(0, 3.2, 5, 1.2, 1.3), align="lllrr", size=_WORKSHOP_SIZE)


def production_sheet(order: Order, settings: Settings, language: Language) -> bytes:
    """A page for each custom spring, with the figures that were quoted."""
    designs = [(line, line.design) for line in order.lines if line.design]
    if not designs:
        raise Refusal(404, "not_found", Text("This order has no custom spring, and so no production sheet."))
    document = letterhead(Text("Production sheet {reference}", reference=order.reference), language, settings)
    for index, (line, design) in enumerate(designs):
        if index:
            document.page_break()
        _cautions(document, order)
        _job(document, order, line, design)
    return document.render()


def _job(document: Document, order: Order, line: OrderLine, design: Design) -> None:
    language = document.language
    wording = stored_text(completed(line), language)
    title = f"{format_number(line.quantity, language)} × {wording['title']}"
    document.heading(Text("Line {place}: {title}", place=line.position + 1, title=title))
    left, right = document.columns(1.2, 1)
    left.picture(drawing_of(design, language))
    _facts(
        right,
        (N_("Order"), order.reference),
        (N_("Customer"), order.company or order.name),
        (N_("Reference"), order.customer_reference),
        (N_("Customer's article number"), line.customer_part_number),
        (N_("Promised for"), write_day(order.ships_on, language) if order.ships_on else ""),
        *_work(design, line.quantity, language),
    )
    for warning in wording["warnings"]:
        document.callout(verbatim(warning), colour=FAIL if design["status"] == "fail" else WARN)
    for check in verdict_today(design).failures if design["status"] != "fail" else ():
        document.callout(Text("By today's checks this spring fails. {why}", why=check.message), colour=FAIL)
    rows = [(verbatim(label), Styled(verbatim(value), bold=True), "") for label, value in wording["figures"]]
    document.table(
        rows, header=(N_("Specification"), "", N_("Measured")), widths=(1, 1.2, 0.7), align="lll", size=_WORKSHOP_SIZE
    )
    if "life" in wording:
        document.paragraph(*map(verbatim, (wording["life"], *wording["conventions"])), size=SMALL_SIZE)
    _remark(document, order)
    signed: list[Piece] = [N_("Made by"), _TO_FILL_IN, N_("Checked by"), _TO_FILL_IN, N_("Date"), _TO_FILL_IN]
    document.table([signed], widths=(0, 1, 0, 1, 0, 1), align="llllll")


def _work(design: Design, quantity: int, language: Language) -> list[tuple[str, str]]:
    work = workload_of(design["path"], stored_record(design))
    if work is None:
        return []
    operations = [Text(label).render(language) for name, label in OPERATION_LABELS.items() if name in work.operations]
    mass = Text(
        "{each} a piece, {total} kg in all",
        each=Amount(work.mass, GRAM, 3),
        total=Amount(work.mass * quantity / 1000, PLAIN, 3),
    )
    return [(N_("Mass, without scrap"), mass.render(language)), (N_("Operations"), "\n".join(operations))]


def _cautions(document: Document, order: Order) -> None:
    caution: dict[str, Words] = {"new": N_("This order has not been confirmed yet."), "cancelled": STATES["cancelled"]}
    if order.status in caution:
        document.callout(Styled(caution[order.status], bold=True), colour=FAIL)
    if order.has_examples:
        document.callout(EXAMPLE_NOTE, colour=WARN)


def _facts(column: Column, *facts: tuple[str, str]) -> None:
    rows = [(Styled(label, colour=MUTED), verbatim(value)) for label, value in facts if value]
    column.table(rows, widths=(0, 1), align="lr")


def _remark(document: Document, order: Order) -> None:
    if order.remark:
        document.heading(N_("Remark"))
        document.paragraph(verbatim(order.remark))
