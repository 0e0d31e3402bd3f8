"""Three students, two of them namesakes, with assignments whose notes are quick to build."""

from functools import cache

from tnareport.assignment.files.reader import parse
from tnareport.pipeline import Options, products, solve

KIM, ANDREY, ALEXEY = NAMES = "Ким Денис Игоревич", "Зайцев Андрей", "Зайцев Алексей"


def task(variant, student=None, pressure=6):
    return f"""parts: [lines]
title: {{student: "{NAMES[variant - 1] if student is None else student}", variant: {variant}}}
engine: {{thrust: {100 + 50 * variant} кН, chamber_pressure: {pressure} МПа}}
oxidizer: {{fluid: кислород, tank_pressure: 450 кПа}}
fuel: {{fluid: керосин, tank_pressure: 350 кПа}}
""".encode()


@cache
def note(*given, **more):
    file = parse(task(*given, **more), "input.yaml")
    return products(file, solve(file), Options(("docx",)))["note.docx"]
