"""Fifty varied inputs and the text of their notes. As a script it prints that text as JSON, for another Python."""

import json
import random
import re
import sys
from dataclasses import is_dataclass

from places import CASES

from tnareport.assignment.files.reader import parse, read
from tnareport.calc.tree import Number
from tnareport.figures.drawing import Drawing, Label
from tnareport.note.document import compose
from tnareport.pipeline import solve

COUNT = 50
PAIRS = (("кислород", 90, "керосин", 293, 2.6), ("кислород", 90, "метан", 112, 3.4), ("АТ", 293, "НДМГ", 293, 2.5))


def varied(seed):
    """A worked case with other data, or a short assignment that leaves the design to the program.

    The numbers are round, as an instructor's are: it is they that give ties.
    """
    if seed == 6:  # the one with bench records
        return read(CASES.parents[1] / "inputs" / "papers.yaml")
    source = random.Random(seed)

    def pick(*options):
        return options[int(source.random() * len(options))]  # random() alone is the same on every Python

    changes = {"method.refine": pick("true", "false")}
    if seed % 2:
        oxidizer, cold, fuel, warm, ratio = pick(*PAIRS)
        text = f"""
engine:
  thrust: {pick(50, 75, 100, 125, 180, 250, 340, 500, 750, 1000)} кН
  chamber_pressure: {pick(5, 6.5, 7.5, 8, 10, 12.5)} МПа
  specific_impulse: {pick(3000, 3125, 3200, 3300)}
  mixture_ratio: {ratio}
oxidizer: {{fluid: {oxidizer}, temperature: {cold} К, tank_pressure: {pick(0.4, 0.45, 0.5)} МПа}}
fuel: {{fluid: {fuel}, temperature: {warm} К, tank_pressure: {pick(0.35, 0.4, 0.45)} МПа}}
oxidizer_pump: {{pressure_factor: {pick(1.5, 1.65, 1.75)}}}
fuel_pump: {{pressure_factor: {pick(1.55, 1.7, 1.85)}}}
"""
    else:
        case = "hydrolox" if seed % 10 == 8 else "kerolox"
        text = (CASES / f"{case}.yaml").read_text(encoding="utf-8")
        thrust = float(re.search(r"thrust: (\d+) кН", text)[1])
        changes["engine.thrust"] = f"{thrust * pick(0.85, 0.9, 0.95, 1, 1.025, 1.05, 1.1):g} кН"
        changes["engine.mixture_ratio"] = pick("2.5", "2.6", "2.75") if case == "kerolox" else pick("5.8", "6")
        changes["turbine.temperature"] = pick("750 К", "775 К", "800 К", "825 К")
        if seed % 10 == 4:
            changes |= {f"papers.{name}": "да" for name in ("zuev", "kraeva", "khrupenko", "dolgopolov")}
    return parse(text.encode(), "task.yaml", overrides=changes)


def words(part):
    """Every string of a document's part, in order."""
    if isinstance(part, str):
        yield part
    elif isinstance(part, Number):
        yield f"{part.digits}e{part.power}" if part.power else part.digits
    elif isinstance(part, Drawing):
        yield from words([part.legend, *(shape.text for shape in part.shapes if isinstance(shape, Label))])
    elif hasattr(part, "markup"):  # a symbol
        yield part.markup
    elif is_dataclass(part):
        yield from words([getattr(part, name) for name in part.__dataclass_fields__])
    elif isinstance(part, tuple | list):
        for each in part:
            yield from words(each)


def printed(file):
    """The note's text, a line to a block."""
    return [" ".join(filter(None, words(block))) for block in compose(solve(file)).blocks]


if __name__ == "__main__":
    json.dump([printed(varied(seed)) for seed in range(COUNT)], sys.stdout)
