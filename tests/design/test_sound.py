"""The short input gives a design that needs no apology, for every pair of propellants with typical values."""

import re
from itertools import product
from random import Random

import pytest
from commands import command
from places import STORED
from reading import unmet, words
from student import as_xlsx, calculate

from tnareport.assignment.files.reader import parse, read
from tnareport.assignment.files.writer import dump
from tnareport.calc.spans import plain
from tnareport.errors import InputError
from tnareport.method.feed.symbols import S
from tnareport.note.blocks import Table
from tnareport.note.document import compose
from tnareport.pipeline import Options, products, solve
from tnareport.review import check

PAIRS = "кислород+керосин", "кислород+метан", "кислород+этанол", "кислород+водород", "АТ+НДМГ", "АК+НДМГ"
PUMPS = "lines, oxidizer_pump, fuel_pump"


def short(pair, thrust=320, pressure=9, rounded=True, tanks=(0.45, 0.3), parts="", more=""):
    parts = parts or PUMPS + ", turbine" * ("водород" not in pair)
    text = f"parts: [{parts}]\nmethod: {{round_sizes: {rounded}}}\n{more}\n"
    text += f"engine: {{thrust: {thrust} кН, chamber_pressure: {pressure}}}\n"
    for side, fluid, tank in zip(("oxidizer", "fuel"), pair.split("+"), tanks, strict=True):
        text += f"{side}: {{fluid: {fluid}{f', tank_pressure: {tank}' * bool(tank)}}}\n"
    return parse(text.encode(), "in.yaml")


def assert_sound(project):
    assert unmet(project) == []
    ids = [each.id for each in project.record.warnings]
    assert len(ids) == len(set(ids)) and sum("2.76" in str(each.message) for each in project.record.warnings) <= 1
    for pump, line in zip(project.pumps, (project.supply.oxidizer_line, project.supply.fuel_line), strict=True):
        margin, w = getattr(project.given, line.steps.scope).cavitation_margin, line.suction.pipe.w
        assert pump.sizing.p_needed <= pump.duty.p_v + margin + pump.duty.rho * w**2 / 2
        assert 1.03 <= pump.duty.p_02 / line.outlet_total_pressure < 1.04
    if project.turbine:
        assert 0.95 < project.turbine.load.P_0 / project.record.by_id["oxidizer_line.P_m"] < 0.97


@pytest.mark.parametrize(("pair", "rounded"), list(product(PAIRS, (False, True))))
def test_the_short_input_meets_every_condition(pair, rounded):
    random = Random(f"{pair}{rounded}")
    inside = round(50 * 20 ** random.random()), round(random.uniform(6, 12), 1)
    for thrust, pressure in (*((50, 12), (1000, 6), (50, 6), (1000, 12))[2 * rounded :][:2], inside):
        assert_sound(solve(short(pair, thrust, pressure, rounded, random.choice([(0.4, 0.3), (0, 0)]))))


def test_the_margin_does_not_follow_the_tank_so_a_low_tank_fails():
    low, high = (solve(short(PAIRS[0], tanks=(tank, 0.3), parts="lines")) for tank in (0.3, 0.6))
    assert low.given.oxidizer_line.cavitation_margin == high.given.oxidizer_line.cavitation_margin
    assert (unmet(low), unmet(high)) == (["oxidizer_line.cavitation"], [])
    assert high.supply.oxidizer_line.steps.holds("stability")


@pytest.mark.parametrize("stable", [0.2, 0.6])
def test_an_open_tank_pressure_is_the_larger_of_the_two_needs(stable):
    more = f"oxidizer_line: {{tank_stability_pressure: {stable}}}"
    at = solve(short(PAIRS[0], tanks=(0, 0), parts="lines", more=more)).supply.oxidizer_line.steps
    assert at[S.P_0] == pytest.approx(max(stable * 1e6, at[S.P_needed])) and 0.2e6 < at[S.P_needed] < 0.6e6


def test_hydrogen_is_refused_a_typical_turbine_and_told_why():
    with pytest.raises(InputError, match="окислительный газ") as error:
        short("кислород+водород", parts=f"{PUMPS}, turbine")
    assert [problem.field for problem in error.value.problems] == ["parts"]


def test_a_bare_pipe_of_a_pair_that_had_no_typical_values_stays_bare():
    more = "oxidizer_line: {discharge: {length: 1}}"
    line = solve(short("АК+НДМГ", parts="lines", more=more)).given.oxidizer_line
    assert line.suction.fittings and not line.discharge.fittings


@pytest.mark.parametrize(("pair", "tanks"), [("кислород+водород", (0.45, 0.3)), ("АК+НДМГ", (0, 0))])
def test_the_note_closes_its_pressures_and_checks_clean(pair, tanks):
    file = short(pair, tanks=tanks)
    project = solve(file)
    blocks = compose(project).blocks
    (table,) = (each for each in blocks if isinstance(each, Table) and plain(each.title) == "Баланс давлений")
    for column, pump in enumerate(project.pumps, 1):
        numbers = [float(plain(row[column].text).replace(",", ".")) for row in table.rows]
        levels, drops = numbers[::2], numbers[1::2]
        assert [level - drop for level, drop in zip(levels, drops, strict=False)] == pytest.approx(levels[1:])
        assert min(drops) >= 0 and 0.999 < levels[0] * 1e6 / pump.duty.p_02 < 1.06
        assert levels[-1] == 9 or not project.turbine
    text = words(blocks)
    assert "нужен больший кавитационный запас" not in text and text.count("перестаёт падать к оси") == 1
    assert len(re.findall(r"1\.3\.6 пособия", text)) == 2 and ("не разлагается" in text) == ("НДМГ" in pair)
    note = products(file, project, Options(("docx",)))["note.docx"]
    assert [str(each.message) for each in check(note, "note.docx", file).discrepancies] == []


@pytest.mark.quick
def test_variants_of_chapter_1_state_both_limits_and_ask_for_the_tanks(tmp_path, one_process):
    pairs = "--pair", "кислород+водород", "--pair", "азотная кислота+НДМГ"
    assert command("variants", "2", "--parts", "магистрали", *pairs, "--seed", "1", "-o", tmp_path).exit_code == 0
    for name in "12":
        given = read(tmp_path / name / "input.yaml").assignment
        assert given.oxidizer.tank_pressure is given.fuel.tank_pressure is None
        for line in given.oxidizer_line, given.fuel_line:
            assert line.cavitation_margin.is_typed and line.tank_stability_pressure.is_typed


def test_works_with_the_typical_values_of_release_1_1_check_clean():
    old = STORED / "typical-1"
    typed, full = read(old / "input.yaml"), solve(read(old / "input.full.yaml"))
    assert full.given.oxidizer_line.cavitation_margin != solve(typed).given.oxidizer_line.cavitation_margin
    assert "tank_stability_pressure" not in dump(full.given)
    assert check((old / "note.pdf").read_bytes(), "note.pdf", typed).discrepancies == []
    sheet = as_xlsx((old / "answers.xlsx").read_bytes(), calculate(full.given))
    assert check(sheet, "answers.xlsx", typed).discrepancies == []
