"""§1.1.4, §1.4: the head at a station, and the head and power of a pump between two stations."""

from dataclasses import dataclass

from tnareport.calc.formula import Correction, formula
from tnareport.calc.record import Record
from tnareport.calc.text import Text
from tnareport.calc.value import Value
from tnareport.method.feed.symbols import S


@formula("1.14", S.N)
def pump_power(H_pump: float, G: float, eta: float) -> float:
    return H_pump * G / eta


@formula(
    "1.15",
    S.H_pump,
    Correction(
        lambda P_out, P_in, rho, w_out, w_in: (P_out - P_in) / rho - (w_out**2 - w_in**2) / 2,
        "напор есть приращение полной энергии жидкости, как в формуле (1.38)",
    ),
)
def pump_head(P_out: float, P_in: float, rho: float, w_out: float, w_in: float) -> float:
    return (P_out - P_in) / rho + (w_out**2 - w_in**2) / 2


@formula("1.38", S.H, Correction(lambda z, P, rho, w: z + P / rho + w**2 / 2, "не сходятся размерности слагаемых"))
def total_head(g: float, z: float, P: float, rho: float, w: float) -> float:
    return g * z + P / rho + w**2 / 2


@formula(None, S.position_head)
def position_head(g: float, z: float) -> float:
    return g * z


@formula(None, S.pressure_head)
def pressure_head(P: float, rho: float) -> float:
    return P / rho


@formula(None, S.velocity_head)
def velocity_head(w: float) -> float:
    return w**2 / 2


@formula(None, S.P_total)
def total_pressure(P: float, rho: float, w: float) -> float:
    return P + rho * w**2 / 2


@dataclass(frozen=True)
class Station:
    steps: Record
    letter: str
    z: Value
    P: Value
    rho: Value
    w: Value
    H: Value
    position_head: Value
    pressure_head: Value
    velocity_head: Value

    def total_pressure(self) -> Value:
        return self.steps.step(total_pressure, self.P, self.rho, self.w)


def station(rec: Record, g: Value, z: Value, P: Value, rho: Value, w: Value) -> Station:
    """`rec` is the station's part of the record; its index is the station's letter."""
    H = rec.step(total_head, g, z, P, rho, w)
    terms = rec.part("terms")
    parts = terms.step(position_head, g, z), terms.step(pressure_head, P, rho), terms.step(velocity_head, w)
    return Station(rec, rec.index, z, P, rho, w, H, *parts)


def pump_work(rec: Record, inlet: Station, outlet: Station, m: Value, eta: Value, *blame: Value) -> tuple[Value, Value]:
    """The pump's head and power."""
    H = rec.step(pump_head, outlet.P, inlet.P, inlet.rho, outlet.w, inlet.w)
    if H <= 0:
        cause = Text("давление перед насосом {} не ниже потребного за ним {}: насос не нужен", inlet.P, outlet.P)
        raise rec.fail("напор насоса", cause, Text("проверьте давления в камере и в баке"), *blame)
    return H, rec.step(pump_power, H, m, eta)
