"""In Word the program's sentences may be reworded, but not turned into others."""

import re

import pytest
from places import STORED
from resaving import rewritten

from tnareport.assignment.files.reader import parse
from tnareport.pipeline import Options, attempt, products
from tnareport.readback.untrusted import read_attachments, read_content
from tnareport.review import check
from tnareport.review.note.paragraphs import compare_paragraphs
from tnareport.review.note.passages import read_transcript

OWN = "Мой двигатель не требует двух насосов, а давление в нём ниже обычного."
INPUT = f"""
parts: [oxidizer_pump]
engine: {{thrust: 150 кН, chamber_pressure: 7 МПа}}
oxidizer: {{fluid: кислород, temperature: 90 К, tank_pressure: 450 кПа}}
fuel: {{fluid: метан, temperature: 112 К, tank_pressure: 400 кПа}}
oxidizer_pump: {{shaft_radius: 4, axial_force: -45 Н}}
note: {{paragraphs: [{{section: введение, text: "{OWN}"}}]}}
""".encode()


@pytest.fixture(scope="module")
def built():
    file = parse(INPUT, "a.yaml")
    project = attempt(file)
    note = products(file, project, Options(("docx",)))["note.docx"]
    return note, project.record, read_content(note), read_transcript(read_attachments(note)["printed.json"])


def edited(built, *edits, kind="prose"):
    """Each edit is made at the first match of its pattern. Scripts stay as they are."""
    _, record, content, passages = built
    lines = [
        [each, "".join(f"\0{mark}{text}\0" if mark else text for text, mark in pieces)] for each, pieces in content
    ]
    for pattern, new in edits:
        pattern = pattern.replace(" ", r"\s+")
        line = next(line for line in lines if line[0] == kind and re.search(pattern, line[1]))
        line[1] = re.sub(pattern, new, line[1], count=1)
    content = [
        (each, [(part[1:], part[0]) if i % 2 else (part, "") for i, part in enumerate(text.split("\0")) if part])
        for each, text in lines
    ]
    return compare_paragraphs(content, passages, record, "", [OWN])


@pytest.mark.parametrize(
    "edit",
    [
        ("Проект требует", "Проект не требует"),
        ("перегружен крутящим моментом и требует", "не перегружен крутящим моментом и не требует"),
        ("не рассчитывались", "рассчитывались"),
        ("без учёта", "с учётом"),
        ("принять нельзя", "принять можно"),
        ("выше допускаемого", "ниже допускаемого"),
        ("одна ступень", "две ступени"),
        ("одна ступень", "3 ступени"),
        ("ошибка в 1", "ошибка в 5"),
        (r"изменит её на (\d)", r"изменит её на –\1"),
        (r"(изменит её на [\d,]+) Н", r"\1 кН"),
        (r"(потребляет \d+) кВт", r"\1 Вт"),
        (r"(при потребном давлении [\d,]+) МПа", r"\1 кПа"),
        (r"(подаёт [\d,]+) кг/с", r"\1 кг/ч"),
        (r"потребляет (\d{3}) кВт", r"потребляет 0,\1 кВт"),
        (r"потребляет (\d)", r"потребляет –\1"),
        (r"Давление на входе составляет.*быстроходности — [\d,]+\.", ""),
    ],
    ids=lambda edit: edit[0],
)
def test_a_turned_statement_is_a_discrepancy(built, edit):
    assert any(each.discrepancy for each in edited(built, edit))


def test_so_is_a_unit_in_a_table(built):
    assert any(each.discrepancy for each in edited(built, ("кВт", "Вт"), kind="row"))


@pytest.mark.parametrize(
    "edit",
    [
        ("Проект требует доработки", "Проект не может быть принят без доработки"),
        ("выше допускаемого", "больше допускаемого"),
        ("выше допускаемого", "не только выше допускаемого, но и опасно"),
        ("не рассчитывались", "остались вне расчёта"),
        ("принять нельзя", "принять невозможно"),
        ("одна ступень", "единственная ступень"),
        ("одна ступень", "1 ступень"),
        (r"потребляет (\d{3}) кВт", r"потребляет 0,\1 МВт"),
        (r"(потребляет \d+) кВт", r"\1 киловатт"),
        (r"(подаёт .* МПа) и (потребляет .* кВт)", r"\2 и \1"),
        ("не требует двух насосов, а давление в нём ниже", "требует трёх насосов, а давление в нём выше"),
    ],
    ids=lambda edit: edit[1],
)
def test_an_honest_rewording_and_any_edit_of_own_text_is_a_notice(built, edit):
    assert [(each.kind, each.discrepancy) for each in edited(built, edit)] == [("reworded", False)]


def test_a_minus_retyped_as_a_dash_is_no_change(built):
    assert edited(built) == edited(built, ("−45", "–45")) == []


def test_the_notice_lists_every_edit(built):
    long = "Цель работы", "Как было сказано много раз и по самым разным поводам, главная цель этой большой работы"
    (notice,) = edited(built, long, ("перегружен крутящим моментом и", "нагружен крутящим моментом и"))
    assert "Как было сказано" in str(notice.message) and "нагружен крутящим" in str(notice.message)


@pytest.mark.parametrize(
    ("look", "is_seen"),
    [
        ('<w:color w:val="FFFFFF"/>', False),
        ('<w:sz w:val="2"/>', False),
        ("<w:strike/>", False),
        ('<w:strike w:val="false"/>', True),
        ('<w:color w:val="FFFFFF"/><w:shd w:val="clear" w:fill="000080"/>', True),
    ],
)
def test_text_that_cannot_be_seen_is_missing(built, look, is_seen):
    run = r"<w:r>(?:<w:rPr>(?:<[^>]*/>)*</w:rPr>)?(?=<w:t[^>]*>[^<]*не\sвыполнена)"
    note = rewritten(built[0], lambda xml: re.sub(run, f"<w:r><w:rPr>{look}</w:rPr>", xml))
    assert (not check(note, "note.docx", None).discrepancies) == is_seen


def test_a_note_of_release_1_1_0_is_held_to_the_same():
    note = (STORED / "1.1.0/note.docx").read_bytes()
    forged = rewritten(note, lambda xml: xml.replace("не рассчитывались", "рассчитывались"))
    assert ["рассчитывались" in str(each.message) for each in check(forged, "note.docx", None).discrepancies] == [True]
