"""The answer sheet: its blank, how it is read, and what the review says of each kind of slip."""

import io
import json
import subprocess
import sys
from datetime import date
from math import degrees, pi, radians, tan

import pytest
from openpyxl import load_workbook
from places import CASES
from student import CODE, VALUE, as_csv, as_xlsx, calculate, issued, table

import tnareport
from tnareport.answer_sheet.blank import blank_sheet
from tnareport.assignment.files.reader import parse
from tnareport.errors import InputError
from tnareport.pipeline import solve
from tnareport.review.sheet.findings import review_sheet

PUMP = "oxidizer_pump"


def review(answers, name="kerolox", **options):
    case = issued(name)
    return review_sheet(as_csv(case.rows, answers), "answers.csv", case.file, **options)


def honest(name="kerolox", **slips):
    return calculate(issued(name).design, 4, {f"{PUMP}.{key}": slip for key, slip in slips.items()})


def named(found):
    return [(finding.kind, finding.step, finding.cause) for finding in found.discrepancies]


@pytest.mark.parametrize("name", ["kerolox", "hydrolox", "assignment"])
def test_the_blank_holds_the_given_numbers_and_no_other(name):
    case = issued(name)
    rows = [row for row in case.rows[3:] if row[CODE]]
    assert len({row[CODE] for row in rows}) == len(rows)
    filled = {row[CODE] for row in rows if row[VALUE] is not None}
    assert "engine.thrust" in filled
    assert filled <= {*case.file.lines, "format"}
    assert not any(row[CODE].startswith("papers.") for row in rows)


def test_the_rows_do_not_betray_the_layout_or_the_regime():
    blanks = []
    for thrust in ("150 кН", "1500 кН"):
        file = parse(issued("assignment").file.data, "a.yaml", overrides={"engine.thrust": thrust})
        blanks.append([(row[0], row[CODE]) for row in table(blank_sheet(solve(file)))])
    assert blanks[0] == blanks[1]
    assert {("2.99, 2.100, 2.101", f"{PUMP}.c_disc"), ("2.76, 2.78", f"{PUMP}.rear.drop")} <= set(blanks[0])
    assert {"engine.shaft_speed", "fuel.density", f"{PUMP}.entries", f"{PUMP}.impeller.swirl"} <= {
        id for _, id in blanks[0]
    }


def test_a_sheet_that_was_begun_is_not_written_over(tmp_path):
    sheet = tmp_path / "answers.xlsx"
    short = table(blank_sheet(solve(issued("assignment").file), short=True))
    for name in ("hydrolox", "assignment"):
        tnareport.build(CASES / f"{name}.yaml", tmp_path, formats=["xlsx"])
    assert list(tmp_path.glob("*.xlsx")) == [sheet]
    assert table(sheet.read_bytes()) == short

    begun = as_xlsx(sheet.read_bytes(), {"engine.m_o": 33.6})
    sheet.write_bytes(begun)
    tnareport.build(CASES / "assignment.yaml", tmp_path, formats=["xlsx"])
    assert sheet.read_bytes() == begun
    assert table((tmp_path / "answers-2.xlsx").read_bytes()) == short


@pytest.mark.quick
@pytest.mark.parametrize(
    ("key", "slip", "cause"),
    [
        ("M", lambda x, _: 10 * x, "power"),
        ("N_disc", lambda x, _: x * 1000, "unit"),
        ("C", lambda x, _: x / 100, "power"),
        ("N_disc", lambda x, _: x * 2**5, "radius"),
        ("d_hub", lambda x, _: x / 2, "radius"),
        ("u_1", lambda x, _: 2 * x, "radius"),
        ("Re", lambda x, _: x * 4, "radius"),
        ("s_k", lambda x, _: x / 1000, "power"),
        ("xi_cone", lambda x, a: x * tan(degrees(a[0])) / tan(a[0]), "angle"),
        ("beta_1sh", lambda x, _: radians(x), "angle"),
        ("beta_1sh", lambda x, a: radians(x - a[2]) + a[2], "angle"),
    ],
)
def test_a_usual_slip_is_recognised(key, slip, cause):
    assert named(review(honest(**{key: slip}))) == [("mistake", f"{PUMP}.{key}", cause)]


@pytest.mark.parametrize("factor", [1e-3, 1e3, 2, 0, -1])
@pytest.mark.parametrize("key", ["r_2", "omega", "K_Ht", "front.R_y", "front.Q_y", "force_4"])
def test_a_number_copied_wrongly_blames_no_later_step(key, factor):
    answers = honest()
    answers[f"{PUMP}.{key}"] *= factor
    found = review(answers)
    assert [finding.step for finding in found.discrepancies] == [f"{PUMP}.{key}"]
    assert found.counts[0].number > 400


