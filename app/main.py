"""Puts the service together."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from fastapi import FastAPI

from app.api import batch, calculators, downloads, parts, sales, stock_updates
from app.database import Database
from app.operations import health
from app.operations.failures import answer_failures
from app.operations.migrating import prepare
from app.services import Services
from app.settings import Settings
from app.web import calculators as calculator_pages
from app.web import catalogue as catalogue_pages
from app.web import downloads as download_pages
from app.web import sales as sales_pages
from app.web import staff_catalogue

# Routes are tried in this order, so the busiest come first.
ROUTERS = (
    calculators.router,
    batch.router,
    health.router,
    parts.router,
    stock_updates.router,
    downloads.router,
    sales.router,
    catalogue_pages.router,
    staff_catalogue.router,
    sales_pages.router,
    download_pages.router,
    calculator_pages.router,
)


def create_app(settings: Settings | None = None) -> FastAPI:
    settings = settings or Settings()
    database = Database(settings.database_url)

    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        prepare(database)
        yield
        database.close()

    app = FastAPI(
        title="Veerkracht",
        version="1",
        lifespan=lifespan,
        docs_url=None,
        redoc_url=None,
        generate_unique_id_function=lambda route: route.name,
    )
    app.state.services = Services(settings, database)
    answer_failures(app)
    for router in ROUTERS:
        app.include_router(router)
    return app
