"""The one way to start a process: a `Worker`, which runs the jobs that it is sent, one at a time.

`multiprocessing` would not do. It runs the caller's script again, which breaks a script that calls `tnareport.build`;
its pools do not tell which task a dead process held; and they cannot be stopped in the middle of a task.

A worker lives as long as its pipe is open, so it ends with its parent however that ends. Ctrl+C does not reach it.
"""

import os
import pickle
import re
import signal
import subprocess
import sys
import time
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import suppress
from math import inf
from queue import Empty, SimpleQueue
from threading import Thread, Timer
from typing import IO, Any, TypeVar

T = TypeVar("T")
R = TypeVar("R")
Progress = Callable[[int, int], None]  # is told what is done, and the total

TASKS_PER_PROCESS = 20  # then it is replaced, which gives back whatever the layout engines have kept
GRACE = 20  # seconds for a cancelled job to clear up
_LONGEST_SLEEP = 0.2  # seconds; on Windows no signal ends a wait
_START = "import sys; sys.path[:] = sys.argv[2:]; from tnareport.processes import _serve; _serve(int(sys.argv[1]))"
_to_parent: IO[bytes]  # in a worker


class Died(Exception):
    """The worker crashed, was stopped, or its job raised an exception, which it has printed."""


class Worker:
    """A job is a function that pickle can name. It returns its expected failures rather than raises them.

    `memory` is a limit in bytes for work on untrusted files; Windows has none. Such a worker also prints nothing.
    `heard` is called, in another thread, whenever there is something for `result` to take.
    """

    def __init__(self, memory: int = 0, heard: Callable[["Worker"], None] = lambda _: None) -> None:
        self._process = subprocess.Popen(
            [sys.executable, *["-I"] * sys.flags.isolated, "-c", _START, str(memory), *sys.path],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL if memory else None,
            process_group=0,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        assert self._process.stdin and self._process.stdout
        self._jobs, self._messages = self._process.stdin, SimpleQueue[bytes]()
        self.sent = self._done = 0  # jobs

        def listen(pipe: IO[bytes]) -> None:
            for message in _received(pipe):
                self._messages.put(message)
                heard(self)

        Thread(target=listen, args=(self._process.stdout,), daemon=True).start()

    def send(self, job: Callable[..., object], *arguments: object) -> None:
        """Start a job. A dead process is noticed when the result is awaited."""
        self.sent += 1
        _send(self._jobs, (job, arguments))

    def result(self, seconds: float = inf, reported: Callable[[Any], None] = lambda _: None) -> Any:
        """Of the last job sent; those of earlier ones are dropped. `reported` gets what a job passes to `report`.

        Raises `Died`, or `TimeoutError` after `seconds` of silence.
        """
        while message := _taken(self._messages, seconds):
            is_result, value = pickle.loads(message)
            self._done += is_result
            if not is_result:
                reported(value)
            elif self._done == self.sent:
                return value
        self._messages.put(b"")  # for whoever asks again
        self.close()
        raise Died

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def is_ready(self) -> bool:
        """Whether a job has ended or reported, or the process has died."""
        return not self._messages.empty()

    def close(self, grace: float = 0) -> None:
        """End the process. With a `grace`, its job gets a KeyboardInterrupt and so many seconds to clear up."""
        with suppress(OSError):
            self._jobs.close()
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(grace)
        self._process.kill()
        self._process.wait()


def report(value: object) -> None:
    """For a job: tell the parent something before the result."""
    _send(_to_parent, (False, value))


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def each_done(function: Callable[[T], R], tasks: Sequence[T]) -> Generator[tuple[int, R | None], None, None]:
    """The index and result of each task as it is done, by a worker to a core; None if its worker died.

    Closing this ends the workers.
    """
    waiting, busy, ready = deque(range(len(tasks))), dict[Worker, int](), SimpleQueue[Worker]()

    def assign(worker: Worker) -> None:
        busy[worker] = waiting.popleft()
        worker.send(function, tasks[busy[worker]])

    try:
        while waiting or busy:
            while waiting and len(busy) < cores():
                assign(Worker(heard=ready.put))
            if (worker := _taken(ready)) not in busy:  # the last word of one that was closed
                continue
            result = None
            with suppress(Died):
                result = worker.result()
            index = busy.pop(worker)
            if waiting and result is not None and worker.sent < TASKS_PER_PROCESS:
                assign(worker)
            else:
                worker.close()
            yield index, result
    finally:
        for worker in busy:
            worker.close()


def _taken(queue: SimpleQueue[T], seconds: float = inf) -> T:
    end = time.monotonic() + seconds
    while True:
        with suppress(Empty):
            return queue.get(timeout=min(seconds, _LONGEST_SLEEP))
        if time.monotonic() >= end:
            raise TimeoutError


def _send(pipe: IO[bytes], message: object) -> None:
    data = pickle.dumps(message)
    with suppress(OSError, ValueError):  # the other end is gone, or this one has been closed
        pipe.writelines((b"\nmessage %d\n" % len(data), data))
        pipe.flush()


def _received(pipe: IO[bytes]) -> Iterator[bytes]:
    """Each whole message, and an empty one at the end. What a library printed as Python started is passed over."""
    with pipe, suppress(OSError):
        for line in pipe:
            if head := re.fullmatch(rb"message (\d+)\n", line):
                data = pipe.read(int(head[1]))
                if len(data) == int(head[1]):
                    yield data
    yield b""


def _serve(memory: int) -> None:
    """The worker's own side."""
    global _to_parent
    from_parent, _to_parent, jobs = open(os.dup(0), "rb"), open(os.dup(1), "wb"), SimpleQueue[bytes]()  # noqa: SIM115
    for stream in 0, 1:  # a library may print; and on Windows loading a DLL hangs while a thread reads stream 0
        os.dup2(os.open(os.devnull, os.O_RDWR), stream)

    def listen() -> None:
        for message in _received(from_parent):
            jobs.put(message)
        signal.raise_signal(signal.SIGINT)
        time.sleep(GRACE)
        os._exit(1)

    def unraisable(lost: Any) -> None:  # an interruption that lands in a finalizer is dropped
        if lost.exc_type is KeyboardInterrupt:
            Timer(0.05, signal.raise_signal, [signal.SIGINT]).start()
        else:
            sys.__unraisablehook__(lost)

    sys.unraisablehook = unraisable
    try:
        signal.signal(signal.SIGINT, signal.default_int_handler)
        Thread(target=listen, daemon=True).start()
        if memory and sys.platform != "win32":
            import resource

            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            with suppress(ValueError, OSError):  # macOS may refuse
                resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
        while message := jobs.get():
            job, arguments = pickle.loads(message)
            _send(_to_parent, (True, job(*arguments)))
    except Exception as error:
        sys.excepthook(type(error), error, error.__traceback__)
    finally:
        os._exit(0)  # without taking all that the jobs have built apart, object by object
