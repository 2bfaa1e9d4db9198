"""Middleware that refuses a body that is too large, too deeply nested or too slow, as soon as that shows."""

import asyncio
from contextlib import suppress

import numpy as np
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from app.access.guards import LoginRequiredError, is_typed_form, signed_in
from app.errors.refusal import Refusal
from app.serving import areas
from app.serving.failures import failure_response
from app.worksheet.language import Text

MEGABYTE = 1024 * 1024
MAX_BODY = MEGABYTE
MAX_BATCH_BODY = 2 * MEGABYTE
"""2 kB for each of 1,000 calculations."""
MAX_UPLOAD_BODY = 52 * MEGABYTE
"""The largest stock list, and the form around it."""
MAX_DEPTH = 32
PAUSE_SECONDS = 10.0
"""How long a body may stall, and how far it may fall behind the lowest rate."""
MIN_BYTES_PER_SECOND = 20 * 1024
LINGER_SECONDS = 5.0

_NOT_BRACKETS = bytes(byte for byte in range(256) if byte not in b"[]{}")
_STEPS = bytes.maketrans(b"[{]}", b"\x01\x01\xff\xff")


def nested_too_deeply(json: bytes) -> bool:
    """Without parsing, which is what deep nesting breaks."""
    if json.count(b"[") + json.count(b"{") <= MAX_DEPTH:
        return False
    outside_strings = b"".join(json.replace(b"\\\\", b"").replace(b'\\"', b"").split(b'"')[::2])
    steps = np.frombuffer(outside_strings.translate(_STEPS, _NOT_BRACKETS), np.int8)
    return bool(steps.cumsum(dtype=np.int32).max(initial=0) > MAX_DEPTH)


class _Body:
    """One request's body on its way in."""

    def __init__(self, scope: Scope, receive: Receive, send: Send, limit: int, declared: int | None) -> None:
        self._receive, self._send = receive, send
        self._limit, self._declared = limit, declared
        self._json = bytearray() if scope["path"].startswith(areas.API) and not _has_attachments(scope) else None
        self._size = 0
        self._waited = 0.0
        self._complete = self._stalled = self._closing = False

    def check_size(self) -> None:
        if max(self._size, self._declared or 0) > self._limit:
            message = Text("Send at most {size} MB at a time.", size=self._limit // MEGABYTE)
            raise Refusal(413, "too_large", message)

    async def receive(self) -> Message:
        if self._complete:
            return await self._receive()
        message = await self._next_in_time()
        chunk = message.get("body", b"")
        self._size += len(chunk)
        self._complete = not message.get("more_body")
        self.check_size()
        if self._json is not None:
            self._json += chunk
            if self._complete and nested_too_deeply(bytes(self._json)):
                raise Refusal(422, "too_deep", Text("Nest the JSON at most {depth} levels deep.", depth=MAX_DEPTH))
        return message

    async def _next_in_time(self) -> Message:
        clock = asyncio.get_running_loop().time
        behind = max(0.0, self._waited - self._size / MIN_BYTES_PER_SECOND)
        started = clock()
        try:
            async with asyncio.timeout_at(started + PAUSE_SECONDS - behind):
                return await self._receive()
        except TimeoutError:
            self._stalled = True
            message = Text("The request stalled or came in too slowly. Check your connection and try again.")
            raise Refusal(408, "too_slow", message) from None
        finally:
            self._waited += clock() - started

    async def send(self, message: Message) -> None:
        """An answer that comes before the end of a long body closes the connection, or the rest could flow for ever."""
        if message["type"] == "http.response.start":
            long = self._declared is None or self._declared > MAX_BODY
            self._closing = self._stalled or (long and not self._complete)
            if self._closing:
                message["headers"] = [*message["headers"], (b"connection", b"close")]
        elif self._closing and not (self._stalled or message.get("more_body")):
            await self._send({**message, "more_body": True})
            await self._linger()
            message = {"type": "http.response.body"}
        await self._send(message)

    async def _linger(self) -> None:
        """Closing on a client that is still sending would show it a broken connection instead of our answer."""
        with suppress(TimeoutError):
            async with asyncio.timeout(LINGER_SECONDS):
                while (await self._receive()).get("more_body"):
                    await asyncio.sleep(0)


class BodyLimits:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or (declared := _declared_size(scope)) == 0:
            await self.app(scope, receive, send)
            return
        path = scope["path"]
        # A typed form there is as small as any other, and its guard keeps it if the session has ended.
        is_upload = path.startswith(areas.UPLOADS) and not is_typed_form(Request(scope))
        limit = MAX_BATCH_BODY if path == areas.BATCH else MAX_BODY
        if is_upload or _has_attachments(scope):
            limit = MAX_UPLOAD_BODY
        body = _Body(scope, receive, send, limit, declared)
        try:
            # A route's own guard runs only after the whole upload has been taken in.
            if is_upload and not await run_in_threadpool(signed_in, Request(scope)):
                raise LoginRequiredError
            body.check_size()
        except (Refusal, LoginRequiredError) as error:
            response = await failure_response(Request(scope), error)
            await response(scope, receive, body.send)
            return
        await self.app(scope, body.receive, body.send)


def _has_attachments(scope: Scope) -> bool:
    """Far more is let in than is kept, so that the form can come back with its text. Files wait on disk."""
    if scope["path"] not in areas.ATTACHMENTS:
        return False
    return Request(scope).headers.get("content-type", "").startswith("multipart/form-data")


def _declared_size(scope: Scope) -> int | None:
    """None for a body that comes in chunks. The server has already refused a malformed length."""
    for name, value in scope["headers"]:
        if name == b"content-length":
            return int(value)
        if name == b"transfer-encoding":
            return None
    return 0
