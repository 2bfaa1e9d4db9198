"""The language that a caller asks for, and the headers that tell which one an answer is in."""

from starlette.requests import Request

from app.worksheet.locales import Language, negotiate


def request_language(request: Request) -> Language:
    return negotiate(request.headers.get("accept-language"))


def language_headers(language: Language) -> dict[str, str]:
    return {"Content-Language": language, "Vary": "Accept-Language"}
