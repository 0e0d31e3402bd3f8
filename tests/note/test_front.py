"""What stands before and after the note's sections, and the memo beside it."""

import re
from dataclasses import replace
from functools import cache

import pytest
from places import CASES, INPUTS
from reading import words

from tnareport.assignment.fields.declaration import OPEN, numbers
from tnareport.assignment.fields.given import is_assigned
from tnareport.assignment.fields.model import Title
from tnareport.assignment.fields.note import OwnText
from tnareport.assignment.files.reader import parse
from tnareport.calc.spans import plain
from tnareport.calc.symbol import Symbol
from tnareport.calc.value import Origin
from tnareport.method.catalogue import formulas
from tnareport.note import own_words, title
from tnareport.note.blocks import Equation, Heading, Items, Listing, Signatures, wording
from tnareport.note.corrections import DEPARTURES
from tnareport.note.document import compose
from tnareport.note.glossary import meaning_of
from tnareport.note.memo import memo, wanting_reasons
from tnareport.pipeline import MEMO, Options, products, solve

KEROLOX = (CASES / "kerolox.yaml").read_text(encoding="utf-8")
SHORT = (INPUTS / "assignment.yaml").read_text(encoding="utf-8")
WEAK = KEROLOX.replace("pressure_factor: 1.65", "pressure_factor: 1.3")
# Corrections of a letter, a label or a wording, by which no number changes.
SLIPS = "1.12 1.36 2.9 2.11 2.25 2.34 2.35 2.36 2.79 2.91 3.11 3.33"


@cache
def solved(text):
    return solve(parse(text.encode(), "in.yaml"))


@cache
def note(text):
    return compose(solved(text), folds=False)


def part(document, anchor):
    blocks, inside = [], False
    for block in document.blocks:
        inside = block.anchor == anchor if isinstance(block, Heading) else inside
        blocks += [block] * inside
    return blocks


def ties(blocks):
    return [span.tie for block in blocks for spans in wording(block) for span in spans if span.tie]


@pytest.mark.parametrize(
    ("field", "typed", "line"),
    [
        ("topic", "«Насосы»", "на тему «Насосы»"),
        ("topic", 'Тема: "Насосы".', "на тему «Насосы»"),
        ("topic", "«Насос «О»", "на тему «Насос „О“»"),
        ("topic", "«О» и «Г»", "на тему «„О“ и „Г“»"),
        ("topic", "Тематика насосов", "на тему «Тематика насосов»"),
        ("discipline", "по дисциплине «ТНА»", "по дисциплине «ТНА»"),
        ("department", "«Двигатели»", "Кафедра «Двигатели»"),
        ("department", "кафедра двигателей", "Кафедра двигателей"),
        ("variant", "вариант 5", "Вариант 5"),
        ("group", "группа РД-1", "Студент группы РД-1"),
        ("group", "гр. РД-1", "Студент группы РД-1"),
        ("group", "ГР-21", "Студент группы ГР-21"),
        ("student", "Студентов И. И.", "Студентов И. И."),
        ("supervisor", "Руководитель: доц. Фамилия", "доц. Фамилия"),
        ("designation", "КП.00.001 ПЗ", "КП.00.001 ПЗ"),
        ("designation", "КП.00.001ПЗ", "КП.00.001 ПЗ"),
        ("designation", "КП.00.001", "КП.00.001 ПЗ"),
    ],
)
def test_nothing_typed_is_doubled(field, typed, line):
    bare = title.bare(Title(**{field: typed}))
    page = title.title_page(bare)
    assert line in (*page.institution, *page.subject, *sum(page.signatures, ()), title.frame(bare).designation)


def test_the_signed_pages_have_their_lines_and_blanks():
    page = note(SHORT).blocks[0]
    assert page.signatures[-1] == ("Нормоконтролёр", "")
    assert all("___" in line for line in (*page.institution[1:], page.subject[-1], page.place))
    task = part(note(KEROLOX.replace("  city:", "  head: Фамилия З. К.\n  due: 20.05.2026\n  city:")), "assignment")
    assert "Дата выдачи задания: «___»" in words(task) and "Срок сдачи проекта: 20.05.2026" in words(task)
    assert isinstance(task[-1], Signatures) and ("Заведующий кафедрой", "Фамилия З. К.") in task[-1].rows


