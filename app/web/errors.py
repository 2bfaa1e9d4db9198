"""The page that a visitor gets when a request cannot be answered."""

from collections.abc import Mapping

from fastapi import Request
from fastapi.responses import HTMLResponse

from app.web.pages import render
from app.worksheet import N_, Text

_REFUSED = N_("We could not use this request"), N_("Go back to the previous page and try again.")
_BROKEN = N_("Something went wrong on our side"), N_("Please try again in a moment.")
_EXPLANATIONS = {
    403: (N_("You have no access to this page"), N_("Go back, reload the page and try again.")),
    404: (N_("This page does not exist"), N_("Check the address, or continue with one of these pages.")),
    413: (N_("That is more than we can take in one go"), N_("Go back and send less at a time.")),
    429: (N_("Too many requests"), N_("Wait a little and try again.")),
    503: (N_("This page is briefly unavailable"), N_("Please try again in a moment. The calculators still work.")),
}


def error_page(
    request: Request, status_code: int, message: str | Text | None = None, headers: Mapping[str, str] | None = None
) -> HTMLResponse:
    """`message` takes the place of the general advice that goes with the status."""
    title, advice = _EXPLANATIONS.get(status_code, _BROKEN if status_code >= 500 else _REFUSED)
    response = render(request, "error.html", status_code, title=title, advice=message or advice, code=status_code)
    response.headers.update(headers or {})
    return response
