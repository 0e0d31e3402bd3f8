"""The one way through: input → assignment → record → document → files."""

from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from tnareport.assignment.files.input_file import InputFile
from tnareport.assignment.files.writer import dump
from tnareport.design.advice import advise
from tnareport.design.blame import blame
from tnareport.design.complete import calculated
from tnareport.errors import InputError, TnareportError, Unsolved
from tnareport.method.own import account, own_formulas
from tnareport.method.project import Project
from tnareport.method.unused import name_idle
from tnareport.office_digest import ANSWERS, WORD
from tnareport.render.attachments import Attachment
from tnareport.results import results_json
from tnareport.whatif.references import record_replaced

if TYPE_CHECKING:
    from tnareport.note.blocks import Document
    from tnareport.render.pdf.layout_process import LayoutProcess

FORMATS = ("html", "pdf", "docx", "dxf", "xlsx", "figures")
INPUT, FULL_INPUT, RESULTS, TRANSCRIPT = "input.yaml", "input.full.yaml", "results.json", "printed.json"
MEMO = "memo.html"
TABLE, BASE, HANDOUTS = "variants.xlsx", "base.yaml", "handouts"  # as `variants` writes them


@dataclass(frozen=True)
class Options:
    formats: tuple[str, ...] = ("html", "pdf")
    draft: bool = False  # plutoprint lays the PDF out even where WeasyPrint works
    templates: Path | None = None
    long_sheet: bool = False
    memo: bool = True  # beside any note; its questions take several more calculations

    def __post_init__(self) -> None:
        if unknown := [name for name in self.formats if name not in FORMATS]:
            raise TnareportError(f"Неизвестный формат «{unknown[0]}».", f"выберите из {', '.join(FORMATS)}")

    @property
    def composes_note(self) -> bool:
        return bool(set(self.formats) - {"dxf", "xlsx"})


def solve(file: InputFile, suspects: Collection[str] = ()) -> Project:
    """A refusal names the typed value that caused it. `suspects` are the paths of the fields just changed, if known."""
    try:
        return attempt(file)
    except Unsolved as error:
        raise InputError([file.locate(blame(file, error.failure, suspects))]) from error


def attempt(file: InputFile) -> Project:
    """The same without the search for a refusal's cause, which takes seconds: for callers that expect failures."""
    project = calculated(file)
    with own_formulas(file):
        advise(project)
        name_idle(project.record, project.given)
        record_replaced(project)
        account(project.record, project.given)
    return project


def products(
    file: InputFile, project: Project, options: Options, layout: "LayoutProcess | None" = None
) -> dict[str, bytes]:
    """Every file of a build, by name. `layout` lays the PDF out while the others are made."""
    with own_formulas(file):
        return _products(file, project, options, layout)


def _products(file: InputFile, project: Project, options: Options, layout: "LayoutProcess | None") -> dict[str, bytes]:
    document = laid_out = None
    templates = options.templates or dict(file.assignment.templates)
    if options.composes_note:  # first, since the other process waits for it
        from tnareport.note.document import compose

        with file.locating():
            document = compose(project, "html" in options.formats, layout.preview if layout else None)
        laid_out = layout.start(document, templates) if layout else None

    files = {RESULTS: results_json(project.record), FULL_INPUT: dump(project.given).encode()}
    if "dxf" in options.formats:
        from tnareport.figures.sheets import machines
        from tnareport.render.dxf import dxf

        files |= {f"{machine.steps.scope}.dxf": dxf(machine) for machine in machines(project)}
    if "xlsx" in options.formats:
        from tnareport.answer_sheet.blank import blank_sheet

        files[ANSWERS] = blank_sheet(project, short=not options.long_sheet)
    if document is None:
        return {**file.companions, **files}

    if options.memo:
        files[MEMO] = memo_page(file, project)
    if "html" in options.formats:
        from tnareport.render.html import html

        files["note.html"] = html(document, templates).encode()
    if "figures" in options.formats:
        from tnareport.render.figure_files import figure_files

        files |= figure_files(document)
    if {"docx", "pdf"} & set(options.formats):
        attachments = _attachments(file, files, document)
    if "docx" in options.formats:
        from tnareport.render.docx import docx

        files[WORD] = docx(document, attachments)
    if "pdf" in options.formats:
        from tnareport.render.pdf import attached, pages

        bare = laid_out() if laid_out else pages(document, templates, options.draft)
        files["note.pdf"] = attached(bare, document, attachments)
    return {**file.companions, **files}


def memo_page(file: InputFile, project: Project) -> bytes:
    from tnareport.note.memo import memo
    from tnareport.render.html import html

    with own_formulas(file):
        return html(memo(project)).encode()


def _attachments(file: InputFile, files: dict[str, bytes], document: "Document") -> list[Attachment]:
    """What a note carries, as a PDF or in Word, so that it can be checked and built again."""
    from tnareport.render.transcript import transcript

    yaml, json = "application/yaml", "application/json"
    return [
        Attachment(INPUT, file.data, "Исходные данные", yaml, "Source"),
        Attachment(FULL_INPUT, files[FULL_INPUT], "Исходные данные с выбранными величинами", yaml, "Supplement"),
        Attachment(RESULTS, files[RESULTS], "Результаты расчёта", json, "Data"),
        Attachment(TRANSCRIPT, transcript(document), "Текст записки для проверки", json, "Alternative"),
        *(
            Attachment(name, data, "Запись давления и расхода", "text/csv", "Source")
            for name, data in file.companions.items()
        ),
    ]
