"""Puts the service together."""

from fastapi import APIRouter, Depends, FastAPI

from app.api import batch, calculators, downloads, enquiries, part_loads, part_range, parts, sales, stock_updates
from app.api.openapi import DESCRIPTION, DocumentedApp
from app.api.query_fields import refuse_unknown_query_fields
from app.catalogue.stock import Stock
from app.kinds.registry import KINDS
from app.services import Services
from app.serving import areas, health
from app.serving.failures import replace_framework_errors
from app.serving.lifespan import lifespan
from app.serving.metrics import Metrics
from app.serving.middleware import middleware
from app.settings import Settings
from app.storage.database import Database
from app.web import access, assets, embedding, outbox, purchase, search_engines, staff_catalogue
from app.web import calculators as calculator_pages
from app.web import catalogue as catalogue_pages
from app.web import downloads as download_pages
from app.web import sales as sales_pages
from app.web.sales import paste

# After the calculators' own routes these are tried in order, so the busiest come first. Downloads go before the
# parts, whose numbers may hold anything and would swallow `/parts/D10450.pdf`.
ROUTERS = (
    calculators.router,
    downloads.router,
    parts.router,
    calculator_pages.router,
    assets.router,
    batch.router,
    enquiries.router,
    health.router,
    stock_updates.router,
    part_range.router,
    part_loads.router,
    sales.router,
    access.router,
    outbox.router,
    download_pages.router,
    catalogue_pages.router,
    purchase.router,
    embedding.router,
    search_engines.router,
    staff_catalogue.router,
    sales_pages.router,
    paste.router,
)
# FastAPI analyses a router's endpoints anew wherever it is included, so the apps of one process share one inclusion.
# The price is that `dependency_overrides` has no effect: what differs between apps goes in `app.state`.
_SITE = APIRouter()
for _router in ROUTERS:
    _strict = [Depends(refuse_unknown_query_fields)] if _router.prefix.startswith(areas.API) else []
    _SITE.include_router(_router, dependencies=_strict)


def create_app(settings: Settings | None = None) -> FastAPI:
    """Nothing touches the database until the app starts."""
    settings = settings or Settings()
    database = Database(settings.database_url)
    metrics = Metrics(database)
    app = DocumentedApp(
        title="Veerkracht",
        version="1",
        description=DESCRIPTION,
        routes=[*calculators.DIRECT_ROUTES, *_SITE.routes],
        lifespan=lifespan,
        middleware=middleware(settings, metrics, calculators.DIRECT_ROUTES),
        docs_url=None,
        redoc_url=None,
        # Otherwise every request looks for an OpenTelemetry provider. `serving` logs and counts, without addresses.
        telemetry={"tracing": False, "metrics": False, "logs": False},
    )
    app.state.services = Services(settings, database, Stock(database, KINDS))
    app.state.metrics = metrics
    replace_framework_errors(app)
    return app
