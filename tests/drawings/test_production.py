import asyncio
from threading import Event

import pytest

from app.drawings.production import MAX_WAITING, QueueFullError, produce


def test_the_loop_runs_on_while_files_wait_and_a_full_queue_refuses():
    released = Event()

    def slow_file():
        assert released.wait(30)
        return b"file"

    async def scenario():
        waiting = [asyncio.create_task(produce(slow_file)) for _ in range(MAX_WAITING)]
        await asyncio.sleep(0)
        try:
            with pytest.raises(QueueFullError):
                await produce(bytes)
        finally:
            released.set()
        return await asyncio.gather(*waiting), await produce(bytes)

    assert asyncio.run(scenario()) == ([b"file"] * MAX_WAITING, b"")


def test_a_file_that_fails_gives_its_place_back():
    async def scenario():
        for _ in range(MAX_WAITING + 1):
            with pytest.raises(ZeroDivisionError):
                await produce(lambda: 1 / 0)

    asyncio.run(scenario())
