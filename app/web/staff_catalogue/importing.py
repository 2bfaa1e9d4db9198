"""Uploading a list, with a preview before it is confirmed, and downloading one."""

from collections.abc import Callable, Mapping
from decimal import Decimal
from typing import Annotated, Literal, cast

from fastapi import APIRouter, File, Path, Request, Response, UploadFile

from app.calculators.springs.materials import MATERIAL_LABELS
from app.catalogue.importing.interpreting.mapping import PRICE_FROM
from app.catalogue.importing.options import IGNORE, Options
from app.catalogue.importing.reading import limits
from app.catalogue.importing.reading.measures import System
from app.catalogue.importing.report import Report
from app.catalogue.importing.uploads import discard_upload, store_upload
from app.catalogue.importing.vocabulary.fields import BREAK_QUANTITY, CAPITAL_D, COILS, ID
from app.catalogue.importing.vocabulary.lookup import vocabulary_of
from app.catalogue.references import maker_name, maker_of_upload
from app.drawings.springs.figures import spring_figures
from app.errors.refusal import Refusal
from app.kinds.lists import exported, import_upload
from app.kinds.registry import FIGURES, KIND_LABELS, KINDS
from app.sales.orders.promises import follow_stock
from app.services import services
from app.storage.database import now
from app.storage.separate_process import BrokenOffError, Result, run_in_separate_process
from app.web.pages import field_errors, page_language, redirect, render
from app.web.staff_catalogue.parts import PATH, FormTexts, overview
from app.worksheet import N_, InputError, Text, refuse

LISTED = 100
MEDIA_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
CHOICES: dict[str, Mapping[str, str]] = {
    "kind": KIND_LABELS,
    "units": {
        "mm": N_("Millimetres and newtons"),
        "inch": N_("Inches and pounds"),
        "cm": N_("Centimetres"),
        "m": N_("Metres"),
    },
    "material": MATERIAL_LABELS,
    "decimal_sign": {",": N_("Comma: 1,5"), ".": N_("Point: 1.5")},
}
SETTINGS = {
    "kind": N_("Kind of spring"),
    "material": N_("Material"),
    "units": N_("Units"),
    "decimal_sign": N_("Decimal sign"),
    "price_per": N_("Springs that the price is for"),
    "stock_per": N_("Springs in one unit of stock"),
    "vat": N_("VAT in the prices"),
    "exchange_rate": N_("Exchange rate"),
}
_COLUMN, _UNIT = "column.", "unit."
_IN_ADDRESS = {"units": "list_units"}
"""In an address, `units` is the reader's unit system."""
_TYPED = (
    "sheet",
    "price_per",
    "stock_per",
    "forget",
    "vat",
    "exchange_rate",
    "confirm_prices",
    "replace",
    "skip_bad_rows",
)
_COLUMN_CHOICES = {IGNORE: N_("Do not read")}
for _name, _field in vocabulary_of(KINDS).fields.items():
    _COLUMN_CHOICES[_name] = _field.label
    if _name == "price":
        _COLUMN_CHOICES[PRICE_FROM] = N_("Price from a quantity (type it as the unit)")
_LABELS = _COLUMN_CHOICES | {field.name: field.label for field in (CAPITAL_D, COILS, ID, BREAK_QUANTITY)}
_LABELS |= {"max_load": N_("Maximum load"), "retired": N_("Retired")}
_TERMS = {name: shown.options for name, shown in FIGURES.items() if shown.options}
_TERMS |= {"kind": KIND_LABELS, "material": MATERIAL_LABELS}

UploadId = Annotated[str, Path(pattern="^[0-9a-f]{32}$")]

router = APIRouter(prefix=PATH)


@router.get("/export.{extension}")
def export_catalogue(request: Request, extension: Literal["csv", "xlsx"]) -> Response:
    disposition = f'attachment; filename="catalogue-{now():%Y-%m-%d}.{extension}"'
    content = _in_separate_process(request, exported, extension)
    return Response(content, media_type=MEDIA_TYPES[extension], headers={"Content-Disposition": disposition})


@router.post("/uploads")
def upload_catalogue(request: Request, form: FormTexts, file: Annotated[UploadFile | None, File()] = None) -> Response:
    is_theirs = "of_another_maker" in form or bool(form.get("reference"))
    try:
        maker = maker_name(form.get("reference", "")) if is_theirs else None
        if file is None or not file.filename:
            raise refuse("file", "missing", Text("Choose a file first."))
        content = file.file.read(limits.MAX_FILE_SIZE + 1)
        upload_id = store_upload(services(request).database, file.filename, content, maker)
    except InputError as error:
        status_code, errors = 413 if error.problems[0].code == "too_large" else 422, field_errors(error)
        if is_theirs:
            return overview(request, status_code, reference_errors=errors)
        return overview(request, status_code, file_error=errors["file"])
    return redirect(request, f"{PATH}/uploads/{upload_id}")