def test_the_first_mistake_comes_first_and_its_heirs_are_no_mistakes():
    found = review(honest(N_disc=lambda x, _: 1.5 * x, c_msh=lambda x, _: 1.1 * x))
    first, second = found.discrepancies
    assert (first.equation, second.equation) == ("2.9", "2.102")
    assert str(first.message).startswith("Первая ошибка. Насос окислителя, формула (2.9)")
    assert first.found / first.expected == pytest.approx(1.1, rel=1e-3)
    (heirs,) = found.notices
    assert heirs.kind == "inherited"
    assert "Δh_срв" in str(heirs.message)
    assert "горючего" not in str(heirs.message)


@pytest.mark.parametrize(
    ("key", "printed"),
    [
        ("b_2_estimate", lambda x, _: x * pi / 10),
        ("d_hub", lambda *_: 1.85 * 0.35),
        ("p_1", lambda _, a: a[0] - a[2] ** 2 / 2),
        ("q", lambda _, a: 1 - a[0] * a[1] / a[2]),
        ("N_friction", lambda _, a: 0.993 * (a[1] + a[2])),
        ("c_seal", lambda x, _: x + 0.0041 * 0.9 * (1142 - 1)),
    ],
)
def test_a_misprint_followed_faithfully_is_only_a_notice(key, printed):
    found = review(honest(**{key: printed}))
    assert found.ok
    assert (found.notices[0].kind, found.notices[0].step) == ("misprint", f"{PUMP}.{key}")


def test_a_misprint_in_a_skipped_row_is_recognised_in_the_next():
    answers = honest(c_seal=lambda x, _: x + 0.0041 * 0.9 * (1142 - 1))
    del answers[f"{PUMP}.c_seal"]
    found = review(answers)
    assert (found.ok, found.notices[0].step) == (True, f"{PUMP}.N_seal")


def test_the_tolerance_can_be_changed():
    answers = honest(M=lambda x, _: 1.03 * x)
    assert not review(answers).ok
    assert review(answers, tolerance=0.04).ok


def test_the_axial_force_may_miss_by_the_rounding_of_its_terms_and_no_more():
    answers = calculate(issued("kerolox").design, 3)
    assert 1e4 < answers[f"{PUMP}.force_4"] < 1e5  # so each large term is rounded by up to 50 N
    assert review(answers | {f"{PUMP}.F_z": answers[f"{PUMP}.F_z"] + 80}).ok
    assert not review(answers | {f"{PUMP}.F_z": answers[f"{PUMP}.F_z"] + 400}).ok


def test_sizes_may_be_rounded_and_another_branch_taken():
    def whole(x, _):
        return round(x, 3)

    assert review(honest(R_sh=whole, D_0=whole, b_2=whole, r_seal=whole)).findings == ()
    changes = {"engine.shaft_speed": "20000", f"{PUMP}.entries": "1", f"{PUMP}.seals.front_radius": "56"}
    design = solve(parse(issued("assignment").file.data, "a.yaml", overrides=changes)).given
    answers = calculate(design, slips={"engine.oxidizer.nu": lambda *_: 2e-4})
    answers["oxidizer.viscosity"] = 2e-4 * answers["oxidizer.density"]
    assert f"{PUMP}.front.drop_85" in answers
    assert answers[f"{PUMP}.Re"] < 1e5
    assert review(answers, "assignment").findings == ()


def test_a_loop_left_unfinished_is_named():
    answers = honest()
    answers[f"{PUMP}.rear.Q_y_guess"] *= 1.3
    assert named(review(answers)) == [("unsettled", f"{PUMP}.rear.Q_y_guess", None)]


def test_altered_data_are_named_once():
    design = solve(parse(issued("kerolox").file.data, "k.yaml", overrides={"engine.thrust": "280 кН"})).given
    assert named(review(calculate(design))) == [("altered", "engine.thrust", None)]


def test_unmet_conditions_come_from_the_students_numbers():
    changes = {"engine.shaft_speed": "9000", "oxidizer_pump.stages": "1", "fuel_pump.stages": "1"}
    design = solve(parse(issued("assignment").file.data, "a.yaml", overrides=changes)).given
    found = review(calculate(design), "assignment")
    assert found.ok
    assert "fuel_pump.specific_speed" in [check.id for check in found.unmet]


def test_choices_without_a_solution_do_not_stop_the_review():
    answers = honest("assignment")
    early = {
        id: x for id, x in answers.items() if not id.startswith((f"{PUMP}.front", f"{PUMP}.rear", f"{PUMP}.force"))
    }
    found = review(early | {f"{PUMP}.seals.front_radius": 300, "engine.m_sum": 50}, "assignment")
    assert found.discrepancies[0].step == "engine.m_sum"

    found = review(
        {id: x for id, x in early.items() if not id.endswith("F_z")} | {f"{PUMP}.seals.front_radius": 300}, "assignment"
    )
    assert found.ok
    assert "не меньше радиуса колеса" in str(found.unmet[-1].finding)


