"""Section 2: its subsections have the numbers of the book's."""

from tnareport.method.project import Project
from tnareport.note.pump.axial import write_axial
from tnareport.note.pump.duty import write_duty, write_layout
from tnareport.note.pump.impeller import write_impeller
from tnareport.note.pump.inducer import write_inducer
from tnareport.note.pump.leakage import write_leakage
from tnareport.note.pump.losses import write_losses
from tnareport.note.pump.matching import write_matching
from tnareport.note.pump.pair import Pair
from tnareport.note.pump.summary import write_summary
from tnareport.note.writer import Writer

SUBSECTIONS = (
    ("Подготовка исходных данных", write_duty),
    ("Выбор частоты вращения и компоновки", write_layout),
    ("Входная часть шнека и первая оценка насоса", write_inducer),
    ("Согласование шнека и центробежного колеса", write_matching),
    ("Основные размеры колеса", write_impeller),
    ("Утечки в уплотнениях", write_leakage),
    ("Осевая сила, приложенная к ротору", write_axial),
    ("Потери и коэффициенты полезного действия", write_losses),
    ("Проверка вала и оценка результатов", write_summary),
)


def write_pumps(w: Writer, project: Project) -> None:
    if project.pumps:
        write_section(w, Pair(tuple(pump.steps for pump in project.pumps), project))


def write_section(w: Writer, pair: Pair) -> None:
    w.section(2, f"Проектирование {'шнекоцентробежных насосов' if pair.pumps[1:] else 'шнекоцентробежного насоса'}")
    for title, write in SUBSECTIONS:
        w.subsection(title)
        write(w, pair)
