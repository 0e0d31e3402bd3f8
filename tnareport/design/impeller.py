"""§2.4–2.5: the impeller and the volute of a pump whose inducer is chosen."""

from dataclasses import dataclass
from math import radians

from tnareport.calc.record import Scratch
from tnareport.calc.rounding import floor
from tnareport.design.choice import MM, OpenPump, options, size_near
from tnareport.design.eye import SPARE, Leaks, with_eye
from tnareport.method.pump.impeller import Wheel, diffuser_throat_velocity, size_impeller
from tnareport.method.pump.inducer import Sizing
from tnareport.method.pump.matching import Eye, Matching

BLADES = (8, 10, 12, 14, 16, 17)
FEW_BLADES = (6, *BLADES)  # for an eye too small for eight
SMALL_EYE = 25 * MM
OUTLET_ANGLES = tuple(map(radians, (30, 25, 20)))
OUTLET_CONTRACTIONS = (1, 0.9, 0.8, 0.7, 0.6, 0.5)


@dataclass(frozen=True)
class Outline:
    """A pump up to its seals."""

    task: OpenPump
    eye: Eye
    matching: Matching
    wheel: Wheel


def outline(task: OpenPump, sizing: Sizing, leaks: Leaks) -> Outline:
    """With the fewest blades that formula 2.22 allows, at the largest outlet angle that leaves such a number."""
    given = task.pump.impeller
    task = task.choose("impeller.incidence", radians(10), "расширяет вход в каналы колеса, не вызывая отрыва потока")
    why = "тонкая кромка меньше стесняет вход; предел ставят прочность и изготовление"
    task = task.assume("impeller.inlet_thickness", size_near(0.01 * sizing.D_sh, 0.3 * MM), why)
    why = "кромка выдерживает пульсации давления у отвода и мало стесняет выход"
    task = task.assume("impeller.outlet_thickness", size_near(0.015 * sizing.D_2_estimate, 0.5 * MM), why)

    counts = options(given.blades, BLADES if sizing.D_sh > SMALL_EYE else FEW_BLADES)
    for angle in options(given.outlet_angle, OUTLET_ANGLES):
        why = "больший угол повысил бы напор, но и скорость, которую гасит отвод"
        if angle != OUTLET_ANGLES[0]:
            why = "при пологих лопастях каналы длиннее, и условию (2.22) хватает меньшего их числа"
        angled, least = task.choose("impeller.outlet_angle", angle, why), 0.0
        for count in counts:
            if count < least and count != counts[-1]:
                continue
            why = "достаточно, чтобы направить поток (2.22); лишние лопасти стесняют вход"
            found = _with_outlet(with_eye(angled.choose("impeller.blades", count, why), sizing, leaks), sizing, leaks)
            least = SPARE * found.wheel.Z_min
            if count >= least:
                return found
    return found


def _with_outlet(inlet: tuple[OpenPump, Eye, Matching], sizing: Sizing, leaks: Leaks) -> Outline:
    task, eye, matching = inlet

    def sized(task: OpenPump) -> Wheel:
        pump = task.choose("volute.outlet_velocity", 20, "").pump
        return size_impeller(Scratch(task.scope), pump, sizing, eye, matching, *leaks)

    for kappa_2 in options(task.pump.impeller.outlet_contraction, OUTLET_CONTRACTIONS):
        why = (
            "меридиональный поток в колесе не тормозится, и потери малы"
            if kappa_2 == 1
            else "уменьшен, чтобы колесо не было слишком узким на выходе"
        )
        widened = task.choose("impeller.outlet_contraction", kappa_2, why)
        wheel = sized(widened)
        if wheel.b_2 >= max(0.025 * wheel.D_2, 2 * MM):
            break

    throat = diffuser_throat_velocity(wheel.rim.c_2u, task.pump.volute.throat_velocity_ratio)
    velocity = min(max(5 * floor(throat / 10), 10), 30)
    why = "меньшая скорость удлинила бы диффузор, большая повысила бы потери в магистрали"
    if throat < 12:
        velocity, why = floor(throat / 1.2), "ниже рекомендуемой, иначе патрубок был бы уже горловины диффузора"
    task = widened.choose("volute.outlet_velocity", velocity, why)
    return Outline(task, eye, matching, sized(task))
