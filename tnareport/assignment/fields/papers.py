"""The inputs of the four papers, each of which adds an appendix to the note."""

from dataclasses import dataclass

from tnareport.assignment.fields.declaration import (
    ChoiceSpec,
    FlagSpec,
    ListSpec,
    SectionSpec,
    TextSpec,
    Usual,
    declare,
    number,
    section,
)
from tnareport.calc.value import Origin, Value

CORRELATIONS: dict[str, tuple[str, ...]] = {
    "book": ("пособие", "по пособию"),
    "zuev": ("Зуев", "по Зуеву"),
    "dorfman": ("Дорфман", "по Дорфману"),
    "schultz_grunow": ("Шульц-Грунов", "по Шульц-Грунову"),
}
HIGHEST_SPEED = Usual(120_000, "порядок наибольших частот вращения современных ТНА", Origin.ASSUMED)
AT_THE_INLET = Usual(0, "датчик давления считается стоящим у самого входа в шнек", Origin.ASSUMED)
FROM_THE_LINE = "как у подводящей магистрали; без магистралей обязательно"


@dataclass(frozen=True, kw_only=True)
class Zuev:
    disc_friction: str = declare(
        ChoiceSpec("чья формула дискового трения идёт в баланс мощностей", CORRELATIONS), "book"
    )


@dataclass(frozen=True, kw_only=True)
class WaterTest:
    head: Value = number("H_{исп}", "J/kg", "напор ступени, измеренный на воде", (1, 1e6))
    power: Value = number("N_{исп}", "kW", "мощность насоса, измеренная на воде", (0.001, 1e6))
    efficiency: Value = number("η_{исп}", "1", "КПД насоса, измеренный на воде", (0.01, 0.99))


@dataclass(frozen=True, kw_only=True)
class Kraeva:
    oxidizer_pump: WaterTest | None = section(WaterTest, "испытание насоса окислителя на воде", None)
    fuel_pump: WaterTest | None = section(WaterTest, "испытание насоса горючего на воде", None)


@dataclass(frozen=True, kw_only=True)
class Khrupenko:
    highest_speed: Value = number(
        "n_{max}", "rpm", "наибольшая освоенная частота вращения", (500, 200_000), HIGHEST_SPEED
    )
    lowest_speed: Value | None = number(
        "n_{min}",
        "rpm",
        "наименьшая частота вращения, приемлемая по размерам и массе",
        (500, 200_000),
        None,
        hint="частота снижается, пока не найдётся подходящий насос",
    )


@dataclass(frozen=True, kw_only=True)
class Bench:
    records: tuple[str, ...] = declare(
        ListSpec(
            "записи колебаний: файлы CSV со столбцами времени, абсолютного давления на входе и расхода",
            TextSpec("файл записи", 120, file=True),
            100,
        )
    )
    synthetic: bool = declare(FlagSpec("записи получены расчётом, а не измерением"), False)
    tank_pressure: Value = number("p_Б", "MPa", "давление в баке стенда вместе со столбом жидкости", (0.01, 30))
    pipe_length: Value = number("l_с", "m", "длина питающего трубопровода стенда", (0.05, 200))
    pipe_diameter: Value = number("D_{ТР.с}", "mm", "диаметр питающего трубопровода стенда", (2, 2000))
    loss_coefficient: Value = number("ξ_1", "1", "полный коэффициент сопротивления трубопровода стенда", (0, 1e4))
    sensor_distance: Value = number("l_Д", "m", "расстояние от датчика давления до шнека", (0, 200), AT_THE_INLET)
    sensor_loss_coefficient: Value = number(
        "ξ_{1Д}", "1", "коэффициент сопротивления участка от датчика до шнека", (0, 1e4), AT_THE_INLET
    )
    shaft_speed: Value | None = number(
        "n_{исп}", "rpm", "частота вращения при испытании", (500, 200_000), None, hint="как в проекте"
    )
    density: Value | None = number(
        "ρ_{исп}", "kg/m^3", "плотность жидкости при испытании", (30, 3000), None, hint="как у компонента"
    )


@dataclass(frozen=True, kw_only=True)
class Inlet:
    pipe_length: Value | None = number("l", "m", "длина питающего трубопровода", (0.05, 200), None, hint=FROM_THE_LINE)
    pipe_diameter: Value | None = number(
        "D_{ТР}", "mm", "диаметр питающего трубопровода", (2, 2000), None, hint=FROM_THE_LINE
    )
    bench: Bench | None = section(Bench, "испытание в режиме кавитационных автоколебаний", None)


@dataclass(frozen=True, kw_only=True)
class Dolgopolov:
    backflow_onset: Value = number(
        "q_{ОТ}",
        "1",
        "коэффициент режима, при котором появляются обратные течения",
        (0.2, 1),
        Usual(0.5, "поток отрывается от лопастей шнека при больших углах атаки", Origin.ASSUMED),
    )
    oxidizer_pump: Inlet = section(Inlet, "вход в насос окислителя", Inlet())
    fuel_pump: Inlet = section(Inlet, "вход в насос горючего", Inlet())


@dataclass(frozen=True, kw_only=True)
class Papers:
    zuev: Zuev | None = declare(SectionSpec("дисковое трение по статье Зуева", Zuev, switch=True), None)
    kraeva: Kraeva | None = declare(SectionSpec("влияние вязкости по статье Краевой", Kraeva, switch=True), None)
    khrupenko: Khrupenko | None = declare(
        SectionSpec("выбор типа насосов по статье Хрупенко", Khrupenko, switch=True), None
    )
    dolgopolov: Dolgopolov | None = declare(
        SectionSpec("обратные течения по статье Долгополова", Dolgopolov, switch=True), None
    )
