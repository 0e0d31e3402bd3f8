"""The assignment: the top of the input file, the engine and the propellants."""

from dataclasses import dataclass, replace

from tnareport.assignment.fields.declaration import (
    OPEN,
    ChoiceSpec,
    FlagSpec,
    ListSpec,
    MapSpec,
    TextSpec,
    declare,
    number,
    section,
)
from tnareport.assignment.fields.lines import FuelLine, OxidizerLine
from tnareport.assignment.fields.note import Note
from tnareport.assignment.fields.papers import Papers
from tnareport.assignment.fields.pumps import Pump
from tnareport.assignment.fields.turbine import Turbine
from tnareport.calc.value import Value

FORMAT = 1  # of the input file; its optional key `format`
PROPERTIES = ("density", "viscosity", "vapor_pressure")  # the fields of `Fluid` that the tables can give
PRESENTATION = ("title", "note", "reasons", "templates", "handout")  # the sections that no number depends on
LONGEST_TEMPLATE = 300_000  # characters, with the pictures inside it
SIDES = ("oxidizer", "fuel")
NOBODY = "Фамилия И. О."  # the student, as the sample input has it
PARTS: dict[str, tuple[str, ...]] = {
    "lines": ("магистрали", "магистрали подачи", "трубопроводы", "глава 1"),
    "oxidizer_pump": ("насос окислителя", "насос О"),
    "fuel_pump": ("насос горючего", "насос Г"),
    "turbine": ("турбина", "глава 3"),
}
LINES, PUMPS = ("fuel_line", "oxidizer_line"), ("oxidizer_pump", "fuel_pump")  # in the order of calculation
SECTIONS = {part: LINES if part == "lines" else (part,) for part in PARTS}


@dataclass(frozen=True, kw_only=True)
class Title:
    ministry: str = declare(TextSpec("министерство"), "Министерство науки и высшего образования Российской Федерации")
    university: str = declare(TextSpec("учебное заведение"), "")
    faculty: str = declare(TextSpec("факультет"), "")
    department: str = declare(TextSpec("кафедра"), "")
    discipline: str = declare(TextSpec("дисциплина"), "Теория и проектирование ТНА")
    topic: str = declare(TextSpec("тема проекта"), "Проектирование турбонасосной системы подачи ЖРД")
    student: str = declare(TextSpec("фамилия и инициалы студента", 100), "")
    group: str = declare(TextSpec("группа", 40), "")
    supervisor: str = declare(TextSpec("фамилия и инициалы руководителя", 100), "")
    inspector: str = declare(TextSpec("нормоконтролёр", 100), "")
    head: str = declare(TextSpec("заведующий кафедрой", 100), "")
    issued: str = declare(TextSpec("дата выдачи задания", 40), "")
    due: str = declare(TextSpec("срок сдачи проекта", 40), "")
    variant: str = declare(TextSpec("номер варианта", 40), "")
    designation: str = declare(TextSpec("обозначение проекта для основных надписей", 40), "КП.00.000")
    city: str = declare(TextSpec("город", 60), "")
    year: str = declare(TextSpec("год", 20), "")


@dataclass(frozen=True, kw_only=True)
class Method:
    refine: bool = declare(FlagSpec("повторять расчёт насосов до согласования утечек (иначе один проход)"), True)
    round_sizes: bool = declare(FlagSpec("округлять главные размеры и вести расчёт по принятым"), False)
    formulas: tuple[tuple[str, str], ...] = declare(
        MapSpec(
            "формулы, которые в вашем издании пособия записаны иначе",
            TextSpec("printed (как напечатано) или правая часть формулы; образец даёт «tnareport explain НОМЕР»"),
            ("2.43", "printed"),
            40,
        ),
        (),
    )


@dataclass(frozen=True, kw_only=True)
class Engine:
    thrust: Value | None = number("R", "N", "тяга двигателя", (1e3, 2e7), None, hint="не нужна, если заданы расходы")
    chamber_pressure: Value | None = number(
        "p_к", "MPa", "давление в камере сгорания", (0.3, 50), None, hint="не нужно для расчёта одних насосов по p₀₂"
    )
    specific_impulse: Value | None = number(
        "I_у",
        "m/s",
        "удельный импульс тяги",
        (1000, 6000),
        None,
        hint="не нужен, если заданы расходы; с parts — типичный",
    )
    mixture_ratio: Value | None = number(
        "k_m",
        "1",
        "массовое соотношение компонентов",
        (0.1, 20),
        None,
        hint="не нужно, если заданы оба расхода; с parts — типичное",
    )
    shaft_speed: Value = number("n", "rpm", "частота вращения вала", (500, 200_000), OPEN)


