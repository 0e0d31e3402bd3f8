"""Round values for a course exercise, by pair of propellants. They are our assumptions and have no source."""

from typing import NamedTuple

from tnareport.reference import fluids


class Typical(NamedTuple):
    """The turbine's gas is all the oxidizer with a little fuel, as in the book's figure 1.1."""

    specific_impulse: float  # m/s
    mixture_ratio: float
    generator_ratio: float  # of the oxidizer to the fuel in the gas generator
    gas_temperature: float  # K
    adiabatic_index: float
    gas_constant: float  # J/(kg·K)
    heating: float  # K, of the fuel in the jacket
    rise: float  # of the turbine's inlet pressure over the chamber's, as a share, for each MPa of the latter


TYPICAL = {
    ("oxygen", "kerosene"): Typical(3300, 2.6, 55, 750, 1.33, 260, 80, 0.035),
    ("oxygen", "methane"): Typical(3450, 3.4, 60, 750, 1.33, 270, 50, 0.04),
    ("oxygen", "ethanol"): Typical(3100, 1.7, 35, 750, 1.33, 265, 60, 0.04),
    ("n2o4", "udmh"): Typical(3100, 2.6, 20, 750, 1.25, 250, 50, 0.035),
}


def typical(oxidizer: str, fuel: str) -> Typical | None:
    one, other = fluids.find(oxidizer), fluids.find(fuel)
    return TYPICAL.get((one.key, other.key)) if one and other else None


def known_pairs() -> str:
    names = {each.key: each.name for each in fluids.PROPELLANTS}
    return "; ".join(f"{names[oxidizer]} и {names[fuel]}" for oxidizer, fuel in TYPICAL)
