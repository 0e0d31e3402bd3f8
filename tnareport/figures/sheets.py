"""Each machine's flow passage on a sheet: its views, tables, notes and title block."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from tnareport import typeface
from tnareport.assignment.fields.model import Title
from tnareport.calc.printing import measure, to_places
from tnareport.calc.text import Piece, Text
from tnareport.calc.value import Value
from tnareport.errors import SCOPES
from tnareport.figures import pen
from tnareport.figures.drafting import forms
from tnareport.figures.drafting.draughtsman import scale_name
from tnareport.figures.drafting.paper import CORNER, PAPERS, Arrangement, fit, frame
from tnareport.figures.drafting.view import MM, Section
from tnareport.figures.drawing import Drawing, Label, Path, Shape
from tnareport.figures.section import geometry
from tnareport.figures.turbine import section as turbine_section
from tnareport.method.project import Project
from tnareport.method.pump.calculation import PumpDesign
from tnareport.method.pump.symbols import S
from tnareport.method.turbine.calculation import TurbineDesign

Machine = PumpDesign | TurbineDesign

NUMBERS = {"oxidizer_pump": 1, "fuel_pump": 2, "turbine": 3}  # in the designations
COLUMN = 105.0  # mm: the width of the tables and notes
LEAST_WHEEL, LEAST_WIDTH = 70.0, 2.0  # mm on paper: the wheel's diameter and the passage's width in a legible drawing
KIND = "Теоретический чертёж"
SIZES = "Размеры взяты из записки и, кроме зазоров, округлены до 0,1 мм; в скобках, где есть место, даны их обозначения"


@dataclass(frozen=True)
class Sheet:
    drawing: Drawing  # of the paper's size
    name: str
    designation: str
    paper: str
    scale: float


def machines(project: Project) -> list[Machine]:
    return [*project.pumps, *filter(None, [project.turbine])]


def sheets(project: Project) -> list[Sheet]:
    return [_sheet(machine, project.given.title) for machine in machines(project)]


def views(machine: Machine, widen: bool = True) -> Section:
    """`widen` draws a pump's gaps wide enough to be seen on paper."""
    if isinstance(machine, TurbineDesign):
        return turbine_section.section(machine)
    found = geometry.section(machine, widen=widen)
    return replace(found, remarks=[*found.remarks, geometry.CONVENTIONAL + ", зазоры увеличены" * widen])


def laid_out(machine: Machine) -> Arrangement:
    """The sheet without its frame and title block."""
    found = views(machine)
    wheel: float
    if isinstance(machine, TurbineDesign):
        values, wheel, width = _turbine_values(machine), machine.nozzle.D, machine.nozzle.height
    else:
        impeller = machine.hydraulics.wheel
        values, wheel, width = _pump_values(machine), min(impeller.D_2, 3.2 * machine.sizing.R_sh), impeller.b_2
    rows: list[tuple[Piece, Piece]] = [(name, _stated(value)) for name, value in values.items()]
    parts = [("Поз.", "Наименование"), *((str(i), part.capitalize()) for i, part in enumerate(found.names, 1))]
    tables = [*forms.table([("Параметр", "Значение"), *rows], (62, COLUMN - 62), left=0)]
    tables += pen.moved(forms.table(parts, (12, COLUMN - 12), left=1), 0, -forms.TABLE_ROW * (len(rows) + 1) - 4)
    notes = [*_numbered([SIZES, *found.remarks])]
    return fit(found, max(1, LEAST_WHEEL / (MM * wheel), LEAST_WIDTH / (MM * width)), tables, notes)


def _stated(value: Value) -> Text:
    """A computed length or angle is given to tenths, like the dimensions."""
    unit = value.symbol.unit
    if unit.name not in ("mm", "deg") or value.is_typed or len(measure(value).digits.partition(",")[2]) < 2:
        return Text("{=}", value)
    return Text("{}\u00a0=\u00a0{}", value.symbol, replace(to_places(value, 1), unit=unit.label))


def _sheet(machine: Machine, title: Title) -> Sheet:
    paper, scale, drawn = laid_out(machine)
    name = f"{SCOPES[machine.steps.scope].capitalize()}.", "Проточная часть"
    designation = f"{title.designation}.{NUMBERS[machine.steps.scope]:02} ТЧ"
    block = forms.TitleBlock(designation, name, KIND, scale_name(scale), title.student, title.supervisor, title.group)
    left, bottom, right, top = edge = frame(paper)

    # The designation comes first, so that the sheet's text is not taken for a page that starts with the same section.
    shapes = [*pen.moved(_upside_down(designation), left, top), *drawn]
    shapes += pen.moved(forms.form_1(block), right - forms.WIDTH, bottom)
    shapes += [Path(edge.corners, forms.THICK, closed=True), pen.label((right - 45, 1.5), f"Формат {paper}", 9)]
    return Sheet(Drawing(*PAPERS[paper], shapes), " ".join(name), designation, paper, scale)


def _turbine_values(turbine: TurbineDesign) -> dict[str, Value]:
    given = turbine.given
    return {
        "Частота вращения": turbine.load.n,
        "Расход газа": turbine.load.m,
        "Полное давление на входе": turbine.load.P_0,
        "Полная температура на входе": given.temperature,
        "Степень понижения давления": turbine.demand.pi_t,
        "Мощность": turbine.power.N,
        "КПД": turbine.power.eta,
        "Число ступеней": given.stages,
        "Степень парциальности": given.admission,
        "Угол выхода потока из сопел": turbine.nozzle.alpha_1,
        "Угол выхода потока из колеса": given.rotor_angle,
    }


def _pump_values(pump: PumpDesign) -> dict[str, Value]:
    given, blades, head = pump.given, pump.blades, pump.steps.get(S.H_wheel)
    return {
        "Частота вращения": pump.n,
        "Массовый расход": pump.duty.m,
        "Полное давление на входе": pump.duty.p_01,
        "Потребное давление на выходе" if head else "Полное давление на выходе": pump.duty.p_02,
        **({"Фактический напор ступени": head} if head else {}),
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
        "Площадь горловины диффузора": pump.steps[S.F_throat],
        "Площадь выхода из диффузора": pump.steps[S.F_out],
    }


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
    width, height = CORNER
    yield Path(((0, -height), (width, -height), (width, 0)), forms.THICK)
    for text in forms.cell(designation, 0, 0, width, height, 15):
        yield Label((text.at[0], -text.at[1]), text.text, text.size, text.align, 180)
