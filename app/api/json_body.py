"""Reads and writes JSON for the routes that do so themselves, for speed or to report on each item."""

from typing import Any

from pydantic_core import from_json
from starlette.requests import Request

from app.worksheet import Flag, InputError, Text, refuse

JSON = "application/json"
EXPLAIN_PARAMETER = {
    "name": "explain",
    "in": "query",
    "required": False,
    "description": "Adds `steps`: each formula, the numbers filled in, and the outcome.",
    "schema": {"type": "boolean", "default": False},
}
_EXPLAIN = Flag("explain")


async def json_object(request: Request) -> dict[str, Any]:
    try:
        body = from_json(await request.body(), allow_inf_nan=False)
    except ValueError as error:
        raise refuse(None, "invalid_json", Text("The body is not valid JSON: {cause}.", cause=str(error))) from None
    if not isinstance(body, dict):
        raise not_an_object(None)
    return body


def not_an_object(field: str | None) -> InputError:
    return refuse(field, "invalid_type", Text("Send a JSON object, with a name and a value for each field."))


def wants_steps(request: Request) -> bool:
    if not request.scope["query_string"]:
        return False
    try:
        return _EXPLAIN.read(request.query_params.get("explain", False), "en")
    except InputError:
        raise refuse("explain", "invalid_choice", Text("Set “explain” to true or false.")) from None


def json_content(schema_name: str, **more: object) -> dict[str, Any]:
    """For `openapi_extra`: a body whose schema `answer_schemas` adds to the document."""
    return {"content": {JSON: {"schema": {"$ref": f"#/components/schemas/{schema_name}"}, **more}}}
