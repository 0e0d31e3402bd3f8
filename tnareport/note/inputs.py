"""The appendix of remaining inputs: those that the note has printed nowhere else."""

from collections.abc import Container, Iterator, Sequence

from tnareport.assignment.fields.declaration import OPEN, ListSpec, NumberSpec, SectionSpec, numbers, specs
from tnareport.assignment.fields.lines import FITTINGS, Fitting
from tnareport.calc.spans import plain
from tnareport.calc.value import Origin
from tnareport.method.project import Project
from tnareport.note.blocks import wording
from tnareport.note.tables import BOTH_PUMPS, Row, quantities
from tnareport.note.writer import Writer


def unprinted(w: Writer, project: Project) -> set[str]:
    """The ids of the inputs that are not in the note so far, or whose reason in the student's words is not."""
    copies = (step for step in w.record.steps if step.id in w.printed and step.origin is Origin.ADOPTED)
    printed = w.printed | {step.sources[0].id for step in copies if step.sources == (step,)}
    text = _letters(" ".join(plain(spans) for block in w.blocks for spans in wording(block)))
    return {
        value.id
        for _, _, value in numbers(project.given)
        if value is not OPEN
        and (
            value.id not in printed or (value.origin is Origin.GIVEN and _letters(str(value.remark or "")) not in text)
        )
    }


def write_inputs(w: Writer, project: Project) -> None:
    given, left = project.given, unprinted(w, project)
    w.justified -= left
    groups: list[tuple[str, Sequence[object]]] = [
        ("Двигатель", [given.engine]),
        ("Компоненты топлива", [getattr(given, side) for side in given.sides]),
        ("Магистраль горючего", [given.fuel_line]),
        ("Магистраль окислителя", [given.oxidizer_line]),
        ("Насосы", [pump.given for pump in project.pumps]),
        ("Турбина", [given.turbine]),
        ("Расчёты по статьям", [given.papers]),
    ]
    tables: dict[int, list[Row | str]] = {}  # by the number of columns
    for title, sections in groups:
        if rows := list(_rows(sections, title, left)) if sections and sections[0] else []:
            tables.setdefault(len(sections), []).extend(rows)
    w.say("В {} приведены исходные данные, не вошедшие в основной текст.", w.next_tables(len(tables)))
    for count, rows in tables.items():
        title, heads = ("Данные насосов и компонентов", BOTH_PUMPS) if count == 2 else ("Общие данные", ["Значение"])
        quantities(w, title, rows, heads, origins=True)


def _rows(sections: Sequence[object], heading: str, wanted: Container[str]) -> Iterator[Row | str]:
    """The numbers of sections of one kind, side by side; then their subsections, each under its heading."""
    declared = specs(type(sections[0]))
    rows: list[Row | str] = []
    for name in (name for name, spec in declared.items() if isinstance(spec, NumberSpec)):
        own = [x if (x := getattr(each, name)) is not None and x.id in wanted else None for each in sections]
        rows += [Row(own)] * any(value is not None for value in own)
    if rows:
        yield heading
        yield from rows
    for name, spec in declared.items():
        values = [getattr(section, name) for section in sections]
        if isinstance(spec, SectionSpec) and all(values):
            yield from _rows(values, f"{heading}: {spec.meaning}", wanted)
        elif isinstance(spec, ListSpec):
            for item in (item for item in values[0] if isinstance(item, Fitting)):
                yield from _rows([item], f"{heading}, {FITTINGS[item.kind][0]}", wanted)


def _letters(text: str) -> str:
    return "".join(text.split()).casefold()
