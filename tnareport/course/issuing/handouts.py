"""What a student is given: the assignment to sign, its input file and an answer sheet."""

from collections.abc import Container
from dataclasses import replace

from tnareport.assignment.fields.model import NOBODY, Assignment
from tnareport.assignment.fields.quantities import typed
from tnareport.assignment.files.input_file import InputFile
from tnareport.calc.units import UNITS
from tnareport.method.own import own_formulas
from tnareport.method.project import Project
from tnareport.readback.inputs import HANDOUT
from tnareport.spreadsheets.overview import folder_names

FOR_PRINTER = "Все задания.pdf"


def handout(name: str, file: InputFile, typical: Container[str], project: Project, long: bool) -> dict[str, bytes]:
    """The files of the variant whose folder is `name`."""
    from tnareport.answer_sheet.blank import blank_sheet
    from tnareport.course.issuing.task_page import task_page

    title = file.assignment.title
    title = replace(title, **{role: "" for role in ("student", "supervisor") if getattr(title, role) == NOBODY})
    stem = _stem(name, title.student)
    carried = {**file.companions, HANDOUT: file.data}
    with own_formulas(file):
        page = task_page(replace(file.assignment, title=title), typical, project.record.forms, carried)
        return {
            **file.companions,
            f"{stem}.pdf": page,
            f"{stem}.yaml": file.data,
            f"{stem}.xlsx": blank_sheet(project, short=not long),
        }


def main_data(given: Assignment) -> list[str]:
    """The propellants, the thrust and the chamber's pressure, by which a list tells variants apart."""
    stated = (given.engine.thrust, UNITS["kN"]), (given.engine.chamber_pressure, UNITS["MPa"])
    pair = " + ".join(filter(None, (given.oxidizer.fluid, given.fuel.fluid)))
    return [pair, *(f"{typed(round(value / unit.scale, 6))} {unit.label}" for value, unit in stated if value)]


def _stem(name: str, student: str) -> str:
    """No folder's name has a dash like this one, so two variants never share a stem."""
    stem = f"{'Вариант' if name[0].isdigit() else 'Задание'} {name}"
    if not student or name.startswith(person := next(folder_names([student[:40]]))):
        return stem
    return f"{stem} — {person}".encode()[:240].decode(errors="ignore")
