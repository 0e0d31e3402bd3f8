"""Where a line may not break."""

import pytest

from tnareport.calc.spans import Span, plain
from tnareport.note.typography import bound

pytestmark = pytest.mark.quick


def test_a_list_of_references_keeps_to_its_noun_but_may_break_after_a_comma():
    first, second = Span("(Б.1)", link="formula-Б.1"), Span("(Б.2)", link="formula-Б.2")
    assert plain(bound((Span("Формулы "), first, Span(", "), second))) == "Формулы\u00a0(Б.1), (Б.2)"
    assert plain(bound((Span("формулы (1.19), (1.20)"),))) == "формулы\u00a0(1.19), (1.20)"
