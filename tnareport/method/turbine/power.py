"""Steps 3.3.27–3.3.29 and §3.4: the turbine's efficiency and power."""

from dataclasses import dataclass

from tnareport.assignment.fields.turbine import Turbine
from tnareport.calc.formula import Correction, formula
from tnareport.calc.record import Record
from tnareport.calc.text import Text
from tnareport.calc.value import Value
from tnareport.method.turbine.demand import Load
from tnareport.method.turbine.symbols import S


@formula("3.8", S.eta_path)
def effective_efficiency(
    eta_u: float, leakage: float, friction: float, partial: float, moisture: float, idle: float
) -> float:
    return eta_u - leakage - friction - partial - moisture - idle


stage_efficiency = effective_efficiency.again("3.8", S.eta_stage)


@formula("3.41", S.N)
def turbine_power(m: float, L_path: float, eta_path: float) -> float:
    return m * L_path * eta_path


@formula("3.42", S.eta)
def overall_efficiency(L_path: float, L_0: float, eta_path: float) -> float:
    return L_path / L_0 * eta_path


@formula(
    "3.43",
    S.eta_path,
    Correction(
        lambda alpha, eta_stage: (1 - alpha) * eta_stage,
        "возврат тепла увеличивает работу следующих ступеней и повышает КПД, а при указанном в пособии $α$ > 1 "
        "КПД был бы отрицательным; больше единицы не $α$, а множитель 1 + $α$",
    ),
)
def multistage_efficiency(alpha: float, eta_stage: float) -> float:
    return (1 + alpha) * eta_stage


@formula(None, S.imbalance)
def power_imbalance(N: float, N_pumps: float) -> float:
    return (N - N_pumps) / N_pumps


@formula(None, S.P_spare)
def spare_pressure(P_exhaust: float, p_k: float) -> float:
    return P_exhaust - p_k


@dataclass(frozen=True)
class Power:
    eta_path: Value
    N: Value
    eta: Value


def power(rec: Record, turbine: Turbine, load: Load, eta_u: Value, L_path: Value, L_0: Value) -> Power:
    lost = turbine.losses
    losses = lost.leakage, lost.friction, lost.partial_admission, lost.moisture, lost.idle
    if turbine.stages > 1:
        eta_path = rec.step(multistage_efficiency, turbine.heat_recovery, rec.step(stage_efficiency, eta_u, *losses))
    else:
        eta_path = rec.step(effective_efficiency, eta_u, *losses)
    if eta_path <= 0:
        cause = Text("турбина не даёт мощности: окружной КПД {} не больше суммы потерь {}", eta_u, sum(losses))
        remedy = Text("приблизьте приведённую окружную скорость к 0,5 или уменьшите потери")
        raise rec.fail("формула (3.8)", cause, remedy, turbine.speed_ratio, max(losses))
    N = rec.step(turbine_power, load.m, L_path, eta_path)
    return Power(eta_path, N, rec.step(overall_efficiency, L_path, L_0, eta_path))