@router.get("/uploads/{upload_id}")
def preview_upload(request: Request, upload_id: UploadId) -> Response:
    query = request.query_params
    form = _choices_in({**query, **{name: query[alias] for name, alias in _IN_ADDRESS.items() if alias in query}})
    return _preview(request, upload_id, form, *_import(request, upload_id, form, None))


@router.post("/uploads/{upload_id}")
def decide_on_upload(request: Request, upload_id: UploadId, form: FormTexts) -> Response:
    """One form serves all three buttons, so what is confirmed is always checked against what was previewed.

    A new preview is the answer itself: the choices for a wide list do not fit the header of a redirect.
    """
    if form.get("action") == "discard":
        discard_upload(services(request).database, upload_id)
        return redirect(request, PATH)
    chosen, confirmed = _choices_in(form), form.get("action") == "confirm"
    file_name, report = _import(request, upload_id, chosen, form.get("fingerprint", "") if confirmed else None)
    if not report.written:
        return _preview(request, upload_id, chosen, file_name, report, outdated=confirmed)
    follow_stock(services(request))
    return redirect(request, PATH, added=report.added.count, changed=report.changed.count, retired=report.retired.count)


def _preview(
    request: Request, upload_id: str, form: Mapping[str, str], file_name: str, report: Report, outdated: bool = False
) -> Response:
    kinds, language = [KINDS[part.kind] for part in report.samples], page_language(request)
    samples = [
        (part, kind, spring_figures(kind.specification(part, language))[0])
        for part, kind in zip(report.samples, kinds, strict=True)
    ]
    return render(
        request,
        "staff/catalogue/preview.html",
        page_path=f"{PATH}/uploads/{upload_id}",
        reworded={_IN_ADDRESS.get(name, name): value for name, value in form.items()},
        file_name=file_name,
        report=report,
        reference=maker_of_upload(services(request).database, upload_id),
        samples=samples,
        form=form,
        outdated=outdated,
        choices=CHOICES,
        setting_labels=SETTINGS,
        column_choices=_COLUMN_CHOICES,
        label=_label,
        describe=_describe,
        listed=LISTED,
    )


def _choices_in(form: Mapping[str, str]) -> dict[str, str]:
    return {
        name: value
        for name, value in sorted(form.items())
        if value.strip() and (value in CHOICES.get(name, ()) or name in _TYPED or name.startswith((_COLUMN, _UNIT)))
    }


def _import(request: Request, upload_id: str, form: Mapping[str, str], fingerprint: str | None) -> tuple[str, Report]:
    labels = sorted({name.partition(".")[2] for name in form if name.startswith((_COLUMN, _UNIT))})
    options = Options(
        kind=form.get("kind"),
        units=cast(System | None, form.get("units")),
        material=form.get("material"),
        decimal_sign=form.get("decimal_sign"),
        sheet=form.get("sheet"),
        mapping={label: _column_choice(form, label) for label in labels},
        price_per=form.get("price_per"),
        stock_per=form.get("stock_per"),
        forget="forget" in form,
        vat=form.get("vat"),
        exchange_rate=form.get("exchange_rate"),
        confirm_prices="confirm_prices" in form,
        replace="replace" in form,
        skip_bad_rows="skip_bad_rows" in form,
        actor=request.state.staff.email,
    )
    if found := _in_separate_process(request, import_upload, upload_id, options, fingerprint):
        return found
    message = Text("This file no longer waits: it has been imported or discarded. Look at the catalogue to see which.")
    raise Refusal(404, "not_found", message)


def _column_choice(form: Mapping[str, str], label: str) -> str:
    name, unit = form.get(_COLUMN + label, ""), form.get(_UNIT + label, "").strip()
    return name + unit if name == PRICE_FROM else f"{name}:{unit}"


def _in_separate_process(request: Request, job: Callable[..., Result], *arguments: object) -> Result:
    try:
        return run_in_separate_process(services(request).settings.database_url, job, *arguments)
    except BrokenOffError:
        message = Text("The work was broken off, perhaps for lack of memory. Try again, or with a shorter list.")
        raise Refusal(503, "unavailable", message) from None


def _label(name: str) -> Text:
    if name.startswith(PRICE_FROM):
        return Text("Price from {quantity} springs", quantity=name.removeprefix(PRICE_FROM))
    return Text(_LABELS[name.partition(":")[0] or IGNORE])


def _describe(name: str, value: object) -> object:
    """An old or new value: a Text, or something that the page formats as a number, a price or breaks."""
    if isinstance(value, bool):
        return Text("yes") if value else Text("no")
    if isinstance(value, frozenset):
        return Text("{names}", names=[_label(each) for each in sorted(value)]) if value else None
    if isinstance(value, str) and name in _TERMS:
        return Text(_TERMS[name][value])
    return value if value or isinstance(value, (int, float, Decimal)) else None
