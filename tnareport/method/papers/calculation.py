"""The papers that the input switches on, applied to the designed pumps."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from tnareport.assignment.fields.papers import Papers
from tnareport.assignment.files.recording import read_recording
from tnareport.calc.record import Record
from tnareport.calc.value import Value
from tnareport.method.engine import Stream
from tnareport.method.feed.lines import LineFlow
from tnareport.method.papers import dolgopolov, khrupenko, kraeva, zuev
from tnareport.method.papers.dolgopolov_fit import Trials, trials
from tnareport.method.papers.zuev_core import SideCavity, side_cavities
from tnareport.method.pump.calculation import PumpDesign


class Side(NamedTuple):
    pump: PumpDesign
    line: LineFlow | None
    stream: Stream


@dataclass(frozen=True)
class Studies:
    """What the note needs beyond the recorded steps. The mappings are by the pump's scope."""

    cavities: Mapping[str, tuple[SideCavity, ...]]
    selection: khrupenko.Selection | None
    trials: Mapping[str, Trials]


def study(rec: Record, given: Papers, g: Value, sides: Sequence[Side], files: Mapping[str, bytes]) -> Studies:
    """`sides` are those of the designed pumps; `files` are those that the input names."""
    pumps = [side.pump for side in sides]
    cavities = {}
    for pump in pumps if given.zuev else ():
        if zuev.compare(pump.steps.part("zuev"), pump):
            cavities[pump.steps.scope] = side_cavities(pump.steps.part("zuev"), pump)

    if given.kraeva:
        water = kraeva.water(rec.of("engine").part("kraeva"))
        for pump in pumps:
            test = getattr(given.kraeva, pump.steps.scope)
            kraeva.convert(pump.steps.part("kraeva"), pump, test, *water)

    selection = None
    if given.khrupenko:
        demands = [
            khrupenko.demand(pump.steps.part("khrupenko"), pump, stream.Q, line, g) for pump, line, stream in sides
        ]
        selection = khrupenko.select(rec.of("engine").part("khrupenko"), given.khrupenko, demands, g)

    found = {}
    if given.dolgopolov:
        known = dolgopolov.constants(rec.of("engine").part("dolgopolov"), given.dolgopolov, g)
        for pump, line, _ in sides:
            inlet = getattr(given.dolgopolov, pump.steps.scope)
            part = pump.steps.part("dolgopolov")
            dolgopolov.backflow(part, pump, inlet, line, known)
            if bench := inlet.bench:
                recordings = [read_recording(name, files[name]) for name in bench.records]
                found[part.scope] = trials(part.part("bench"), pump, bench, recordings, known)
    return Studies(cavities, selection, found)
