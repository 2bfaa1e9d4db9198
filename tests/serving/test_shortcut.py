import asyncio

import pytest
from fastapi import Depends, Request
from starlette.requests import ClientDisconnect

from app.api.direct_route import DirectRoute
from app.api.json_body import json_object

DESIGN = "/api/v1/springs/compression/design"


@pytest.fixture
def backend():
    return "sqlite"


@pytest.mark.parametrize(
    ("body", "status"),
    [
        ('{"force": 50, "travel": 10}', 200),
        ('{"force": 5000, "travel": 10, "mean_diameter": 2}', 422),
        ('{"force": -1}', 422),
        ("{", 422),
        ("[" * 40, 422),
    ],
)
def test_the_shortcut_answers_as_fastapi_does(client, body, status):
    headers = {"X-Request-ID": "same", "Accept-Language": "de"}
    short, long = (client.post(DESIGN + query, content=body, headers=headers) for query in ("", "?explain=false"))
    assert (short.status_code, short.headers, short.content) == (status, long.headers, long.content)
    assert long.status_code == status


def test_a_direct_route_refuses_what_the_shortcut_would_skip():
    async def plain(request: Request): ...

    async def with_a_parameter(request: Request, limit: int = 10): ...

    with pytest.raises(TypeError, match="plain route"):
        DirectRoute("/guarded", plain, dependencies=[Depends(plain)])
    with pytest.raises(TypeError, match="plain route"):
        DirectRoute("/paged", with_a_parameter)


def read(*messages):
    waiting = iter(messages)

    async def receive():
        return next(waiting)

    return asyncio.run(json_object(Request({"type": "http"}, receive)))


def test_a_body_may_come_in_pieces_or_break_off():
    pieces = [{"type": "http.request", "body": piece, "more_body": True} for piece in (b'{"for', b'ce": ', b"5}")]
    assert read(*pieces, {"type": "http.request"}) == {"force": 5}
    for sent in (0, 2):
        with pytest.raises(ClientDisconnect):
            read(*pieces[:sent], {"type": "http.disconnect"})
