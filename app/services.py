"""What a route needs beyond its request."""

from dataclasses import dataclass
from typing import cast

from starlette.requests import HTTPConnection

from app.catalogue.stock import Stock
from app.database import Database
from app.operations.metrics import Metrics
from app.settings import Settings


@dataclass(frozen=True)
class Services:
    settings: Settings
    database: Database
    stock: Stock
    metrics: Metrics


def services(request: HTTPConnection) -> Services:
    return cast(Services, request.app.state.services)
