"""Finding a part, and editing its price, quantity breaks, stock and number in the webshop."""

from collections.abc import Callable, Mapping
from decimal import Decimal
from secrets import token_hex
from typing import Annotated, Any, TypeVar

from fastapi import APIRouter, Depends, Query, Request, Response
from sqlalchemy import func, select

from app.access.guards import Staff
from app.calculators.springs.materials import MATERIAL_LABELS
from app.catalogue.days import read_day, read_lead_time
from app.catalogue.editing import AS_GIVEN, apply_edits, no_such_part, typed_count, typed_price, typed_shop_id
from app.catalogue.importing.reading import limits
from app.catalogue.models import PartRow
from app.catalogue.movements import movements_of
from app.catalogue.part import Part, PriceBreak, lookup_key
from app.catalogue.references import lists
from app.catalogue.reserving import lacking_for, waiting_for
from app.catalogue.storage import lock_stock, read_parts
from app.catalogue.trade import HALF_A_BREAK, MAX_BREAKS
from app.errors.refusal import Refusal
from app.kinds.registry import KIND_LABELS
from app.sales.orders.promises import follow_stock
from app.services import services
from app.web.pages import field_errors, page_language, redirect, render
from app.worksheet import InputError, Language, Text
from app.worksheet.locales import DECIMAL_SIGN
from app.worksheet.numbers import printable
from app.worksheet.trade_numbers import plain_amount, plain_count

PATH = "/staff/catalogue"
PAGE_SIZE = 50
MOVEMENTS_PER_PAGE = 20
SPARE_BREAKS = 2
MAX_OFFSET = 100_000_000

Value = TypeVar("Value")
Counted = Annotated[int, Query(ge=0, le=MAX_OFFSET)]
Errors = dict[str | None, Text]

router = APIRouter(prefix=PATH)


async def _form_texts(request: Request) -> dict[str, str]:
    return {name: value for name, value in (await request.form()).items() if isinstance(value, str)}


FormTexts = Annotated[dict[str, str], Depends(_form_texts)]


@router.get("")
def staff_catalogue(
    request: Request,
    q: str = "",
    offset: Counted = 0,
    saved: str = "",
    added: Annotated[int | None, Query(ge=0, le=MAX_OFFSET)] = None,
    changed: Counted = 0,
    retired: Counted = 0,
) -> Response:
    imported = None if added is None else {"added": added, "changed": changed, "retired": retired}
    return overview(request, q=printable(q), offset=offset, saved=printable(saved), imported=imported)


def overview(request: Request, status_code: int = 200, *, q: str = "", offset: int = 0, **context: Any) -> Response:
    """A search finds retired parts too, after those on sale."""
    key = lookup_key(q)
    wanted = PartRow.lookup_key.contains(key, autoescape=True) if key else ~PartRow.retired
    order = (PartRow.lookup_key != key, PartRow.retired, PartRow.lookup_key) if key else (PartRow.lookup_key,)
    with services(request).database.reading() as session:
        total = session.scalar(select(func.count()).select_from(PartRow).where(wanted))
        rows = session.scalars(select(PartRow).where(wanted).order_by(*order).offset(offset).limit(PAGE_SIZE))
        parts = [row.as_part() for row in rows]
        references = lists(session)
    return render(
        request,
        "staff/catalogue/overview.html",
        status_code,
        page_path=PATH,
        parts=parts,
        total=total,
        q=q,
        offset=offset,
        limit=PAGE_SIZE,
        limits=limits,
        kinds=KIND_LABELS,
        materials=MATERIAL_LABELS,
        saved=context.get("saved"),
        imported=context.get("imported"),
        file_error=context.get("file_error"),
        references=references,
        reference_errors=context.get("reference_errors", {}),
    )


@router.get("/parts/{part_number:path}")
def staff_part(request: Request, part_number: str, offset: Counted = 0, received: Counted = 0) -> Response:
    part = _part(request, part_number)
    form = _as_form(part, page_language(request))
    return _part_page(request, part, form | _starting_from(form), {}, 200, offset, received)


@router.post("/parts/{part_number:path}")
def save_staff_part(request: Request, staff: Staff, part_number: str, form: FormTexts) -> Response:
    """Saves only what was edited, and only if nothing else has changed just that while the form was open."""
    part, language = _part(request, part_number), page_language(request)
    given, errors = _read_form(form, language)
    if errors:
        return _part_page(request, part, form, errors, 422)
    typed = _groups(form)
    touched = {name for name in given if typed[name] != form.get(f"was_{name}")}
    # A price and its breaks must agree, so they are saved together.
    edited = {name: given[name] for name in touched | ({"price_breaks"} if "price" in touched else set())}
    try:
        with services(request).database.transaction() as session:
            lock_stock(session)
            part = read_parts(session, [part_number])[part_number]
            if not (errors := _overtaken(form, edited, part, language)):
                apply_edits(session, [(part_number, edited)], actor=staff.email)
    except InputError as error:
        return _part_page(request, part, form, field_errors(error), 422)
    if errors:
        present = _as_form(part, language)
        kept = {name: text for name, text in form.items() if _group_of(name) in touched}
        fresh = {name: text for name, text in present.items() if _group_of(name) not in touched}
        return _part_page(request, part, kept | fresh | _starting_from(present), errors, 409)
    follow_stock(services(request))
    return redirect(request, PATH, q=part.part_number, saved=part.part_number)


