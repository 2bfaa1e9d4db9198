"""Makes files beside the event loop, a few at a time, so that calculations never wait for a PDF."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from threading import BoundedSemaphore

THREADS = 2
MAX_WAITING = 64
"""Per worker process, counting the files that are being made."""

_threads = ThreadPoolExecutor(THREADS, thread_name_prefix="downloads")
_places = BoundedSemaphore(MAX_WAITING)


class QueueFullError(Exception):
    """Too many files are waiting to be made."""


async def produce(make: Callable[[], bytes]) -> bytes:
    if not _places.acquire(blocking=False):
        raise QueueFullError
    job = _threads.submit(make)
    # Not in a `finally`: a file that is being made keeps its place when its request is cancelled.
    job.add_done_callback(lambda _: _places.release())
    return await asyncio.wrap_future(job)