def test_a_blank_choice_is_asked_for():
    answers = honest("assignment")
    del answers["engine.shaft_speed"]
    (notice,) = review(answers, "assignment").findings
    assert not notice.discrepancy
    assert str(notice.message).endswith("впишите выбранные вами величины. Двигатель: n.")


def test_the_turbine_is_followed_in_the_layout_that_the_student_chose():
    text = issued("assignment").file.data + b"turbine: {mass_flow: 34, temperature: 800, pressure: 11,"
    text += b" adiabatic_index: 1.33, gas_constant: 280}\n"
    file = parse(text, "t.yaml")
    rows = table(blank_sheet(solve(file)))
    for layout in ({"kind": "radial"}, {"kind": "axial", "stages": "2", "admission": "0,8"}):
        design = solve(parse(text, "t.yaml", overrides={f"turbine.{key}": x for key, x in layout.items()})).given
        answers = calculate(design, 4, {"turbine.W_2": lambda x, _: 1.07 * x})
        answers = {id: x for id, x in answers.items() if not id.endswith("_root")}  # the book does not ask for these
        assert {id for id in answers if id.startswith("turbine.")} <= {row[CODE] for row in rows}
        found = review_sheet(as_csv(rows, answers), "t.csv", file)
        assert ([finding.step for finding in found.discrepancies], found.counts[-1].number) == (["turbine.W_2"], 0)
        del answers["turbine.kind"]
        assert review_sheet(as_csv(rows, answers), "t.csv", file).ok


def test_numbers_are_read_as_people_type_them():
    case = issued("kerolox")
    typed = {
        "engine.m_sum": "90,9",
        "engine.oxidizer.Q": "57,5 л/с",
        "engine.oxidizer.p_2": "12,8·10^6 Па",
        "engine.oxidizer.nu": "1,71E-07",
        "engine.fuel.Q": "—",
        "engine.m_o": "60…65",
        "engine.m_f": date(2026, 5, 1),
        "engine.fuel.p_2": "#DIV/0!",
        "title.student": "Иванов И. И.",
    }
    found = review_sheet(as_xlsx(case.blank, typed), "answers.xlsx", case.file)
    unreadable = [("unreadable", id, None) for id in ("engine.m_o", "engine.m_f", "engine.fuel.p_2")]
    assert named(found) == [*unreadable, ("incomplete", None, None)]
    assert (found.counts[0].number, found.student) == (4, "Иванов И. И.")


def test_rows_and_columns_may_be_moved_and_a_stray_row_is_reported():
    text = "Код;Заметки;Значение;Единица\nengine.oxidizer.p_2;x;128;бар\nengine.m_sum;;90,9\nengine.m_sum;;1\nfoo;;2\n"
    found = review_sheet(text.encode("cp1251"), "a.csv", issued("kerolox").file)
    assert found.share.checked == 2
    assert [finding.kind for finding in found.findings] == ["unplaced", "unplaced", "incomplete"]


@pytest.mark.parametrize(
    ("text", "words"), [("a;b\n1;2\n", "это не лист ответов"), ("Код;Значение\nformat;2\n", "обновите tnareport")]
)
def test_another_table_or_a_newer_format_is_refused(text, words):
    with pytest.raises(InputError, match=f"(?s)a.csv.*{words}"):
        review_sheet(text.encode(), "a.csv", issued("kerolox").file)


def test_the_head_is_frozen_and_a_name_stays_text():
    file = parse(issued("hydrolox").file.data, "h.yaml", overrides={"title.student": "=1+1"})
    page = load_workbook(io.BytesIO(blank_sheet(solve(file)))).active
    assert page.freeze_panes == "A4"
    assert (page["D5"].value, page["D5"].data_type) == ("=1+1", "s")


def test_the_command_reviews_a_sheet(tmp_path):
    sheet = tmp_path / "answers.xlsx"
    sheet.write_bytes(as_xlsx(issued("kerolox").blank, honest(M=lambda x, _: 1.04 * x)))

    def check(*options):
        command = [sys.executable, "-m", "tnareport", "check", sheet, "--input", CASES / "kerolox.yaml", "--json"]
        return subprocess.run([*command, "-o", tmp_path, *options], capture_output=True, check=False)

    done = check()
    assert (done.returncode, json.loads(done.stdout)["findings"][0]["equation"]) == (1, "2.20")
    assert (tmp_path / "review.pdf").exists()
    assert [check("--tolerance", percent).returncode for percent in ("4,5", "много")] == [0, 2]