def _starting_from(form: Mapping[str, str]) -> dict[str, str]:
    return {f"was_{name}": text for name, text in _groups(form).items()}


def _group_of(field: str) -> str:
    return "price_breaks" if field[-1:].isdigit() else field


def _overtaken(form: Mapping[str, str], edited: Mapping[str, Any], part: Part, language: Language) -> Errors:
    errors: Errors = {}
    for name, present in _groups(_as_form(part, language)).items():
        wanted = tuple(sorted(edited[name])) if name == "price_breaks" and name in edited else edited.get(name)
        if name in edited and form.get(f"was_{name}", present) != present and wanted != getattr(part, name):
            errors[name] = Text(
                "Not saved: while this form was open, this changed from {was} to {present}. Check it and save again.",
                was=printable(form[f"was_{name}"]) or "–",
                present=present or "–",
            )
    return errors


def _part(request: Request, part_number: str) -> Part:
    with services(request).database.reading() as session:
        if part := read_parts(session, [part_number]).get(part_number):
            return part
    raise Refusal(404, "not_found", no_such_part(part_number).message)


def _part_page(
    request: Request,
    part: Part,
    form: Mapping[str, str],
    errors: Errors,
    status_code: int,
    offset: int = 0,
    received: int = 0,
) -> Response:
    key = lookup_key(part.part_number)
    with services(request).database.reading() as session:
        movements, moved = movements_of(session, key, offset, MOVEMENTS_PER_PAGE)
        waiting = waiting_for(session, key, PAGE_SIZE)
        lacking = lacking_for(session, [each.reference for each in waiting])
    in_use = [index + 1 for index in range(MAX_BREAKS) if any(_break_texts(form, index))]
    return render(
        request,
        "staff/catalogue/part.html",
        status_code,
        page_path=f"{PATH}/parts/{part.part_number}",
        part=part,
        form=form,
        errors=errors,
        movements=movements,
        moved=moved,
        offset=offset,
        limit=MOVEMENTS_PER_PAGE,
        waiting=waiting,
        lacking=lacking,
        received=received,
        once=token_hex(16),
        break_count=min(max(in_use, default=1) + SPARE_BREAKS, MAX_BREAKS),
        kinds=KIND_LABELS,
        materials=MATERIAL_LABELS,
    )


def _as_form(part: Part, language: Language) -> dict[str, str]:
    values: dict[str, object] = {"price": part.price, "stock_quantity": part.stock_quantity}
    for index, step in enumerate(part.price_breaks):
        values |= {f"quantity_{index}": step.quantity, f"price_{index}": step.price}
    return {name: "" if (value := getattr(part, name)) is None else str(value) for name in AS_GIVEN} | {
        name: "" if value is None else str(value).replace(".", DECIMAL_SIGN[language]) for name, value in values.items()
    }


def _break_texts(form: Mapping[str, str], index: int) -> tuple[str, str]:
    return form.get(f"quantity_{index}", "").strip(), form.get(f"price_{index}", "").strip()


def _groups(form: Mapping[str, str]) -> dict[str, str]:
    """The typed text of each thing that can be edited, to compare with what the form started with."""
    breaks = " ".join("=".join(texts) for index in range(MAX_BREAKS) if any(texts := _break_texts(form, index)))
    return {name: form.get(name, "") for name in ("price", "stock_quantity", *AS_GIVEN)} | {"price_breaks": breaks}


def _count(typed: str, language: Language) -> int:
    return typed_count(plain_count(typed), language)


def _price(typed: str, language: Language) -> Decimal:
    return typed_price(plain_amount(typed, language, whole_cents=False), language)


_READERS: dict[str, Callable[[str, Language], object]] = {
    "shop_id": lambda typed, _: typed_shop_id(typed),
    "expected_on": lambda typed, _: read_day(typed),
    "lead_time_days": lambda typed, _: read_lead_time(typed),
}


def _read_form(form: Mapping[str, str], language: Language) -> tuple[dict[str, Any], Errors]:
    errors: Errors = {}

    def read(name: str, reader: Callable[[str, Language], Value]) -> Value | None:
        try:
            return reader(typed, language) if (typed := form.get(name, "").strip()) else None
        except InputError as error:
            errors[name] = error.problems[0].message
            return None

    given: dict[str, Any] = {"price": read("price", _price), "stock_quantity": read("stock_quantity", _count)}
    for name in form.keys() & AS_GIVEN:
        given[name] = read(name, _READERS[name])
    given["price_breaks"] = []
    for index in range(MAX_BREAKS):
        names = f"quantity_{index}", f"price_{index}"
        quantity, price = read(names[0], _count), read(names[1], _price)
        if quantity is not None and price is not None:
            given["price_breaks"].append(PriceBreak(quantity, price))
        elif any(texts := _break_texts(form, index)) and not all(texts):
            errors[names[texts.index("")]] = HALF_A_BREAK
    return given, errors
