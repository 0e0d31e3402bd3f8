"""Dolgopolov: the fit on synthetic records, the statistics, and the reading of CSV files."""

import re
import runpy
import statistics
from random import Random

import pytest
from places import INPUTS, ROOT

from tnareport.assignment.files.reader import parse
from tnareport.assignment.files.recording import read_recording
from tnareport.calc.record import Record
from tnareport.errors import InputError
from tnareport.method.papers.dolgopolov import S, inertia_at
from tnareport.method.papers.dolgopolov_fit import inlet_pressure, motion, motion_by_sensor
from tnareport.method.papers.dolgopolov_sample import describe
from tnareport.pipeline import solve

MAKER = runpy.run_path(str(ROOT / "tools" / "make_synthetic_records.py"))
EXAMPLE = (INPUTS / "papers.yaml").read_text(encoding="utf-8")
HEADER = "Время, с;Давление, МПа;Расход, кг/с\n"
ROWS = "".join(f"0,{i:02};0,35;20,5\n" for i in range(20))


def fitted(texts, **changes):
    files = {f"{i}.csv": text.encode() for i, text in enumerate(texts)}
    text = EXAMPLE.partition("          - records/")[0] + "".join(f"          - {name}\n" for name in files)
    overrides = {f"papers.dolgopolov.oxidizer_pump.bench.{key}": value for key, value in changes.items()}
    return solve(parse(text.encode(), "in.yaml", files.__getitem__, overrides)).studies.trials["oxidizer_pump"]


def test_the_shipped_records_are_the_scripts_and_say_that_they_are_synthetic():
    for name, text in MAKER["records"]().items():
        assert (INPUTS / "records" / name).read_text(encoding="utf-8-sig") == text
        assert text.startswith("# Синтетическая запись")


def test_the_fit_recovers_a_known_coefficient_from_noisy_synthetic_records():
    texts = [*MAKER["records"]().values(), *(MAKER["record"](a, Random(1)) for a in (60, 250))]
    for text, fit in zip(texts, fitted(texts).fits, strict=True):
        known = float(re.search("a_ОТ = (.*)", text)[1].replace(",", "."))
        assert fit.a_OT == pytest.approx(known, rel=0.03)
        assert fit.steps[S.residual] == pytest.approx(9.80665 * MAKER["FLOW_NOISE"], rel=0.25)


def test_a_record_that_calls_itself_synthetic_is_believed():
    text = MAKER["record"](125, Random(1))
    assert fitted([text], synthetic="нет").synthetic
    assert not fitted([text.partition("\n")[2]], synthetic="нет").synthetic


def test_a_record_without_backflow_is_passed_over():
    trials = fitted([HEADER + ROWS.replace("20,5", "60")])
    assert trials.fits[0].a_OT is None and trials.sample is None
    assert "слишком слабы" in str(trials.steps.warnings[-1].message)


@pytest.mark.parametrize("change", [{"pipe_length": "5 м", "loss_coefficient": "0"}, {"tank_pressure": "3 МПа"}])
def test_a_record_that_the_equation_cannot_follow_is_never_passed_in_silence(change):
    try:
        trials = fitted([MAKER["record"](125, Random(1))], **change)
    except InputError as error:
        assert "не воспроизводит запись «0.csv»" in str(error)
    else:
        assert any("records.1." in warning.id for warning in trials.steps.warnings)


def test_equation_3_is_2_put_into_1():
    rate = motion_by_sensor(3e5, 2e5, 0.4, 0.1, 300, 12, 3, 2)
    assert motion(3e5, inlet_pressure(2e5, 0.1, 300, 2, rate), 0.4, 300, 12, 3) == pytest.approx(rate)


def test_y_is_the_kinetic_energy_in_the_pipe_when_backflow_starts(vary):
    pipes = {
        f"papers.dolgopolov.{side}_pump.pipe_{key}": "0,1 м"
        for side in ("oxidizer", "fuel")
        for key in ("length", "diameter")
    }
    for pump in vary("hydrolox", pipes).pumps:
        steps = pump.steps.part("dolgopolov")
        assert steps[S.Y] == pytest.approx((steps[S.G_OT] / (pump.duty.rho * 9.80665 * steps[S.F])) ** 2 / 2)
    assert inertia_at(134, 0.5, 10) == pytest.approx(3.35)
    assert inertia_at(134, 1.2, 10) == 0


def sample(numbers):
    rec = Record().of("fuel_pump")
    return rec, describe(rec, [rec.part(str(i)).take(S.a_OT, x) for i, x in enumerate(numbers)])


def test_forty_values_are_tested_as_in_the_paper():
    numbers = statistics.NormalDist(124.6, 11.8).quantiles(41)
    rec, found = sample(numbers)
    assert (rec[S.mean], rec[S.deviation]) == pytest.approx((124.6, statistics.stdev(numbers)))
    assert len(found.counts) == 8 and round(rec[S.chi_critical], 1) == 11.1
    assert rec[S.chi_squared] == pytest.approx(sum((n - 5) ** 2 / 5 for n in found.counts))
    assert not rec.warnings


def test_two_clusters_are_not_normal_and_a_few_values_are_not_tested():
    assert sample([100, 150] * 20)[0].warnings
    rec, found = sample(range(110, 129))
    assert S.deviation in rec and S.chi_squared not in rec and not found.counts


@pytest.mark.parametrize(
    "data",
    [
        ("sep=;\n" + HEADER + ROWS + ";;\n").replace("\n", "\r\n").encode("cp1251"),
        (HEADER + ROWS).replace(";", "\t").encode("utf-16"),
        ("t [s],p (MPa),m (kg/s)\n" + ROWS.replace(",", ".").replace(";", ",")).encode(),
        ("№;Расход, т/ч;t, мс;p, бар\n" + "".join(f"{i};73,8;{10 * i};3,5E+00\n" for i in range(20))).encode(),
    ],
    ids=["excel", "unicode-text", "logger", "other-order"],
)
def test_a_record_is_read_however_it_was_saved(data):
    record = read_recording("a.csv", data)
    assert (record.times[-1], record.pressures[0], record.flows[0]) == pytest.approx((0.19, 0.35e6, 20.5))
    assert not record.by_volume


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("", None, "нет записи"),
        (ROWS, 1, "единицей времени"),
        ("# пояснение\nt, с;p;G, кг/с\n" + ROWS, 2, "единицей давления"),
        ("t, с;p1, Па;p2, Па;G, л/с\n", 1, "два столбца давления"),
        (HEADER + "0;0,3;20\n0,1;много;20\n", 3, "не число"),
        (HEADER + "0;0,3;20\n0,1;0,3\n", 3, "нет значения расхода"),
        (HEADER + "0;0,3;20\n0;0,3;20\n", 3, "время не возрастает"),
        (HEADER + "0;-0,3;20\n", 2, "отрицательно"),
        ("t (s),p (MPa),m (kg/s)\n0,1,0,3,20\n", 2, "больше столбцов"),
        (HEADER + "0;0,3;20\n", None, "число отсчётов"),
    ],
)
def test_a_faulty_record_is_refused_with_its_file_and_line(text, line, cause):
    with pytest.raises(InputError) as refused:
        read_recording("a.csv", text.encode())
    (problem,) = refused.value.problems
    assert (problem.file, problem.line) == ("a.csv", line) and cause in problem.cause and problem.remedy
