"""The instructor's pages for the defence: one a student, with five questions and their answers."""

from collections.abc import Sequence
from io import BytesIO

from tnareport.calc.text import Piece, spans_of
from tnareport.course.submissions.files import DEFENCE
from tnareport.course.submissions.students import Student
from tnareport.render.span_html import SPAN_CSS, as_html

_LONGEST = 900  # characters of a question or an answer
_SIZES = 11, 10, 9, 8, 7  # points; the first at which a student's questions fit on the page is taken
_CSS = """
@page { size: A4; margin: 15mm 15mm 15mm 20mm; }
body { font: 11pt/1.25 "Times New Roman", "Liberation Serif", serif; margin: 0; color: #000; background: #fff; }
section + section { break-before: page; }
h1 { font-size: 1.3em; margin: 0.2em 0; }
p { margin: 0.25em 0; }
.small { font-size: 0.9em; }
.question { margin-top: 0.9em; padding-top: 0.5em; border-top: 0.5pt solid #888; font-size: 1.1em; }
.answer { margin-left: 2em; }
"""
_PAGE = """<!DOCTYPE html>
<html lang="ru">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Вопросы к защите</title>
<style>{}
@media screen {{ section {{ max-width: 175mm; margin: 2em auto; padding: 1.5em; border: 1px solid #999; }} }}
</style>
{}
</html>
"""


def defence_files(students: Sequence[Student]) -> dict[str, bytes]:
    """A student with no checked work has no page."""
    pages = [_page(student) for student in students if student.reviews]
    pages = pages or ["<section><p>Проверенных работ нет.</p></section>"]
    page = _PAGE.format(SPAN_CSS + _CSS, "\n".join(pages)).encode()  # first: the layout reuses the memory of its copies
    return {f"{DEFENCE}.pdf": _pdf(pages), f"{DEFENCE}.html": page}


def _pdf(pages: list[str]) -> bytes:
    import pikepdf

    from tnareport.render.pdf.pluto import plain_pages

    whole, output = pikepdf.new(), BytesIO()

    def add(some: list[str]) -> None:
        for size in _SIZES:
            printed = plain_pages("".join(some), f"{SPAN_CSS}{_CSS} body {{ font-size: {size}pt; }}")
            if len(printed.pages) == len(some):
                break
            if len(some) > 1:
                add(some[: len(some) // 2])
                add(some[len(some) // 2 :])
                return
        whole.pages.extend(printed.pages)

    for start in range(0, len(pages), 30):  # the layout of more at once would take memory in proportion
        add(pages[start : start + 30])
    whole.Root.Lang, whole.docinfo["/Title"] = "ru", "Вопросы к защите"
    whole.save(output, deterministic_id=True)
    return output.getvalue()


def _page(student: Student) -> str:
    work = student.works[0]
    signed = student.group and f"группа {student.group}", student.variant and f"вариант {student.variant}"
    facts = [f"{work.verdict}."]
    for title, found in (("Невыполненных условий", student.unmet), ("Решений без основания", student.unreasoned)):
        facts += [f"{title}: {len(found)}."] if found else []
    if student.alike:
        facts.append(f"Похожие решения: {', '.join(name for name, _ in student.alike).removesuffix('.')}.")
    lines = [
        '<p class="small">Вопросы к защите. Лист преподавателя: содержит ответы.</p>',
        f"<h1>{_html(', '.join(filter(None, (student.name, *signed))))}</h1>",
        f'<p class="small">{_html(" ".join((*facts, work.facts.caveat)))}</p>',
    ]
    for i, (question, answer) in enumerate(work.facts.questions, 1):
        lines.append(f'<p class="question"><b>{i}.</b> {_html(question)}</p>')
        lines.append(f'<p class="answer"><i>Ответ.</i> {_html(answer)}</p>')
    return f"<section>{''.join(lines)}</section>"


def _html(words: Piece) -> str:
    pieces, room = [], _LONGEST
    for span in spans_of(words):
        if len(span.text) > room:
            span = span._replace(text=f"{span.text[:room]}…")
        pieces.append(span)
        if (room := room - len(span.text)) < 0:
            break
    return as_html(tuple(pieces))
