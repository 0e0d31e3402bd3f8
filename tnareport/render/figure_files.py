"""The note's figures and sheets as files for slides, each with its key and needing no font."""

import re
from collections.abc import Iterator

from tnareport.calc.spans import Span, Spans, plain
from tnareport.figures import pen
from tnareport.figures.drawing import Drawing
from tnareport.note.blocks import Document, Figure, Sheet
from tnareport.output import FIGURES, MAKER
from tnareport.render.outlined import outlined
from tnareport.render.png import png

DPI = 300
MARGIN, LINE, NARROWEST = 2.0, 4.8, 120.0  # mm: around a figure, a line of its key, the least measure of the key


def figure_files(document: Document) -> dict[str, bytes]:
    """By name: a figure's is its number in the note, a sheet's is its place among the sheets."""
    figures = [block for block in document.blocks if isinstance(block, Figure)]
    sheets = [block for block in document.blocks if isinstance(block, Sheet)]
    pictures = [(figure.number, plain(figure.title), _with_key(figure.drawing, figure.legend)) for figure in figures]
    pictures += ((f"sheet-{i}", sheet.title, sheet.drawing) for i, sheet in enumerate(sheets, 1))
    files = {}
    for name, title, drawing in pictures:
        files[f"{FIGURES}/{name}.svg"] = f"<!-- {MAKER} -->{outlined(drawing, title)}".encode()
        files[f"{FIGURES}/{name}.png"] = png(drawing, DPI, MAKER)
    return files


def _with_key(drawing: Drawing, legend: Spans) -> Drawing:
    width = max(drawing.width, NARROWEST if legend else 0)
    key = [pen.label((width / 2, -LINE * i), line, align="center") for i, line in enumerate(_lines(legend, width), 1)]
    return pen.fitted([*pen.moved(drawing.shapes, (width - drawing.width) / 2, 0), *key], margin=MARGIN)


def _lines(text: Spans, width: float) -> Iterator[Spans]:
    words: list[list[Span]] = [[]]
    for span in text:
        for part in filter(None, re.split("(?<= )", span.text)):
            words[-1].append(span._replace(text=part))
            words += [[]] * part.endswith(" ")
    line: Spans = ()
    for word in words:
        if line and pen.text_width((*line, *word), pen.SIZE) > width:
            yield line
            line = ()
        line += tuple(word)
    if line:
        yield line
