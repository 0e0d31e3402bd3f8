"""Listening on the loopback address."""

import gc
import logging
import signal
import socket
import webbrowser
from contextlib import closing, suppress
from pathlib import Path
from threading import Thread

from waitress.server import create_server

from tnareport.errors import TnareportError
from tnareport.web.app import LARGEST, create_app
from tnareport.web.form import example
from tnareport.web.preview import preview
from tnareport.web.slow_jobs import SlowJobs
from tnareport.web.stage_figures import pictures
from tnareport.web.term.routes import InstructorTab

LOOPBACK = "127.0.0.1"
USUAL_PORT = 8765


def serve(port: int | None, open_browser: bool, folder: Path) -> None:
    """Runs until it is interrupted. Without a `port` the usual one is taken, or any free one.

    `folder` is where the instructor's groups are kept.
    """
    listener = listen(port)
    slow, term = SlowJobs(), InstructorTab(folder)
    logging.getLogger("waitress").setLevel(logging.ERROR)
    server = create_server(
        create_app(slow, term),
        sockets=[listener],
        threads=8,
        max_request_body_size=LARGEST,
        inbuf_overflow=2 * LARGEST,  # beyond these two sizes waitress would put a user's data in a temporary file
        outbuf_overflow=10 * LARGEST,
    )
    preview(example())  # these two load the tables, fonts and matplotlib, so the first edit is as quick as the rest
    pictures(example(), "speed", "")
    gc.freeze()
    Thread(target=slow.download, args=(example(), ("pdf",), False), daemon=True).start()  # and this, the first PDF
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
