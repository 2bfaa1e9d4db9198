"""What the htmx result of a design costs beside its JSON answer: `python -m benchmarks.pages`.

Both go through the whole app in this process, without a network, on the starter range. The same varied wishes are
asked in turns, so that a busy machine slows both alike. The figures are CPU time.
"""

import asyncio
import random
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import httpx
from fastapi import FastAPI

from app.main import create_app
from app.settings import Settings
from benchmarks.catalogues import spread

PATH = "/springs/compression/design"
HTMX = {"HX-Request-Type": "partial", "HX-Target": "div#result"}
WISHES, ROUNDS = 100, 21


def requests() -> dict[str, list[httpx.Request]]:
    chance = random.Random(1)
    wishes = [{"force": round(spread(chance, 5, 500)), "travel": round(spread(chance, 8, 80))} for _ in range(WISHES)]
    site = "http://127.0.0.1"
    return {
        "JSON answer": [httpx.Request("POST", f"{site}/api/v1{PATH}", json=wish) for wish in wishes],
        "htmx result": [httpx.Request("GET", site + PATH, params=wish, headers=HTMX) for wish in wishes],
        "whole page": [httpx.Request("GET", site + PATH, params=wish) for wish in wishes],
    }


async def call(app: FastAPI, request: httpx.Request) -> None:
    """A bare ASGI call: a client's own work would be added to both sides, and flatter the ratio."""
    scope = {
        "type": "http",
        "scheme": "http",
        "method": request.method,
        "path": request.url.path,
        "query_string": request.url.query,
        "headers": [(name.lower(), value) for name, value in request.headers.raw],
        "client": ("127.0.0.1", 0),
    }

    async def receive():
        return {"type": "http.request", "body": request.content}

    async def send(message):
        assert message.get("status", 200) == 200, f"{request.url} gave {message['status']}"

    await app(scope, receive, send)


async def measure(app: FastAPI) -> dict[str, float]:
    """Milliseconds a request, as the median of the rounds."""
    kinds = requests()
    times: dict[str, list[float]] = {kind: [] for kind in kinds}
    async with app.router.lifespan_context(app):
        for _ in range(ROUNDS):
            for kind, batch in kinds.items():
                start = time.thread_time()
                for request in batch:
                    await call(app, request)
                times[kind].append(1000 * (time.thread_time() - start) / WISHES)
    return {kind: median(rounds) for kind, rounds in times.items()}


def main() -> None:
    with TemporaryDirectory() as folder:
        costs = asyncio.run(measure(create_app(Settings(database_url=f"sqlite:///{Path(folder) / 'pages.db'}"))))
    for kind, cost in costs.items():
        print(f"{kind:12} {cost:6.2f} ms {cost / costs['JSON answer']:5.1f} ×")


if __name__ == "__main__":
    main()
