"""One long job at a time, in a process of its own that reports its progress and can be stopped."""

import shutil
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from tnareport.assignment.fields.spelling import refusal
from tnareport.errors import TnareportError, with_remedy
from tnareport.processes import GRACE, Died, Worker, report


class Memory(NamedTuple):
    """What a job leaves for the next, to spare it work. It stays in the server's memory and is never stored or sent."""

    of: str
    data: bytes


Report = Callable[[str, int, int], None]  # what is being done, how much of it is, and the total
Job = Callable[[Report], dict[str, Any] | Memory | None]

NO_DISK = with_remedy(
    "Не удалось прочитать или записать файл в рабочей папке. Прежние файлы целы.",
    "проверьте место на диске и права на запись",
)
_DIED = with_remedy("Работа аварийно завершилась. Прежние файлы целы.", "повторите этот шаг")


class Runner:
    def __init__(self) -> None:
        self.state: dict[str, Any] = {"running": False}  # replaced as a whole, so that any thread may read it
        self.memory: Memory | None = None
        self._lock = threading.Lock()
        self._current: tuple[Worker, threading.Thread] | None = None

    def refuse_if_busy(self) -> None:
        if self.state["running"]:
            raise refusal("предыдущий шаг ещё выполняется", "дождитесь его конца или отмените его")

    def start(self, job: Job, scratch: Path, about: dict[str, str]) -> None:
        """`scratch` is removed however the job ends. `about` stays in the state."""
        with self._lock:
            self.refuse_if_busy()
            worker = Worker()
            worker.send(_carry_out, job, scratch)
            self.state = {**about, "running": True, "doing": "Подготовка", "done": 0, "total": 0}
            listener = threading.Thread(target=self._listen, args=(worker, scratch), daemon=True)
            self._current = worker, listener
            listener.start()

    def stop(self) -> None:
        """Returns when the job's processes have ended."""
        with self._lock:
            if self._current:
                worker, listener = self._current
                self._current = None
                worker.close(GRACE)
                listener.join()

    def _listen(self, worker: Worker, scratch: Path) -> None:
        def show(progress: dict[str, Any]) -> None:
            self.state = self.state | progress

        try:
            ending = worker.result(reported=show)
        except Died:
            ending = {"error": _DIED} if self._current else {"cancelled": True}
        worker.close()
        shutil.rmtree(scratch, ignore_errors=True)
        self.memory = ending.pop("memory", None)
        self.state = self.state | ending | {"running": False}


def _carry_out(job: Job, scratch: Path) -> dict[str, Any]:
    try:
        result = job(lambda doing, done, total: report({"doing": doing, "done": done, "total": total}))
        return {"result": None, "memory": result} if isinstance(result, Memory) else {"result": result}
    except TnareportError as error:
        return {"error": str(error)}
    except OSError:
        return {"error": NO_DISK}
    finally:  # the server, which also does this, may have died
        shutil.rmtree(scratch, ignore_errors=True)
