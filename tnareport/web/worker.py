"""A second process for the slow work.

The PDF libraries are not safe in threads and would starve the live preview, so they run apart, one job at a time.
"""

import multiprocessing
import os
import signal
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from threading import Lock, Thread
from typing import Any

from tnareport.web.replies import Reply


class Worker:
    def __init__(self) -> None:
        self._lock = Lock()
        self._pool = _pool()

    def run(self, job: Callable[..., Reply], *arguments: Any) -> Reply:
        """A job that kills the process fails alone: the next one gets a new process."""
        with self._lock:
            try:
                return self._pool.submit(job, *arguments).result()
            except BrokenProcessPool:
                self._pool = _pool()
                raise

    def close(self) -> None:
        self._pool.shutdown(cancel_futures=True)


def _pool() -> ProcessPoolExecutor:
    return ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), _follow_the_server)


def _follow_the_server() -> None:
    """Ctrl+C is the server's to handle, and however the server ends this process ends with it."""

    def wait() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(0)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=wait, daemon=True).start()
