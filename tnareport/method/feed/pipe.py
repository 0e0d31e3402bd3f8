"""§1.1.1, §1.3.2: the balances of a line, and the size and losses of one pipe."""

from dataclasses import dataclass

from tnareport.assignment.fields.lines import Fitting, Pipe
from tnareport.calc.formula import Correction, formula
from tnareport.calc.notation import equal, lg, pi, sqrt
from tnareport.calc.record import Record
from tnareport.calc.rounding import steady
from tnareport.calc.text import Text
from tnareport.calc.value import Value
from tnareport.method.engine import Stream
from tnareport.method.feed.resistance import resistance
from tnareport.method.feed.symbols import S

LAMINAR_UNTIL = 2300
BLASIUS_UNTIL = 1e5


@formula(
    "1.1",
    S.energy,
    Correction(
        "скоростной напор в левой части стоит со знаком минус, а работа насоса в правой — со знаком плюс",
        "закон сохранения энергии; с исправленной записью согласуются формулы (1.18) и (1.36)",
    ),
)
def bernoulli(
    g: float,
    z_1: float,
    P_1: float,
    rho: float,
    w_1: float,
    z_2: float,
    P_2: float,
    w_2: float,
    L_pump: float,
    L: float,
) -> float:
    return equal(g * z_1 + P_1 / rho + w_1**2 / 2, g * z_2 + P_2 / rho + w_2**2 / 2 - L_pump + L)


@formula("1.2", S.continuity)
def continuity(w_1: float, F_1: float, w_2: float, F_2: float) -> float:
    return equal(w_1 * F_1, w_2 * F_2)


@formula("1.3", S.L)
def total_loss(dh_friction: float, *dh_locals: float) -> float:
    return sum(dh_locals, dh_friction)


@formula("1.4", S.dh_friction)
def friction_loss(darcy: float, l: float, d: float, w: float) -> float:
    return darcy * (l / d) * (w**2 / 2)


@formula(None, S.darcy)
def laminar_friction(Re: float) -> float:
    return 64 / Re


@formula("1.5", S.darcy)
def blasius_friction(Re: float) -> float:
    return 0.3164 / Re**0.25


@formula("1.6", S.darcy)
def konakov_friction(Re: float) -> float:
    return 1 / (1.8 * lg(Re) - 1.5) ** 2


@formula("1.7", S.dh_local)
def local_loss(xi: float, w: float) -> float:
    return xi * (w**2 / 2)


@formula("1.16", S.d_needed)
def needed_diameter(G: float, rho: float, w: float) -> float:
    return sqrt(4 * G / (pi * rho * w))


@formula("1.17", S.w)
def velocity(G: float, rho: float, d: float) -> float:
    return 4 * G / (rho * pi * d**2)


@formula("1.31", S.Re)
def reynolds(w: float, d: float, nu: float) -> float:
    return w * d / nu


@dataclass(frozen=True)
class LocalLoss:
    fitting: Fitting
    steps: Record
    xi: Value
    dh: Value


@dataclass(frozen=True)
class PipeFlow:
    given: Pipe
    steps: Record
    d: Value
    w: Value
    locals: tuple[LocalLoss, ...]
    L: Value


def bore(rec: Record, G: Value, rho: Value, w: Value) -> Value:
    """The diameter for the velocity `w`, rounded to whole millimetres."""
    needed = rec.step(needed_diameter, G, rho, w)
    return rec.take(S.d, max(round(steady(needed * 1000)), 1) / 1000, needed, why=Text("округлён до целых миллиметров"))


def pipe_flow(rec: Record, pipe: Pipe, stream: Stream, G: Value, w_advised: Value, first: int = 1) -> PipeFlow:
    """The pipe's fittings are numbered on from `first`."""
    d = bore(rec, G, stream.rho, w_advised)
    w = rec.step(velocity, G, stream.rho, d)
    Re = rec.step(reynolds, w, d, stream.nu)
    friction = laminar_friction if Re < LAMINAR_UNTIL else blasius_friction if Re < BLASIUS_UNTIL else konakov_friction
    dh_friction = rec.step(friction_loss, rec.step(friction, Re), pipe.length, d, w)

    losses = []
    for i, fitting in enumerate(pipe.fittings):
        part = rec.part(f"fittings.{i + 1}", str(first + i))
        xi = resistance(part, fitting, Re, d)
        losses.append(LocalLoss(fitting, part, xi, part.step(local_loss, xi, w)))
    L = rec.step(total_loss, dh_friction, *(loss.dh for loss in losses))
    return PipeFlow(pipe, rec, d, w, tuple(losses), L)
