"""Each pump's flow passage on a standard sheet (ГОСТ 2.301) at a standard scale (ГОСТ 2.302)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from tnareport import typeface
from tnareport.assignment.model import Title
from tnareport.calc.text import Piece, Text
from tnareport.errors import SCOPES
from tnareport.figures import pen
from tnareport.figures.drafting import forms
from tnareport.figures.drafting.draughtsman import STANDARD_SCALES, draft, extent, scale_name
from tnareport.figures.drafting.view import View
from tnareport.figures.drawing import Drawing, Label, Path, Shape
from tnareport.figures.pen import Box
from tnareport.figures.section.channel import MM
from tnareport.figures.section.geometry import CONVENTIONAL, section
from tnareport.method.project import Project
from tnareport.method.pump.whole import PumpDesign

PAPERS = {"А3": (420.0, 297.0), "А2": (594.0, 420.0), "А1": (841.0, 594.0)}  # the tables alone would fill an А4
BINDING, EDGE, COLUMN, CLEAR = 20.0, 5.0, 105.0, 3.0  # mm: the frame's margins, the tables' width, the view's margin
LEAST_WHEEL, LEAST_WIDTH = 60.0, 2.0  # mm on paper: D_2 and b_2 of a legible drawing
LETTERING = 12.0  # pt
KIND = "Теоретический чертёж"
NOTES = (
    "Размеры получены расчётом или заданы в исходных данных; в скобках указаны их обозначения в записке",
    "Канал колеса построен как огибающая окружностей по формуле (2.43)",
    f"{CONVENTIONAL}, зазоры увеличены",
)


@dataclass(frozen=True)
class Sheet:
    drawing: Drawing  # of the paper's size
    name: str
    designation: str
    paper: str
    scale: float


class Fit(NamedTuple):
    paper: str
    scale: float
    shapes: list[Shape]  # at their place on the paper


def pump_sheets(project: Project) -> list[Sheet]:
    return [_sheet(pump, project.given.title, number) for number, pump in enumerate(project.pumps, 1)]


def fit(pump: PumpDesign, view: View) -> Fit:
    """The smallest sheet at 1:1, or at the least enlargement that is legible; reduced only if no sheet holds that."""
    wheel, body = pump.hydraulics.wheel, extent(view)
    least = max(1, LEAST_WHEEL / (MM * wheel.D_2), LEAST_WIDTH / (MM * wheel.b_2))
    wanted = min((scale for scale in STANDARD_SCALES if scale >= least), default=STANDARD_SCALES[0])
    for scale in STANDARD_SCALES[STANDARD_SCALES.index(wanted) :]:
        if (body.right - body.left) * scale > PAPERS["А1"][0] or (body.top - body.bottom) * scale > PAPERS["А1"][1]:
            continue
        shapes = draft(view, scale, LETTERING).shapes
        drawn = pen.bounds(shapes)
        for paper in PAPERS:
            for room in _rooms(paper):
                dx = (room.left + room.right - drawn.left - drawn.right) / 2
                dy = (room.bottom + room.top - drawn.bottom - drawn.top) / 2
                if drawn.left + dx >= room.left and drawn.bottom + dy >= room.bottom:
                    return Fit(paper, scale, pen.moved(shapes, dx, dy))
    raise AssertionError("no pump within the input's limits outgrows an А1 sheet at the smallest scale")


def _frame(paper: str) -> Box:
    width, height = PAPERS[paper]
    return Box(BINDING, EDGE, width - EDGE, height - EDGE)


def _rooms(paper: str) -> list[Box]:
    """Left of the tables and above the title block, or left of the title block."""
    left, bottom, right, top = _frame(paper)
    rooms = Box(left, bottom + forms.HEIGHT, right - COLUMN, top - 14), Box(left, bottom, right - forms.WIDTH, top - 14)
    return [room.grown(-CLEAR) for room in rooms]


def _sheet(pump: PumpDesign, title: Title, number: int) -> Sheet:
    found = section(pump)
    paper, scale, view = fit(pump, found.view)
    name = f"{SCOPES[pump.steps.scope].capitalize()}.", "Проточная часть"
    designation = f"{title.designation}.{number:02} ТЧ"
    block = forms.TitleBlock(designation, name, KIND, scale_name(scale), title.student, title.supervisor, title.group)
    left, bottom, right, top = frame = _frame(paper)

    # The designation comes first, so that the sheet's text is not taken for a page that starts with the same section.
    shapes = [*pen.moved(_upside_down(designation), left, top), *view]
    parameters = _parameters(pump)
    parts = [("Поз.", "Наименование"), *((str(i), part.capitalize()) for i, part in enumerate(found.names, 1))]
    shapes += pen.moved(forms.table(parameters, (66, COLUMN - 66), left=0), right, top)
    below = top - forms.TABLE_ROW * len(parameters) - 5
    shapes += pen.moved(forms.table(parts, (12, COLUMN - 12), left=1), right, below)
    shapes += pen.moved(_numbered([*found.remarks, *NOTES]), right - COLUMN, bottom + forms.HEIGHT + 5)
    shapes += pen.moved(forms.form_1(block), right - forms.WIDTH, bottom)
    shapes += [Path(frame.corners, forms.THICK, closed=True), pen.label((right - 45, 1.5), f"Формат {paper}", 9)]
    return Sheet(Drawing(*PAPERS[paper], shapes), " ".join(name), designation, paper, scale)


def _parameters(pump: PumpDesign) -> list[tuple[Piece, Piece]]:
    given, blades = pump.given, pump.blades
    values = {
        "Частота вращения": pump.n,
        "Массовый расход": pump.duty.m,
        "Полное давление на входе": pump.duty.p_01,
        "Полное давление на выходе": pump.duty.p_02,
        "Мощность": pump.powers.N,
        "Полный КПД": pump.powers.eta,
        "Число лопастей шнека": given.inducer.blades,
        "Угол лопасти шнека на входе": blades.beta_1sh,
        "Угол лопасти шнека на выходе": blades.beta_2sh,
        "Шаг шнека на входе": blades.S_1,
        "Шаг шнека на выходе": blades.S_2,
        "Число лопастей колеса": given.impeller.blades,
        "Угол лопасти колеса на входе": pump.hydraulics.matching.beta_1,
        "Угол лопасти колеса на выходе": given.impeller.outlet_angle,
        "Толщина входной кромки колеса": given.impeller.inlet_thickness,
        "Толщина выходной кромки колеса": given.impeller.outlet_thickness,
    }
    return [("Параметр", "Значение"), *((name, Text("{=}", value)) for name, value in values.items())]


def _numbered(notes: Sequence[str]) -> Iterator[Label]:
    """Standing on the origin, as wide as the tables."""
    room = (COLUMN - 8) / (11 * typeface.POINT)
    lines = [
        (number, i, line)
        for number, note in enumerate(notes, 1)
        for i, line in enumerate(forms.wrapped(f"{note}.", room))
    ]
    for row, (number, i, line) in enumerate(reversed(lines)):
        if not i:
            yield pen.label((0, 4.6 * row), str(number), 11)
        yield pen.label((4.5, 4.6 * row), line, 11)


def _upside_down(designation: str) -> Iterator[Shape]:
    """The designation once more, in the box that hangs from the frame's top left corner."""
    yield Path(((0, -14), (70, -14), (70, 0)), forms.THICK)
    for text in forms.cell(designation, 0, 0, 70, 14, 15):
        yield Label((text.at[0], -text.at[1]), text.text, text.size, text.align, 180)
