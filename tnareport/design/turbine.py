"""The turbine's open fields: its kind (§3.2), stages (3.7), admission (step 3.3.15) and what follows from them."""

from dataclasses import replace
from math import radians, sqrt

from tnareport.assignment.fields import OPEN, fill
from tnareport.assignment.model import Assignment
from tnareport.assignment.turbine import AXIAL, MOST_STAGES, RADIAL, SHARE, ChosenKind, Turbine
from tnareport.calc.record import Record
from tnareport.calc.rounding import floor, steady
from tnareport.calc.text import Text
from tnareport.calc.value import Origin
from tnareport.errors import NoSolution
from tnareport.method.project import run
from tnareport.method.turbine.demand import Load, whole_stages
from tnareport.method.turbine.whole import (
    LONG_BLADES,
    POOR_ADMISSION,
    SHORT_BLADES,
    TurbineDesign,
    flow_path,
    turbine_load,
)

PATH = "turbine"
LEAST_ADMISSION = 0.05
STEEPEST = 14  # degrees that may be added to the usual angles to shorten the blades
USUAL_STAGE = {AXIAL: (0.2, 20, 28), RADIAL: (0.35, 16, 35)}  # reaction; nozzle and rotor angles, degrees
NOT_IN_BOOK = Text("ориентировочное значение; в пособии оно не указано")


def with_turbine(given: Assignment) -> Assignment:
    """For an assignment whose pumps are settled."""
    if not (turbine := given.turbine):
        return given
    pumps = run(replace(given, turbine=None))
    load = turbine_load(Record().of(PATH), given, pumps.supply.oxidizer_line, *pumps.pumps)
    if turbine.speed_ratio is not OPEN:
        turbine = fill(turbine, PATH, "parsons_number", turbine.speed_ratio, Text("равно приведённой скорости ступени"))
    turbine = fill(turbine, PATH, "parsons_number", 0.5, Text("середина оптимального диапазона"))
    return replace(given, turbine=_settled(turbine, load).given if turbine.kind else _of_better_kind(turbine, load))


def _of_better_kind(turbine: Turbine, load: Load) -> Turbine:
    axial = _settled(replace(turbine, kind=ChosenKind(AXIAL)), load)
    if axial.given.stages > 1 or not _suits_radial(axial):
        return axial.given
    try:
        radial = _settled(replace(turbine, kind=ChosenKind(RADIAL)), load)
    except NoSolution:
        return axial.given
    return radial.given if radial.blades_fit and _suits_radial(radial) else axial.given


def _suits_radial(found: TurbineDesign) -> bool:
    return found.nozzle.height < LONG_BLADES and found.given.admission > POOR_ADMISSION


def _settled(turbine: Turbine, load: Load) -> TurbineDesign:
    """Add stages, narrow the admission or steepen the flow until none has to change: each moves the solved ratio."""
    stages, admission, steeper = 1, 1.0, 0
    while True:
        found = flow_path(Record().of(PATH), _filled(turbine, stages, admission, steeper), load)
        needed = min(whole_stages(found.demand.z_needed), MOST_STAGES)
        enough = admission * found.nozzle.height / SHORT_BLADES[1]
        narrower = max(floor(50 * (admission + enough)) / 100, LEAST_ADMISSION)  # halfway, so as not to overshoot
        if turbine.stages is OPEN and not found.radial and needed > stages:
            stages, admission, steeper = needed, 1.0, 0
        elif turbine.admission is OPEN and enough < admission and narrower < admission:
            admission = narrower
        elif found.tallest > found.rotor.D / 3 and admission == 1 and steeper < STEEPEST:
            steeper += 2
        else:
            return found


def _filled(turbine: Turbine, stages: int, admission: float, steeper: int) -> Turbine:
    radial = turbine.kind == RADIAL
    why = "радиально-осевая турбина выполняется одноступенчатой" if radial else "по формуле (3.7) с округлением вверх"
    turbine = fill(turbine, PATH, "stages", stages, Text(why))
    why = "чтобы сопловые лопатки были не короче 6 мм" if admission < 1 else "сопловые лопатки не короче 6 мм"
    turbine = fill(turbine, PATH, "admission", admission, Text(why))
    partial = turbine.admission < 1

    if turbine.stages > 1:
        why = "в пособии значения нет; взята нижняя граница обычных значений 0,02–0,06"
        turbine = fill(turbine, PATH, "heat_recovery", 0.02, Text(why), Origin.ASSUMED)
        ratio = floor(1000 * turbine.parsons_number / sqrt(1 + turbine.heat_recovery)) / 1000
        turbine = fill(turbine, PATH, "speed_ratio", max(ratio, 0.05), Text("число Парсонса, делённое на √(1 + $α$)"))
    turbine = fill(turbine, PATH, "speed_ratio", turbine.parsons_number, Text("у одной ступени равна числу Парсонса"))

    if radial:
        turbine = fill(turbine, PATH, "diameter_ratio", 0.55, NOT_IN_BOOK, Origin.ASSUMED)
    elif partial:
        why = "при парциальном подводе ступень активная, иначе газ растекался бы за пределы дуг"
        turbine = fill(turbine, PATH, "reaction", 0, Text(why))
    reaction, alpha_1, beta_2 = USUAL_STAGE[RADIAL if radial else AXIAL]
    turbine = fill(turbine, PATH, "reaction", reaction, NOT_IN_BOOK, Origin.ASSUMED)
    reason = Text("{}{}", NOT_IN_BOOK, "; угол увеличен, чтобы укоротить лопатки" * bool(steeper))
    for name, angle in ("nozzle_angle", alpha_1), ("rotor_angle", beta_2):
        turbine = fill(turbine, PATH, name, radians(angle + steeper), reason, Origin.ASSUMED)

    loss = min(round(steady(0.02 * (1 - turbine.admission) / turbine.admission), 3), SHARE[1])
    why = "в пособии формулы нет; принято 0,02(1 − $ε$)/$ε$" if partial else "подвод полный"
    origin = Origin.ASSUMED if partial else Origin.CHOSEN
    return replace(turbine, losses=fill(turbine.losses, f"{PATH}.losses", "partial_admission", loss, Text(why), origin))
