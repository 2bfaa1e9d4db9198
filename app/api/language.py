"""The language that a caller asks for, and the headers that tell which one an answer is in."""

from starlette.requests import Request

from app.worksheet.locales import DEFAULT_LANGUAGE, Language, negotiate


def request_language(request: Request) -> Language:
    for name, value in request.scope["headers"]:
        if name == b"accept-language":
            return negotiate(value.decode("latin-1"))
    return DEFAULT_LANGUAGE


def language_headers(language: Language) -> dict[str, str]:
    return {"Content-Language": language, "Vary": "Accept-Language"}
