"""The note as a PDF with its attachments: archival through WeasyPrint, or a draft through plutoprint."""

import gc
from collections.abc import Sequence
from contextlib import redirect_stderr, redirect_stdout
from functools import cache
from importlib import import_module
from io import BytesIO, StringIO
from pathlib import Path
from typing import TYPE_CHECKING

from tnareport.note.blocks import Document
from tnareport.render.attachments import Attachment

if TYPE_CHECKING:
    import pikepdf


@cache
def archival_available() -> bool:
    """Whether WeasyPrint finds the system libraries that it needs, Pango first of all."""
    try:
        with redirect_stdout(StringIO()), redirect_stderr(StringIO()):
            import_module("weasyprint")
    except (ImportError, OSError):
        return False
    return True


def pdf(
    document: Document, attachments: Sequence[Attachment], templates: Path | None = None, draft: bool = False
) -> bytes:
    from tnareport.render.markup import year
    from tnareport.render.overrides import Overrides

    overrides = Overrides(templates)
    collecting = gc.isenabled()
    gc.disable()  # nearly all that layout allocates lives to its end, so collecting is wasted time
    try:
        if draft:
            from tnareport.render.pdf.pluto import pages
        else:
            from tnareport.render.pdf.weasy import pages
        with pages(document, overrides) as file:
            _attach(file, attachments, f"D:{year(document):04}0101000000Z")
            output = BytesIO()
            file.save(output, deterministic_id=True, fix_metadata_version=False)
    finally:
        if collecting:
            gc.enable()
    return output.getvalue()


def _attach(file: "pikepdf.Pdf", attachments: Sequence[Attachment], date: str) -> None:
    import pikepdf

    for attachment in attachments:
        specification = pikepdf.AttachedFileSpec(
            file,
            attachment.data,
            description=attachment.description,
            filename=attachment.name,
            mime_type=attachment.media_type,
            creation_date=date,
            mod_date=date,
            relationship=pikepdf.Name(f"/{attachment.relationship}"),
        )
        file.attachments[attachment.name] = specification
    if attachments:
        file.Root.AF = pikepdf.Array([specification.obj for specification in file.attachments.values()])
        file.Root.PageMode = pikepdf.Name.UseOutlines
