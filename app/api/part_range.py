"""Adds parts to the range, and retires them."""

from typing import TYPE_CHECKING, Annotated, Any

from fastapi import APIRouter, Depends, Path, Request, Response
from pydantic import BaseModel, ConfigDict, Field, create_model

from app.access.guards import ApiKeyName, require_api_key
from app.api.errors import problem_responses
from app.api.language import request_language
from app.api.part_schemas import StockPart
from app.api.stock_updates import StockUpdate
from app.calculators.springs.materials import DEFAULT_MATERIAL, MaterialName
from app.catalogue.editing import no_such_part, retire
from app.catalogue.importing.vocabulary.lookup import vocabulary_of
from app.catalogue.part import MAX_DESCRIPTION_LENGTH, MAX_NUMBER_LENGTH, format_breaks
from app.catalogue.single_part import doubts, import_part
from app.catalogue.storage import read_parts
from app.errors.refusal import Refusal
from app.kinds.registry import FIRST_KIND, KINDS, KindName
from app.sales.documents.history import key_holder
from app.sales.documents.views import SalesWarning, warning_views
from app.sales.orders.promises import follow_stock
from app.services import services

router = APIRouter(prefix="/api/v1", tags=["Stock"], dependencies=[Depends(require_api_key)])

Number = Annotated[str, Path(min_length=1, max_length=MAX_NUMBER_LENGTH, pattern=r"^[^\x00-\x1f\x7f]*$")]
_EXAMPLE: dict[str, Any] = {
    "kind": FIRST_KIND.name,
    "material": DEFAULT_MATERIAL.name,
    "wire_diameter": 1,
    "outer_diameter": 11,
}


class _Described(StockUpdate):
    """The figures are the columns of an import. Those that you leave out are worked out.

    Of price, stock and the like, what is left out or null stays as it is.
    """

    model_config = ConfigDict(json_schema_extra={"examples": [_EXAMPLE | {"free_length": 30, "total_coils": 8.5}]})

    kind: KindName
    material: MaterialName
    description: str | None = Field(None, max_length=MAX_DESCRIPTION_LENGTH)


def _figures() -> dict[str, Any]:
    vocabulary = vocabulary_of(KINDS)
    return {
        name: (float | None, Field(None, allow_inf_nan=False, description=field.unit.symbol or None))
        if field.unit
        else (str | None, Field(None, max_length=MAX_NUMBER_LENGTH))
        for name, field in vocabulary.fields.items()
        if name in vocabulary.figure_names and name not in _Described.model_fields
    }


if TYPE_CHECKING:
    PartContents = _Described
else:
    PartContents = create_model("PartContents", __base__=_Described, __doc__=_Described.__doc__, **_figures())


class StoredPart(StockPart):
    warnings: list[SalesWarning] = Field(description="What the importer doubts. The part is on sale all the same.")


class RetiredPart(BaseModel):
    part_number: str
    open_orders: list[str] = Field(description="The orders that still wait for it. They can be shipped as before.")


@router.put("/parts/{part_number:path}", responses={201: {"model": StoredPart, "description": "It is new."}})
def put_part(
    request: Request, response: Response, part_number: Number, body: PartContents, key: ApiKeyName
) -> StoredPart:
    """Put a part on sale, or replace its figures, by the rules of an import. Each call reloads the catalogue."""
    values = body.model_dump(exclude_none=True) | {"part_number": part_number}
    values["price_breaks"] = format_breaks(body.given().get("price_breaks", ()))
    report = import_part(services(request).database, KINDS, values, key_holder(key))
    follow_stock(services(request))
    response.status_code = 201 if report.added.count else 200
    stored_as = report.samples[0].part_number
    with services(request).database.reading() as session:
        part = read_parts(session, [stored_as])[stored_as]
    warnings = warning_views(doubts(report), request_language(request))
    return StoredPart(**dict(StockPart.of(part)), warnings=warnings)


@router.delete("/parts/{part_number:path}", responses=problem_responses(404))
def retire_part(request: Request, part_number: Number) -> RetiredPart:
    """Stop selling a part. Its stock and movements stay, and a `PUT` brings it back. Again changes nothing."""
    with services(request).database.transaction() as session:
        if (part := read_parts(session, [part_number]).get(part_number)) is None:
            raise Refusal(404, "not_found", no_such_part(part_number).message, field="part_number")
        waiting = retire(session, part)
    follow_stock(services(request))
    return RetiredPart(part_number=part.part_number, open_orders=waiting)
