"""Any input within the fields' ranges gives finite results or a clear refusal."""

import re
from functools import cache
from math import isfinite

import pytest
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from places import CASES

from tnareport.assignment.fields.declaration import NumberSpec, SectionSpec, child_path, specs
from tnareport.assignment.files.reader import parse
from tnareport.errors import TnareportError
from tnareport.pipeline import solve

SIZES = ("m", "m^2")


def case(name, until="turbine"):
    return (CASES / f"{name}.yaml").read_text(encoding="utf-8").partition(f"\n{until}:")[0] + "\n"


BASES = {
    "chosen": case("assignment"),
    "chosen with lines": re.sub(r" +shaft_speed.*\n", "", case("kerolox", until="oxidizer_pump")),
    "given": case("hydrolox"),
    "given with lines": case("kerolox"),
}


def number_fields(data, path=""):
    for name, spec in specs(type(data)).items():
        if isinstance(spec, NumberSpec):
            yield child_path(path, name), spec
        elif isinstance(spec, SectionSpec) and getattr(data, name) is not None:
            yield from number_fields(getattr(data, name), child_path(path, name))


@cache
def fields_of(base):
    return dict(number_fields(parse(BASES[base].encode(), "task.yaml").assignment))


def typed_numbers(spec):
    """From end to end of the range, evenly in the logarithm where the range is positive."""
    low, high = spec.allowed
    shares = st.sampled_from((0, 1)) | st.integers(0, 1000).map(lambda i: i / 1000)
    numbers = shares.map(lambda x: low * (high / low) ** x if low > 0 else low + x * (high - low))
    return numbers.map(lambda x: str(round(x)) if spec.integer else f"{x:.6g}")


@st.composite
def changes(draw, base):
    fields = fields_of(base)
    count = draw(st.sampled_from((2, 1, 4, 8, 12)))
    paths = draw(st.lists(st.sampled_from(sorted(fields)), min_size=count, max_size=count))
    return {
        "method.refine": draw(st.sampled_from(("true", "false"))),
        **{path: draw(typed_numbers(fields[path])) for path in paths},
    }


def assert_clear(text):
    assert re.search("[а-я]{4}", text), text
    assert not re.search(r"\b(nan|inf|None)\b|[{}$]", text), text


def assert_finite_or_refused(base, overrides):
    try:
        record = solve(parse(BASES[base].encode(), "task.yaml", overrides=overrides)).record
    except TnareportError as error:
        assert_clear(str(error))
        assert "Что сделать" in str(error)
        return
    for step in record.steps:
        assert isfinite(step), step.id
        if step.unit in SIZES and "высот" not in step.symbol.meaning_text:  # heights have a sign
            assert step > 0, step.id
        if step.symbol.markup.startswith("η"):
            assert 0 < step <= 1, step.id
    for check in record.checks:
        assert_clear(f"{check.condition} {check.finding} {check.remedy}")
    for warning in record.warnings:
        assert_clear(str(warning.message))


@pytest.mark.parametrize("base", BASES)
def test_any_input_gives_finite_results_or_a_refusal(base):
    @settings(
        max_examples=15 if base.startswith("chosen") else 50,
        phases=[Phase.generate],  # shrinking would take minutes
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )
    @given(changes(base))
    def holds(overrides):
        assert_finite_or_refused(base, overrides)

    holds()


@pytest.mark.parametrize(
    ("overrides", "cause"),
    [
        ({"fuel_pump.impeller.swirl": "0.9"}, r"закрутку φ_1\s=\s0,9"),
        ({"fuel_pump.seals.front_radius": "500 мм"}, r"500\sмм не меньше радиуса колеса [\d,]+\sмм"),
        ({"oxidizer_pump.impeller.swirl": "0.01"}, r"перед колесом отрицательно: p_1к\s=\s−[\d,]+\sМПа"),
        ({"oxidizer_pump.inlet_pressure": "0.01 МПа"}, r"перед шнеком отрицательно: p_1\s=\s−[\d,]+\sМПа"),
    ],
)
def test_failure_within_a_loop_is_worded_with_units(overrides, cause):
    with pytest.raises(TnareportError, match=cause):
        solve(parse(BASES["given"].encode(), "task.yaml", overrides=overrides))
