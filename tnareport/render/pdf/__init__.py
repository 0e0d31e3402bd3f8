"""The note as a PDF/A-3b with its attachments, laid out by WeasyPrint where that works and by plutoprint elsewhere."""

import gc
import logging
from collections.abc import Sequence
from contextlib import redirect_stderr, redirect_stdout
from functools import cache
from importlib import import_module
from io import BytesIO, StringIO
from typing import TYPE_CHECKING

from tnareport.errors import TnareportError
from tnareport.render.attachments import Attachment

if TYPE_CHECKING:
    from tnareport.note.blocks import Block, Document
    from tnareport.render.overrides import Templates

_OLDEST_PANGO = 14400  # 1.44


@cache
def weasyprint_works() -> bool:
    """Whether WeasyPrint finds its system libraries, and Pango is recent enough."""
    try:
        with redirect_stdout(StringIO()), redirect_stderr(StringIO()):
            return bool(import_module("weasyprint.text.ffi").pango.pango_version() >= _OLDEST_PANGO)
    except Exception:  # an unfit library fails the import in many ways
        return False


def _by_plutoprint(draft: bool) -> bool:
    return draft or not weasyprint_works()


def pdf(
    document: "Document", attachments: Sequence[Attachment], templates: "Templates" = None, draft: bool = False
) -> bytes:
    """`draft` is the flag `--draft`: it chooses plutoprint."""
    return attached(pages(document, templates, draft), document, attachments)


def pages(document: "Document", templates: "Templates", draft: bool) -> bytes:
    """The PDF without its attachments."""
    from tnareport.render.overrides import Overrides

    overrides = Overrides(templates)
    collecting = gc.isenabled()
    gc.disable()  # nearly all that layout allocates lives to its end, so collecting is wasted time
    try:
        if not _by_plutoprint(draft):
            try:
                from tnareport.render.pdf import weasy

                return weasy.pages(document, overrides)
            except TnareportError:  # the department's templates are at fault
                raise
            except Exception:
                logging.getLogger(__name__).info("WeasyPrint failed, so plutoprint takes over", exc_info=True)
        from tnareport.render.pdf import pluto

        return pluto.pages(document, overrides)
    finally:
        if collecting:
            gc.enable()


def load(draft: bool) -> None:
    """Do what the engine needs before any note."""
    from tnareport import typeface
    from tnareport.calc.spans import Span
    from tnareport.note.blocks import Document, Paragraph
    from tnareport.render import markup

    if _by_plutoprint(draft):
        words = Span("1"), Span("x", italic=True)
        pages(Document("", "", (Paragraph(words),)), None, draft=True)  # its first run sets the fonts up
    else:
        import_module("tnareport.render.pdf.weasy")
    markup.template()
    for style in markup.STYLES:
        typeface.advances(style)


def rehearse(blocks: Sequence["Block"], draft: bool) -> None:
    """Fill the caches that `pages` will draw on for these blocks."""
    from tnareport.note.blocks import Equation, wording
    from tnareport.render import formula, keep_together, span_html

    keep_together.kept(blocks)
    for block in blocks:
        if isinstance(block, Equation):
            formula.line(block)
        for spans in wording(block):
            span_html.as_html(spans)
    if _by_plutoprint(draft):
        from tnareport.render.pdf import pluto

        pluto.rehearse(blocks)


def attached(laid_out: bytes, document: "Document", attachments: Sequence[Attachment]) -> bytes:
    import pikepdf

    from tnareport.render.markup import year

    date, output = f"D:{year(document):04}0101000000Z", BytesIO()
    with pikepdf.open(BytesIO(laid_out)) as file:
        for attachment in attachments:
            file.attachments[attachment.name] = pikepdf.AttachedFileSpec(
                file,
                attachment.data,
                description=attachment.description,
                filename=attachment.name,
                mime_type=attachment.media_type,
                creation_date=date,
                mod_date=date,
                relationship=pikepdf.Name(f"/{attachment.relationship}"),
            )
        if attachments:
            file.Root.AF = pikepdf.Array([specification.obj for specification in file.attachments.values()])
            file.Root.PageMode = pikepdf.Name.UseOutlines
        file.save(output, deterministic_id=True, fix_metadata_version=False)
    return output.getvalue()
