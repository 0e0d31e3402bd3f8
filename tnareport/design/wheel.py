"""§2.4–2.5: the impeller and the volute of a pump whose inducer is chosen."""

from dataclasses import dataclass
from math import floor, radians
from typing import cast

from tnareport.calc.record import Scratch
from tnareport.calc.value import Value
from tnareport.design.choice import MM, Task, options, size_near
from tnareport.errors import NoSolution
from tnareport.method.pump.impeller import Wheel, diffuser_throat_velocity, size_impeller
from tnareport.method.pump.inducer import Sizing
from tnareport.method.pump.matching import LEAST_INLET_VELOCITY, MARGINS, Eye, Matching, match, size_eye

Leaks = tuple[float, float]

SPARE = 1.03  # on what is judged before the leakage is known exactly
BLADES = (8, 10, 12, 14, 16, 17)
FEW_BLADES = (6, *BLADES)  # for an eye too small for eight
SMALL_EYE = 25 * MM
OUTLET_ANGLES = tuple(map(radians, (30, 25, 20)))
OUTLET_CONTRACTIONS = (1, 0.9, 0.8, 0.7, 0.6, 0.5)
# κ₀, κ₁ and K₁: the usual eye, then faster ones for formula 2.38, then other ways to meet the condition 2.21.
EYES = (
    *((1, kappa_1, 0.3) for kappa_1 in (0.85, 0.9, 0.95)),
    *((kappa_0, 0.9, 0.3) for kappa_0 in (1.1, 1.2, 1.3, 1.4, 1.6, 1.8, 2)),
    *((1, kappa_1, K_1) for kappa_1 in (0.85, 0.7, 0.55) for K_1 in (0.2, 0.4, 0.1, 0.5, 0, 0.6, 0.8, 1)),
    *((kappa_0, 0.7, K_1) for kappa_0 in (1.2, 1.5, 2) for K_1 in (0.3, 0, 0.6)),
)


@dataclass(frozen=True)
class Outline:
    """A pump up to its seals."""

    task: Task
    eye: Eye
    matching: Matching
    wheel: Wheel


def outline(task: Task, sizing: Sizing, leaks: Leaks) -> Outline:
    """With the fewest blades that formula 2.22 allows, at the largest outlet angle that leaves such a number."""
    given = task.pump.impeller
    task = task.choose("impeller.incidence", radians(10), "середина рекомендуемого диапазона")
    why = "наименьшая выполнимая: около 1 % диаметра шнека, но не менее 0,3 мм"
    task = task.assume("impeller.inlet_thickness", size_near(0.01 * sizing.D_sh, 0.3 * MM), why)
    why = "около 1,5 % диаметра колеса, но не менее 0,5 мм"
    task = task.assume("impeller.outlet_thickness", size_near(0.015 * sizing.D_2_estimate, 0.5 * MM), why)

    counts = options(given.blades, BLADES if sizing.D_sh > SMALL_EYE else FEW_BLADES)
    for angle in options(given.outlet_angle, OUTLET_ANGLES):
        why = "середина рекомендуемого диапазона" if angle == OUTLET_ANGLES[0] else "уменьшен ради условия (2.22)"
        angled, least = task.choose("impeller.outlet_angle", angle, why), 0.0
        for count in counts:
            if count < least and count != counts[-1]:
                continue
            why = "по условию (2.22); лишние лопасти стесняют вход"
            found = _with_outlet(_with_eye(angled.choose("impeller.blades", count, why), sizing, leaks), sizing, leaks)
            least = SPARE * found.wheel.Z_min
            if count >= least:
                return found
    return found


def _with_eye(task: Task, sizing: Sizing, leaks: Leaks) -> tuple[Task, Eye, Matching]:
    given, rec = task.pump.impeller, Scratch(task.scope)
    fields = given.throat_contraction, given.inlet_contraction, given.edge_position
    distinct = dict.fromkeys(tuple(options(f, (x,))[0] for f, x in zip(fields, eye, strict=True)) for eye in EYES)
    front = task.pump.seals.front_radius  # NaN, which no comparison holds for, while it is open
    tried: list[tuple[tuple[bool, ...], tuple[Task, Eye, Matching]]] = []
    errors: list[NoSolution] = []
    for kappa_0, kappa_1, K_1 in distinct:
        candidate = _eye(task, kappa_0, kappa_1, K_1, tried[0][0] if tried and not errors else (bool(errors),) * 3)
        eye = size_eye(rec, candidate.pump, sizing, *cast("tuple[Value, Value]", leaks))
        try:
            matching = match(rec, candidate.pump, sizing, eye)
        except NoSolution as error:
            errors.append(error)
            continue
        faults = (
            not SPARE * MARGINS[0] <= matching.margin <= MARGINS[1] / SPARE,
            front <= SPARE * eye.r_0,
            matching.c_1_bar <= SPARE * LEAST_INLET_VELOCITY,
        )
        tried.append((faults, (candidate, eye, matching)))
        if not any(faults):
            break
    if not tried:
        raise errors[0]
    return min(tried, key=lambda each: each[0])[1]


def _eye(task: Task, kappa_0: float, kappa_1: float, K_1: float, faults: tuple[bool, ...]) -> Task:
    """`faults` are those of the usual eye: they are the reason for any other."""
    aim = (
        "чтобы выполнить условие (2.21)"
        if faults[0]
        else "чтобы горловина прошла под заданное уплотнение"
        if faults[1]
        else "чтобы формула (2.38) применялась при $c̄_1$ > 0,15"
    )
    why = "горловина колеса равна шнеку по диаметру" if kappa_0 == EYES[0][0] else f"шнек выставной, {aim}"
    task = task.choose("impeller.throat_contraction", kappa_0, why)
    why = "несколько меньше единицы, как рекомендует пособие" if kappa_1 == EYES[0][1] else f"подобран так, {aim}"
    task = task.choose("impeller.inlet_contraction", kappa_1, why)
    why = "кромка наклонная и вынесена к горловине" if EYES[0][2] == K_1 else f"подобран так, {aim}"
    return task.choose("impeller.edge_position", K_1, why)


def _with_outlet(inlet: tuple[Task, Eye, Matching], sizing: Sizing, leaks: Leaks) -> Outline:
    task, eye, matching = inlet

    def sized(task: Task) -> Wheel:
        pump = task.choose("volute.outlet_velocity", 20, "").pump
        return size_impeller(Scratch(task.scope), pump, sizing, eye, matching, *cast("tuple[Value, Value]", leaks))

    for kappa_2 in options(task.pump.impeller.outlet_contraction, OUTLET_CONTRACTIONS):
        why = "по рекомендации пособия" if kappa_2 == 1 else "уменьшен, чтобы колесо не было слишком узким на выходе"
        widened = task.choose("impeller.outlet_contraction", kappa_2, why)
        wheel = sized(widened)
        if wheel.b_2 >= max(0.025 * wheel.D_2, 2 * MM):
            break

    throat = diffuser_throat_velocity(wheel.rim.c_2u, task.pump.volute.throat_velocity_ratio)
    velocity = min(max(5 * floor(throat / 10), 10), 30)
    why = "в пределах рекомендуемого диапазона и заметно меньше скорости в горловине диффузора"
    if throat < 12:
        velocity, why = floor(throat / 1.2), "ниже рекомендуемой, иначе патрубок был бы уже горловины диффузора"
    task = widened.choose("volute.outlet_velocity", velocity, why)
    return Outline(task, eye, matching, sized(task))
