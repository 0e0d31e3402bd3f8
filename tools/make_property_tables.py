"""Make the fluid tables in tnareport/reference/data, or measure how well they are interpolated.

    pip install CoolProp==8.1.0 chemicals==1.5.2 rocketprops==0.1.10
    python tools/make_property_tables.py           # rewrite the tables
    python tools/make_property_tables.py --check   # compare look-ups with the libraries at random points

The three libraries are never dependencies of the package: CoolProp takes seconds to import, and rocketprops is GPL.
docs/properties.md describes the format of the tables.
"""

import argparse
import json
import math
import random
from importlib.resources import files
from pathlib import Path
from xml.etree import ElementTree

import CoolProp.CoolProp as coolprop
from chemicals.dippr import EQ101, EQ105
from rocketprops.rocket_prop import get_prop

DATA = Path(__file__).parents[1] / "tnareport" / "reference" / "data"
MAX_PRESSURE = 60e6
# Nodes of an isotherm, as shares of the way from the boundary pressure to MAX_PRESSURE or to zero.
# They crowd at the boundary, where the fluid changes fastest, and near zero, where a small error is a large share.
ABOVE = [round(math.expm1(7.5 * i / 27) / math.expm1(7.5), 6) for i in range(28)]
BELOW = [0, 0.003, 0.008, 0.016, 0.03, 0.05, 0.08, 0.12, 0.17, 0.24, 0.32, 0.42, 0.53, 0.64, 0.74, 0.82, 0.89, 0.94]
BELOW += [0.97, 0.99, 0.999]
RANKINE = 1.8
PSI = 6894.757

Point = tuple[float, float]  # density, viscosity
Saturation = tuple[float, float, float]  # vapour pressure, density, viscosity


class Equation:
    """A CoolProp fluid: liquid, vapour and supercritical states."""

    def __init__(self, name: str, low: float, high: float) -> None:
        self.state = coolprop.AbstractState("HEOS", name)
        self.low, self.high, self.critical = low, high, self.state.T_critical()
        self.last_saturated = math.floor(0.99 * self.critical)

    def saturation(self, t: float) -> Saturation:
        self.state.update(coolprop.QT_INPUTS, 0, t)
        return self.state.p(), self.state.rhomass(), self.state.viscosity()

    def boundary(self, t: float) -> float:
        """The saturation line, continued by the critical isochore until the fluid is smooth enough without it."""
        if t < self.critical:
            return self.saturation(t)[0]
        self.state.update(coolprop.DmassT_INPUTS, self.state.rhomass_critical(), t)
        return min(self.state.p(), 2 * self.state.p_critical())

    def at(self, t: float, p: float) -> Point | None:
        try:
            self.state.update(coolprop.PT_INPUTS, p, t)
        except ValueError as error:
            if "Tmelt" not in str(error):
                raise
            return None
        return self.state.rhomass(), self.state.viscosity()

    def on_boundary(self, t: float, quality: int) -> Point | None:
        if t >= self.critical:
            return self.at(t, self.boundary(t) * (1.00001 - 0.00002 * quality))
        self.state.update(coolprop.QT_INPUTS, quality, t)
        return self.state.rhomass(), self.state.viscosity()

    def isotherms(self) -> list[float]:
        """Steps of 2.5 % of the temperature (6 % in hot gas), shrinking towards the critical point."""
        critical = math.ceil(self.critical * 1000) / 1000
        temperatures = [critical]
        for end, sign, widest in ((self.low, -1, 0.025), (self.high, 1, 0.06)):
            t = critical
            while t != end:
                step = min(0.001 * critical + 0.2 * abs(t - critical), widest * t, 8 if sign < 0 else math.inf)
                t = end if abs(end - t) < 1.2 * step else round(t + sign * step, 2)
                temperatures.append(t)
        return sorted(temperatures)


class RocketProps:
    """A rocketprops liquid. The library clamps silently, so the range stays well inside its data."""

    def __init__(self, name: str, low: float, high: float) -> None:
        self.prop = get_prop(name)
        self.low, self.high, self.last_saturated = low, high, high

    def saturation(self, t: float) -> Saturation:
        prop, t = self.prop, t * RANKINE
        return prop.PvapAtTdegR(t) * PSI, prop.SGLiqAtTdegR(t) * 1000, prop.ViscAtTdegR(t) / 10

    def boundary(self, t: float) -> float:
        return self.saturation(t)[0]

    def at(self, t: float, p: float) -> Point:
        t, p = t * RANKINE, p / PSI
        return self.prop.SG_compressed(t, p) * 1000, self.prop.Visc_compressed(t, p) / 10

    def on_boundary(self, t: float, quality: int) -> Point:
        return self.saturation(t)[1:]

    def isotherms(self) -> list[float]:
        return grid(self.low, self.high, 10)


