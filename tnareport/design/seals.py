"""§2.6–2.8: the seals, the balance holes and the gaps, which the book leaves to a drawing."""

from dataclasses import replace
from math import pi, sqrt

from tnareport.assignment.fields.declaration import fill
from tnareport.assignment.fields.pumps import Pump
from tnareport.calc.rounding import ceil
from tnareport.calc.text import Text
from tnareport.calc.value import Origin
from tnareport.design.choice import MM, OpenPump, options, size_from, size_near
from tnareport.design.impeller import Outline
from tnareport.method.pump.axial import relief_pressure
from tnareport.method.pump.calculation import Hydraulics
from tnareport.method.pump.inducer import Sizing, angular_speed
from tnareport.method.pump.leakage import eye_pressure, holes_area
from tnareport.method.pump.losses import shaft_seal_radius

HOLES_OVER_SLIT = 8  # in area, which leaves the holes a few per cent of the seal's pressure drop
SHAFT_SEAL_SHARE = 0.9  # of the impeller's radius, at most
PRESSURE_STEP = 0.1e6
# The shaft seal's sizes that enter no formula: the share of its radius, the least size, and the reason.
VANES = {
    "shaft_seal.smooth_gap": (0.05, 0.5 * MM, "диск не задевает корпус при осевом смещении ротора"),
    "shaft_seal.vane_height": (0.1, MM, "лопатки выше зазора и увлекают жидкость почти со скоростью диска"),
    "shaft_seal.vane_gap": (0.02, 0.3 * MM, "малый зазор повышает удерживаемый перепад, но должен исключать касание"),
}


def with_seals(found: Outline, sizing: Sizing, before: Hydraulics | None) -> OpenPump:
    """`before` is the previous pass, which has shown the pressures and the axial force."""
    r_2 = found.wheel.rim.r_2
    task = _with_front_radius(found, before)
    r_y = task.pump.seals.front_radius
    why = "малый зазор снижает утечку, но должен исключать касание при биении ротора"
    task = task.assume("seals.gap", size_near(0.0025 * r_y), why)
    why = "длинная щель снижает утечку, но удлиняет насос и чувствительна к перекосу"
    task = task.assume("seals.length", size_near(0.25 * r_y, 2 * MM), why)
    task = task.assume(
        "disc_gap", size_near(0.04 * r_2, 0.5 * MM), "допускает осевое смещение ротора, не увеличивая дискового трения"
    )
    if task.pump.entries > 1:
        return _with_shaft_seal(task, sizing, r_2, task.duty.p_01, "на входе насоса")
    relief = eye_pressure(task.duty.p_01, task.duty.rho, found.matching.H_sh_static)
    if before and before.balance:
        relief = relief_pressure(before.around.p_1k, before.balance.rear.dp_holes)
    return _with_shaft_seal(_with_holes(task, sizing), sizing, r_2, relief, "в разгрузочной полости")


def with_vanes(pump: Pump, scope: str, rho: float, n: float) -> Pump:
    """For a pump in which all else is chosen."""
    gland = pump.shaft_seal
    r_seal = shaft_seal_radius(pump.shaft_radius, gland.pressure_drop, rho, angular_speed(n), gland.phi_squared)
    for path, (share, smallest, why) in VANES.items():
        section, _, name = path.partition(".")
        size = size_near(min(share * r_seal, 20 * smallest), smallest)
        gland = fill(gland, f"{scope}.{section}", name, size, Text(why), Origin.ASSUMED)
    return replace(pump, shaft_seal=gland)


def _with_front_radius(found: Outline, before: Hydraulics | None) -> OpenPump:
    r_0, r_2, rear = found.eye.r_0, found.wheel.rim.r_2, found.task.pump.seals.rear_radius
    step = MM if r_2 > 30 * MM else MM / 2
    radius, why = 0.0, Text("")
    if rear and before and before.balance and before.balance.wanted is not None:
        front, step = before.front, MM / 10
        stiffness = 2 * pi * front.r_y * (front.p_y - before.around.p_1k)  # the force lost per metre of radius
        radius = front.r_y + (before.balance.F_z - before.balance.wanted) / stiffness - step / 2
        why = Text("подобран по заданной осевой силе")
    elif rear:
        radius, why = min(rear, r_2 - step), Text("по радиусу заднего уплотнения, чтобы осевая сила была мала")
    tightest = r_0 + min(max(0.08 * r_0, MM), (r_2 - r_0) / 3)
    if radius < tightest:
        radius, why = tightest, Text("уплотнение стоит на горловине колеса: чем меньше его радиус, тем меньше утечка")
    return found.task.assume("seals.front_radius", step * ceil(radius / step), why)


def _with_holes(task: OpenPump, sizing: Sizing) -> OpenPump:
    seals, blades = task.pump.seals, task.pump.impeller.blades
    r_y = seals.rear_radius or seals.front_radius
    area = HOLES_OVER_SLIT * 2 * pi * r_y * seals.gap
    room = 0.6 * (r_y - max(sizing.d_hub / 2, task.pump.shaft_radius))
    for count in options(seals.holes.count, (blades, 2 * blades) if blades <= 20 else (blades,)):
        diameter = size_from(max(sqrt(area / holes_area(count, 1)), MM / 2))
        if diameter <= options(seals.holes.diameter, (room,))[0]:
            break
    why = Text("отверстия намного просторнее щели и почти не подпирают разгрузочную полость")
    if diameter > room:
        diameter, why = size_near(room), Text("ограничен местом между втулкой и уплотнением")
    task = task.assume("seals.holes.diameter", diameter, why)
    return task.assume("seals.holes.count", count, "поровну на каждый канал колеса")


def _with_shaft_seal(task: OpenPump, sizing: Sizing, r_2: float, pressure: float, place: str) -> OpenPump:
    pump = task.pump

    def radius(drop: float) -> float:
        return shaft_seal_radius(pump.shaft_radius, drop, task.duty.rho, sizing.omega, pump.shaft_seal.phi_squared)

    steps = needed = ceil(1.1 * pressure / PRESSURE_STEP)
    while steps > 1 and radius(steps * PRESSURE_STEP) > SHAFT_SEAL_SHARE * r_2:
        steps -= 1
    why = f"несколько больше давления {place}, так как за импеллером дренаж"
    if steps < needed:
        why = "ограничен размером импеллера; остальное воспринимает контактное уплотнение"
    task = task.assume("shaft_seal.pressure_drop", steps * PRESSURE_STEP, why)
    thickness = size_near(0.1 * radius(task.pump.shaft_seal.pressure_drop), MM)
    return task.assume(
        "shaft_seal.disc_thickness", thickness, "диск должен быть жёстким, но с толщиной растёт трение его обода"
    )
