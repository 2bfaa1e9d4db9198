"""What a route needs beyond its request."""

from dataclasses import dataclass
from typing import cast

from starlette.requests import HTTPConnection

from app.catalogue.stock import Stock
from app.settings import Settings
from app.storage.database import Database
from app.storage.preferences import Preferences


@dataclass(frozen=True)
class Services:
    settings: Settings
    database: Database
    stock: Stock

    @property
    def preferences(self) -> Preferences:
        return self.stock.preferences


def services(request: HTTPConnection) -> Services:
    return cast(Services, request.app.state["services"])
