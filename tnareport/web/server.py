"""Listening on the loopback address."""

import gc
import logging
import signal
import socket
import webbrowser
from collections.abc import Callable
from contextlib import closing, suppress
from pathlib import Path
from threading import Lock, Thread

from waitress.server import create_server

from tnareport.errors import TnareportError
from tnareport.processes import Died, Worker
from tnareport.web import jobs
from tnareport.web.app import LARGEST, create_app
from tnareport.web.form import example
from tnareport.web.preview import preview
from tnareport.web.replies import Reply
from tnareport.web.stage_figures import pictures
from tnareport.web.term.routes import InstructorTab

LOOPBACK = "127.0.0.1"
USUAL_PORT = 8765


class SlowJobs:
    """The PDF libraries are not safe in threads and would starve the live preview, so they run in a worker."""

    def __init__(self) -> None:
        self._turn, self._worker = Lock(), Worker()
        self._worker.send(jobs.warm_up)

    def run(self, job: Callable[..., Reply], *arguments: object) -> Reply:
        """A job that kills the worker fails alone: the next one gets a new worker."""
        with self._turn:
            try:
                self._worker.result()  # of the warming or the clearing up
            except Died:
                self._worker = Worker()
            self._worker.send(job, *arguments)
            self._worker.send(gc.collect)  # once the reply has gone
            return dict(self._worker.result())

    def close(self) -> None:
        self._worker.close()


def serve(port: int | None, open_browser: bool, folder: Path) -> None:
    """Runs until it is interrupted. Without a `port` the usual one is taken, or any free one.

    `folder` is where the instructor's groups are kept.
    """
    listener = listen(port)
    slow, term = SlowJobs(), InstructorTab(folder)
    logging.getLogger("waitress").setLevel(logging.ERROR)
    server = create_server(
        create_app(slow.run, term),
        sockets=[listener],
        threads=8,
        max_request_body_size=LARGEST,
        inbuf_overflow=2 * LARGEST,  # beyond these two sizes waitress would put a user's data in a temporary file
        outbuf_overflow=10 * LARGEST,
    )
    preview(example())  # these two load the tables, fonts and matplotlib, so the first edit is as quick as the rest
    pictures(example(), "speed", "")
    gc.freeze()
    address = f"http://{LOOPBACK}:{listener.getsockname()[1]}/"
    print(f"Откройте в браузере адрес {address}")
    print("Не закрывайте это окно, пока работаете. Чтобы закончить, нажмите в нём Ctrl+C.", flush=True)
    if open_browser:
        Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with closing(slow), closing(term), suppress(KeyboardInterrupt):
        server.run()


def listen(port: int | None) -> socket.socket:
    for candidate in (USUAL_PORT, 0) if port is None else (port,):
        with suppress(OSError):
            return socket.create_server((LOOPBACK, candidate))
    raise TnareportError(f"Порт {port or USUAL_PORT} занят или недоступен.", "укажите другой ключом --port")
