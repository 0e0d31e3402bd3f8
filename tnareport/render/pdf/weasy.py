"""The pages of the PDF/A-3b, laid out by WeasyPrint."""

import logging
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from typing import Any

import pikepdf
import weasyprint
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

from tnareport import typeface
from tnareport.errors import TnareportError
from tnareport.note.blocks import Document, Equation, Figure, Sheet, Table
from tnareport.render import formula, frame
from tnareport.render.markup import ASSETS, STYLES, Medium, continuation, markup, page_anchors
from tnareport.render.overrides import Overrides
from tnareport.render.pdf.floats import let_figures_wait
from tnareport.render.pdf.painter import Painter, Picture, add_sheet


class _Fetcher(URLFetcher):  # type: ignore[misc]
    """Serves the shipped fonts and what the page itself holds."""

    def fetch(self, url: str, headers: Any = None) -> Any:
        if url.startswith(ASSETS) and (style := url.removeprefix(ASSETS)) in STYLES:
            return URLFetcherResponse(url, typeface.font_file(style).read_bytes())
        if url.startswith("data:"):
            return super().fetch(url, headers)
        raise ValueError("шаблону доступны только файлы из его папки")


def pages(document: Document, overrides: Overrides) -> pikepdf.Pdf:
    let_figures_wait()
    fonts = FontConfiguration()
    painter = Painter(fonts)
    images: dict[str, Picture] = {}

    def picture(block: Equation | Figure | Sheet | Table) -> str:
        url = f"{ASSETS}{len(images)}"
        if isinstance(block, Table):
            images[url] = Picture(continuation(block.number), painter, repeats=True)
        else:
            images[url] = Picture(formula.line(block) if isinstance(block, Equation) else block.drawing, painter)
        return url

    source = markup(document, document.blocks, Medium("archival", picture, page_anchors(document)), overrides)
    with _failing_on_errors():
        html = weasyprint.HTML(
            string=_spaces_first(typeface.printable(source)), base_url=ASSETS, url_fetcher=_Fetcher()
        )
        laid_out = html.render(font_config=fonts, cache=images, pdf_variant="pdf/a-3b")
        sheets = [block for block in document.blocks if isinstance(block, Sheet)]
        for number, page in enumerate(laid_out.pages, 1):
            if own := [sheet.drawing for sheet in sheets if sheet.anchor in page.anchors]:
                add_sheet(page, own[0], painter)
            elif document.frame:
                add_sheet(page, frame.sheet(document.frame, number, len(laid_out.pages)), painter)
        file = pikepdf.open(BytesIO(laid_out.write_pdf(pdf_variant="pdf/a-3b")))
    _drop_empty_resources(file)
    return file


def _spaces_first(source: str) -> str:
    """WeasyPrint cuts a line short if only a text's last space overflows, so that space joins the next element.

    A no-break space does the same whenever the element after it overflows, and gets an element of its own.
    """
    source = re.sub("\u00a0(?=<(?:i>|a |span ))", "<span>\u00a0</span>", source)
    return re.sub(r' (<i>|<a href="#[^"]*">)', r"\1 ", source)


@contextmanager
def _failing_on_errors() -> Iterator[None]:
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
    if errors:
        raise TnareportError(
            f"PDF не собран, ошибка вёрстки: {errors[0]}.\n"
            "  Что сделать: если задана папка шаблонов, проверьте её файлы; иначе соберите черновой PDF (--draft)."
        )


def _drop_empty_resources(file: pikepdf.Pdf) -> None:
    """PDF/A validators refuse the empty dictionaries that WeasyPrint writes."""
    for item in file.objects:
        if isinstance(item, pikepdf.Dictionary):
            for key in ("/Pattern", "/Shading"):
                if key in item and not len(item[key]):
                    del item[key]
