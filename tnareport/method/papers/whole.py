"""The papers that the input switches on, applied to the designed pumps."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from tnareport.assignment.papers import Papers
from tnareport.assignment.recording import read_recording
from tnareport.calc.record import Record
from tnareport.method.engine import Flows
from tnareport.method.feed.lines import LineFlow
from tnareport.method.papers import dolgopolov, khrupenko, kraeva, zuev
from tnareport.method.papers.dolgopolov_fit import Trials, trials
from tnareport.method.papers.zuev_core import SideCavity, side_cavities
from tnareport.method.pump.whole import PumpDesign


class Side(NamedTuple):
    pump: PumpDesign
    line: LineFlow | None


@dataclass(frozen=True)
class Studies:
    """What the note needs beyond the recorded steps. The mappings are by the pump's scope."""

    cavities: Mapping[str, tuple[SideCavity, ...]]
    selection: khrupenko.Selection | None
    trials: Mapping[str, Trials]


def study(rec: Record, given: Papers, flows: Flows, sides: Sequence[Side], files: Mapping[str, bytes]) -> Studies:
    """`sides` are the oxidizer's and the fuel's; `files` are those that the input names."""
    pumps, g = [side.pump for side in sides], flows.g
    cavities = {}
    for pump in pumps if given.zuev else ():
        if zuev.compare(pump.steps.part("zuev"), pump):
            cavities[pump.steps.scope] = side_cavities(pump.steps.part("zuev"), pump)

    if given.kraeva:
        water = kraeva.water(rec.of("engine").part("kraeva"))
        for pump, test in zip(pumps, (given.kraeva.oxidizer_pump, given.kraeva.fuel_pump), strict=True):
            kraeva.convert(pump.steps.part("kraeva"), pump, test, *water)

    selection = None
    if given.khrupenko:
        demands = [
            khrupenko.demand(pump.steps.part("khrupenko"), pump, stream.Q, line, g)
            for (pump, line), stream in zip(sides, (flows.oxidizer, flows.fuel), strict=True)
        ]
        selection = khrupenko.select(rec.of("engine").part("khrupenko"), given.khrupenko, demands, g)

    found = {}
    if given.dolgopolov:
        known = dolgopolov.constants(rec.of("engine").part("dolgopolov"), given.dolgopolov, g)
        inlets = given.dolgopolov.oxidizer_pump, given.dolgopolov.fuel_pump
        for (pump, line), inlet in zip(sides, inlets, strict=True):
            part = pump.steps.part("dolgopolov")
            dolgopolov.backflow(part, pump, inlet, line, known)
            if bench := inlet.bench:
                recordings = [read_recording(name, files[name]) for name in bench.records]
                found[part.scope] = trials(part.part("bench"), pump, bench, recordings, known)
    return Studies(cavities, selection, found)
