"""The form, described from the declarations of the fields, and the example that it starts with."""

from dataclasses import MISSING, asdict, replace

from tnareport.assignment.describe import accepted, declarations, when_left_out
from tnareport.assignment.fields import (
    ChoiceSpec,
    FlagSpec,
    ListSpec,
    MapSpec,
    NumberSpec,
    SectionSpec,
    Spec,
    child_path,
)
from tnareport.assignment.writer import template
from tnareport.pipeline import FORMATS, MEMO
from tnareport.reference.fluids import PROPELLANTS
from tnareport.web.answers import Answer, rich
from tnareport.web.entries import ROOT, Entry, from_yaml

_FORMAT_NAMES = {
    "html": "Записка для чтения с экрана (HTML)",
    "pdf": "Записка, архивный PDF/A",
    "docx": "Записка для Word (DOCX)",
    "dxf": "Чертежи (DXF)",
    "xlsx": "Лист ответов (XLSX)",
    "figures": "Рисунки для слайдов (SVG и PNG)",
}


def description() -> Answer:
    """`first` are the fields of the issued assignment: those that the example fills."""
    start = example()
    return {
        "root": _field(ROOT, MISSING, ""),
        "example": asdict(start),
        "first": [
            child_path(section.key, each.key) for section in start.fields for each in section.fields if each.text
        ],
        "downloads": _downloads(),
    }


def example() -> Entry:
    """The template of a new input, without its comments and its title page."""
    root, _ = from_yaml(template().encode())
    for entry in root.walk():
        entry.above = entry.beside = ""
    return replace(root, fields=[section for section in root.fields if section.key != "title"])


def _downloads() -> list[Answer]:
    single = [{"label": _FORMAT_NAMES.get(name, name.upper()), "formats": [name], "draft": False} for name in FORMATS]
    return [
        {"label": "Записка, быстрый PDF для печати", "formats": ["pdf"], "draft": True},
        *sorted(single, key=lambda each: each["formats"] != ["pdf"]),
        {"label": "Памятка к защите (HTML)", "formats": [MEMO], "draft": False},
        {"label": "Все файлы проекта (ZIP)", "formats": FORMATS, "draft": False},
    ]


def _field(spec: Spec, default: object, path: str) -> Answer:
    meaning = spec.symbol.meaning_spans() if isinstance(spec, NumberSpec) else spec.meaning
    common = {"name": path.rpartition(".")[2], "meaning": rich(meaning), "required": default is MISSING}
    match spec:
        case SectionSpec():
            fields = [_field(each, usual, child_path(path, name)) for name, each, usual in declarations(spec.model)]
            return {**common, "kind": "section", "fields": fields, "optional": default is None, "switch": spec.switch}
        case ListSpec():
            return {**common, "kind": "list", "item": _field(spec.item, MISSING, path), "longest": spec.longest}
        case MapSpec():  # has no fields of its own, so the page shows and keeps its entries as the file had them
            return {**common, "kind": "section", "fields": [], "optional": False, "switch": False, "map": True}
        case NumberSpec():
            about = {"symbol": rich(spec.symbol), "unit": spec.symbol.unit.label, "range": accepted(spec)}
            return {**common, **about, "kind": "number", "empty": when_left_out(spec, default)}
        case FlagSpec():
            return {**common, "kind": "flag", "default": default is True}
        case ChoiceSpec():
            options = [(key, names[0]) for key, names in spec.options.items()]
            usual = dict(options).get(str(default), default)
            return {**common, "kind": "choice", "options": options, "empty": when_left_out(spec, usual)}
    side, _, name = path.partition(".")
    return {
        **common,
        "kind": "file" if spec.file else "text",
        "multiline": spec.multiline,
        "empty": default if isinstance(default, str) else "",
        "suggestions": [each.name for each in PROPELLANTS if name == "fluid" and each.role in (side, "any")],
    }
