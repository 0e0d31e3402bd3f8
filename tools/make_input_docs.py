"""Rewrite docs/input.schema.json, and the part of docs/input.md below its mark, from the field declarations.

python tools/make_input_docs.py
"""

import json
from collections.abc import Iterable, Iterator
from pathlib import Path

from tnareport.assignment.fields.declaration import ListSpec, NumberSpec, SectionSpec, child_path
from tnareport.assignment.fields.describe import accepted, declarations, when_left_out
from tnareport.assignment.fields.measures import KINDS, kind_of
from tnareport.assignment.fields.model import Assignment
from tnareport.assignment.files.schema import json_schema
from tnareport.reference.fluids import PROPELLANTS

DOCS = Path(__file__).parents[1] / "docs"
MARK = "<!-- Everything below is written by tools/make_input_docs.py. -->"


def sections(model: type, path: str = "") -> Iterator[tuple[str, SectionSpec]]:
    for name, spec, _ in declarations(model):
        here = child_path(path, name)
        if isinstance(spec, ListSpec):
            spec, here = spec.item, f"{here}.N"
        if isinstance(spec, SectionSpec):
            yield here, spec
            yield from sections(spec.model, here)


def table(heads: tuple[str, ...], rows: Iterable[tuple[str, ...]]) -> str:
    lines = (heads, ("---",) * len(heads), *rows)
    return "\n".join("| " + " | ".join(cell.replace("|", r"\|") for cell in line) + " |" for line in lines)


def fields_table(model: type) -> str:
    rows = [
        (f"`{name}`", spec.meaning, accepted(spec), when_left_out(spec, default))
        for name, spec, default in declarations(model)
    ]
    return table(("Поле", "Смысл", "Что можно написать", "Если не задано"), rows)


def reference() -> Iterator[str]:
    places: dict[type, dict[str, str]] = {}
    for path, spec in sections(Assignment):
        places.setdefault(spec.model, {})[path] = spec.meaning
    yield "## Разделы"
    yield fields_table(Assignment)
    for model, meanings in places.items():
        title = ", ".join(dict.fromkeys(meanings.values()))
        yield f"### {title[0].upper()}{title[1:]}"
        yield ", ".join(f"`{path}`" for path in meanings)
        yield fields_table(model)

    yield "## Единицы"
    used = {kind_of(s.symbol) for model in places for _, s, _ in declarations(model) if isinstance(s, NumberSpec)}
    units = [
        (name, "; ".join(", ".join(f"`{text}`" for text in measure.spellings[:2]) for measure in measures))
        for kind, (name, measures) in KINDS.items()
        if kind in used
    ]
    yield table(("Единицы для", "Написание"), units)
    yield "## Компоненты"
    names = [(each.name, ", ".join((*each.aliases, each.key))) for each in PROPELLANTS]
    yield table(("Компонент", "Другие названия"), names)


def documents() -> dict[Path, str]:
    head = (DOCS / "input.md").read_text(encoding="utf-8").partition(MARK)[0]
    return {
        DOCS / "input.md": head + "\n\n".join((MARK, *reference())) + "\n",
        DOCS / "input.schema.json": json.dumps(json_schema(), ensure_ascii=False, indent=1) + "\n",
    }


if __name__ == "__main__":
    for path, text in documents().items():
        path.write_text(text, encoding="utf-8", newline="\n")
