"""The inputs of the turbine (§3.1, §3.3)."""

from dataclasses import dataclass

from tnareport.assignment.fields import OPEN, ChoiceSpec, declare, number, section
from tnareport.calc.value import Value

SHARE = (0, 0.5)


@dataclass(frozen=True, kw_only=True)
class Losses:
    leakage: Value = number("Δη_{ут}", "1", "потери от утечек", SHARE, OPEN)
    friction: Value = number("Δη_{тр}", "1", "потери на трение диска и бандажа", SHARE, OPEN)
    partial_admission: Value = number("Δη_ε", "1", "потери от парциальности", SHARE, OPEN)
    moisture: Value = number("Δη_{вл}", "1", "потери от влажности газа", SHARE, OPEN)
    idle: Value = number("Δη_{хх}", "1", "потери холостого хода", SHARE, OPEN)


@dataclass(frozen=True, kw_only=True)
class Turbine:
    kind: str | None = declare(ChoiceSpec("тип турбины", {"axial": ("осевая",), "radial": ("радиально-осевая",)}), None)
    mass_flow: Value | None = number("m_т", "kg/s", "расход газа через турбину", (0.01, 10_000), None)
    temperature: Value = number("T^*_0", "K", "полная температура газа перед турбиной", (150, 2000))
    pressure: Value | None = number("P^*_0", "MPa", "полное давление газа перед турбиной", (0.1, 120), None)
    pressure_ratio: Value | None = number("π_т", "1", "степень понижения давления", (1.01, 100), None)
    adiabatic_index: Value = number("k", "1", "показатель адиабаты газа", (1.05, 1.7))
    gas_constant: Value = number("R", "J/(kg*K)", "газовая постоянная", (100, 4200))
    inlet_recovery: Value = number("σ_1", "1", "коэффициент сохранения давления в корпусе подвода", (0.7, 1), OPEN)
    outlet_recovery: Value = number("σ_2", "1", "коэффициент сохранения давления в корпусе отвода", (0.7, 1), OPEN)
    speed_ratio: Value = number("Ū", "1", "приведённая окружная скорость", (0.05, 1), OPEN)
    reaction: Value = number("ρ", "1", "степень реактивности", (0, 0.8), OPEN)
    nozzle_coefficient: Value = number("φ", "1", "коэффициент скорости соплового аппарата", (0.7, 1), OPEN)
    rotor_coefficient: Value = number("ψ", "1", "коэффициент скорости рабочего колеса", (0.6, 1), OPEN)
    nozzle_angle: Value = number("α_1", "deg", "угол выхода потока из соплового аппарата", (5, 45), OPEN)
    rotor_angle: Value = number("β_2", "deg", "угол выхода потока из рабочего колеса", (10, 70), OPEN)
    diameter_ratio: Value = number("μ", "1", "степень радиальности", (0.2, 0.95), OPEN)
    losses: Losses = section(Losses, "потери КПД", Losses())
