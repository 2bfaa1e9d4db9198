"""Runs the service on a loopback port, and the small things that its tests share."""

import os
import shutil
import socket
import subprocess
import sys
import threading
import time
from contextlib import contextmanager, suppress
from itertools import cycle, islice
from pathlib import Path

import httpx
import pytest
import uvicorn
from argon2 import PasswordHasher, profiles

from app.main import create_app
from app.serving.protocol import BoundedProtocol

ROOT = Path(__file__).parent.parent
STAFF_EMAIL = "staff@example.com"
STAFF_PASSWORD = "a password for tests"


def cheap_hash(password):
    return PasswordHasher.from_parameters(profiles.CHEAPEST).hash(password)


def in_ci():
    return bool(os.environ.get("CI"))


def skip_or_fail(reason):
    if in_ci():
        pytest.fail(f"{reason}, and CI may not skip this test", pytrace=False)
    pytest.skip(reason)


def chromium_path():
    """The headless shell is Chromium without its windows, and does the browser tests in half the time."""
    names = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None) or skip_or_fail("Chromium is not on the PATH")


def wait_until(condition, seconds=30):
    deadline = time.monotonic() + seconds
    while not (outcome := condition()):
        assert time.monotonic() < deadline, f"Still not so after {seconds} s"
        time.sleep(0.02)
    return outcome


@contextmanager
def serving(settings):
    """The app in a thread of this process; yields its URL."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        url = f"http://127.0.0.1:{listener.getsockname()[1]}"
        app = create_app(settings.model_copy(update={"public_url": url}))
        configuration = uvicorn.Config(
            app,
            http=BoundedProtocol,
            log_config=None,
            access_log=False,
            proxy_headers=False,
            timeout_graceful_shutdown=2,
        )
        server = uvicorn.Server(configuration)
        thread = threading.Thread(target=server.run, args=([listener.dup()],), daemon=True)
        thread.start()
        try:
            wait_until(lambda: server.started or not thread.is_alive())
            assert server.started
            yield url
        finally:
            server.should_exit = True
            thread.join()


def _own_ports():
    """A range for each worker, below the ports that the system could give out again before ours is in use."""
    worker = int(os.environ.get("PYTEST_XDIST_WORKER", "gw0").removeprefix("gw"))
    first = 12_000 + worker % 40 * 500
    return islice(cycle(range(first, first + 500)), os.getpid() % 500, None)


_PORTS = _own_ports()


def free_port():
    for port in islice(_PORTS, 500):
        with suppress(OSError), socket.create_server(("127.0.0.1", port)):
            return port
    raise OSError("No port is free.")


def answers(url):
    try:
        # This is plain HTTP, and loading the certificates at every poll would take a core from the starting server.
        return httpx.get(f"{url}/healthz", verify=False).status_code == 200
    except httpx.TransportError:
        return False


@contextmanager
def server_process(database_url, log, *arguments, **variables):
    """`veerkracht serve` as a process of its own, writing to the file `log`; yields it and its URL once it is ready."""
    port = free_port()
    url = f"http://127.0.0.1:{port}"
    command = [sys.executable, "-m", "app", "serve", "--port", str(port), *arguments]
    environment = {**os.environ, "VEERKRACHT_DATABASE_URL": database_url, **variables}
    with log.open("ab") as output:
        process = subprocess.Popen(command, cwd=ROOT, env=environment, stdout=output, stderr=output)
    try:
        wait_until(lambda: process.poll() is not None or answers(url), 120)
        assert process.poll() is None, log.read_text()
        yield process, url
    finally:
        process.terminate()
        process.wait()
