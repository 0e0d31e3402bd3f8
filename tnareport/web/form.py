"""The form, described from the declarations of the fields and the stages, and the example that it starts with."""

from collections.abc import Iterator
from dataclasses import MISSING, asdict, replace

from tnareport.assignment.fields.declaration import (
    TYPICAL,
    ChoiceSpec,
    FlagSpec,
    ListSpec,
    MapSpec,
    NumberSpec,
    SectionSpec,
    Spec,
    child_path,
)
from tnareport.assignment.fields.describe import accepted, declarations, when_left_out
from tnareport.assignment.fields.model import SECTIONS
from tnareport.assignment.files.pins import ORIGINS
from tnareport.assignment.files.writer import template
from tnareport.labels import heading, labelled
from tnareport.pipeline import FORMATS, MEMO
from tnareport.reference.fluids import PROPELLANTS
from tnareport.web.entries import ROOT, Entry, from_yaml
from tnareport.web.formulas import catalogue
from tnareport.web.replies import Reply, rich
from tnareport.web.stages import STAGES, Stage, is_under, stage_of

_FORMAT_NAMES = {
    "html": "Записка для чтения с экрана (HTML)",
    "pdf": "Записка, PDF",
    "docx": "Записка для Word (DOCX)",
    "dxf": "Чертежи (DXF)",
    "xlsx": "Лист ответов (XLSX)",
    "figures": "Рисунки для слайдов (SVG и PNG)",
}
_ONLY = {"radius_ratio": "bend", "angle": "bend"}  # the fields that one kind of fitting alone has
_PART_OF = {section: part for part, sections in SECTIONS.items() for section in sections}


def description() -> Reply:
    return {
        "root": _field(ROOT, MISSING, ""),
        "stages": [*map(_stage, STAGES)],
        "example": asdict(example()),
        "origins": [*ORIGINS.values()],
        "formulas": catalogue(),
        "downloads": _downloads(),
    }


def example() -> Entry:
    """The template of a new input, without its comments and its title page."""
    root, _ = from_yaml(template().encode())
    for entry in root.walk():
        entry.above = entry.beside = ""
    return replace(root, fields=[section for section in root.fields if section.key != "title"])


def _downloads() -> list[Reply]:
    single = [{"label": _FORMAT_NAMES.get(name, name.upper()), "formats": [name], "draft": False} for name in FORMATS]
    return [
        {"label": "Записка, PDF с упрощённой вёрсткой (быстрее)", "formats": ["pdf"], "draft": True},
        *sorted(single, key=lambda each: each["formats"] != ["pdf"]),
        {"label": "Памятка к защите (HTML)", "formats": [MEMO], "draft": False},
        {"label": "Все файлы проекта (ZIP)", "formats": FORMATS, "draft": False},
    ]


def _stage(stage: Stage) -> Reply:
    """A stage or a sheet is of use if the project has one of the parts that it `needs`."""
    names = stage.names()
    own = [path for path in _placed(ROOT, "") if stage_of(path) is stage]
    own.sort(key=lambda path: next((i for i, name in enumerate(names) if is_under(path, name)), len(names)))
    common = [path for path in own if path.partition(".")[0] not in stage.scopes]
    sheets: list[Reply] = [
        {
            "scope": scope,
            "name": heading(scope),
            "needs": [_PART_OF[scope]] if scope in _PART_OF else ["lines", f"{scope}_pump"],
            "groups": _groups([path for path in own if is_under(path, scope)], scope),
        }
        for scope in stage.scopes
    ]
    return {
        **{name: getattr(stage, name) for name in ("key", "chapter", "title", "about", "number")},
        "needs": [part for sheet in sheets for part in sheet["needs"]] or stage.needs,
        "common": _groups(common, "") if stage is STAGES[0] else [{"title": "", "paths": common}] * bool(common),
        "sheets": sheets,
    }


def _placed(section: SectionSpec, path: str) -> Iterator[str]:
    """What a stage shows whole: fields, lists, and sections that can be switched off."""
    for name, spec, default in declarations(section.model):
        here = child_path(path, name)
        if isinstance(spec, SectionSpec) and (default is not None or here in _PART_OF):
            yield from _placed(spec, here)
        elif not isinstance(spec, MapSpec):
            yield here


def _groups(paths: list[str], scope: str) -> list[Reply]:
    """The fields by their sections, the scope's own first."""
    groups: dict[str, list[str]] = {scope: []}
    for path in paths:
        groups.setdefault(path.rpartition(".")[0], []).append(path)
    return [
        {"title": "" if section == scope else heading(section), "paths": inner}
        for section, inner in groups.items()
        if inner
    ]


def _field(spec: Spec, default: object, path: str) -> Reply:
    meaning = spec.symbol.meaning_spans() if isinstance(spec, NumberSpec) else spec.meaning
    common = {"name": path.rpartition(".")[2], "meaning": rich(meaning), "required": default is MISSING}
    match spec:
        case SectionSpec():
            fields = [_field(each, usual, child_path(path, name)) for name, each, usual in declarations(spec.model)]
            optional = default is None and path not in _PART_OF
            return {**common, "kind": "section", "fields": fields, "optional": optional, "switch": spec.switch}
        case ListSpec():
            return {**common, "kind": "list", "item": _field(spec.item, MISSING, path), "longest": spec.longest}
        case MapSpec():
            return {**common, "kind": "section", "fields": [], "optional": False, "switch": False, "map": True}
        case NumberSpec():
            about = {"symbol": rich(spec.symbol), "unit": spec.symbol.unit.label, "range": accepted(spec)}
            hint = "" if spec.hint == TYPICAL else labelled(spec.hint, path)
            return {
                **common,
                **about,
                "kind": "number",
                "hint": hint,
                "only": _ONLY.get(path.partition(".fittings.")[2]),
            }
        case FlagSpec():
            return {**common, "kind": "flag", "default": default is True}
        case ChoiceSpec():
            options = [(key, names[0]) for key, names in spec.options.items()]
            usual = dict(options).get(str(default), default)
            empty = "выберет программа" if default is None else when_left_out(spec, usual)
            return {**common, "kind": "choice", "options": options, "empty": empty}
    side, _, name = path.partition(".")
    if name == "fluid":
        known = [(each.name, each.key, *each.aliases) for each in PROPELLANTS if each.role in (side, "any")]
        return {**common, "kind": "fluid", "known": known}
    usual = default if isinstance(default, str) else ""
    return {**common, "kind": "file" if spec.file else "text", "multiline": spec.multiline, "usual": usual}
