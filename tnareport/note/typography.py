"""No-break spaces where Russian typesetting forbids a line break."""

import re
from itertools import groupby

from tnareport.calc.spans import Spans
from tnareport.calc.tree import NBSP

_BOUND = re.compile(
    r" (?:(?=[—%<>≤≥≈=])"  # before a dash, a per cent sign or a relation
    r"|(?<=[<>≤≥≈=] )"
    r"|(?<=\b\w.— )|(?<=\b\d\d.— )"  # an item of a legend: «б — выход из бака»
    r"|(?=«\w{1,2}(?:–\w)?»)"  # насос «О», сечение «в»
    r"|(?<=\b[А-ЯA-Z]\. )(?=[А-ЯA-Z]\.)|(?<=\b[А-Я]\. [А-Я]\. )(?=[А-Я][а-я])"  # А. А. Зуев
    r"|(?<=\d )(?=мм\b|МПа)|(?<=Масштаб )"
    r"|(?<!, )(?=\(\d+\.\d+\))"  # формула (2.41), but a list of them may break
    r"|(?<=^[ВвКкСсУуИи] )|(?<=[\s(][ВвКкСсУуИи] ))"  # after a word of one letter
)
_REFERENCES = ("table-", "figure-", "section-", "formula-", "appendix-")


def bound(spans: Spans) -> Spans:
    result = []
    for span, following in zip(spans, (*spans[1:], None), strict=False):
        text = _BOUND.sub(NBSP, span.text)
        if following and text.endswith(" ") and not text.endswith(", ") and len(following.text) < 9:  # a list may break
            refers = following.link.startswith(_REFERENCES) or following.text.startswith("[")
            text = text[:-1] + NBSP if refers else text
        result.append(span if text == span.text else span._replace(text=text))
    return tuple(result)


def merged(spans: Spans) -> Spans:
    """Neighbours of one style as one span, so that `bound` sees across them."""
    runs = groupby(spans, lambda span: span._replace(text=""))
    return tuple(style._replace(text="".join(span.text for span in run)) for style, run in runs)
