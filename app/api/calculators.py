"""A route for every calculator, and the list of them."""

import asyncio

from fastapi import APIRouter, Request, Response
from pydantic import BaseModel, Field
from pydantic_core import to_json

from app.api.answer_schemas import refusal_response, schema_name
from app.api.answers import answer, refusal
from app.api.direct_route import DirectRoute
from app.api.errors import MEDIA_TYPE
from app.api.json_body import EXPLAIN_PARAMETER, JSON, json_content, json_object, wants_steps
from app.api.language import language_headers, request_language
from app.calculators.registry import CALCULATORS, TRADES
from app.calculators.springs.spring import SpringError
from app.services import services
from app.worksheet import translate
from app.worksheet.calculator import AnyCalculator

router = APIRouter(prefix="/api/v1")


class CalculatorEntry(BaseModel):
    path: str = Field(description="It is run by `POST /api/v1/{path}`.")
    title: str
    summary: str = Field(description="The question that it answers.")
    validity: str = Field(description="The range in which it may be trusted.")
    source: str


class CalculatorList(BaseModel):
    items: list[CalculatorEntry]


def _route(calculator: AnyCalculator, tag: str) -> DirectRoute:
    async def calculate(request: Request) -> Response:
        language = request_language(request)
        raw = await json_object(request)
        stock = services(request).stock
        # Under load, the requests of a round then calculate one after another and send one after another, each with
        # that code in the processor's caches. It saves a twentieth.
        await asyncio.sleep(0)
        try:
            found = to_json(answer(calculator, raw, stock, language, explain=wants_steps(request)))
        except SpringError as error:
            return Response(to_json(refusal(error, stock, language)), 422, language_headers(language), MEDIA_TYPE)
        await asyncio.sleep(0)
        return Response(found, 200, language_headers(language), JSON)

    body = json_content(schema_name(calculator, "Inputs"), example=dict(calculator.example))
    answered = {"description": "The answer.", **json_content(schema_name(calculator, "Answer"))}
    return DirectRoute(
        f"{router.prefix}/{calculator.path}",
        calculate,
        name=calculator.path.replace("/", "_").replace("-", "_"),
        tags=[tag],
        summary=calculator.title,
        description=f"{calculator.summary}\n\n{calculator.validity}\n\nSource: {calculator.source}.",
        response_class=Response,
        responses={200: answered, **refusal_response(calculator)},
        openapi_extra={"parameters": [EXPLAIN_PARAMETER], "requestBody": {"required": True, **body}},
    )


DIRECT_ROUTES = [_route(calculator, trade.title) for trade in TRADES for calculator in trade.calculators]


@router.get("/calculators", summary="List the calculators", tags=["Calculators"])
async def list_calculators(request: Request, response: Response) -> CalculatorList:
    language = request_language(request)
    response.headers.update(language_headers(language))
    return CalculatorList(
        items=[
            CalculatorEntry(
                path=calculator.path,
                title=translate(calculator.title, language),
                summary=translate(calculator.summary, language),
                validity=translate(calculator.validity, language),
                source=calculator.source.cite(language),
            )
            for calculator in CALCULATORS.values()
        ]
    )
