"""§2.4: the shape of the impeller's eye, which has to match the inducer."""

from functools import cache
from itertools import compress
from typing import NamedTuple

from tnareport.assignment.fields.declaration import OPEN
from tnareport.calc.record import Scratch
from tnareport.calc.value import Value
from tnareport.design.choice import OpenPump
from tnareport.errors import NoSolution
from tnareport.method.pump.inducer import Sizing
from tnareport.method.pump.matching import LEAST_INLET_VELOCITY, MARGINS, Eye, Matching, match, size_eye

Leaks = tuple[Value, Value]

SPARE = 1.03  # on what is judged before the leakage is known exactly


class Shape(NamedTuple):
    """Of the impeller's eye."""

    kappa_0: float = 1
    kappa_1: float = 0.85
    K_1: float = 0.3


class EyeFaults(NamedTuple):
    """The gravest first."""

    no_swirl: bool = False  # none meets the condition 2.21
    wrong_swirl: bool = False  # the given one does not
    wide: bool = False  # for the given front seal
    slow: bool = False  # for formula 2.38


USUAL = Shape()
FOR_MATCHING = "чтобы колесо за шнеком работало без срыва (2.21)"
# For each of the faults: the shapes that may mend it, and the reason to give.
CURES = (
    ((Shape(1, 0.7), Shape(1, 0.55, 0.2), Shape(1, 0.4, 0)), FOR_MATCHING),
    (
        tuple(
            Shape(kappa_0, kappa_1, K_1)
            for kappa_0, kappa_1 in ((1, 0.85), (1, 0.95), (1, 0.7), (1.2, 0.9), (1.5, 0.9), (1, 0.55))
            for K_1 in (0.3, 0.1, 0.5, 0.7, 1)
        ),
        FOR_MATCHING,
    ),
    ((Shape(1.2, 0.75), Shape(1.5, 0.6), Shape(2, 0.45)), "чтобы горловина прошла под заданное уплотнение"),
    (
        (Shape(1, 0.95), *(Shape(kappa_0, 0.9) for kappa_0 in (1.1, 1.2, 1.3, 1.5, 1.8))),
        "чтобы поток на входе не был слишком медленным, $c̄_1$ > 0,15",
    ),
)


def with_eye(task: OpenPump, sizing: Sizing, leaks: Leaks) -> tuple[OpenPump, Eye, Matching]:
    """The usual eye, or the first shape that mends its gravest fault and brings no other."""
    given, rec = task.pump.impeller, Scratch(task.scope)
    fields = given.throat_contraction, given.inlet_contraction, given.edge_position
    front = task.pump.seals.front_radius

    @cache
    def judged(shape: Shape, aim: str) -> tuple[EyeFaults, OpenPump, Eye, Matching | NoSolution]:
        shaped = _shaped(task, shape, aim)
        eye = size_eye(rec, shaped.pump, sizing, *leaks)
        try:
            matching = match(rec, shaped.pump, sizing, eye)
        except NoSolution as error:
            return EyeFaults(no_swirl=not given.swirl, wrong_swirl=True, wide=True, slow=True), shaped, eye, error
        faults = EyeFaults(
            wrong_swirl=not SPARE * MARGINS[0] <= matching.margin <= MARGINS[1] / SPARE,
            wide=front is not OPEN and front <= SPARE * eye.r_0,
            slow=matching.c_1_bar <= SPARE * LEAST_INLET_VELOCITY,
        )
        return faults, shaped, eye, matching

    best = judged(USUAL, "")
    shapes, aim = next(compress(CURES, best[0]), ((), ""))
    for shape in shapes:
        allowed = Shape(*(x if f is OPEN else usual for f, x, usual in zip(fields, shape, USUAL, strict=True)))
        best = min(best, judged(allowed, aim), key=lambda each: each[0])
        if not any(best[0]):
            break
    _, shaped, eye, matching = best
    if isinstance(matching, NoSolution):
        raise matching
    return shaped, eye, matching


def _shaped(task: OpenPump, shape: Shape, aim: str) -> OpenPump:
    picked = f"подобран так, {aim}"
    why = (
        "горловина равна шнеку по диаметру, и поток входит в колесо без уступа"
        if shape.kappa_0 == USUAL.kappa_0
        else f"шнек выставной, {aim}"
    )
    task = task.choose("impeller.throat_contraction", shape.kappa_0, why)
    why = (
        "канал перед лопастями расширяется, и колесо меньше склонно к кавитации"
        if shape.kappa_1 == USUAL.kappa_1
        else picked
    )
    task = task.choose("impeller.inlet_contraction", shape.kappa_1, why)
    why = (
        "кромка вынесена к горловине, где окружная скорость и потери на входе меньше"
        if shape.K_1 == USUAL.K_1
        else picked
    )
    return task.choose("impeller.edge_position", shape.K_1, why)
