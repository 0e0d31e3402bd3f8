"""The attachments and the pages of a PDF. Only the worker of `untrusted` may import it."""

from collections.abc import Iterator
from ctypes import c_float, c_int, c_uint, c_ulong, c_ushort, string_at
from typing import Any, NamedTuple

import pypdfium2
from pypdfium2 import raw

MOST_PAGES, MOST_ATTACHMENTS, MOST_CHARACTERS = 600, 60, 2_000_000
MOST_ATTACHED = 20_000_000  # bytes in all

_REMARKS = (  # annotations that leave the text readable
    raw.FPDF_ANNOT_TEXT,
    raw.FPDF_ANNOT_HIGHLIGHT,
    raw.FPDF_ANNOT_UNDERLINE,
    raw.FPDF_ANNOT_SQUIGGLY,
)
_FOOT = 170  # points: a page's text ends below this, even over the tallest title block
_BUFFER = (c_ushort * 20_000)()
_EDGES = c_float(), c_float(), c_float(), c_float()
_COLOUR = c_uint(), c_uint(), c_uint(), c_uint()

Box = tuple[float, float, float, float]  # left, bottom, right, top


class Run(NamedTuple):
    text: str
    box: Box


def opened(data: bytes) -> Any:
    try:
        return pypdfium2.PdfDocument(data)
    except pypdfium2.PdfiumError as error:
        raise (PermissionError if error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY) else error) from None


def attachments(file: Any) -> dict[str, bytes]:
    if file.count_attachments() > MOST_ATTACHMENTS:
        raise MemoryError
    found, total, size = {}, 0, c_ulong()
    for i in range(file.count_attachments()):
        attachment = file.get_attachment(i)
        raw.FPDFAttachment_GetFile(attachment, None, 0, size)
        total += size.value
        if total > MOST_ATTACHED:
            raise MemoryError
        found[attachment.get_name()] = bytes(attachment.get_data()) if size.value else b""
    return found


def content(file: Any) -> list[dict[str, Any]]:
    if len(file) > MOST_PAGES:
        raise MemoryError
    found, total = [], 0
    for page in file:
        found.append(_page(page))
        page.close()
        total += len(found[-1]["text"])
        if total > MOST_CHARACTERS:
            raise MemoryError
    return found


def _page(page: Any) -> dict[str, Any]:
    """The text in painting order, which is the note's reading order; the library's own order goes by position."""
    text_page, matrix = page.get_textpage(), raw.FS_MATRIX()
    runs: list[Run] = []
    pieces: list[str] = []
    hidden: list[str] = []
    baseline = right = 0.0
    scanned, paper = False, page.get_width() * page.get_height()
    for item, kind, placement in _objects(page.raw, raw.FPDFPage_CountObjects, raw.FPDFPage_GetObject, None):
        if kind == raw.FPDF_PAGEOBJ_TEXT:
            size = raw.FPDFTextObj_GetText(item, text_page.raw, _BUFFER, len(_BUFFER))
            if size > len(_BUFFER):
                raise MemoryError
            run = Run(string_at(_BUFFER, max(size - 2, 0)).decode("utf-16-le", "replace"), _box(item, placement))
            if not run.text.strip():
                pieces.append(" ")
                continue
            if run.box[1] < _FOOT and _is_sliver(item):
                continue
            raw.FPDFPageObj_GetMatrix(item, matrix)
            leap = runs and abs(run.box[1] - runs[-1].box[1]) > 20  # between forms the baselines say nothing
            drop, gap = 99 if leap else abs(matrix.f - baseline), run.box[0] - right
            pieces += ["\n" if drop > 9 or abs(gap) > 40 else " " if drop > 0.5 or abs(gap) > 3.4 else "", run.text]
            baseline, right = matrix.f, run.box[2]
            runs.append(run)
            if _is_pale(item) or raw.FPDFTextObj_GetTextRenderMode(item) == raw.FPDF_TEXTRENDERMODE_INVISIBLE:
                hidden.append(run.text)
        elif kind == raw.FPDF_PAGEOBJ_IMAGE or (kind == raw.FPDF_PAGEOBJ_PATH and _is_patch(item)):
            box = _box(item, placement)
            hidden += _under(box, runs)
            scanned |= kind == raw.FPDF_PAGEOBJ_IMAGE and (box[2] - box[0]) * (box[3] - box[1]) > 0.7 * paper
    covering, remarks = _annotations(page, runs)
    text = "" if scanned and len(hidden) > len(runs) / 2 else "".join(pieces)  # a scan's recognised text is a guess
    return {"text": text, "hidden": hidden[:100], "annotated": covering[:100], "remarks": remarks}


