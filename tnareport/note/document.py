"""The note from title page to appendices."""

from collections.abc import Callable
from typing import NamedTuple

from tnareport.method.project import Project
from tnareport.note import framing, front, own_words
from tnareport.note.blocks import Contents, Document, Frame
from tnareport.note.convergence import write_convergence
from tnareport.note.corrections import write_corrections
from tnareport.note.drawings import write_drawings
from tnareport.note.feed.section import write_feed
from tnareport.note.inputs import write_inputs
from tnareport.note.papers.dolgopolov import write_dolgopolov
from tnareport.note.papers.khrupenko import write_khrupenko
from tnareport.note.papers.kraeva import write_kraeva
from tnareport.note.papers.zuev import write_zuev
from tnareport.note.pump.section import write_pumps
from tnareport.note.turbine.section import write_turbine
from tnareport.note.writer import Writer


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


def appendices(project: Project) -> list[Appendix]:
    """The corrections come after every appendix that shows formulas, since they list what has been shown."""
    return [
        Appendix(
            "inputs", "Исходные данные", "все исходные данные и основания для их выбора", write_inputs, "обязательное"
        ),
        Appendix("convergence", "Сходимость приближений", "ход последовательных приближений", write_convergence),
        *(appendix for appendix in PAPERS if getattr(project.given.papers, appendix.key)),
        Appendix("corrections", "Исправления в формулах", "исправления в формулах", write_corrections),
        Appendix("drawings", "Чертежи проточных частей насосов", "чертежи насосов", write_drawings, "обязательное"),
    ]


def compose(project: Project, folds: bool = True) -> Document:
    """Only the HTML needs the `folds`."""
    title, own = project.given.title, project.given.note.paragraphs
    extras = appendices(project)
    w = Writer(project.record, project.given, [appendix.key for appendix in extras], folds)

    def unless_replaced(anchor: str, write: Callable[[Writer, Project], None]) -> None:
        replacement = own_words.replacement(own, anchor)
        w.blocks += replacement
        if not replacement:
            write(w, project)

    w.blocks.append(front.title_page(title))
    front.write_assignment(w, project)
    abstract_at = len(w.blocks)
    w.structural("Содержание", "contents", listed=False)
    w.blocks.append(Contents())
    front.write_symbols(w, project)

    w.structural("Введение", "introduction")
    unless_replaced("introduction", framing.write_purpose)
    framing.write_conventions(w, project, [(appendix.key, appendix.content) for appendix in extras])
    write_feed(w, project)
    write_pumps(w, project)
    write_turbine(w, project)
    w.structural("Заключение", "conclusion")
    unless_replaced("conclusion", framing.write_findings)
    framing.write_verdict(w, project)

    sources_at = len(w.blocks)
    for appendix in extras:
        w.appendix(appendix.key, appendix.title, appendix.status)
        appendix.write(w, project)

    # These two speak of the whole note, so they are written last.
    with w.inserting(sources_at):
        framing.write_sources(w)
    counted = list(w.blocks)
    with w.inserting(abstract_at):
        front.write_abstract(w, project, counted, [appendix.content for appendix in extras if appendix in PAPERS])

    frame = Frame(
        f"{title.designation} ПЗ", title.topic, title.student, title.supervisor, organisation=title.group, letter="У"
    )
    return Document(
        title=title.topic,
        author=title.student,
        blocks=tuple(own_words.with_additions(w.finished(), own)),
        keywords=front.keywords(project),
        year=int(title.year) if title.year.isascii() and title.year.isdigit() and len(title.year) == 4 else None,
        frame=frame if project.given.note.frame else None,
    )
