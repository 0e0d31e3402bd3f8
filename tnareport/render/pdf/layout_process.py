"""A second process that lays the PDF's pages out while the first composes the note and makes the other files."""

import gc
import pickle
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from importlib import import_module
from io import BytesIO
from typing import TYPE_CHECKING

from tnareport.calc.symbol import Symbol
from tnareport.processes import Died, Worker
from tnareport.render.pdf import load, pages, rehearse

if TYPE_CHECKING:
    from tnareport.note.blocks import Block, Document
    from tnareport.render.overrides import Templates


class LayoutProcess:
    """It loads its engine at once and lays out one note. It also keeps a crash in Pango from the build."""

    def __init__(self, draft: bool) -> None:
        self._draft = draft
        self._worker = Worker()
        self._stream = BytesIO()
        self._pickler = pickle.Pickler(self._stream)  # one for all messages, so that no block travels twice
        self._pickler.dispatch_table = {Symbol: _bare}
        self._send(None)

    def preview(self, blocks: "Sequence[Block]") -> None:
        """If the process is idle, let it set the formulas and text of the note as it stands. This only saves time."""
        if self._worker.is_ready():
            with suppress(Died):  # which is dealt with when the pages are awaited
                self._worker.result()
                self._send(list(blocks))

    def start(self, document: "Document", templates: "Templates") -> Callable[[], bytes]:
        """Hand the note over. The result waits for its pages."""
        self._send((_unfolded(document), templates))

        def wait() -> bytes:
            import_module("pikepdf")  # needed next, and there is time for it now
            try:
                self._worker.result()  # of the last preview
                laid_out: bytes = self._worker.result()
            except Died:
                return pages(document, templates, draft=True)
            return laid_out or pages(document, templates, self._draft)  # a fault is met again here, and reported

        return wait

    def close(self) -> None:
        self._worker.close()

    def _send(self, message: object) -> None:
        self._stream.seek(0)
        self._stream.truncate()
        self._pickler.dump(message)
        self._worker.send(_answer, self._stream.getvalue(), self._draft)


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


# The second process's side
_stream = BytesIO()
_unpickler = pickle.Unpickler(_stream)
_seen: set[int] = set()


def _answer(data: bytes, draft: bool) -> bytes:
    """The pages, or else nothing."""
    gc.disable()
    _stream.seek(0)
    _stream.truncate()
    _stream.write(data)
    _stream.seek(0)
    message = _unpickler.load()
    with suppress(Exception):
        match message:
            case None:
                load(draft)
            case list(blocks):
                rehearse([block for block in blocks if id(block) not in _seen], draft)
                _seen.update(map(id, blocks))
            case document, templates:
                return pages(document, templates, draft)
    return b""
