"""A typed value stands in the record as typed, and either takes effect or is named by a warning."""

import re
from random import Random

import pytest
from examples import solved
from pasted import SHORT
from places import INPUTS

from tnareport.assignment.fields.declaration import OPEN, numbers
from tnareport.assignment.files.reader import parse
from tnareport.assignment.files.writer import as_typed
from tnareport.design.probing import Prober, with_values
from tnareport.errors import InputError
from tnareport.note.document import compose
from tnareport.pipeline import attempt
from tnareport.render.transcript import transcript
from tnareport.whatif import changed, comparison, frozen

PARTS = (
    "lines, oxidizer_pump, fuel_pump, turbine",
    "oxidizer_pump, fuel_pump, turbine",
    "lines, fuel_pump",
    "oxidizer_pump",
    "lines",
)
# They change no number, so the note must show them.
DESCRIPTIVE = r"(oxidizer|fuel)\.temperature|.*\.shaft_seal\.(smooth_gap|vane_.*)|.*fittings.*(angle|radius_ratio)"
DESCRIPTIVE += r"|papers\.khrupenko\.lowest_speed"  # a limit that the selection did not reach


def short(parts, changes, thrust=200):
    return parse(SHORT, "in.yaml", overrides={"parts": parts, "engine.thrust": f"{thrust} кН"} | changes)


def optional(thrust):
    """Plausible values for the fields that the program leaves empty, and for those that change the layout."""
    m = thrust / 3.3
    pump = {"inlet_pressure": 0.4, "outlet_pressure": 12, "pressure_factor": 2, "seals.holes.count": 6}
    pump |= {"seals.holes.discharge_coefficient": 0.45, "axial_force": 100, "impeller.swirl": 0.3, "entries": 2}
    values = {f"{side}_pump.{name}": x for side in ("oxidizer", "fuel") for name, x in pump.items()}
    values |= {"oxidizer.mass_flow": round(0.72 * m, 1), "fuel.mass_flow": round(0.28 * m, 1)}
    values |= {"engine.specific_impulse": 3300, "engine.mixture_ratio": 2.6, "fuel.viscosity": 0.0015}
    values |= {"turbine.mass_flow": round(0.73 * m), "turbine.pressure": 10, "turbine.pressure_ratio": 1.5}
    values |= {"turbine.diameter_ratio": 0.5, "turbine.heat_recovery": 0.03, "turbine.speed_ratio": 0.45}
    values |= {f"fuel_line.injector.{name}": 0.9 for name in ("velocity_coefficient", "contraction_coefficient")}
    values |= {"fuel_line.injector.density": 750, "fuel_line.injector.viscosity": 0.0006}
    values |= {"fuel_line.tee.xi_run": 0.1, "fuel_line.tee.xi_branch": 1.2}
    values |= {f"{side}_line.tank_stability_pressure": 0.2 for side in ("oxidizer", "fuel")}
    values |= {"papers.khrupenko.lowest_speed": 5000, "papers.dolgopolov.backflow_onset": 0.55}
    return {path: str(x) for path, x in values.items()}


def generated(seed):
    """A project in which all that the program would choose is typed, with many of the optional fields."""
    random = Random(seed)
    parts, thrust = PARTS[seed % len(PARTS)], random.randrange(100, 400, 10)
    for _ in range(30):
        changes = {path: text for path, text in optional(thrust).items() if random.random() < 0.5}
        try:
            chosen = attempt(short(parts, changes, thrust)).given
        except InputError:
            continue
        rest = {path: as_typed(x) for path, _, x in numbers(chosen) if x is not OPEN and ".fittings." not in path}
        return short(parts, rest | changes, thrust)
    raise AssertionError("no project was drawn")


def results(project, but):
    steps = {id: float(value) for id, value in project.record.printable().items() if not id.startswith(but)}
    return steps, [(check.id, check.passed, check.margin) for check in project.record.checks]


