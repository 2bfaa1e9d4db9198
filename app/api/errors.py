"""The one shape of every API error: RFC 9457 problem details."""

from collections.abc import Mapping, Sequence
from http import HTTPStatus
from typing import Any

from pydantic import BaseModel, Field
from starlette.requests import Request
from starlette.responses import Response

from app.worksheet.language import N_, Language, negotiate, translate
from app.worksheet.problems import Problem

MEDIA_TYPE = "application/problem+json"

TITLES = {
    400: N_("The request cannot be read"),
    401: N_("A valid API key is needed"),
    403: N_("This is not allowed"),
    404: N_("This was not found"),
    405: N_("This method is not allowed here"),
    408: N_("The request took too long to arrive"),
    409: N_("This conflicts with the current state"),
    410: N_("This is no longer available"),
    413: N_("The request is too large"),
    415: N_("This type of content is not accepted"),
    422: N_("The input cannot be used"),
    429: N_("There were too many requests"),
    500: N_("Something went wrong on our side"),
    503: N_("This is unavailable for a moment"),
}


class ErrorEntry(BaseModel):
    field: str | None = Field(description="The field at fault, such as `lines.0.quantity`; null for the whole request.")
    code: str = Field(description="For programs; it never changes.")
    message: str = Field(description="For people, in the language of `Accept-Language`.")


class ProblemDetails(BaseModel):
    """An error, after RFC 9457."""

    type: str = "about:blank"
    title: str
    status: int
    detail: str = Field(description="All messages in one text.")
    errors: list[ErrorEntry]


def title_of(status: int, language: Language) -> str:
    return translate(TITLES.get(status) or HTTPStatus(status).phrase, language)


def problem_details(status: int, problems: Sequence[Problem], language: Language) -> ProblemDetails:
    errors = [
        ErrorEntry(field=problem.field, code=problem.code, message=problem.message.render(language))
        for problem in problems
    ]
    detail = " ".join(error.message for error in errors)
    return ProblemDetails(title=title_of(status, language), status=status, detail=detail, errors=errors)


def problem_response(
    request: Request, status: int, problems: Sequence[Problem], headers: Mapping[str, str] | None = None
) -> Response:
    language = negotiate(request.headers.get("accept-language"))
    return Response(
        problem_details(status, problems, language).model_dump_json(),
        status,
        {**(headers or {}), "Content-Language": language, "Vary": "Accept-Language"},
        MEDIA_TYPE,
    )


def problem_responses(*statuses: int) -> dict[int | str, dict[str, Any]]:
    """For a route's `responses`. Errors that follow from having a body, parameters or a key are added anyway."""
    content = {MEDIA_TYPE: {"schema": {"$ref": f"#/components/schemas/{ProblemDetails.__name__}"}}}
    return {status: {"description": title_of(status, "en"), "content": content} for status in statuses}
