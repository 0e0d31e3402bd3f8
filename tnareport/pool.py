"""Work shared among processes, one to a core.

The standard pools do not tell which task a dead process held, and cannot be stopped in the middle of a task.
"""

import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Generator, Sequence
from contextlib import ExitStack, suppress
from multiprocessing.connection import wait
from typing import Any, TypeVar

T = TypeVar("T")
R = TypeVar("R")
Progress = Callable[[int, int], None]  # is told what is done, and the total

TASKS_PER_PROCESS = 20  # then it is replaced, which gives back whatever the layout engines have kept
_MOST_PROCESSES = 30  # each is awaited by two handles, and Windows waits for no more than 63 at once
_LONGEST_SLEEP = 0.2  # s; on Windows no signal but Ctrl+C ends a wait, and a cancelled job must notice its own


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def each_done(function: Callable[[T], R], tasks: Sequence[T]) -> Generator[tuple[int, R | None], None, None]:
    """The index and result of each task as it is done; None if its process died. Closing this ends the processes."""
    waiting = deque(range(len(tasks)))
    busy: dict[Worker, int] = {}

    def assign(worker: Worker) -> None:
        index = waiting.popleft()
        busy[worker] = index
        worker.tasks += 1
        with suppress(OSError):  # a dead process is noticed when its answer is awaited
            worker.pipe.send(tasks[index])

    try:
        while waiting or busy:
            while waiting and len(busy) < min(cores(), _MOST_PROCESSES):
                assign(Worker(function))
            wait([handle for each in busy for handle in (each.pipe, each.process.sentinel)], _LONGEST_SLEEP)
            if not (worker := next(filter(Worker.is_done, busy), None)):
                continue
            try:
                result = worker.answer()
            except (EOFError, OSError):
                result = None
            index = busy.pop(worker)
            if waiting and result is not None and worker.tasks < TASKS_PER_PROCESS:
                assign(worker)
            else:
                worker.stop()
            yield index, result
    finally:
        for worker in busy:
            worker.stop()


class Worker:
    """A process that answers each task sent down its pipe with `function(task)`."""

    def __init__(self, function: Callable[[Any], Any]) -> None:
        context = multiprocessing.get_context("spawn")
        self.pipe, theirs = context.Pipe()
        self.process = context.Process(target=_serve, args=(function, theirs), daemon=True)
        self.tasks = 0
        with ExitStack() as stack:
            if threading.current_thread() is threading.main_thread():  # no other may set a handler
                handler = signal.signal(signal.SIGINT, signal.SIG_IGN)  # inherited, so it holds during the imports too
                stack.callback(signal.signal, signal.SIGINT, handler)
            self.process.start()
        theirs.close()

    def is_done(self, timeout: float = 0) -> bool:
        """Whether it has answered or died."""
        return bool(wait([self.pipe, self.process.sentinel], timeout))

    def answer(self) -> Any:
        return received(self.pipe, self.process)

    def stop(self) -> None:
        self.process.terminate()
        self.process.join()
        self.pipe.close()


def received(pipe: Any, process: Any) -> Any:
    """The process's next message. Raises EOFError or OSError if it has died.

    `recv` alone would not do: on Windows the pipe of a process that dies as it starts stays open for ever.
    """
    while not wait([pipe, process.sentinel], _LONGEST_SLEEP):
        pass
    if not pipe.poll():
        raise EOFError
    return pipe.recv()


def _serve(function: Callable[[Any], Any], pipe: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to handle
    with suppress(EOFError, OSError):
        while True:
            pipe.send(function(pipe.recv()))
