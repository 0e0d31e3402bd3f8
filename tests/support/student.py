"""A simulated student: works through the method by hand, honestly or with a planted error, and fills in the blank.

The student knows the formulas and the look of the blank, and nothing of how a sheet is reviewed.
"""

import csv
import io
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from openpyxl import load_workbook
from packing import as_bytes
from places import CASES

from tnareport.answer_sheet.blank import blank_sheet
from tnareport.assignment.fields.model import Assignment
from tnareport.assignment.files.input_file import InputFile
from tnareport.assignment.files.reader import read
from tnareport.calc.record import Record
from tnareport.calc.value import Origin, Value
from tnareport.method.project import run
from tnareport.pipeline import solve

VALUE, CODE = 3, 5  # columns of the blank, from 0
BY_TRIAL = {"phi_1": "impeller.swirl", "r_y2": "seals.rear_radius", "pi_t": "pressure_ratio"}
BOOK_TOLERANCES = {"r_2_guess": 0.001, "mu_1": 0.02}  # and 1 % for the other loops


@dataclass
class Habits:
    digits: int = 4
    slips: dict = field(default_factory=dict)  # by step id: (the right number, the arguments) -> the number carried on


class Case(NamedTuple):
    file: InputFile
    design: Assignment  # with the program's choices
    blank: bytes
    rows: list


@cache
def issued(name):
    """A worked case as it is handed out."""
    file = read(CASES / f"{name}.yaml")
    project = solve(file)
    blank = blank_sheet(project)
    return Case(file, project.given, blank, table(blank))


def rounded(number, symbol, digits):
    scale = symbol.unit.scale
    return float(f"{number / scale:.{digits}g}") * scale


class Notebook(Record):
    """Every result is rounded before it is used, and a loop stops as soon as the book allows."""

    def __init__(self, habits):
        super().__init__()
        self.habits = habits

    def _add(self, symbol, number, origin, formula, sources, why=None):
        if slip := self.habits.slips.get(f"{self.path}.{symbol.key}"):
            number = slip(number, sources)
        if origin is not Origin.ADOPTED:
            number = rounded(number, symbol, self.habits.digits)
        return super()._add(symbol, number, origin, formula, sources, why)

    def iterate(self, start, body, failure):
        marks, guesses = (len(self.steps), len(self.checks)), list(start.values())
        for attempt in range(40):
            for step in self.steps[marks[0] :]:
                del self.by_id[step.id]
            del self.steps[marks[0] :], self.checks[marks[1] :]
            taken = [self.take(symbol, x, origin=Origin.ITERATED) for symbol, x in zip(start, guesses, strict=True)]
            result, better = body(self, *taken)
            misses = [abs(x - y) / abs(y) for x, y in zip(taken, better, strict=True)]
            # After many tries only the last digit still flickers, and the student gives up on it.
            allowed = [BOOK_TOLERANCES.get(symbol.key, 0.01) if attempt < 20 else 0.01 for symbol in start]
            if result is not None and all(miss <= most for miss, most in zip(misses, allowed, strict=True)):
                return result
            guesses = better
        raise failure()


def calculate(design, digits=4, slips=None):
    """The student's numbers by row id, each in the unit of its row. `design` has every choice made."""
    project = run(design, Notebook(Habits(digits, slips or {})))
    answers = {_row(step): float(f"{step / step.symbol.unit.scale:.10g}") for step in project.record.steps}
    if design.turbine:
        answers["turbine.kind"] = {"axial": "осевая", "radial": "радиально-осевая"}[design.turbine.kind]
    return answers


def _row(step: Value):
    section, _, name = step.id.partition(".")
    return f"{section}.{BY_TRIAL.get(name, name)}"


def table(blank):
    """The blank's rows as lists of cells."""
    return [list(row) for row in load_workbook(io.BytesIO(blank)).active.iter_rows(values_only=True)]


def as_xlsx(blank, answers):
    book = load_workbook(io.BytesIO(blank), rich_text=True)
    for row in book.active.iter_rows():
        if row[CODE].value in answers:
            row[VALUE].value = answers[row[CODE].value]
    return as_bytes(book)


def as_csv(rows, answers):
    """As Russian Excel saves it: semicolons, decimal commas, and «?» for what Windows-1251 lacks."""
    output = io.StringIO()
    for row in rows:
        cells = [*row[:VALUE], answers.get(row[CODE], row[VALUE]), *row[VALUE + 1 :]]
        texts = [f"{cell:.10G}".replace(".", ",") if isinstance(cell, float) else cell for cell in cells]
        csv.writer(output, delimiter=";").writerow(texts)
    return output.getvalue().encode("cp1251", "replace")
