"""The note from title page to appendices."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from tnareport.figures.sheets import Sheet, sheets
from tnareport.method.project import Project
from tnareport.note import conclusion, introduction, own_words, title
from tnareport.note.abstract import keywords, write_abstract
from tnareport.note.blocks import Contents, Document
from tnareport.note.convergence import write_convergence
from tnareport.note.corrections import write_corrections
from tnareport.note.drawings import sheet_blocks, write_drawings
from tnareport.note.feed.section import write_feed
from tnareport.note.glossary import write_glossary
from tnareport.note.inputs import unprinted, write_inputs
from tnareport.note.papers.dolgopolov import write_dolgopolov
from tnareport.note.papers.khrupenko import write_khrupenko
from tnareport.note.papers.kraeva import write_kraeva
from tnareport.note.papers.zuev import write_zuev
from tnareport.note.pump.section import write_pumps
from tnareport.note.task import write_task
from tnareport.note.turbine.section import write_turbine
from tnareport.note.writer import Watch, Writer


class Appendix(NamedTuple):
    key: str
    title: str
    content: str  # as the introduction lists it
    write: Callable[[Writer, Project], None]
    status: str = "справочное"


PAPERS = (
    Appendix("zuev", "Дисковое трение и давление в боковых полостях", "уточнение дискового трения", write_zuev),
    Appendix("kraeva", "Влияние вязкости на параметры насосов", "пересчёт насосов на воду", write_kraeva),
    Appendix("khrupenko", "Выбор конструктивного типа насосов", "выбор типа насосов", write_khrupenko),
    Appendix("dolgopolov", "Обратные течения на входе в насосы", "учёт обратных течений", write_dolgopolov),
)


INPUTS = Appendix("inputs", "Прочие исходные данные", "прочие исходные данные", write_inputs)


def appendices(project: Project, drawn: Sequence[Sheet] = ()) -> list[Appendix]:
    """The departures follow every appendix that shows formulas. The inputs come last, since they may be absent."""
    return [
        Appendix("convergence", "Последовательные приближения", "последовательные приближения", write_convergence),
        *(appendix for appendix in PAPERS if getattr(project.given.papers, appendix.key)),
        Appendix("corrections", "Отличия от формул пособия", "отличия от формул пособия", write_corrections),
        *[
            Appendix(
                "drawings", "Чертежи проточных частей", "чертежи", lambda w, _: write_drawings(w, drawn), "обязательное"
            )
        ]
        * bool(project.pumps),
        INPUTS,
    ]


def compose(project: Project, folds: bool = True, watch: Watch | None = None) -> Document:
    """Only the HTML needs the `folds`."""
    particulars, note = title.bare(project.given.title), project.given.note
    project = replace(
        project, given=replace(project.given.in_use, title=particulars)
    )  # the drawings' stamps read it too
    drawn = sheets(project)  # first, because they take the watcher longest
    extras, ahead = appendices(project, drawn), sheet_blocks(drawn)
    w = Writer(
        project.record,
        project.given,
        [appendix.key for appendix in extras],
        folds,
        watch and (lambda so_far: watch([*ahead, *so_far])),
    )
    w.said("engine.unused")  # it concerns the file, so only the memo has it
    own_sources = own_words.sources(note.sources)
    w.sources += own_sources

    def unless_replaced(anchor: str, write: Callable[[Writer, Project], None]) -> None:
        replacement = own_words.replacement(note.paragraphs, anchor)
        w.blocks += replacement
        if not replacement:
            write(w, project)

    w.blocks.append(title.title_page(particulars))
    write_task(w, project)
    abstract_at = len(w.blocks)
    w.structural("Содержание", "contents", listed=False)
    w.blocks.append(Contents())
    glossary_at = len(w.blocks)

    w.structural("Введение", "introduction")
    unless_replaced("introduction", introduction.write_purpose)
    introduction.write_conventions(w, project, len(own_sources))
    guide_at = len(w.blocks)
    write_feed(w, project)
    write_pumps(w, project)
    write_turbine(w, project)
    w.structural("Заключение", "conclusion")
    unless_replaced("conclusion", conclusion.write_findings)
    conclusion.write_verdict(w, project)

    sources_at = len(w.blocks)
    for appendix in list(extras):
        if appendix is INPUTS and not unprinted(w, project):
            extras.remove(appendix)
        else:
            w.appendix(appendix.key, appendix.title, appendix.status)
            appendix.write(w, project)

    # These speak of the whole note, so they are written last, from the end towards the start.
    with w.inserting(sources_at):
        _write_sources(w)
    with w.inserting(guide_at):
        introduction.write_guide(w, [(appendix.key, appendix.content) for appendix in extras])
    rest = list(w.blocks)
    with w.inserting(glossary_at):
        write_glossary(w, rest)
    with w.inserting(abstract_at):
        write_abstract(w, project, rest, [appendix.content for appendix in extras if appendix in PAPERS])

    year = particulars.year
    return Document(
        title=particulars.topic,
        author=particulars.student,
        blocks=tuple(own_words.with_additions(w.finished(), note.paragraphs)),
        keywords=keywords(project),
        year=int(year) if year.isascii() and year.isdigit() and len(year) == 4 else None,
        frame=title.frame(particulars) if note.frame else None,
    )


def _write_sources(w: Writer) -> None:
    w.structural("Список использованных источников", "sources")
    for i, source in enumerate(w.sources, 1):
        w.say("{}\u00a0{}", str(i), source.entry.replace(" с. ", "\u00a0с. "))
