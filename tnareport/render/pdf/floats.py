"""Figures that wait for the next page while the text after them fills this one.

CSS has no such thing, so WeasyPrint's page maker is wrapped. The wrapper changes nothing in other documents.
"""

from collections.abc import Sequence
from typing import Any

import weasyprint.layout.page

from tnareport.render.pdf.painter import PIXELS

_TOLERATED_GAP = 25 * PIXELS
_HEADINGS = "h1", "h2"  # a figure stays in its subsection
_make_page = weasyprint.layout.page.remake_page


def let_figures_wait() -> None:
    weasyprint.layout.page.remake_page = _filled_page


def _filled_page(index: int, context: Any, root: Any, html: Any) -> tuple[Any, Any]:
    is_new = len(context.page_maker) == index + 1  # a page that is made again, for its page numbers, keeps its order
    page, resume = _make_page(index, context, root, html)
    if not (is_new and resume and root.children[0].element.get("data-figures") == "wait"):
        return page, resume

    def remade() -> tuple[Any, Any]:
        del context.page_maker[index + 1 :]
        context.page_maker[index][-1].update(anchors=[], content_lookups=[])
        return _make_page(index, context, root, html)  # type: ignore[no-any-return]

    body = root.children[0]
    blocks = list(body.children)
    start, within = _position(resume, len(blocks))
    end = _next(blocks, start, figure=False)
    if within or end in (start, len(blocks)) or blocks[end].element_tag in _HEADINGS or _gap(page) < _TOLERATED_GAP:
        return page, resume
    body.children = rest = blocks[:start] + blocks[end:]
    place = max(_place(rest, start, remade()[1], alone=end == start + 1), start)
    body.children = rest[:place] + blocks[start:end] + rest[place:]
    return remade()


def _position(resume: Any, count: int) -> tuple[int, bool]:
    """The block of the body at which the next page starts, and whether a part of it is on this page."""
    if not resume or not resume.get(0):
        return count, False
    ((index, within),) = resume[0].items()
    return index, within is not None


def _next(blocks: Sequence[Any], start: int, figure: bool) -> int:
    found = (i for i in range(start, len(blocks)) if (blocks[i].element_tag == "figure") == figure)
    return next(found, len(blocks))


def _gap(page: Any) -> float:
    last = page.children[0].children[0].children[-1]
    return float(page.content_box_y() + page.height - last.position_y - last.margin_height())


def _place(blocks: Sequence[Any], start: int, resume: Any, alone: bool) -> int:
    """Where the page ends without the figures. Only a figure that is `alone` also waits for a broken table's end."""
    place, within = _position(resume, len(blocks))
    if within and (alone or blocks[place].element_tag == "p"):
        place += 1
    headings = (i for i in range(start, len(blocks)) if blocks[i].element_tag in _HEADINGS)
    place = min(place, _next(blocks, start, figure=True), next(headings, place))
    while start < place < len(blocks) and _continues(blocks[place - 1], blocks[place]):
        place -= 1
    return place


def _continues(previous: Any, block: Any) -> bool:
    """A figure may not come between a sentence and its formulas, or into a list."""
    classes = block.element.get("class", "").split()
    return previous.style["break_after"] == "avoid" or not {"equation", "where", "item"}.isdisjoint(classes)