@pytest.mark.parametrize("text", [SHORT, KEROLOX], ids=["short", "kerolox"])
def test_the_assignment_holds_each_given_number_once_and_the_appendix_repeats_none(text):
    inputs = [value for *_, value in numbers(solved(text).given) if value is not OPEN]
    given = {value.id for value in inputs if value.origin is Origin.GIVEN and is_assigned(value.id)}
    assert set(ties(part(note(text), "assignment"))) == given
    rest = part(note(text), "appendix-inputs")
    before = note(text).blocks[: len(note(text).blocks) - len(rest)]
    assert not set(ties(rest)) & set(ties(before)) & {value.id for value in inputs}


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("Задачи:\n1) одна;\n2) другая.\nНовый абзац.", ["Задачи:", "1) одна;", "2) другая.", "Новый абзац."]),
        ("Строка лишь\nперенесена, как у А. М.\nХрупенко.", ["Строка лишь перенесена, как у А. М. Хрупенко."]),
        ("Насос\n— это машина.\n\nвторой", ["Насос — это машина.", "второй"]),
        ("Надо:\n- одно\n  и ещё\n•\tдругое\nАбзац", ["Надо:", ["одно и ещё", "другое"], "Абзац"]),
        ("ВВЕДЕНИЕ\n\nТекст.", ["Текст."]),
    ],
)
def test_own_text_keeps_its_paragraphs_and_lists(typed, expected):
    blocks = own_words.paragraphs(OwnText(section="введение", text=typed))
    assert [[*map(plain, b.items)] if isinstance(b, Items) else plain(b.text) for b in blocks] == expected


def test_own_sources_follow_the_book_once_each_and_every_reason_is_printed():
    more = """
note:
  sources:
    - 1. Автор, А. А. Книга {}. — 2020.
    - Автор, А. А. Книга {}. — 2020
    - Афанасьев А. А. Проектирование турбонасосной системы подачи ЖРД
reasons:
  engine.thrust: первое основание
  fuel_pump.seals.holes.count: второе $основание$
"""
    document = note(KEROLOX + more)
    listed = words(part(document, "sources"))
    assert "2 Автор, А. А. Книга {}." in listed and listed.count("Книга") == listed.count("подачи ЖРД") == 1
    assert "[2]" in words(part(document, "introduction"))
    assert "первое основание" in words(document.blocks) and "второе $основание$" in words(document.blocks)


@pytest.mark.parametrize(
    ("markup", "unit", "meaning", "listed"),
    [
        ("ρ", "1", "степень реактивности", "степень реактивности"),
        ("ρ_ф", "kg/m^3", "плотность горючего", "плотность"),
        ("w_{рек}", "m/s", "рекомендуемая скорость жидкости", "скорость жидкости"),
        ("w_1", "m/s", "относительная скорость на входе", "относительная скорость"),
        ("λ_{c1}", "1", "приведённая скорость", "приведённая скорость"),
        ("R", "J/(kg*K)", "газовая постоянная", "газовая постоянная"),
    ],
)
def test_a_letter_is_listed_with_the_meaning_that_it_has(markup, unit, meaning, listed):
    assert meaning_of(Symbol(markup, unit, meaning))[1] == listed


def test_the_list_of_symbols_holds_only_those_in_use():
    def listed(text):
        return {plain(term): plain(meaning) for term, meaning in part(note(text), "symbols")[2].rows}

    short, whole = listed(SHORT), listed(KEROLOX)
    assert {"φ", "σ", "κ", "ε", "z", "T"} <= whole.keys() and not {"ε", "ψ"} & short.keys()
    assert "реактивности" in whole["ρ"] and "реактивности" not in short["ρ"]


def test_the_abstract_rounds_and_the_conclusion_counts_no_identity():
    assert re.findall(r"КПД\W+0,(\d+)", text := words(part(note(KEROLOX), "abstract")))
    assert not re.search(r"0,\d{3}", text)
    bases = [check.basis for check in solved(KEROLOX).record.checks]
    counts = re.search(r"Проверено (\d+) \w+, из них (\d+) по пособию", words(part(note(KEROLOX), "conclusion")))
    assert "identity" in bases and counts.groups() == (
        str(len(bases) - bases.count("identity")),
        str(bases.count("book")),
    )


