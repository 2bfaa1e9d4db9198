"""A short way to the calculators: FastAPI's routing, dependencies and clean-up would cost a tenth of a design."""

from collections.abc import Iterable

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.types import ASGIApp, Receive, Scope, Send

from app.api.direct_route import DirectRoute
from app.serving.failures import failure_response


class Shortcut:
    """The innermost middleware. It leaves a request with a query to FastAPI, which answers through the same route."""

    def __init__(self, app: ASGIApp, routes: Iterable[DirectRoute]) -> None:
        self.app = app
        self.routes = {route.path: route for route in routes}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        is_plain_post = scope.get("method") == "POST" and not scope["query_string"]
        if not (is_plain_post and (route := self.routes.get(scope["path"]))):
            await self.app(scope, receive, send)
            return
        scope["route"] = route
        request = Request(scope, receive, send)
        try:
            response = await route.endpoint(request)
        except HTTPException as error:
            # Here, as FastAPI does: `BodyLimits` must see the answer to a body that it refused.
            response = await failure_response(request, error)
        await response(scope, receive, send)
