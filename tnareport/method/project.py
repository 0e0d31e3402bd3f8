"""The whole course project, stage by stage, for an assignment that leaves nothing open."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from tnareport.assignment.fields import OPEN, numbers
from tnareport.assignment.model import Assignment
from tnareport.calc.record import Record
from tnareport.calc.text import Text
from tnareport.calc.value import Value
from tnareport.method.engine import Flows, flows
from tnareport.method.feed.lines import FuelLineFlow, LineFlow, fuel_line, oxidizer_line
from tnareport.method.papers.whole import Side, Studies, study
from tnareport.method.papers.zuev import for_power_balance
from tnareport.method.pump.duty import Duty, duty
from tnareport.method.pump.whole import PumpDesign, finish_pump, size_pump
from tnareport.method.turbine.whole import TurbineDesign, design_turbine, turbine_load


@dataclass(frozen=True)
class Supply:
    """All that comes before the pumps and does not depend on their design."""

    flows: Flows
    fuel_line: FuelLineFlow | None
    oxidizer_line: LineFlow | None
    oxidizer_duty: Duty
    fuel_duty: Duty


@dataclass(frozen=True)
class Project:
    given: Assignment
    record: Record
    supply: Supply
    oxidizer_pump: PumpDesign
    fuel_pump: PumpDesign
    turbine: TurbineDesign | None
    studies: Studies | None = None  # see `with_papers`

    @property
    def pumps(self) -> tuple[PumpDesign, PumpDesign]:
        return self.oxidizer_pump, self.fuel_pump

    @property
    def key_results(self) -> dict[str, tuple[Value, ...]]:
        """What a summary tells of each machine, by scope."""
        results: dict[str, tuple[Value, ...]] = {
            pump.steps.scope: (pump.hydraulics.wheel.D_2, pump.sizing.n_s, pump.powers.N, pump.powers.eta)
            for pump in self.pumps
        }
        if turbine := self.turbine:
            results["turbine"] = turbine.nozzle.D, turbine.demand.pi_t, turbine.power.N, turbine.power.eta
        return results


def run(given: Assignment, rec: Record | None = None) -> Project:
    rec = rec or Record()
    _enter_inputs(rec, given)
    before = supply(rec, given)
    shared = given.engine.shaft_speed, given.method.refine, for_power_balance(given.papers.zuev)
    oxidizer = size_pump(rec.of("oxidizer_pump"), given.oxidizer_pump, before.oxidizer_duty, *shared)
    fuel = size_pump(rec.of("fuel_pump"), given.fuel_pump, before.fuel_duty, *shared)
    oxidizer_pump, fuel_pump = finish_pump(oxidizer, driven=fuel), finish_pump(fuel)
    turbine = None
    if given.turbine:
        load = turbine_load(rec.of("turbine"), given, before.oxidizer_line, oxidizer_pump, fuel_pump)
        turbine = design_turbine(rec.of("turbine"), given.turbine, load)
    return Project(given, rec, before, oxidizer_pump, fuel_pump, turbine)


def with_papers(project: Project, files: Mapping[str, bytes]) -> Project:
    """The appendices' calculations, on which nothing else depends. `files` are those that the input names."""
    before = project.supply
    sides = Side(project.oxidizer_pump, before.oxidizer_line), Side(project.fuel_pump, before.fuel_line)
    return replace(project, studies=study(project.record, project.given.papers, before.flows, sides, files))


def supply(rec: Record, given: Assignment) -> Supply:
    streams = flows(rec.of("engine"), given)
    fuel, oxidizer, g, p_k = None, None, streams.g, given.engine.chamber_pressure
    if given.fuel_line and given.oxidizer_line and p_k:
        fuel = fuel_line(rec.of("fuel_line"), given.fuel_line, streams.fuel, g, p_k)
        oxidizer = oxidizer_line(rec.of("oxidizer_line"), given.oxidizer_line, streams.oxidizer, g, fuel.P_branch, p_k)
    return Supply(
        streams,
        fuel,
        oxidizer,
        duty(rec.of("oxidizer_pump"), given.oxidizer_pump, streams.oxidizer, oxidizer),
        duty(rec.of("fuel_pump"), given.fuel_pump, streams.fuel, fuel),
    )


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
