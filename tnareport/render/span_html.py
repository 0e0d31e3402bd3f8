"""Words with symbols among them as HTML, for the note and for every other page."""

import re
from collections.abc import Container, Iterator
from functools import lru_cache
from html import escape
from itertools import groupby

from tnareport import typeface
from tnareport.assignment.fields.spelling import harmless_lines
from tnareport.calc.spans import Span, Spans
from tnareport.calc.text import Piece, spans_of
from tnareport.calc.tree import NBSP

# For a page without the note's style sheets.
SPAN_CSS = """
sub, sup { font-size: 70%; line-height: 0; }
sub, sup, .unit { white-space: nowrap; }
.bar { text-decoration: overline; }
.long { overflow-wrap: break-word; }
"""
_DESIGNATION = re.compile(r"\(?\b[А-Я][.-]\d+\)?")  # «(Е.4)», «Т-1»: engines break these at the dot or hyphen
_UNIT = re.compile(r"\b[А-Яа-я]{1,3}[²³]?/(?:\([^\s)]+\)|[А-Яа-я]{1,3}[²³]?(?!\w))")  # and these at the slash
_LONG_WORD = re.compile(r"(\S{30,})")


def as_html(piece: Piece, anchors: Container[str] = ()) -> str:
    """Safe in any element's content. Line breaks stay as they are, and only links to the `anchors` are made."""
    parts = []
    for link, linked in groupby(spans_of(piece), lambda span: span.link if span.link in anchors else ""):
        words = _words(tuple(linked))
        parts.append(f'<a href="#{escape(link)}">{words}</a>' if link else words)
    return "".join(parts)


@lru_cache(maxsize=4096)
def _words(spans: Spans) -> str:
    return "".join(_scripts(spans))


def _scripts(spans: Spans) -> Iterator[str]:
    """Of a subscript and a superscript in a row the first takes no width, so that the second stands over it."""
    groups = [(script, tuple(group)) for script, group in groupby(spans, lambda span: span.script)]
    for i, (script, group) in enumerate(groups):
        words = "".join(map(_styled, group))
        if not script:
            yield words
            continue
        margin = 0.0
        if i + 1 < len(groups) and groups[i + 1][0]:
            margin = -typeface.width(group)
        elif i and groups[i - 1][0]:
            margin = max(typeface.width(groups[i - 1][1]) - typeface.width(group), 0)
        style = f' style="margin-right:{margin / typeface.SCRIPT_SIZE:.2f}em"' if margin else ""
        yield f"<{script}{style}>{words}</{script}>"


def _styled(span: Span) -> str:
    parts = _LONG_WORD.split(harmless_lines(span.text))
    words = "".join(
        ('<span class="long">{}</span>' if i % 2 else "{}").format(escape(part, quote=False))
        for i, part in enumerate(parts)
    )
    words = _DESIGNATION.sub(r'<span class="unit">\g<0></span>', words)
    if span.text.startswith(NBSP) and "/" in span.text and " " not in span.text:
        words = f'<span class="unit">{words}</span>'
    else:
        words = _UNIT.sub(r'<span class="unit">\g<0></span>', words)
    if span.bar:
        words = f'<span class="bar">{words}</span>'
    return f"<i>{words}</i>" if span.italic else words
