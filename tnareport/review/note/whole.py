"""A note from its bytes to its review."""

from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

from tnareport.assignment.file import InputFile
from tnareport.assignment.reader import parse
from tnareport.assignment.spelling import refusal
from tnareport.calc.text import Text
from tnareport.errors import InputError
from tnareport.method.project import Project
from tnareport.note.blocks import Document
from tnareport.note.document import compose
from tnareport.pipeline import FULL_INPUT, INPUT, RESULTS, solve
from tnareport.review.note import earlier, releases
from tnareport.review.note.inputs import against_issued, data_of, differing, entries, fingerprint, mismatch
from tnareport.review.note.pages import compare_pages, finding_of
from tnareport.review.note.pdf import ORIGINAL, Page, read_attachments, read_pages
from tnareport.review.note.results import Results, compare_results, read_results
from tnareport.review.report import Count, Finding, Review, unmet_conditions
from tnareport.version import __version__

_MOST_CHANGES = 200  # of the pages' text; a note with more has another calculation in it

Pages = Callable[[], list[Page]]  # waits until they are read


def review_note(data: bytes, name: str, issued: InputFile | None) -> Review:
    attachments = read_attachments(data)
    if missing := [each for each in (INPUT, FULL_INPUT, RESULTS) if each not in attachments]:
        what = (
            f"нет вложения {', '.join(missing)}" if len(missing) < 3 else "нет вложенных исходных данных и результатов"
        )
        raise refusal(f"в файле PDF {what}; вложения пропадают при печати в PDF, сжатии и сканировании", ORIGINAL)
    results = read_results(attachments[RESULTS])
    release = releases.order(results.program)
    if release > releases.order(__version__):
        raise refusal(f"записка собрана выпуском {results.program}, а установлен {__version__}", "обновите tnareport")
    typed, full = (_attached(attachments, each) for each in (INPUT, FULL_INPUT))

    with ThreadPoolExecutor(1) as reader:  # the pages are read while the note is recomputed
        pages = reader.submit(read_pages, data).result
        is_earlier = releases.order(releases.FIRST) <= release < releases.order(__version__)
        project, findings = (_as_then if is_earlier else _as_now)(typed, full, results, pages)
    if issued:
        findings += against_issued(issued, project.given, typed.companions)
    counts = (
        Count("pages", "Сверено страниц", len(pages())),
        Count("steps", "Сверено величин", len(results.steps.keys() & project.record.by_id.keys())),
    )
    title = typed.assignment.title
    author = title.student, title.group, title.variant
    return Review(
        name, "note", tuple(findings), unmet_conditions(project.record), counts, *author, fingerprint(project.given)
    )


def _attached(attachments: Mapping[str, bytes], name: str) -> InputFile:
    return parse(attachments[name], f"вложение {name}", attachments.__getitem__)


def _document(file: InputFile, project: Project) -> Document:
    with file.locating():
        return compose(project)


def _as_now(typed: InputFile, full: InputFile, results: Results, pages: Pages) -> tuple[Project, list[Finding]]:
    project = solve(typed)
    findings = list(compare_results(results, project.record, same_release=True))
    if releases.order(results.program) < releases.order(releases.FIRST):
        message = Text("Указан выпуск {}, которого не было; записка проверена как нынешняя.", results.program)
        findings.append(Finding("unknown_release", message, False, found=results.program))

    expected, found = entries(project.given), entries(full.assignment)
    paths = dict.fromkeys([*differing(expected, found), *differing(found, expected)])
    findings += [mismatch("full_input", p, expected, found, f"в {FULL_INPUT}", f"по {INPUT}") for p in paths]

    document = _document(typed, project)
    comparison = compare_pages(pages, document, project.given.title)
    findings += [*comparison.findings, *comparison.framing]
    findings += [finding_of(change, project.record) for change in comparison.changes[:_MOST_CHANGES]]
    if rest := len(comparison.changes[_MOST_CHANGES:]):
        findings.append(Finding("pages_more", Text("На следующих страницах отличий ещё {}.", str(rest))))
    return project, findings


def _as_then(typed: InputFile, full: InputFile, results: Results, pages: Pages) -> tuple[Project, list[Finding]]:
    """The run is repeated with that release's choices and formulas, and must give the attached results exactly."""
    today = earlier.todays_choices(typed)
    findings = list(earlier.compare_choices(typed, full, today))
    corrections = releases.corrected_since(results.program)
    # Where today's choices are the same, the typed input also gives the same wording.
    source = full if corrections or findings or differing(data_of(full.assignment), data_of(today)) else typed
    with releases.uncorrected(corrections):
        project = solve(source)
        document = _document(source, project)
    findings += compare_results(results, project.record, same_release=False)
    if corrections:
        now = None
        with suppress(InputError):
            now = solve(full).record
        findings += earlier.corrections_met(corrections, project.record, now)

    comparison = compare_pages(pages, document, project.given.title)
    findings += [*comparison.findings, *earlier.judge_pages(comparison, project.record, corrections)]
    message = Text("Записка собрана выпуском {}: на страницах сверены числа и выводы, но не текст.", results.program)
    return project, [*findings, Finding("earlier_release", message, False, found=results.program)]
