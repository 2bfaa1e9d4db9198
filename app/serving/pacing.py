"""Lets a busy worker finish the requests that it has begun before it begins hundreds more."""

import asyncio
from collections import deque

from starlette.types import ASGIApp, Receive, Scope, Send

STARTS_PER_ROUND = 8


class Pacing:
    """Starts a few requests in each round of the event loop, in order of arrival. It serves one loop only.

    A calculation does its work in one round, while a route that uses the database needs ten or so. If every waiting
    calculation could run in each of those, pages and quote requests would stand still under load.
    """

    _loop: asyncio.AbstractEventLoop
    """Kept, because asking for it takes a system call."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app
        self._started = 0
        self._waiting: deque[asyncio.Future[None]] = deque()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if self._started == 0:
            self._loop = asyncio.get_running_loop()
            self._loop.call_soon(self._next_round)
        if self._started < STARTS_PER_ROUND:
            self._started += 1
        else:
            self._waiting.append(turn := self._loop.create_future())
            await turn
        await self.app(scope, receive, send)

    def _next_round(self) -> None:
        self._started = 0
        while self._waiting and self._started < STARTS_PER_ROUND:
            if not (turn := self._waiting.popleft()).cancelled():
                turn.set_result(None)
                self._started += 1
        if self._started:
            self._loop.call_soon(self._next_round)
