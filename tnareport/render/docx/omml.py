"""The elements of Word's equations, each with the room that it should take in Cambria Math.

That font cannot be shipped, so sizes are estimates on the large side, in ems.
"""

from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from tnareport import typeface
from tnareport.calc.spans import Span, Spans
from tnareport.render.docx.wml import escaped

_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
_DIGITS = frozenset("0123456789,")
_SCRIPT = 0.76
_WIDER = {"digits": 1.12, "upright": 1.14, "italic": 1.3}  # than in Liberation Serif


class Math(NamedTuple):
    xml: str = ""
    width: float = 0.0
    height: float = 1.2


def row(*items: Math) -> Math:
    return Math("".join(i.xml for i in items), sum(i.width for i in items), max(i.height for i in items))


def _run(text: str, properties: str = "") -> str:
    properties = properties and f"<m:rPr>{properties}</m:rPr>"
    return f'<m:r>{properties}{_FONT}<m:t xml:space="preserve">{escaped(text)}</m:t></m:r>'


def _element(tag: str, properties: str = "", **arguments: Math) -> str:
    content = "".join(f"<m:{name}>{argument.xml}</m:{name}>" for name, argument in arguments.items())
    return f"<m:{tag}><m:{tag}Pr>{properties}<m:ctrlPr>{_FONT}</m:ctrlPr></m:{tag}Pr>{content}</m:{tag}>"


# An operator at the end of a line needs an operand, or LibreOffice shows «¿».
NOTHING = Math(_run("\u200b", "<m:nor/>"))


@lru_cache
def operator(sign: str) -> Math:
    if sign in "/^":
        return word(Span(sign))
    return Math(_run(sign.replace("·", "⋅")), 0.76 if sign == "·" else 1.2 if sign in "+−×" else 1.32)


@lru_cache(maxsize=4096)
def word(span: Span) -> Math:
    """Latin letters and numbers are mathematics; the rest is «normal text», which every reader keeps upright."""
    if span.text == "ṁ":  # Word slants only plain Latin letters
        letter = word(Span("m", italic=True))
        return letter._replace(xml=_element("acc", '<m:chr m:val="\u0307"/>', e=letter))
    is_number = _DIGITS.issuperset(span.text) and span.text[0] != "," != span.text[-1]
    kind = "italic" if span.italic else "digits" if is_number else "upright"
    xml = _run(span.text, "<m:nor/>" if kind == "upright" else "")
    width = typeface.span_width(Span(span.text, span.italic)) * _WIDER[kind]
    if span.bar:
        return Math(_element("bar", '<m:pos m:val="top"/>', e=Math(xml)), width, 1.35)
    return Math(xml, width)


@lru_cache(maxsize=4096)
def symbol(spans: Spans, exponent: Math | None = None) -> Math:
    """Letters with their scripts. An exponent stands over the last subscript."""
    groups = [tuple(group) for _, group in groupby(spans, lambda span: bool(span.script))]
    items = []
    for i in range(0, len(groups), 2):
        scripts = groups[i + 1] if i + 1 < len(groups) else ()
        sub, sup = ([word(span) for span in scripts if span.script == script] for script in ("sub", "sup"))
        if exponent and i + 2 >= len(groups):
            sup.append(exponent)
        items.append(scripted(row(*map(word, groups[i])), row(*sub) if sub else None, row(*sup) if sup else None))
    return row(*items)


def scripted(base: Math, sub: Math | None, sup: Math | None) -> Math:
    scripts = {name: script for name, script in (("sub", sub), ("sup", sup)) if script}
    if not scripts:
        return base
    xml = _element("s" + "".join(map(str.title, scripts)), "", e=base, **scripts)
    width = base.width + _SCRIPT * max(script.width for script in scripts.values()) + 0.06
    return Math(xml, width, base.height + 0.1 * len(scripts))


def fraction(top: Math, bottom: Math) -> Math:
    return Math(_element("f", num=top, den=bottom), max(top.width, bottom.width) + 0.2, top.height + bottom.height)


def root(inner: Math, degree: int) -> Math:
    hidden, index = ('<m:degHide m:val="1"/>', Math()) if degree == 2 else ("", word(Span(str(degree))))
    return Math(_element("rad", hidden, deg=index, e=inner), inner.width + 0.9 + index.width / 3, inner.height + 0.3)


def fenced(inner: Math, left: str, right: str) -> Math:
    """Either bracket may be empty."""
    xml = _element("d", f'<m:begChr m:val="{left}"/><m:endChr m:val="{right}"/>', e=inner)
    return Math(xml, inner.width + len(left + right) * (0.43 if inner.height < 1.5 else 0.6), inner.height)


def function(name: str, argument: Math) -> Math:
    upright = word(Span(name))
    return Math(_element("func", fName=upright, e=argument), upright.width + argument.width + 0.34, argument.height)


def integral(lower: Math, upper: Math, body: Math) -> Math:
    xml = _element("nary", '<m:limLoc m:val="undOvr"/>', sub=lower, sup=upper, e=body)
    width = max(1.0, _SCRIPT * lower.width, _SCRIPT * upper.width) + 0.4 + body.width
    return Math(xml, width, max(body.height, 4.0))
