"""The pages of the PDF, laid out by WeasyPrint, which needs Pango."""

import logging
import re
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import Any

import weasyprint
from weasyprint.urls import URLFetcher

from tnareport import typeface
from tnareport.errors import TnareportError
from tnareport.note.blocks import Document, Equation, Figure, Sheet, Table
from tnareport.render import formula, frame
from tnareport.render.markup import ASSETS, Medium, continuation, markup, page_anchors
from tnareport.render.overrides import Overrides
from tnareport.render.pdf.floats import let_figures_wait
from tnareport.render.pdf.fonts import Fonts
from tnareport.render.pdf.painter import Painter, Picture, add_sheet
from tnareport.render.pdf.text import PlainText


class _Fetcher(URLFetcher):  # type: ignore[misc]
    """Serves what the page itself holds, and nothing else."""

    def fetch(self, url: str, headers: Any = None) -> Any:
        if url.startswith("data:"):
            return super().fetch(url, headers)
        raise ValueError("шаблону доступны только файлы из его папки")


def pages(document: Document, overrides: Overrides) -> bytes:
    """Raises TnareportError if the department's templates are at fault, and anything else if WeasyPrint is."""
    with closing(Fonts()) as fonts, _failing_on_errors(overrides):
        return _pages(document, overrides, fonts)


def _pages(document: Document, overrides: Overrides, fonts: Fonts) -> bytes:
    let_figures_wait()
    painter = Painter(fonts)
    fonts.plain = None if overrides.source else PlainText(painter)
    images: dict[str, Picture] = {}

    def picture(block: Equation | Figure | Sheet | Table) -> str:
        url = f"{ASSETS}{len(images)}"
        if isinstance(block, Table):
            images[url] = Picture(continuation(block.number), painter, repeats=True)
        else:
            images[url] = Picture(formula.drawing_of(block), painter)
        return url

    source = markup(document, document.blocks, Medium("weasyprint", picture, page_anchors(document), {}), overrides)
    html = weasyprint.HTML(string=_spaces_first(typeface.printable(source)), base_url=ASSETS, url_fetcher=_Fetcher())
    laid_out = html.render(font_config=fonts, cache=images, pdf_variant="pdf/a-3b")
    sheets = [block for block in document.blocks if isinstance(block, Sheet)]
    for number, page in enumerate(laid_out.pages, 1):
        if own := [sheet.drawing for sheet in sheets if sheet.anchor in page.anchors]:
            add_sheet(page, own[0], painter)
        elif document.frame:
            add_sheet(page, frame.sheet(document.frame, number, len(laid_out.pages)), painter)
    return bytes(laid_out.write_pdf(pdf_variant="pdf/a-3b", finisher=_mend))


def _spaces_first(source: str) -> str:
    """WeasyPrint cuts a line short if only a text's last space overflows, so that space joins the next element.

    A no-break space does the same whenever the element after it overflows, and gets an element of its own.
    """
    source = re.sub("\u00a0(?=<(?:i>|a |span ))", "<span>\u00a0</span>", source)
    return re.sub(r' (<i>|<a href="#[^"]*">)', r"\1 ", source)


@contextmanager
def _failing_on_errors(overrides: Overrides) -> Iterator[None]:
    """WeasyPrint only logs an error and leaves the thing out, which must not pass for a finished note."""
    errors: list[str] = []
    thread = threading.get_ident()

    class Collector(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            if record.thread == thread:
                errors.append(record.getMessage()[:300])

    logger, collector = logging.getLogger("weasyprint"), Collector(logging.ERROR)
    logger.addHandler(collector)
    try:
        yield
    finally:
        logger.removeHandler(collector)
    if errors and overrides.source:
        raise TnareportError(f"PDF не собран, ошибка вёрстки: {errors[0]}.", "проверьте файлы в папке шаблонов")
    if errors:
        raise RuntimeError(errors[0])


def _mend(_: object, file: Any) -> None:
    """PDF/A validators refuse the empty dictionaries and the smoothed images that WeasyPrint writes."""
    for item in file.objects:
        getattr(item, "extra", {}).pop("Interpolate", None)
        if isinstance(item, dict):
            for key in ("Pattern", "Shading"):
                if key in item and not item[key]:
                    del item[key]
