"""The page's worker. The PDF engines are not safe in threads, and long jobs would starve the live preview."""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from threading import Lock

from tnareport.processes import Died, Worker
from tnareport.render.pdf.layout_process import LayoutProcess
from tnareport.web import jobs
from tnareport.web.entries import Entry
from tnareport.web.replies import Reply


class SlowJobs:
    """One at a time. A job that kills the worker fails alone: the next one gets a new worker."""

    def __init__(self) -> None:
        self._turn, self._worker = Lock(), Worker()
        self._worker.send(gc.disable)  # garbage is collected between the jobs

    def run(self, job: Callable[..., Reply], *arguments: object) -> Reply:
        with self._taken() as worker:
            worker.send(job, *arguments)
            return dict(worker.result())

    def download(self, root: Entry, formats: tuple[str, ...], draft: bool) -> Reply:
        """A PDF is made as by `build`: composed here while the worker lays it out."""
        if "pdf" not in formats:
            return self.run(jobs.download, root, formats, draft)
        with self._taken() as worker:
            gc.disable()  # nearly all that a note allocates lives to its end
            try:
                return jobs.download(root, formats, draft, LayoutProcess(worker, draft))
            finally:
                gc.enable()

    def close(self) -> None:
        self._worker.close()

    @contextmanager
    def _taken(self) -> Iterator[Worker]:
        with self._turn:
            with suppress(Died):
                self._worker.result()  # so that a death between the jobs costs none
            if not self._worker.is_alive():
                self._worker = Worker()
            try:
                yield self._worker
            finally:
                self._worker.send(gc.collect)
