"""The layers around every request. All are plain ASGI: they run for each calculation and may cost microseconds only."""

from collections.abc import Callable, Iterable
from functools import partial

from starlette.middleware import Middleware
from starlette.middleware.cors import CORSMiddleware
from starlette.middleware.gzip import GZipMiddleware
from starlette.types import ASGIApp, Receive, Scope, Send
from uvicorn.middleware.proxy_headers import ProxyHeadersMiddleware

from app.api.direct_route import DirectRoute
from app.serving import areas
from app.serving.buyers import RecogniseBuyers
from app.serving.failures import CatchFailures
from app.serving.limits import BodyLimits
from app.serving.metrics import Metrics
from app.serving.observing import Observe
from app.serving.security import SameOriginForms, SecurityHeaders
from app.serving.shortcut import Shortcut
from app.settings import Settings

GZIP_LEVEL = 1
"""Higher levels save a few percent more, at several times the cost."""
_PACKED_TYPES = ("application/pdf", "application/zip", "image/png")


class _OnPaths:
    def __init__(self, app: ASGIApp, layer: Callable[[ASGIApp], ASGIApp], applies: Callable[[str], bool]) -> None:
        self.app, self.layered, self.applies = app, layer(app), applies

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        app = self.layered if scope["type"] == "http" and self.applies(scope["path"]) else self.app
        await app(scope, receive, send)


def middleware(settings: Settings, metrics: Metrics, direct_routes: Iterable[DirectRoute]) -> list[Middleware]:
    """From the outside in."""
    layers = [Middleware(Observe, metrics), Middleware(SecurityHeaders, settings)]
    if settings.trusted_proxies:
        trusted = [str(network) for network in settings.trusted_proxies]
        layers.append(Middleware(ProxyHeadersMiddleware, trusted))
    if settings.cors_origins:
        cors = partial(
            CORSMiddleware,
            allow_origins=settings.cors_origins,
            allow_methods=["*"],
            allow_headers=["Authorization", "Idempotency-Key", "X-Request-ID"],
            expose_headers=["Content-Disposition", "Location", "Retry-After", "X-Request-ID"],
        )
        layers.append(Middleware(_OnPaths, cors, lambda path: path.startswith((areas.API, "/openapi.json"))))
    uncompressed = (areas.API, *areas.PERSONAL)
    gzip = partial(GZipMiddleware, compresslevel=GZIP_LEVEL, exclude_content_types=_PACKED_TYPES)
    return [
        *layers,
        Middleware(CatchFailures),
        Middleware(RecogniseBuyers),
        Middleware(SameOriginForms, settings),
        Middleware(BodyLimits),
        Middleware(_OnPaths, gzip, lambda path: not path.startswith(uncompressed)),
        Middleware(Shortcut, direct_routes),
    ]