@dataclass(frozen=True, kw_only=True)
class Fluid:
    fluid: str = declare(TextSpec("название компонента", 60))
    temperature: Value = number("T", "K", "температура компонента в баке", (10, 600), OPEN)
    tank_pressure: Value | None = number(
        "p_б", "MPa", "давление в баке", (0.01, 10), None, hint="не нужно, если заданы магистрали или p₀₁ насоса"
    )
    mass_flow: Value | None = number(
        "m", "kg/s", "массовый расход компонента", (0.01, 10_000), None, hint="вычисляется по тяге"
    )
    density: Value = number("ρ", "kg/m^3", "плотность компонента", (30, 3000), OPEN, hint="из справочных таблиц")
    viscosity: Value = number(
        "μ", "Pa*s", "динамическая вязкость компонента", (1e-6, 10), OPEN, hint="из справочных таблиц"
    )
    vapor_pressure: Value = number(
        "p_п", "kPa", "давление насыщенных паров компонента", (0, 8000), OPEN, hint="из справочных таблиц"
    )


NO_FLUID = Fluid(fluid="")  # of an assignment whose parts do without this propellant


@dataclass(frozen=True, kw_only=True)
class Assignment:
    parts: tuple[str, ...] = declare(ListSpec("части проекта", ChoiceSpec("часть проекта", PARTS), 8), ())
    title: Title = section(Title, "титульный лист", Title())
    method: Method = section(Method, "настройки расчёта", Method())
    engine: Engine = section(Engine, "двигатель", Engine())
    oxidizer: Fluid = section(Fluid, "окислитель", NO_FLUID)
    fuel: Fluid = section(Fluid, "горючее", NO_FLUID)
    fuel_line: FuelLine | None = section(FuelLine, "магистраль горючего", None)
    oxidizer_line: OxidizerLine | None = section(OxidizerLine, "магистраль окислителя", None)
    oxidizer_pump: Pump = section(Pump, "насос окислителя", Pump())
    fuel_pump: Pump = section(Pump, "насос горючего", Pump())
    turbine: Turbine | None = section(Turbine, "турбина", None)
    papers: Papers = section(Papers, "приложения по статьям", Papers())
    reasons: tuple[tuple[str, str], ...] = declare(
        MapSpec(
            "основания для принятых величин",
            TextSpec("почему принято это значение или откуда оно взято", 600),
            ("engine.shaft_speed", "по прототипу кафедры"),
        ),
        (),
    )
    note: Note = section(Note, "оформление записки", Note())
    templates: tuple[tuple[str, str], ...] = declare(
        MapSpec(
            "титульный лист и стили кафедры; раздел пишет программа",
            TextSpec("содержимое файла title.html или style.css", LONGEST_TEMPLATE, multiline=True),
            ("style.css", "'h1 { font-size: 16pt }'"),
            2,
        ),
        (),
    )
    handout: tuple[tuple[str, str], ...] = declare(
        MapSpec(
            "данные в том виде, в каком они выданы; раздел пишет программа",
            TextSpec("выданное значение", 600),
            ("engine.thrust", "150 кН"),
            600,
        ),
        (),
    )

    def covers(self, part: str) -> bool:
        """Without `parts` a project has both pumps, and the lines and the turbine if it describes them."""
        return part in self.parts if self.parts else getattr(self, SECTIONS[part][0]) is not None

    @property
    def pump_sides(self) -> tuple[str, ...]:
        """The propellants whose pumps are designed."""
        return tuple(side for side in SIDES if self.covers(f"{side}_pump"))

    @property
    def sides(self) -> tuple[str, ...]:
        """The propellants whose flow is followed."""
        return SIDES if self.covers("lines") else self.pump_sides

    @property
    def in_use(self) -> "Assignment":
        """Without the data of the parts that are left out. Of an idle propellant the name and the flow remain."""
        empty = Assignment()
        idle = {name: getattr(empty, name) for part in PARTS if not self.covers(part) for name in SECTIONS[part]}
        for side in (side for side in SIDES if side not in self.sides):
            idle[side] = Fluid(fluid=getattr(self, side).fluid, mass_flow=getattr(self, side).mass_flow)
        if not self.pump_sides:
            idle |= {"engine": replace(self.engine, shaft_speed=OPEN), "papers": Papers()}
        return replace(self, **idle) if idle else self
