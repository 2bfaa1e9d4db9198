"""What a route needs beyond its request."""

from dataclasses import dataclass
from typing import cast

from starlette.requests import HTTPConnection

from app.database import Database
from app.settings import Settings


@dataclass(frozen=True)
class Services:
    settings: Settings
    database: Database


def services(request: HTTPConnection) -> Services:
    return cast(Services, request.app.state.services)
