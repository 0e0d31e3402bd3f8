"""The whole course project, stage by stage, for an assignment that leaves nothing open."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from tnareport.assignment.fields.declaration import OPEN, numbers
from tnareport.assignment.fields.model import Assignment
from tnareport.calc.record import Record
from tnareport.calc.text import Text
from tnareport.calc.value import Value
from tnareport.method.budget import record_budget
from tnareport.method.engine import Flows, flows
from tnareport.method.feed.lines import FuelLineFlow, LineFlow, fuel_line, oxidizer_line
from tnareport.method.papers.calculation import Side, Studies, study
from tnareport.method.papers.zuev import for_power_balance
from tnareport.method.physics import check_physics
from tnareport.method.pump.calculation import PumpDesign, finish_pump, size_pump, warn_of_inner_seals
from tnareport.method.pump.duty import Duty, duty
from tnareport.method.pump.rounding import size_rounded
from tnareport.method.turbine.calculation import TurbineDesign, design_turbine, turbine_load
from tnareport.method.turbine.reserve import record_reserve
from tnareport.method.unused import name_left_out


@dataclass(frozen=True)
class Supply:
    """All that comes before the pumps and does not depend on their design."""

    flows: Flows
    fuel_line: FuelLineFlow | None
    oxidizer_line: LineFlow | None
    duties: Mapping[str, Duty]  # by the scope of each pump that is designed

    @property
    def lines(self) -> list[LineFlow]:
        """The fuel's and the oxidizer's, or none."""
        return list(filter(None, (self.fuel_line, self.oxidizer_line)))


@dataclass(frozen=True)
class Project:
    given: Assignment
    record: Record
    supply: Supply
    pumps: tuple[PumpDesign, ...]  # those that are designed, the oxidizer's first
    turbine: TurbineDesign | None
    studies: Studies | None = None  # see `with_papers`

    @property
    def oxidizer_pump(self) -> PumpDesign:
        return self.pumps[self.given.pump_sides.index("oxidizer")]

    @property
    def fuel_pump(self) -> PumpDesign:
        return self.pumps[self.given.pump_sides.index("fuel")]

    @property
    def key_results(self) -> dict[str, tuple[Value, ...]]:
        """What a summary tells of each machine, by scope. Without pumps it tells of the lines."""
        if not self.pumps:
            return {line.steps.scope: (line.outlet_total_pressure, line.H, line.N) for line in self.supply.lines}
        results: dict[str, tuple[Value, ...]] = {
            pump.steps.scope: (pump.hydraulics.wheel.D_2, pump.sizing.n_s, pump.powers.N, pump.powers.eta)
            for pump in self.pumps
        }
        if turbine := self.turbine:
            results["turbine"] = turbine.nozzle.D, turbine.demand.pi_t, turbine.power.N, turbine.power.eta
        return results


def run(given: Assignment, rec: Record | None = None) -> Project:
    rec = rec or Record()
    _enter_inputs(rec, given.in_use)
    name_left_out(rec, given)
    before = supply(rec, given)
    shared = given.engine.shaft_speed, given.method.refine, for_power_balance(given.papers.zuev)
    size = size_rounded if given.method.round_sizes else size_pump
    sized = [size(rec.of(scope), getattr(given, scope), asked, *shared) for scope, asked in before.duties.items()]
    pumps = tuple(map(finish_pump, sized))
    warn_of_inner_seals(rec, pumps)
    turbine = None
    if given.turbine and given.covers("turbine"):
        load = turbine_load(rec.of("turbine"), given, before.oxidizer_line, *pumps)
        turbine = design_turbine(rec.of("turbine"), given.turbine, load, given.method.round_sizes)
        record_reserve(turbine, pumps)
    if before.oxidizer_line:
        for side, pump in zip(given.pump_sides, pumps, strict=True):
            record_budget(pump, getattr(before, f"{side}_line"), before.oxidizer_line, turbine)
    check_physics(rec, given, pumps)
    return Project(given, rec, before, pumps, turbine)


def with_papers(project: Project, files: Mapping[str, bytes]) -> Project:
    """The appendices' calculations, on which nothing else depends. `files` are those that the input names."""
    before, given = project.supply, project.given
    sides = [
        Side(pump, getattr(before, f"{side}_line"), before.flows.streams[side])
        for side, pump in zip(given.pump_sides, project.pumps, strict=True)
    ]
    return replace(project, studies=study(project.record, given.in_use.papers, before.flows.g, sides, files))


def supply(rec: Record, given: Assignment) -> Supply:
    streams = flows(rec.of("engine"), given)
    fuel, oxidizer, g, p_k = None, None, streams.g, given.engine.chamber_pressure
    if given.covers("lines") and given.fuel_line and given.oxidizer_line and p_k:
        fuel = fuel_line(rec.of("fuel_line"), given.fuel_line, streams.fuel, g, p_k)
        oxidizer = oxidizer_line(rec.of("oxidizer_line"), given.oxidizer_line, streams.oxidizer, g, fuel.branch.P, p_k)
    lines = {"oxidizer": oxidizer, "fuel": fuel}
    duties = {
        f"{side}_pump": duty(rec.of(f"{side}_pump"), getattr(given, f"{side}_pump"), streams.streams[side], lines[side])
        for side in given.pump_sides
    }
    return Supply(streams, fuel, oxidizer, duties)


def _enter_inputs(rec: Record, given: Assignment) -> None:
    """A field that is still open is one that this design has no use for."""
    for path, spec, value in numbers(given):
        if value is OPEN:
            continue
        rec.enter(value)
        if (
            spec.recommended
            and not spec.recommended[0] <= round(value / spec.symbol.unit.scale, 9) <= spec.recommended[1]
        ):
            low, high = spec.recommended
            if low == spec.allowed[0] or high == spec.allowed[1]:
                advice = Text("не более {}", high) if low == spec.allowed[0] else Text("не менее {}", low)
            else:
                advice = Text("от {} до {}", low, high)
            message = Text("{} {=}, а рекомендуется {}", spec.symbol.meaning_spans(), value, advice)
            rec.of(value.scope).warn(path.removeprefix(f"{value.scope}.") + ".range", message)
