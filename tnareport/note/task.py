"""The assignment page: what the book counts as given, what is asked, and the lines that get signed."""

from collections.abc import Iterator, Sequence

from tnareport.assignment.fields.given import is_assigned
from tnareport.assignment.fields.lines import Fitting, Line
from tnareport.assignment.fields.model import SIDES, Assignment
from tnareport.assignment.fields.quantities import issued_unit
from tnareport.calc.printing import measure, quantity
from tnareport.calc.text import Piece, Text, joined
from tnareport.calc.value import Origin, Value
from tnareport.design.typical import is_typical, typical_values
from tnareport.method.project import Project
from tnareport.note.blocks import Cell, Signatures
from tnareport.note.propellants import propellants, pumps_named
from tnareport.note.tables import NONE, capitalized, spread_head
from tnareport.note.title import BLANK, quoted
from tnareport.note.writer import Writer

_NO_DATE = f"«___» {BLANK} 20___ г."
_PIPES = {"suction": "до насоса", "discharge": "за насосом"}
_SIDES = ("Окислитель", "Горючее")

Cells = list[Piece | Cell]


def write_task(w: Writer, project: Project) -> None:
    given, title = project.given, project.given.title
    w.structural("Задание на курсовой проект", "assignment", listed=False, signed=True)
    w.say(
        "Студент {}, группа\u00a0{}, вариант\u00a0{}.",
        *(title.student or BLANK * 2, title.group or BLANK[:7], title.variant or BLANK[:3]),
        style="ragged",
    )
    w.say("Тема: {}.", quoted(title.topic))
    w.say("{}. Исходные данные приведены в таблице {}.", propellants(given, capital=True), w.next_table())
    remark = "* Допущение, принятое в проекте; его основание дано в тексте записки."
    heads = _SIDES if _sides(given)[1:] else ("Значение", "")
    columns = [("Величина", 111), *((head, 27) for head in heads)]
    w.table("Исходные данные", columns, list(_rows(w, given)), remark * bool(typical_values(given)))
    if not all(heads):
        spread_head(w, 1, 2)
    w.say("Требуется {}.", asked(given))
    w.say("Дата выдачи задания: {}", title.issued or _NO_DATE, style="lead")
    w.say("Срок сдачи проекта: {}", title.due or _NO_DATE, style="lead")
    people = ("Заведующий кафедрой", title.head), ("Руководитель", title.supervisor), ("Задание принял", title.student)
    w.blocks.append(Signatures(people))


def asked(given: Assignment) -> str:
    """What the student is to do: the words after «Требуется»."""
    pumps = given.pump_sides
    tasks = [
        *["рассчитать магистрали и построить графики напора"] * given.covers("lines"),
        *[f"найти размеры, утечки, осевые силы и КПД {pumps_named(given)}"] * bool(pumps),
        *["рассчитать турбину и увязать её мощность с мощностью насосов"] * given.covers("turbine"),
        *["вычертить проточные части" if pumps[1:] else "вычертить проточную часть"] * bool(pumps),
    ]
    return "; ".join(tasks)


def _sides(given: Assignment) -> list[str]:
    return [side for side in SIDES if side in given.sides or getattr(given, side).mass_flow]


def _rows(w: Writer, given: Assignment) -> Iterator[Cells]:
    yield from _headed(["Двигатель"], list(_section(w, [given.engine])))
    sides = _sides(given)
    fluids, pumps = ([getattr(given, side + kind) for side in sides] for kind in ("", "_pump"))
    head = ("Компоненты" + " и насосы" * bool(given.pump_sides)) if sides[1:] else "Компонент и насос"
    yield from _headed([head], [*_section(w, fluids), *_section(w, pumps)])
    if given.oxidizer_line and given.fuel_line:
        lines, fuel = (given.oxidizer_line, given.fuel_line), given.fuel_line
        rows = [*_section(w, lines), *_section(w, [line.heights for line in lines]), *_pipes(w, lines)]
        rows += [*_section(w, [None, fuel.jacket]), *_section(w, [None, fuel.injector])]
        yield from _headed(["Магистрали"], rows)
    yield from _headed(["Турбина"], list(_section(w, [given.turbine])))


def _headed(head: Cells, rows: list[Cells]) -> list[Cells]:
    return [head, *filter(None, rows)] if any(rows) else []


def _section(w: Writer, sections: Sequence[object]) -> Iterator[Cells]:
    """A row for each number of these sections, which stand side by side."""
    for name in vars(sections[-1]) if sections[-1] else ():
        yield _row(w, [[getattr(section, name, None)] for section in sections])


def _pipes(w: Writer, lines: Sequence[Line]) -> Iterator[Cells]:
    for name, where in _PIPES.items():
        yield _row(w, [[getattr(line, name).length] for line in lines], f"Длина трубопровода {where}")
        fittings: list[Sequence[Fitting]] = [getattr(line, name).fittings for line in lines]
        radii = [[each.radius_ratio for each in own] for own in fittings]
        yield _row(w, radii, f"Относительные радиусы колен {where}")
        yield _row(w, [[each.angle for each in own] for own in fittings], f"Углы изгиба колен {where}")


def _is_stated(value: Value) -> bool:
    return (value.origin is Origin.GIVEN or is_typical(value)) and is_assigned(value.id)


def _row(w: Writer, columns: Sequence[Sequence[object]], name: str = "") -> Cells:
    """Empty unless the assignment states one of these, or a typical value stands in for it."""
    stated = [[each for each in column if isinstance(each, Value) and _is_stated(each)] for column in columns]
    if (first := next((value for column in stated for value in column), None)) is None:
        return []
    unit = issued_unit(first.id, first.symbol)
    label, number = ("", quantity) if unit.name == "deg" else (unit.label and f", {unit.label}", measure)
    symbols = joined(list({str(value.symbol): value.symbol for column in stated for value in column}.values()))
    cells: Cells = [Text("{}\u00a0{}{}", name or capitalized(first.symbol.meaning_spans()), symbols, label)]
    for column in stated:
        text = joined([Text("{}{}", number(x, unit), "*" * is_typical(x)) for x in column], "; ") if column else NONE
        cells.append(Cell(w.spans(text), 2 // len(stated), w.homes(column)))
    return cells
