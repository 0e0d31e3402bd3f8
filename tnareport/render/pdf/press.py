"""Where a PDF's pages are laid out: in this process, or in a second one while this one does the rest of the build."""

import gc
import pickle
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from tnareport.pool import Worker
from tnareport.render.pdf import pages, weasyprint_works

if TYPE_CHECKING:
    from tnareport.note.blocks import Document


class Press:
    """A process that loads its engine at once and lays out one note. It also keeps a crash in Pango from the build."""

    def __init__(self, draft: bool) -> None:
        self._worker = Worker(_serve)
        with suppress(OSError):
            self._worker.pipe.send(draft)

    def start(self, document: "Document", templates: Path | None, draft: bool) -> Callable[[], bytes]:
        """Hand the note over. The result waits for its pages."""
        try:
            pipe, task = self._worker.pipe, pickle.dumps((document, templates, draft))
        except (pickle.PicklingError, AttributeError, TypeError):  # it holds a function
            return lambda: pages(document, templates, draft)
        with suppress(EOFError, OSError):  # a dead process is noticed when its answer is awaited
            pipe.recv()
            pipe.send(task)

        def wait() -> bytes:
            import_module("pikepdf")  # needed next, and there is time for it now
            try:
                return pipe.recv() or pages(document, templates, draft)  # a fault is met again here, and reported
            except (EOFError, OSError):
                return pages(document, templates, draft=True)

        return wait

    def close(self) -> None:
        self._worker.stop()


def _serve(task: bool | bytes) -> bytes:
    gc.disable()
    with suppress(Exception):
        if isinstance(task, bytes):
            return pages(*pickle.loads(task))
        _load(draft=task)
    return b""


def _load(draft: bool) -> None:
    from tnareport import typeface
    from tnareport.calc.spans import Span
    from tnareport.render import markup

    if draft or not weasyprint_works():
        from tnareport.note.blocks import Document, Paragraph

        words = Span("1"), Span("x", italic=True)
        pages(Document("", "", (Paragraph(words),)), None, draft=True)  # its first run sets the fonts up
    else:
        import_module("tnareport.render.pdf.weasy")
    import_module("tnareport.method.project")  # a note holds its symbols
    markup.template()
    for style in markup.STYLES:
        typeface.advances(style)