class ChemSep:
    """A saturated liquid from the ChemSep databank, in the range where all three of its correlations hold."""

    def __init__(self, name: str) -> None:
        bank = ElementTree.fromstring(files("chemicals").joinpath("Misc/ChemSep8.32.xml").read_bytes())
        compound = bank.find(f"*/CompoundID[@value='{name}']/..")
        self.molar_mass = float(compound.find("MolecularWeight").get("value"))
        self.fits = [
            {term.tag: float(term.get("value")) for term in compound.find(tag)}
            for tag in ("VaporPressure", "LiquidDensity", "LiquidViscosity")
        ]
        assert [fit["eqno"] for fit in self.fits] == [101, 105, 101]
        melting = float(compound.find("NormalMeltingPointTemperature").get("value"))
        self.low = max(melting, *(fit["Tmin"] for fit in self.fits))
        self.high = self.last_saturated = min(fit["Tmax"] for fit in self.fits)

    def saturation(self, t: float) -> Saturation:
        pressure, density, viscosity = ([fit[key] for key in "ABCDE" if key in fit] for fit in self.fits)
        return EQ101(t, *pressure), EQ105(t, *density) * self.molar_mass, EQ101(t, *viscosity)


Fluid = Equation | RocketProps | ChemSep
FLUIDS: dict[str, Fluid] = {
    "oxygen": Equation("Oxygen", 55, 500),
    "hydrogen": Equation("ParaHydrogen", 14, 600),
    "methane": Equation("Methane", 91, 620),
    "ethanol": Equation("Ethanol", 220, 600),
    "water": Equation("Water", 273.2, 800),
    "kerosene": RocketProps("RP1", 230, 600),
    "udmh": RocketProps("UDMH", 220, 470),
    "n2o4": ChemSep("Nitrogen tetroxide"),
    "hno3": ChemSep("Nitric acid"),
}


def grid(low: float, high: float, step: float) -> list[float]:
    """The two ends and the multiples of the step between them."""
    return [low, *(i * step for i in range(math.floor(low / step) + 1, math.ceil(high / step))), high]


def rounded(values: tuple[float, ...] | None, digits: int = 5) -> list[float] | None:
    return values and [float(f"{value:.{digits}g}") for value in values]


def isotherm(fluid: Equation | RocketProps, t: float) -> dict[str, object]:
    boundary = fluid.boundary(t)
    above = [fluid.on_boundary(t, 0), *(fluid.at(t, boundary + s * (MAX_PRESSURE - boundary)) for s in ABOVE[1:])]
    row = {"temperature": t, "boundary": float(f"{boundary:.7g}"), "above": [rounded(point, 4) for point in above]}
    if isinstance(fluid, Equation):
        below = [fluid.on_boundary(t, 1), *(fluid.at(t, boundary * (1 - s)) for s in BELOW[1:])]
        row["below"] = [rounded(point, 4) for point in below]
    return row


def table(fluid: Fluid) -> str:
    """JSON with one row of the table on each line."""
    temperatures = grid(fluid.low, fluid.last_saturated, 0.25 if fluid.low < 20 else 1)
    rows = {"saturation": [[t, *rounded(fluid.saturation(t))] for t in temperatures]}
    head = {}
    if not isinstance(fluid, ChemSep):
        head = {"max_pressure": MAX_PRESSURE, "above": ABOVE}
        rows["isotherms"] = [isotherm(fluid, t) for t in fluid.isotherms()]
    if isinstance(fluid, Equation):
        head |= {"below": BELOW, "critical": rounded((fluid.critical, fluid.state.p_critical()), 6)}
    dump = json.JSONEncoder(separators=(",", ":"), allow_nan=False).encode
    parts = [f'"{key}":{dump(value)}' for key, value in head.items()]
    parts += [f'"{key}":[\n' + ",\n".join(map(dump, value)) + "\n]" for key, value in rows.items()]
    return "{\n" + ",\n".join(parts) + "\n}\n"


def check(key: str, fluid: Fluid) -> None:
    """Print the interpolation error in per cent: the 99th percentile and the largest."""
    from tnareport.reference import fluids

    propellant, uniform = fluids.find(key), random.Random(0).uniform
    errors: dict[str, list[float]] = {}

    def compare(region: str, found: object, names: tuple[str, ...], exact: tuple[float, ...]) -> None:
        for name, value in zip(names, exact, strict=True):
            errors.setdefault(f"{region} {name}", []).append(100 * abs(getattr(found, name) / value - 1))

    for _ in range(2000):
        t = uniform(fluid.low, fluid.last_saturated)
        names = ("vapor_pressure", "density", "viscosity")
        compare("saturated", fluids.saturated(propellant, t), names, fluid.saturation(t))
    regions = {} if isinstance(fluid, ChemSep) else {"compressed": (fluid.low, fluid.high, 1e5, MAX_PRESSURE)}
    if isinstance(fluid, Equation):
        t, p = fluid.critical, fluid.state.p_critical()
        regions["near-critical"] = (0.95 * t, 1.1 * t, 0.7 * p, 1.5 * p)
    for region, (t_low, t_high, p_low, p_high) in regions.items():
        for _ in range(10000):
            t, p = (math.exp(uniform(math.log(a), math.log(b))) for a, b in ((t_low, t_high), (p_low, p_high)))
            try:
                state = fluids.compressed(propellant, t, p)
            except fluids.OutOfTable:
                continue
            compare(region, state, ("density", "viscosity"), fluid.at(t, p))
    for label, values in errors.items():
        values.sort()
        print(f"{key:9} {label:25} {values[len(values) * 99 // 100]:7.3f} {values[-1]:7.3f}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Make the fluid tables.")
    parser.add_argument("--check", action="store_true", help="measure the interpolation error; write nothing")
    checking = parser.parse_args().check
    for key, fluid in FLUIDS.items():
        if checking:
            check(key, fluid)
        else:
            (DATA / f"{key}.json").write_text(table(fluid), encoding="utf-8")
