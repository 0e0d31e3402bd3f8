"""The symbols of a sentence that was stored as plain text, typeset again."""

import re

from tnareport.calc.spans import math_spans
from tnareport.calc.text import Piece, Text, joined

_LETTER = r"[^\s_^=;:()«»{}/·+]"
_SYMBOL = re.compile(rf"«[^»]*»|(?<!{_LETTER})({_LETTER}+(?:[_^]{_LETTER}+(?<![.,]))+|[A-Za-zṁ](?=\s=\s))")


def restyled(line: str) -> Text:
    """A sentence of the program's own that was kept as plain text, with `D_2` typeset again. Quoted words stay."""
    pieces, position = list[Piece](), 0
    for match in _SYMBOL.finditer(line):
        if match[1]:
            pieces += line[position : match.start()], math_spans(re.sub(r"([_^])([^_^]+)", r"\1{\2}", match[1]))
            position = match.end()
    return joined([*pieces, line[position:]], "")