def idle(project):
    return {each.id.removesuffix(".unused") for each in project.record.warnings if each.id.endswith(".unused")}


@pytest.mark.parametrize("seed", range(5))
def test_a_typed_value_takes_effect_or_is_named(seed):
    file = generated(seed)
    project, prober = attempt(file), Prober(file)
    base, used = prober.probe(project.given).project, {path for path, _, _ in numbers(project.given.in_use)}
    left_out = "".join(str(each.message) for each in project.record.warnings if each.id == "engine.unused")
    sources = {source.id for step in project.record.steps for source in step.sources}
    printed, random = None, Random(seed)
    for path, spec, value in numbers(file.assignment):
        if value is OPEN:
            continue
        if path not in project.record.by_id:
            assert path.partition(".")[0] in left_out, path
            continue
        assert path in used and project.record.by_id[path] == value and project.record.by_id[path].is_typed, path
        if path in sources and random.random() > 0.25:  # the rest, where offenders hide, are all tried
            continue
        low, high = (bound * spec.symbol.unit.scale for bound in spec.allowed)
        others = (value - 1, value + 1) if spec.integer else (0.97 * value - 1e-9, 1.5 * value + 0.01, high)
        trials = (
            prober.probe(with_values(project.given, {path: spec.value(x, path)})).project
            for x in others
            if low <= x <= high
        )
        matters = any(each is None or results(each, path) != results(base, path) for each in trials)
        if {path, f"engine.{path}"} & idle(project):
            assert not matters, f"{path} is called idle"
        elif not matters:
            assert re.fullmatch(DESCRIPTIVE, path), f"{path} is ignored without a word"
            printed = printed or transcript(compose(project, False, None)).decode()
            assert f'"{path}"' in printed


@pytest.mark.parametrize(
    ("parts", "changes", "named"),
    [
        (
            "fuel_pump",
            {"fuel_pump.outlet_pressure": "12", "fuel_pump.pressure_factor": "2"},
            "fuel_pump.pressure_factor",
        ),
        ("lines", {"oxidizer.mass_flow": "44", "fuel.mass_flow": "17"}, "engine.thrust"),
        ("fuel_pump", {"fuel_pump.inlet_pressure": "0,5"}, "engine.fuel.tank_pressure"),
        ("fuel_pump", {"fuel_pump.entries": "2", "fuel_pump.seals.holes.count": "6"}, "fuel_pump.seals.holes.count"),
        (
            "lines",
            {"fuel_line.suction.fittings.1.kind": "клапан", "fuel_line.suction.fittings.1.angle": "90"},
            "fuel_line.suction.fittings.1.angle",
        ),
        (
            "oxidizer_pump",
            {f"papers.kraeva.fuel_pump.{name}": "0,5e1" for name in ("head", "power")}
            | {"papers.kraeva.fuel_pump.efficiency": "0,6"},
            "engine.papers.kraeva.fuel_pump.head",
        ),
        ("lines", {"papers.zuev.disc_friction": "Зуев"}, "engine"),
        ("lines", {"turbine.kind": "осевая"}, "engine"),
    ],
)
def test_an_overridden_value_is_named(parts, changes, named):
    project = attempt(short(parts, changes))
    assert named in idle(project)
    assert named != "engine" or next(iter(changes)).partition(".")[0] in str(project.record.warnings[0].message)
    compose(project, False, None)


def test_a_comparison_says_that_the_changed_field_is_idle():
    file = short("fuel_pump", {"fuel_pump.outlet_pressure": "12"})
    before = attempt(file)
    after = attempt(changed(frozen(file, before), {"fuel_pump.pressure_factor": "2"}))
    assert ["в расчёт не входит" in message for _, message in comparison(before, after).new_warnings] == [True]


@pytest.mark.parametrize("path", sorted(INPUTS.glob("*.yaml")), ids=lambda path: path.stem)
def test_the_examples_have_no_idle_value(path):
    assert not idle(solved(path))
