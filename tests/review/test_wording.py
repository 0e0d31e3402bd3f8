"""What a reader of a review sees: the screen's labels, the note's units and typeset symbols."""

import random
import re
from dataclasses import replace
from html import unescape

import pytest
from places import CASES

from tnareport.assignment.fields.declaration import numbers
from tnareport.assignment.files.reader import parse, read
from tnareport.calc.spans import math_spans, plain
from tnareport.calc.text import Text
from tnareport.calc.tree import in_line
from tnareport.reference.literature import TEXTBOOK
from tnareport.render.span_html import as_html
from tnareport.review.note.formulas import compare_formulas
from tnareport.review.note.inputs import against_issued, entries, mismatch
from tnareport.review.note.ties import not_shown
from tnareport.review.report import Review, as_data, worded
from tnareport.stored_sentences import restyled

pytestmark = pytest.mark.quick
SHORT = (CASES / "short.yaml").read_bytes()
OF_THE_PROGRAM = re.compile(r"[_^]|\b[a-z]{3,}\.(?!yaml|json)[a-z]|[Тт]яга.*\d{5}\sН|(\w+) \[\1\]")


def seen(text):
    return unescape(re.sub("<[^>]*>", "", as_html(text.detached())))


def unreadable(texts):
    words = [*map(seen, texts)]
    assert words
    return [each for each in words if OF_THE_PROGRAM.search(each)]


def test_a_departure_in_any_field_is_worded_for_a_reader(project):
    found = entries(project.given)
    assert unreadable(mismatch("assignment", path, found, {}, "в записке", "в задании").message for path in found) == []


def test_so_is_any_result_formula_reason_or_condition(project):
    steps, checks = project.record.steps, project.record.checks
    assert unreadable(finding.message for finding in not_shown(steps)) == []
    assert unreadable(Text("{}", in_line(step.formula.tree)) for step in steps if step.formula) == []
    assert unreadable(step.remark for step in steps if step.remark) == []
    assert unreadable(text for check in checks for text in (check.condition, check.finding, check.remedy)) == []


def test_a_changed_thrust_is_named_in_kilonewtons_and_its_path_stays_in_the_json():
    issued, changed = (parse(SHORT, "a.yaml", overrides={"engine.thrust": text}) for text in ("200 кН", "0,21 МН"))
    issued = replace(issued, lines={"engine.thrust": 1})
    (finding,) = against_issued(issued, changed, changed)
    assert " ".join(seen(finding.message).split()) == "Тяга двигателя R: в записке 210 кН, а в задании 200 кН."
    (data,) = as_data(Review("note.pdf", "note", (finding,)))["findings"]
    assert (data["step"], data["expected"], data["message"]) == ("engine.thrust", 200_000, str(finding.message))


@pytest.mark.parametrize("seed", range(5))
def test_two_values_that_differ_never_read_the_same(kerolox, seed):
    chance, ours = random.Random(seed), entries(kerolox.given)
    path, spec, value = chance.choice([each for each in numbers(kerolox.given) if each[0] in ours and each[2]])
    theirs = {path: ours[path]._replace(value=spec.value(value * (1 + 10 ** -chance.uniform(1, 8)), path))}
    one, other = re.search(
        "тут (.*), а там (.*).", seen(mismatch("", path, ours, theirs, "тут", "там").message)
    ).groups()
    assert one != other


def test_an_own_formula_has_its_power_raised(kerolox):
    own = parse(SHORT + b'method: {formulas: {"2.62": "0.07 / K_H^0.25"}}\n', "a.yaml")
    findings = list(compare_formulas(own, own, read(CASES / "short.yaml"), kerolox.record))
    assert unreadable(each.message for each in findings) == [] and "<sup>0,25</sup>" in as_html(findings[0].message)


def test_a_source_is_not_cited_right_after_its_own_name():
    assert (str(Text("пособие {}", TEXTBOOK)), str(Text("см. {}", TEXTBOOK))) == ("пособие", "см. [пособие]")
    assert plain(Text("пособие {}", TEXTBOOK).spans(lambda source: "[1]")) == "пособие [1]"


def test_a_sentence_kept_as_plain_text_is_typeset_again(kerolox):
    assert unreadable(restyled(str(Text("{=}.", step))) for step in kerolox.record.steps) == []
    assert as_html(restyled("Δh_срв.ц, «a_b».")) == as_html(math_spans("Δh_{срв.ц}")) + ", «a_b»."


def test_a_refusal_names_its_field_by_the_label():
    assert worded("a_b.pdf, строка 2, поле engine.thrust: мало.") == "a_b.pdf, строка 2, поле «Тяга двигателя R»: мало."
