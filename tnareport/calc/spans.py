"""Runs of styled characters: the one form in which text and symbols reach every renderer."""

import re
from functools import cache
from typing import Literal, NamedTuple

Script = Literal["", "sub", "sup"]

BAR = "\u0304"
_SCRIPTS = re.compile(r"([_^])(?:\{([^}]*)\}|(.))")
_LETTERS = re.compile(rf"(Re|lg|tg|sin|cos|min|max)|([A-Za-zṁ])({BAR})?|(.)({BAR})|(.)", re.DOTALL)


class Span(NamedTuple):
    text: str
    italic: bool = False
    script: Script = ""
    bar: bool = False  # overlined
    link: str = ""  # the anchor it points to
    tie: str = ""  # the id of the value that it shows; that of a condition, with "?" after it, for a verdict


Spans = tuple[Span, ...]


@cache
def math_spans(markup: str) -> Spans:
    """Style a symbol such as `Δh_{срв.ц}`, `P^*_ф` or `F̄`: Latin letters in italics, all else upright."""
    spans: list[Span] = []
    position = 0
    for match in _SCRIPTS.finditer(markup):
        spans += _letters(markup[position : match.start()], "")
        spans += _letters(match[2] or match[3] or "", "sub" if match[1] == "_" else "sup")
        position = match.end()
    return (*spans, *_letters(markup[position:], ""))


def _letters(text: str, script: Script) -> list[Span]:
    spans: list[Span] = []
    for word, latin, latin_bar, barred, _, other in _LETTERS.findall(text):
        span = Span(word or latin or barred or other, bool(latin), script, bool(latin_bar or barred))
        if spans and (spans[-1].italic, spans[-1].bar) == (span.italic, span.bar):
            span = Span(spans.pop().text + span.text, span.italic, script, span.bar)
        spans.append(span)
    return spans


def plain(spans: Spans) -> str:
    """The spans as one line for a terminal or a JSON file: `c_1m`, `10^6`."""
    marks = {"": "", "sub": "_", "sup": "^"}
    line, script = "", ""
    for span in spans:
        line += (marks[span.script] if span.script != script else "") + span.text + (BAR if span.bar else "")
        script = span.script
    return line
