"""Completes the OpenAPI document with the errors that routes share."""

from typing import Any

from fastapi import FastAPI

from app.api.errors import ProblemDetails, problem_responses

DESCRIPTION = """\
Design springs, find stock springs and ask for quotes.

Numbers are in N, mm, N/mm², N·mm, N/mm, N·mm/°, degrees, Hz and grams, unrounded. A calculator also takes what people
type, as a string: `"20 kg"`, `"1/2\\""`. Errors are `application/problem+json`. Messages follow `Accept-Language`
(`nl` or `en`); codes never change. Routes with a lock take `Authorization: Bearer KEY`.
"""
_SCHEMAS = "#/components/schemas/"
_FRAMEWORK_SCHEMAS = ("HTTPValidationError", "ValidationError")
_NEED_THE_DATABASE = ("/api/v1/quote",)


class DocumentedApp(FastAPI):
    def openapi(self) -> dict[str, Any]:
        document = super().openapi()
        schemas = document.setdefault("components", {}).setdefault("schemas", {})
        if ProblemDetails.__name__ not in schemas or _FRAMEWORK_SCHEMAS[0] in schemas:
            problem = ProblemDetails.model_json_schema(ref_template=_SCHEMAS + "{model}", mode="serialization")
            schemas.update(problem.pop("$defs"), **{ProblemDetails.__name__: problem})
            for name in _FRAMEWORK_SCHEMAS:
                schemas.pop(name, None)
            for path, operations in document["paths"].items():
                for operation in operations.values():
                    _add_errors(path, operation)
        return document


def _add_errors(path: str, operation: dict[str, Any]) -> None:
    statuses = set()
    if "requestBody" in operation:
        statuses |= {400, 408, 413, 422}
    if "parameters" in operation:
        statuses.add(422)
    if "{" in path:
        statuses.add(404)
    if "security" in operation or path.startswith(_NEED_THE_DATABASE):
        statuses |= {401, 503}
    responses = operation["responses"]
    if _FRAMEWORK_SCHEMAS[0] in str(responses.get("422")):
        del responses["422"]
        statuses.add(422)
    shared = {str(status): response for status, response in problem_responses(*statuses).items()}
    operation["responses"] = dict(sorted((shared | responses).items()))
