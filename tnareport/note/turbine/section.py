"""Section 3: its first three subsections have the numbers of the book's."""

from tnareport.method.project import Project
from tnareport.note.turbine.demand import write_demand, write_kind
from tnareport.note.turbine.path import write_path
from tnareport.note.turbine.power import write_power, write_results
from tnareport.note.writer import Writer

SUBSECTIONS = (
    ("Потребный КПД и число ступеней", write_demand),
    ("Выбор типа турбины", write_kind),
    ("Расчёт проточной части", write_path),
    ("Мощность турбины и увязка с насосами", write_power),
    ("Оценка результатов", write_results),
)


def write_turbine(w: Writer, project: Project) -> None:
    if project.turbine:
        w.section(3, "Проектирование турбины")
        for title, write in SUBSECTIONS:
            w.subsection(title)
            write(w, project.turbine)
