"""The figures of one stage. They are drawn on request, after the numbers."""

import re
from collections.abc import Iterator

from tnareport.figures.drawing import Drawing
from tnareport.figures.heads import head_plot
from tnareport.figures.power import power_balance
from tnareport.figures.root_plots import axial_force_plot, margin_plot
from tnareport.figures.scheme import feed_scheme
from tnareport.figures.section.forces import rotor_forces
from tnareport.figures.section.meridional import meridional_section
from tnareport.figures.speed_window import speed_window
from tnareport.figures.triangles import pump_triangles
from tnareport.figures.turbine.expansion import expansion
from tnareport.figures.turbine.section import flow_section
from tnareport.figures.turbine.velocities import turbine_triangles
from tnareport.method.own import own_formulas
from tnareport.method.project import Project
from tnareport.method.pump.calculation import PumpDesign
from tnareport.pipeline import solve
from tnareport.render.drawing import svg
from tnareport.web.entries import Entry, assignment_of
from tnareport.web.replies import Reply, replying, rich

Figures = Iterator[tuple[str, Drawing]]
MARGIN = 2  # mm


@replying
def pictures(root: Entry, stage: str, scope: str) -> Reply:
    file = assignment_of(root)
    project = solve(file)
    with own_formulas(file):
        drawn = list(_figures(project, stage, scope))
    return {"figures": [{"title": title, "svg": _image(each), "legend": rich(each.legend)} for title, each in drawn]}


def _image(drawing: Drawing) -> str:
    """A drawing may overhang its size a little, and an image would cut that off."""
    box = -MARGIN, -drawing.height - MARGIN, drawing.width + 2 * MARGIN, drawing.height + 2 * MARGIN
    return re.sub('viewBox="[^"]*"', f'viewBox="{" ".join(map(str, box))}"', svg(drawing), count=1)


def _figures(project: Project, stage: str, scope: str) -> Figures:
    line = {"fuel_line": project.supply.fuel_line, "oxidizer_line": project.supply.oxidizer_line}.get(scope)
    if line and stage in ("injector", "discharge"):
        yield "Напор вдоль магистрали", head_plot(line)
    if stage in ("task", "fluids", "suction", "duty"):
        yield "Схема системы питания", feed_scheme(project.given)
    if stage == "speed" and project.pumps:
        yield "Допустимые частоты вращения", speed_window(project)
    for pump in project.pumps:
        if pump.steps.scope == scope:
            yield from _of_pump(pump, stage)
    if turbine := project.turbine:
        if stage in ("gas", "power"):
            yield "Расширение газа", expansion(turbine)
        if stage == "blading":
            yield "Треугольники скоростей", turbine_triangles(turbine)
            yield "Проточная часть", flow_section(turbine)


def _of_pump(pump: PumpDesign, stage: str) -> Figures:
    if stage in ("inducer", "impeller", "leakage") or (stage == "axial" and not pump.hydraulics.balance):
        yield "Меридиональное сечение", meridional_section(pump)
    if stage == "matching":
        yield "Запас на входе в колесо", margin_plot([pump])
    if stage == "impeller":
        yield "Треугольники скоростей", pump_triangles([pump])
    if stage == "axial" and pump.hydraulics.balance:
        yield "Осевая сила и радиус заднего уплотнения", axial_force_plot([pump])
        yield "Силы на роторе", rotor_forces(pump)
    if stage == "losses":
        yield "Баланс мощностей", power_balance([pump])
