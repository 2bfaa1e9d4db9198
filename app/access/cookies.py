"""Cookies that scripts cannot read, and that travel over TLS only once the site has it."""

from datetime import timedelta

from starlette.requests import Request
from starlette.responses import Response

from app.services import services


def set_cookie(
    request: Request, response: Response, name: str, value: str, lifetime: timedelta, *, embeddable: bool = False
) -> None:
    """A lifetime of zero removes the cookie. An `embeddable` one also works inside another site's iframe."""
    settings = services(request).settings
    secure = request.url.scheme == "https" or settings.public_url.startswith("https:")
    # Browsers accept a cookie in another site's frame only if it is Secure, SameSite=None and Partitioned.
    framed = embeddable and secure and bool(settings.embed_origins)
    max_age = int(lifetime.total_seconds())
    response.set_cookie(name, value, max_age, secure=secure, httponly=True, samesite="none" if framed else "lax")
    if framed:
        # Python's cookie module knows this attribute only from 3.14 on.
        header, cookie = response.raw_headers.pop()
        response.raw_headers.append((header, cookie + b"; Partitioned"))
