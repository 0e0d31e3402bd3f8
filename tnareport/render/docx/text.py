"""Spans as runs, with links to the document's bookmarks."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby

from tnareport.calc.spans import Span, Spans
from tnareport.note.blocks import Block, Equation, Figure, Heading, Sheet, Table
from tnareport.render.docx import omml, wml

_SCRIPTS = {"": "", "sub": '<w:vertAlign w:val="subscript"/>', "sup": '<w:vertAlign w:val="superscript"/>'}


class Bookmarks:
    """Word limits a bookmark's name, so anchors are numbered. A name that starts with «_» is hidden from the user."""

    def __init__(self, blocks: Sequence[Block]) -> None:
        self.names: dict[str, str] = {}
        for i, block in enumerate(blocks):
            if isinstance(block, Heading | Table | Figure | Sheet | Equation):
                anchor = block.name if isinstance(block, Equation) else block.anchor
                self.names.setdefault(anchor, f"{'_Toc' if isinstance(block, Heading) else '_Ref'}{900000 + i}")
        self.names.pop("", None)
        self._unplaced = dict(self.names)

    def around(self, anchor: str, content: str) -> str:
        if not (name := self._unplaced.pop(anchor, "")):
            return content
        number = len(self._unplaced)
        return f'<w:bookmarkStart w:id="{number}" w:name="{name}"/>{content}<w:bookmarkEnd w:id="{number}"/>'

    def runs(self, spans: Spans) -> str:
        pieces = []
        for name, linked in groupby(spans, lambda span: self.names.get(span.link)):
            content = _runs(tuple(linked))
            pieces.append(wml.link(name, content) if name else content)
        return "".join(pieces)


@lru_cache(maxsize=4096)
def _runs(spans: Spans) -> str:
    """Text has no overline and no scripts one above the other, so such a symbol is a small equation."""
    pieces = []
    for needs_math, symbols in groupby(_symbols(spans), _needs_math):
        group = tuple(span for symbol in symbols for span in symbol)
        if needs_math:
            pieces.append(f"<m:oMath>{omml.symbol(group).xml}</m:oMath>")
            continue
        for style, alike in groupby(group, lambda span: "<w:i/>" * span.italic + _SCRIPTS[span.script]):
            pieces.append(wml.run("".join(span.text for span in alike), style))
    return "".join(pieces)


def _symbols(spans: Spans) -> Iterator[list[Span]]:
    """Each span on the baseline, with the scripts that follow it."""
    symbol: list[Span] = []
    for span in spans:
        if symbol and not span.script:
            yield symbol
            symbol = []
        symbol.append(span)
    if symbol:
        yield symbol


def _needs_math(symbol: list[Span]) -> bool:
    return any(span.bar for span in symbol) or len({span.script for span in symbol}) == 3
