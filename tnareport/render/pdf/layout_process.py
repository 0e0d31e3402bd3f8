"""A worker that lays the PDF's pages out while this process composes the note and makes the other files."""

import gc
import pickle
from collections.abc import Callable, Sequence
from contextlib import closing, suppress
from dataclasses import replace
from importlib import import_module
from io import BytesIO
from typing import TYPE_CHECKING, Any

from tnareport.calc.symbol import Symbol
from tnareport.errors import TnareportError
from tnareport.processes import Died, Worker
from tnareport.render.pdf import load, pages, rehearse

if TYPE_CHECKING:
    from tnareport.note.blocks import Block, Document
    from tnareport.render.overrides import Templates

_AGAIN = "закройте лишние программы, чтобы освободить память, и повторите"


class LayoutProcess:
    """For one note. The worker loads its engine at once, and keeps a crash in Pango from this process."""

    def __init__(self, worker: Worker, draft: bool) -> None:
        self._worker, self._draft = worker, draft
        self._stream = BytesIO()
        self._pickler = pickle.Pickler(self._stream)  # one for all messages, so that no block travels twice
        self._pickler.dispatch_table = {Symbol: _bare}
        worker.send(_begin, draft)

    def preview(self, blocks: "Sequence[Block]") -> None:
        """If the worker is idle, let it set the formulas and text of the note as it stands. This only saves time."""
        if self._worker.is_ready():
            with suppress(Died):  # which is dealt with when the pages are awaited
                self._worker.result()
                self._send(_rehearse, list(blocks))

    def start(self, document: "Document", templates: "Templates") -> Callable[[], bytes]:
        """Hand the note over. The result waits for its pages."""
        self._send(_pages, (_unfolded(document), templates))

        def wait() -> bytes:
            import_module("pikepdf")  # needed next, and there is time for it now
            try:
                laid_out: bytes | TnareportError = self._worker.result()
            except Died:
                if self._draft:
                    raise TnareportError("PDF не собран: вёрстка аварийно завершилась.", _AGAIN) from None
                with closing(Worker()) as another:
                    return LayoutProcess(another, draft=True).start(document, templates)()
            if isinstance(laid_out, TnareportError):
                raise laid_out
            return laid_out

        return wait

    def _send(self, job: Callable[[bytes, bool], object], message: object) -> None:
        self._stream.seek(0)
        self._stream.truncate()
        self._pickler.dump(message)
        self._worker.send(job, self._stream.getvalue(), self._draft)


def _bare(symbol: Symbol) -> tuple[type[Symbol], tuple[str, str, str]]:
    """Of a symbol the pages need only its look. Its table would make the other process import the method."""
    return Symbol, (symbol.markup, "1", "")


def _unfolded(document: "Document") -> "Document":
    """Without what only the screen shows, its formulas equal those that were previewed."""
    from tnareport.note.blocks import Equation

    blocks = (
        replace(each, folded=()) if isinstance(each, Equation) and each.folded else each for each in document.blocks
    )
    return replace(document, blocks=tuple(blocks))


# The worker's side
_stream = BytesIO()
_unpickler: pickle.Unpickler
_seen: set[int] = set()


def _begin(draft: bool) -> None:
    global _unpickler
    gc.disable()
    _unpickler = pickle.Unpickler(_stream)
    _seen.clear()
    with suppress(Exception):  # a faulty engine is met again in `pages`, which knows what to do
        load(draft)


def _received(data: bytes) -> Any:
    _stream.seek(0)
    _stream.truncate()
    _stream.write(data)
    _stream.seek(0)
    return _unpickler.load()


def _rehearse(data: bytes, draft: bool) -> None:
    blocks = [block for block in _received(data) if id(block) not in _seen]
    _seen.update(map(id, blocks))
    rehearse(blocks, draft)


def _pages(data: bytes, draft: bool) -> bytes | TnareportError:
    document, templates = _received(data)
    try:
        return pages(document, templates, draft)
    except TnareportError as error:
        return error
