"""A second process that lays the PDF's pages out while the first composes the note and makes the other files."""

import gc
import pickle
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from importlib import import_module
from io import BytesIO
from typing import TYPE_CHECKING

from tnareport.calc.symbol import Symbol
from tnareport.pool import Worker
from tnareport.render.pdf import load, pages, rehearse

if TYPE_CHECKING:
    from tnareport.note.blocks import Block, Document
    from tnareport.render.overrides import Templates

_DEAD = EOFError, OSError  # the process has died, which is dealt with when the pages are awaited


class LayoutProcess:
    """It loads its engine at once and lays out one note. It also keeps a crash in Pango from the build."""

    def __init__(self, draft: bool) -> None:
        self._draft = draft
        self._worker = Worker(_Pressman(draft))
        self._stream = BytesIO()
        self._pickler = pickle.Pickler(self._stream)  # one for all messages, so that no block travels twice
        self._pickler.dispatch_table = {Symbol: _bare}
        with suppress(*_DEAD):
            self._send(None)

    def preview(self, blocks: "Sequence[Block]") -> None:
        """If the process is idle, let it set the formulas and text of the note as it stands. This only saves time."""
        with suppress(*_DEAD):
            if self._worker.is_done():
                self._worker.answer()
                self._send(list(blocks))

    def start(self, document: "Document", templates: "Templates") -> Callable[[], bytes]:
        """Hand the note over. The result waits for its pages."""
        with suppress(*_DEAD):
            task = self._pickled((_unfolded(document), templates))
            self._worker.answer()
            self._worker.pipe.send(task)

        def wait() -> bytes:
            import_module("pikepdf")  # needed next, and there is time for it now
            try:
                laid_out: bytes = self._worker.answer()
            except _DEAD:
                return pages(document, templates, draft=True)
            return laid_out or pages(document, templates, self._draft)  # a fault is met again here, and reported

        return wait

    def close(self) -> None:
        self._worker.stop()

    def _pickled(self, message: object) -> bytes:
        self._stream.seek(0)
        self._stream.truncate()
        self._pickler.dump(message)
        return self._stream.getvalue()

    def _send(self, message: object) -> None:
        self._worker.pipe.send(self._pickled(message))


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


class _Pressman:
    """Answers each message in the second process: with the pages, or else with nothing."""

    def __init__(self, draft: bool) -> None:
        self._draft = draft
        self._stream = BytesIO()
        self._seen: set[int] = set()

    @cached_property
    def _unpickler(self) -> pickle.Unpickler:
        return pickle.Unpickler(self._stream)

    def __call__(self, data: bytes) -> bytes:
        gc.disable()
        self._stream.seek(0)
        self._stream.truncate()
        self._stream.write(data)
        self._stream.seek(0)
        message = self._unpickler.load()
        with suppress(Exception):
            match message:
                case None:
                    load(self._draft)
                case list(blocks):
                    rehearse([block for block in blocks if id(block) not in self._seen], self._draft)
                    self._seen.update(map(id, blocks))
                case document, templates:
                    return pages(document, templates, self._draft)
        return b""
