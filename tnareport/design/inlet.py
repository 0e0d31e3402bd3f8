"""§2.2–2.3: the shaft and the inducer of a pump at one speed. The inducer is no larger than cavitation needs."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import chain
from math import cbrt, pi
from typing import NamedTuple, cast

from tnareport.assignment.fields.declaration import OPEN
from tnareport.calc.record import Scratch
from tnareport.calc.value import Value
from tnareport.design.choice import MM, OpenPump, options, size_from, size_near
from tnareport.errors import NoSolution
from tnareport.method.pump.inducer import Sizing, size_inducer
from tnareport.method.pump.shaft import ALLOWED_STRESS, widest_neck

SHEAR_STRESS = 0.8 * ALLOWED_STRESS  # the torque is as yet an estimate
THINNEST_SHAFT = 4 * MM
HUB_RATIOS = (0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6)


class Screw(NamedTuple):
    coefficient: float
    blade_length: float = 3
    sharpening_length: float = 0.5


# The means of §2.3.10 in the order in which they are used: the coefficient first, then longer and sharper blades.
MODERATE = tuple(map(Screw, (1.6, 1.65, 1.7, 1.75, 1.8, 1.85, 1.9, 1.95, 2)))
LARGE = (*MODERATE, *map(Screw, (2.1, 2.2, 2.3)))
UTMOST = (*LARGE, *(Screw(K, length, 0.7) for length in (4, 6) for K in (2, 2.2, 2.4, 2.6)))


def sizing_at(task: OpenPump, n: float) -> Sizing:
    return size_inducer(Scratch(task.scope), task.pump, task.duty, cast(Value, n))


def holds(task: OpenPump, n: float) -> bool:
    """Whether the condition of §2.3.10 is met, at the least inlet pressure too."""
    return sizing_at(task, n).p_needed <= min(task.duty.p_01, task.p_least)


def with_screw(task: OpenPump, screw: Screw, n: float, why: str = "") -> OpenPump:
    """`task`, whose entries and stages are set, with this inducer on a shaft that bears its torque."""
    task = task.choose("inducer.coefficient", screw.coefficient, why)
    task = task.choose("inducer.blades", 2, "две лопасти уравновешены и меньше всего стесняют вход")
    longer = "длинная и острая лопасть снижает давление срыва" if screw not in LARGE else ""
    why = longer or "каверна замыкается внутри шнека, а сам он остаётся коротким"
    task = task.choose("inducer.blade_length", screw.blade_length, why)
    why = longer or "острая кромка снижает давление срыва, но слишком тонкая непрочна"
    task = task.choose("inducer.sharpening_length", screw.sharpening_length, why)

    for ratio in options(task.pump.inducer.hub_ratio, HUB_RATIOS):
        why = "втулка должна вместить вал; дальнейший её рост ухудшает всасывание"
        if ratio == HUB_RATIOS[0]:
            why = "малая втулка улучшает КПД и антикавитационные свойства, а вал в ней помещается"
        hubbed = task.choose("inducer.hub_ratio", ratio, why)
        sizing = sizing_at(hubbed.choose("inducer.edge_thickness", 1, ""), n)  # the sizes do not depend on the edge
        hubbed = _with_shaft(hubbed, sizing)
        if hub_fits(hubbed, sizing):
            break
    else:
        why = "вал требует большой втулки; ещё большая перекрыла бы вход"
        hubbed = _with_shaft(task.choose("inducer.hub_ratio", ratio, why), sizing)
    why = "тонкая кромка снижает давление срыва; предел ставит изготовление"
    task = hubbed.assume("inducer.edge_thickness", size_near(0.004 * sizing.D_sh, 0.2 * MM), why)
    why = "лопасть должна выдерживать изгиб, мало стесняя канал"
    return task.assume("inducer.blade_thickness", size_near(0.025 * sizing.D_sh, 0.5 * MM), why)


def _with_shaft(task: OpenPump, sizing: Sizing) -> OpenPump:
    if task.pump.shaft_radius is not OPEN:
        return task
    needed = _diameter_for(sizing.M)
    why = "по прочности на кручение моментом своего насоса"
    if needed < THINNEST_SHAFT:
        why = "по жёсткости и условиям сборки; крутящий момент вал передаёт с запасом"
    return task.assume("shaft_radius", size_from(max(needed, THINNEST_SHAFT)) / 2, why)


def hub_fits(task: OpenPump, sizing: Sizing) -> bool:
    """Whether the hub has room for a neck that bears the pump's torque."""
    needed = _diameter_for(sizing.M)
    return widest_neck(sizing.d_hub) >= min(max(needed, THINNEST_SHAFT), 2 * task.pump.shaft_radius)


def _diameter_for(torque: float) -> float:
    return cbrt(16 * torque / (pi * SHEAR_STRESS))


def fitted(task: OpenPump, screws: tuple[Screw, ...], n: float) -> Iterator[tuple[Screw, OpenPump]]:
    """The distinct inducers that the input allows, but for those outside the range of formula 2.10."""
    given = task.pump.inducer
    fields = given.coefficient, given.blade_length, given.sharpening_length
    distinct: dict[tuple[float, ...], Screw] = {}
    for screw in screws:
        distinct.setdefault(tuple(x for x, field in zip(screw, fields, strict=True) if field is OPEN), screw)
    for screw in distinct.values():
        with suppress(NoSolution):
            candidate = with_screw(task, screw, n)
            sizing_at(candidate, n)
            yield screw, candidate


def with_inducer(task: OpenPump, n: float, reserve: float) -> OpenPump:
    """The first inducer that would hold at `reserve` times the speed; failing that, the best against cavitation."""

    def holding(screws: tuple[Screw, ...]) -> Iterator[Screw]:
        return (screw for screw, each in fitted(task, screws, n) if holds(each, reserve * n))

    screw = next(holding(UTMOST), None)
    if screw is None:
        needed = {screw: sizing_at(each, n).p_needed for screw, each in fitted(task, UTMOST, n)}
        screw = min(needed, key=needed.__getitem__, default=MODERATE[0])
        return with_screw(task, screw, n, "давление на входе мало, поэтому шнек выбран по наименьшему давлению срыва")

    why = "обеспечивает запас по давлению срыва; шнек большего диаметра снизил бы КПД"
    if screw == MODERATE[0]:
        why = "давления на входе хватает и малому шнеку, а с ним выше КПД"
    first = with_screw(task, screw, n, why)
    why = "больше, чем нужно по кавитации, чтобы втулка вместила вал"
    larger = (with_screw(task, each, n, why) for each in holding(MODERATE[::2]) if each > screw)
    return next((each for each in chain([first], larger) if hub_fits(each, sizing_at(each, n))), first)
