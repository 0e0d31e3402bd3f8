"""The units that symbols are declared in. Arithmetic is in SI; a customary unit is only typed and printed."""

from dataclasses import dataclass
from math import pi


@dataclass(frozen=True)
class Unit:
    name: str  # international, as results.json and pint spell it
    label: str  # Russian
    base: str = ""  # the name of the SI unit, where this is not one
    factor: float = 1.0  # this unit in SI units

    @property
    def si(self) -> "Unit":
        return UNITS[self.base] if self.base else self

    @property
    def working(self) -> "Unit":
        """The unit that formulas receive: SI, except for shaft speed, which the book's formulas take in rpm."""
        return self if self.name == "rpm" else self.si

    @property
    def scale(self) -> float:
        """This unit in working units."""
        return self.factor / self.working.factor

    def after(self, number: str) -> str:
        """«30 мм», but «30°»."""
        return f"{number}{'' if self.name == 'deg' else ' '}{self.label}".rstrip()


UNITS = {
    unit.name: unit
    for unit in (
        Unit("1", ""),
        Unit("%", "%", "1", 0.01),
        Unit("m", "м"),
        Unit("mm", "мм", "m", 1e-3),
        Unit("m^2", "м²"),
        Unit("s", "с"),
        Unit("ms", "мс", "s", 1e-3),
        Unit("K", "К"),
        Unit("rad", "рад"),
        Unit("deg", "°", "rad", pi / 180),
        Unit("rad/s", "рад/с"),
        Unit("1/s", "1/с"),
        Unit("rpm", "об/мин", "1/s", 1 / 60),
        Unit("m/s", "м/с"),
        Unit("m/s^2", "м/с²"),
        Unit("m^2/s", "м²/с"),
        Unit("m^2/s^2", "м²/с²"),
        Unit("m^3/s", "м³/с"),
        Unit("m^3/kg", "м³/кг"),
        Unit("kg/s", "кг/с"),
        Unit("kg/m^3", "кг/м³"),
        Unit("Pa", "Па"),
        Unit("kPa", "кПа", "Pa", 1e3),
        Unit("MPa", "МПа", "Pa", 1e6),
        Unit("Pa*s", "Па·с"),
        Unit("J/kg", "Дж/кг"),
        Unit("kJ/kg", "кДж/кг", "J/kg", 1e3),
        Unit("J/(kg*K)", "Дж/(кг·К)"),
        Unit("N", "Н"),
        Unit("kN", "кН", "N", 1e3),
        Unit("N*m", "Н·м"),
        Unit("N/s", "Н/с"),
        Unit("N/s^2", "Н/с²"),
        Unit("s^2/m^2", "с²/м²"),
        Unit("s^2/(N*m^2)", "с²/(Н·м²)"),
        Unit("rad/(s*m)", "рад/(с·м)"),
        Unit("W", "Вт"),
        Unit("kW", "кВт", "W", 1e3),
    )
}
