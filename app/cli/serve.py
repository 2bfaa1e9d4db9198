"""`veerkracht serve`."""

import os
from typing import Annotated

import typer
import uvicorn

from app.cli.environment import open_database


def serve(
    host: Annotated[str, typer.Option(help="Address to listen on; 0.0.0.0 for all.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=1, max=65_535)] = 8000,
    workers: Annotated[int, typer.Option(min=1, max=64, help="Processes; one per core is enough.")] = 1,
) -> None:
    """Migrate the database, fill a new one with the example range, and serve the site and the API."""
    os.environ.setdefault("VEERKRACHT_PUBLIC_URL", f"http://127.0.0.1:{port}")
    with open_database():
        pass
    uvicorn.run("app.main:create_app", factory=True, host=host, port=port, workers=workers, proxy_headers=False)
