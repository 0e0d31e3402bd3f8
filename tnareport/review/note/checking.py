"""A note, as a PDF or a Word file, from its bytes to its review."""

from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from tnareport.assignment.fields.model import Assignment
from tnareport.assignment.fields.spelling import refusal
from tnareport.assignment.files.reader import parse
from tnareport.calc.numerical import as_stored
from tnareport.calc.record import Record
from tnareport.calc.text import Text
from tnareport.errors import InputError
from tnareport.method.conditions import unmet_conditions
from tnareport.method.own import FIELD
from tnareport.pipeline import FULL_INPUT, INPUT, RESULTS, TRANSCRIPT, attempt, solve
from tnareport.readback.inputs import carried_by_work
from tnareport.readback.untrusted import ORIGINAL, kind_of, read_content
from tnareport.review.note import releases
from tnareport.review.note.formulas import compare_formulas
from tnareport.review.note.inputs import against_issued, against_typed, entries, fingerprint
from tnareport.review.note.page_layout import bare_pages
from tnareport.review.note.pages import compare_pages
from tnareport.review.note.paragraphs import UNREAD_FORMULAS, compare_paragraphs
from tnareport.review.note.passages import read_transcript
from tnareport.review.note.results import Results, compare_results, corrections_met, read_results
from tnareport.review.note.ties import check_ties, required
from tnareport.review.note.untied import compare_untied
from tnareport.review.report import Basis, Count, Finding, Review, Share
from tnareport.version import __version__

if TYPE_CHECKING:
    from tnareport.review import Issued

_MOST_FINDINGS = 200  # of the text; a note with more has another calculation in it


def review_note(data: bytes, name: str, issued: "Issued") -> Review:
    """The run is repeated from the full input, so that no later change in the program's choices tells on a note."""
    with ThreadPoolExecutor(1) as reader:  # the text is read while the note is recomputed
        content = reader.submit(read_content, data)
        attachments = carried_by_work(data)
        results = read_results(attachments[RESULTS])
        if releases.order(results.program) > releases.order(__version__):
            cause = f"записка собрана выпуском {results.program}, а установлен {__version__}"
            raise refusal(cause, "обновите tnareport")
        typed, full = (parse(attachments[n], f"вложение {n}", attachments.__getitem__) for n in (INPUT, FULL_INPUT))
        title, corrections = typed.assignment.title, releases.corrected_since(results.program)
        stored = {id: step["value"] for id, step in results.steps.items()}
        with releases.as_released(results.program), as_stored(stored):
            project = solve(full)
        findings = [*against_typed(typed, full), *compare_results(results, project.record)]
        findings += releases.raised_tanks(project.record)
        if releases.order(results.program) < releases.order(releases.FIRST):
            message = Text("Указан выпуск {}, которого не было.", results.program)
            findings.append(Finding("unknown_release", message, False, found=results.program))
        if corrections:
            now = None
            with suppress(InputError):
                now = attempt(full).record
            findings += corrections_met(corrections, project.record, now)
        findings += _printed(data, content.result, attachments, project.record, results, typed.assignment)

    author = title.student, title.group, title.variant
    if assignment := issued(*author) if callable(issued) else issued:
        findings += against_issued(assignment, typed, full)
    findings = [each for each in findings if not (each.step or "").startswith(f"{FIELD}.")]  # spelling does not count
    findings += compare_formulas(typed, full, assignment, project.record)
    shown = {step.id for step in required(project.record, results)}
    lacking = shown & {each.step for each in findings if each.kind == "not_shown"}
    if any(each.kind == UNREAD_FORMULAS for each in findings):
        lacking = shown
    counts = [Count("steps", "Сверено величин", len(results.steps.keys() & project.record.by_id.keys()))]
    if kind_of(data) == "PDF":
        counts.insert(0, Count("pages", "Страниц в файле", len(content.result())))
    return Review(
        *(name, "note", tuple(findings), unmet_conditions(project.record), tuple(counts), *author),
        *(fingerprint(project.given), Share(len(shown - lacking), len(shown))),
        basis=Basis(typed, assignment, project),
    )


def _printed(
    data: bytes,
    content: Callable[[], list[Any]],
    attachments: Mapping[str, bytes],
    record: Record,
    results: Results,
    typed: Assignment,
) -> list[Finding]:
    student = typed.title.student
    if TRANSCRIPT in attachments:
        passages = read_transcript(attachments[TRANSCRIPT])
        findings = list(check_ties(passages, record, results, releases.corrected_since(results.program)))
        if kind_of(data) == "PDF":
            findings += compare_pages(bare_pages(content(), passages), passages, record, student)
        else:
            own = [entry.value for entry in entries(typed).values() if isinstance(entry.value, str)]
            findings += compare_paragraphs(content(), passages, record, student, own)
    elif results.program == releases.FIRST and kind_of(data) == "PDF":
        message = Text(
            "Записка собрана выпуском {}: на страницах сверены числа и выводы, но не текст.", results.program
        )
        findings = [Finding("earlier_release", message, False, found=results.program)]
        texts = (attachments[name].decode(errors="replace") for name in (INPUT, RESULTS))
        findings += compare_untied(bare_pages(content()), record, results, texts, student)
    else:
        raise refusal(f"в файле {kind_of(data)} нет вложения {TRANSCRIPT}", ORIGINAL)
    if rest := len(findings[_MOST_FINDINGS:]):
        findings[_MOST_FINDINGS:] = [Finding("pages_more", Text("В тексте записки отличий ещё {}.", str(rest)))]
    return findings