def test_a_failed_identity_is_not_counted_as_the_books_condition():
    project = solve(parse(KEROLOX.encode(), "in.yaml"))
    checks = project.record.checks
    bases = [check.basis for check in checks]
    checks[bases.index("identity")] = replace(checks[bases.index("identity")], passed=False)
    counts = re.search(r"Проверено (\d+) \w+, из них (\d+) по пособию", words(part(compose(project), "conclusion")))
    assert counts.groups() == (str(len(bases) - bases.count("identity") + 1), str(bases.count("book")))


def test_an_unmet_condition_is_in_the_abstract_the_conclusion_and_the_memo():
    unmet = [check for check in solved(WEAK).record.checks if not check.passed]
    assert unmet and "требует доработки" in words(part(note(WEAK), "abstract"))
    for check in unmet:
        assert f"{check.id}?" in ties(part(note(WEAK), "conclusion"))
        assert " ".join(str(check.remedy).split()) in words(part(memo(solved(WEAK)), "unmet"))


def test_every_correction_of_the_book_is_a_departure_or_a_slip():
    corrected = {each.number for each in formulas() if each.correction and (each.number or "?")[0].isdigit()}
    assert sorted(corrected) == sorted(" ".join((*DEPARTURES, SLIPS)).split())


def test_the_departures_are_neutral_and_of_this_note_only():
    short, whole = (words(part(note(text), "appendix-corrections")) for text in (SHORT, KEROLOX))
    assert "(1.15)" in whole and "(1.15)" not in short and "(3.32)" not in whole and "не доказан" in short
    assert not re.search("копи|распозна|скан|опечат|ошиб", whole)
    assert not re.search("цикл|проход", words(part(note(KEROLOX), "appendix-convergence")))


def test_the_memo_typesets_every_correction_and_doubt():
    document = memo(solved(KEROLOX))
    trees = [block.tree for block in document.blocks if isinstance(block, Equation)]
    for each in formulas():
        if (each.correction or each.doubt) and (each.number or "?")[0].isdigit():
            assert each.tree in trees and (not each.misprint or each.misprint.tree in trees)


def test_the_memos_lines_can_be_pasted_and_filled_in():
    (listing,) = (block for block in memo(solved(KEROLOX)).blocks if isinstance(block, Listing))
    pasted = KEROLOX + "\n".join(listing.lines) + "\n"
    assert "engine.shaft_speed" in pasted and "engine.thrust" not in pasted
    assert parse(pasted.encode(), "in.yaml").assignment.reasons == ()
    assert wanting_reasons(solved(pasted.replace(":   # ", ": по прототипу  # "))) == []


def test_the_memo_comes_with_a_note_only():
    file = parse(KEROLOX.encode(), "in.yaml")
    assert MEMO not in products(file, solved(KEROLOX), Options(()))
    assert "Исправленные формулы" in products(file, solved(KEROLOX), Options(("html",)))[MEMO].decode()


def test_the_conclusion_draws_what_follows_from_a_warning():
    thin = KEROLOX.replace("shaft_radius: 18 мм", "shaft_radius: 8 мм")
    text = words(part(note(thin), "conclusion"))
    assert "Вал насоса окислителя перегружен" in text and "Осевая сила насоса горючего найдена лишь оценочно" in text
    assert text.count("Расчётная осевая сила") == text.count("по двум оценкам составляет от") == 1
    assert "вал должен выдерживать кручение" in text and "вал перегружен" in words(part(note(thin), "abstract"))


def test_the_conclusion_says_how_and_where_it_counts():
    text = words(part(note(KEROLOX), "conclusion"))
    assert "по пособию (разделы 2 и 3)" in text
    assert text.count("Утечки через") == 2 and "со средним диаметром" in text


def test_a_typed_decision_says_what_it_governs_unless_it_has_a_reason():
    fact = "Принято. С ростом реактивности"
    reasoned = words(note(KEROLOX + "reasons:\n  turbine.reaction: по прототипу\n").blocks)
    assert fact in words(note(KEROLOX).blocks) and fact not in reasoned and "Принято: по прототипу" in reasoned
    assert "рекомендуется от 1,1 до 2" in words(note(SHORT).blocks)


def test_an_injector_with_typed_coefficients_claims_no_iteration():
    assert "Приближения совпали" not in words(note(KEROLOX).blocks)
    assert "горючего" not in words(part(note(KEROLOX), "appendix-convergence"))
