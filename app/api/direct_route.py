"""A route that is simple enough for `serving.shortcut` to call its endpoint without FastAPI."""

from collections.abc import Awaitable, Callable
from inspect import signature
from typing import Any

from fastapi import Depends, Request, Response
from fastapi.routing import APIRoute

from app.api.query_fields import refuse_unknown_query_fields


class DirectRoute(APIRoute):
    """A POST to a fixed path, open to all. It goes in the app's own `routes`: a router's guards would not run."""

    def __init__(self, path: str, endpoint: Callable[[Request], Awaitable[Response]], **options: Any) -> None:
        if "dependencies" in options or len(signature(endpoint).parameters) != 1:
            raise TypeError(f"{path} can take the request only. For dependencies or parameters, use a plain route.")
        strict = [Depends(refuse_unknown_query_fields)]
        super().__init__(path, endpoint, methods=["POST"], dependencies=strict, **options)