def _objects(holder: Any, count: Any, get: Any, placement: Any) -> Iterator[tuple[Any, int, Any]]:
    """Each painted object with its kind and the matrix of the forms that it lies in."""
    for i in range(count(holder)):
        item = get(holder, i)
        kind = raw.FPDFPageObj_GetType(item)
        if kind != raw.FPDF_PAGEOBJ_FORM:
            yield item, kind, placement
            continue
        matrix = raw.FS_MATRIX()
        raw.FPDFPageObj_GetMatrix(item, matrix)
        inner = pypdfium2.PdfMatrix.from_raw(matrix)
        inner = inner.multiply(placement) if placement else inner
        yield from _objects(item, raw.FPDFFormObj_CountObjects, raw.FPDFFormObj_GetObject, inner)


def _box(item: Any, placement: Any) -> Box:
    left, bottom, right, top = _EDGES
    raw.FPDFPageObj_GetBounds(item, left, bottom, right, top)
    box = left.value, bottom.value, right.value, top.value
    return placement.on_rect(*box) if placement else box


def _is_pale(item: Any) -> bool:
    red, green, blue, alpha = _COLOUR
    known = raw.FPDFPageObj_GetFillColor(item, red, green, blue, alpha)
    return bool(known) and (min(red.value, green.value, blue.value) > 230 or alpha.value < 25)


def _is_sliver(item: Any) -> bool:
    """The draft's engine may repeat the top of a page, clipped to nothing, at the foot of the page before."""
    clip, heights = raw.FPDFPageObj_GetClipPath(item), []
    x, y, *_ = _EDGES
    last = raw.FPDFClipPath_CountPaths(clip) - 1
    for i in range(raw.FPDFClipPath_CountPathSegments(clip, last)):
        raw.FPDFPathSegment_GetPoint(raw.FPDFClipPath_GetPathSegment(clip, last, i), x, y)
        heights.append(y.value)
    return bool(heights) and max(heights) - min(heights) < 2


def _is_patch(path: Any) -> bool:
    """A filled shape in the colour of the paper."""
    if not _is_pale(path):
        return False
    filled, stroked = c_int(), c_int()
    return bool(raw.FPDFPath_GetDrawMode(path, filled, stroked) and filled.value)


def _under(cover: Box, runs: list[Run]) -> list[str]:
    left, bottom, right, top = cover
    return [
        text
        for text, box in runs
        if min(right, box[2]) - max(left, box[0]) > 2 and bottom < (box[1] + box[3]) / 2 < top
    ]


def _annotations(page: Any, runs: list[Run]) -> tuple[list[str], int]:
    """The text that annotations lie over, and the number of those that hide none."""
    covered, remarks, rect = [], 0, raw.FS_RECTF()
    for i in range(raw.FPDFPage_GetAnnotCount(page)):
        annotation = raw.FPDFPage_GetAnnot(page, i)
        kind = raw.FPDFAnnot_GetSubtype(annotation)
        if kind not in (raw.FPDF_ANNOT_LINK, raw.FPDF_ANNOT_POPUP) or raw.FPDFAnnot_HasKey(annotation, b"AP"):
            raw.FPDFAnnot_GetRect(annotation, rect)
            (left, right), (bottom, top) = sorted((rect.left, rect.right)), sorted((rect.bottom, rect.top))
            under = [] if kind in _REMARKS else _under((left, bottom, right, top), runs)
            covered += under
            remarks += not under
        raw.FPDFPage_CloseAnnot(annotation)
    return covered, remarks
