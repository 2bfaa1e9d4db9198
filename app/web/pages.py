"""Renders a page in the reader's language."""

from collections.abc import Collection
from typing import Any

from fastapi import Request
from fastapi.responses import HTMLResponse, RedirectResponse

from app.services import services
from app.web.templating import environment
from app.web.view import View as View
from app.worksheet import InputError, Language, Text
from app.worksheet.language import DEFAULT_LANGUAGE, LANGUAGES
from app.worksheet.numbers import in_other_language


def page_language(request: Request) -> Language:
    """The address alone decides, because it also decides what `1.500` means: a link must read the same for all."""
    asked = request.query_params.get("lang")
    return next((language for language in LANGUAGES if language == asked), DEFAULT_LANGUAGE)


def page_view(request: Request) -> View:
    return View(page_language(request), request.query_params.get("embed") == "1")


def render(
    request: Request,
    template: str,
    status_code: int = 200,
    *,
    page_path: str | None = None,
    typed_numbers: Collection[str] = (),
    **context: Any,
) -> HTMLResponse:
    """A page, or a part of one.

    The language switch leads to the same address, with the decimal signs swapped in the query fields named in
    `typed_numbers`. A page that answers a POST gives the `page_path` at which it can be fetched.
    """
    view = page_view(request)
    path = page_path or (request.scope["path"] if request.method == "GET" else "/")
    other = View("en" if view.language == "nl" else "nl", view.embedded)
    query = {
        name: in_other_language(typed) if name in typed_numbers else typed
        for name, typed in request.query_params.items()
    }
    context.update(
        request=request, services=services(request), page_path=path, other_language_url=other.url(path, query)
    )
    return HTMLResponse(environment(view).get_template(template).render(context), status_code)


def redirect(request: Request, path: str, /, **query: object) -> RedirectResponse:
    """Go to a page after a POST, in the same language."""
    return RedirectResponse(page_view(request).url(path, query), status_code=303)


def field_errors(error: InputError) -> dict[str | None, Text]:
    """The first message for each field, as the form macros take them; None stands for the form as a whole."""
    return {problem.field: problem.message for problem in reversed(error.problems)}
