"""Answers a request that failed: problem+json under /api, a page elsewhere."""

from collections.abc import Mapping, Sequence

from fastapi import FastAPI
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response

from app.api.errors import problem_response
from app.database import DatabaseUnavailableError
from app.operations.refusal import Refusal
from app.operations.validation import validation_problems
from app.worksheet.language import Text
from app.worksheet.problems import InputError, Problem

RETRY_AFTER_SECONDS = 10

_FRAMEWORK_PROBLEMS = {
    404: Problem(None, "not_found", Text("There is nothing at this address. Check it for typing errors.")),
    405: Problem(None, "method_not_allowed", Text("This address takes another method; see the Allow header.")),
}
_UNREADABLE = Problem(None, "bad_request", Text("The request cannot be read. Check its format and its encoding."))
_UNAVAILABLE = Problem(
    None,
    "database_unavailable",
    Text("The database cannot be reached right now. Try again in a moment; the calculators still work."),
)


def answer_failures(app: FastAPI) -> None:
    for kind in (HTTPException, InputError, RequestValidationError, DatabaseUnavailableError):
        app.add_exception_handler(kind, failure_response)


async def failure_response(request: Request, error: Exception) -> Response:
    if isinstance(error, InputError):
        return _respond(request, 422, error.problems)
    if isinstance(error, RequestValidationError):
        return _respond(request, 422, validation_problems(error.errors()))
    if isinstance(error, HTTPException):
        problem = error.problem if isinstance(error, Refusal) else _FRAMEWORK_PROBLEMS.get(error.status_code)
        return _respond(request, error.status_code, [problem or _UNREADABLE], error.headers)
    return _respond(request, 503, [_UNAVAILABLE], {"Retry-After": str(RETRY_AFTER_SECONDS)})


def _respond(
    request: Request, status: int, problems: Sequence[Problem], headers: Mapping[str, str] | None = None
) -> Response:
    return problem_response(request, status, problems, headers)
