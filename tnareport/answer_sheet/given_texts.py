"""What an assignment gives in words. The blank is handed out alone, so it holds these as well as the numbers."""

from collections.abc import Iterator
from typing import NamedTuple

from tnareport.answer_sheet.cells import reads_as
from tnareport.answer_sheet.listed_values import KIND, PLACES
from tnareport.assignment.fields.lines import FITTINGS
from tnareport.assignment.fields.model import LINES, SECTIONS, Assignment
from tnareport.assignment.fields.papers import CORRELATIONS
from tnareport.assignment.fields.turbine import KINDS, ChosenKind
from tnareport.calc.record import Record
from tnareport.calc.spans import Span, Spans
from tnareport.calc.tree import in_line
from tnareport.errors import SCOPES
from tnareport.reference import fluids


class GivenText(NamedTuple):
    id: str
    scope: str
    name: str
    spellings: tuple[str, ...]  # the blank shows the first

    def is_spelt(self, text: str) -> bool:
        fluid = fluids.find(text)
        return any(reads_as(text, each) or (fluid and fluid is fluids.find(each)) for each in self.spellings)


def given_texts(given: Assignment) -> Iterator[GivenText]:
    given = given.in_use
    for side in given.sides:
        yield GivenText(f"{side}.fluid", "engine", PLACES[side], (getattr(given, side).fluid,))
    if given.papers.zuev and (key := given.papers.zuev.disc_friction) != "book":
        yield GivenText("papers.zuev.disc_friction", "engine", "формула дискового трения", (*CORRELATIONS[key], key))
    for scope in (scope for scope in LINES if getattr(given, scope)):
        for pipe in ("suction", "discharge"):
            for i, fitting in enumerate(getattr(getattr(given, scope), pipe).fittings, 1):
                name = f"местное сопротивление № {i} по ходу потока ({PLACES[pipe]})"
                spellings = *FITTINGS[fitting.kind], fitting.kind
                yield GivenText(f"{scope}.{pipe}.fittings.{i}.kind", scope, name, spellings)
    if given.turbine and (kind := given.turbine.kind) and not isinstance(kind, ChosenKind):
        yield GivenText(KIND, "turbine", "тип турбины", (*KINDS[kind], kind))


def brief(given: Assignment) -> Iterator[str]:
    """The lines that say what the work is. Nothing reads them back."""
    title = given.title
    yield from filter(None, [", ".join(filter(None, (title.university, title.faculty, title.department)))])
    labelled = {"Дисциплина": title.discipline, "Тема": title.topic, "Руководитель": title.supervisor}
    yield from (f"{label}: {text}" for label, text in labelled.items() if text)
    parts = [SCOPES[scope] for part, scopes in SECTIONS.items() if given.covers(part) for scope in scopes]
    yield f"Состав расчёта: {', '.join(parts)}"
    yield from terms(given)


def own_forms(record: Record) -> Iterator[Spans]:
    for form in record.forms:
        yield (Span(f"Формулу ({form.number}) берите в таком виде: "), *in_line(form.tree))


def terms(given: Assignment) -> Iterator[str]:
    """How the pumps are laid out and calculated."""
    if not given.pump_sides:
        return
    yield "Насосы шнекоцентробежные, на общем валу" if given.pump_sides[1:] else "Насос шнекоцентробежный"
    if given.method.refine:
        yield "Расчёт насосов повторяют до согласования утечек; допускается и один проход по оценке (2.23)"
    else:
        yield "Расчёт насосов ведут в один проход, с утечками по оценке (2.23); допускается их уточнить"
