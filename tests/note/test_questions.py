"""The questions for the defence: how they are dealt, and their answers against independent facts."""

import re
from functools import cache

import pytest
from places import INPUTS

from tnareport.assignment.files.reader import parse, read
from tnareport.note.questions import for_instructor, for_student, pool
from tnareport.pipeline import solve

pytestmark = pytest.mark.quick
PARTS = ["lines", "oxidizer_pump", "fuel_pump", "lines, fuel_pump", "oxidizer_pump, fuel_pump, turbine"]


@cache
def of_parts(parts):
    text = re.sub(r"(?m)^parts:.*", f"parts: [{parts}]", (INPUTS / "whole.yaml").read_text(encoding="utf-8"))
    return solve(parse(text.encode(), "whole.yaml"))


def answer(project, kind):
    return " ".join(str(pool(project)[kind]()[1]).split())


def assert_dealt(project):
    student, instructor = ([each.kind for each in deal(project)] for deal in (for_student, for_instructor))
    assert (len(student), len(instructor), len({*student, *instructor})) == (12, 5, 17)
    assert {"nearest_limit", "weak_spots"} <= set(student)
    assert instructor == [each.kind for each in for_instructor(project)]
    for ask in pool(project).values():
        question, answer = map(str, ask())
        assert question.endswith("?")
        assert answer.endswith(".")
        assert not re.search(r"nan|None|[{}$]", question + answer)


@pytest.mark.parametrize("parts", PARTS)
def test_any_part_of_the_course_has_twelve_questions_and_five_others(parts):
    assert_dealt(of_parts(parts))


def test_so_has_a_worked_case(project):
    assert_dealt(project)
    assert len(pool(project)) >= 20


def test_students_get_different_questions():
    files = (read(INPUTS / "kerolox.yaml", {"title.variant": variant}) for variant in "12")
    one, other = ({each.kind for each in for_instructor(solve(file))} for file in files)
    assert one != other


def test_what_ifs_follow_the_similarity_laws(kerolox):
    assert len(re.findall(r"n_s = \S+ вместо \S+ \(\+10,0 %\)", answer(kerolox, "if_speed"))) == 2  # n_s ~ n
    assert re.search(r"n_s = \S+ вместо \S+ \(\+4,9 %\)", answer(kerolox, "if_flow"))  # n_s ~ √Q
    assert re.search(r"w_с = \S+ м/с вместо \S+ м/с \(\+9,5 %\)", answer(kerolox, "if_injector_drop"))  # w ~ √ΔP
    cooler = answer(kerolox, "if_gas_temperature")
    assert re.search(r"N_т = \S+ кВт вместо \S+ кВт \(−5,0 %\)", cooler)  # N ~ T at a given π_т
    assert "Нарушается условие (турбина)" in cooler


def test_a_what_if_uses_the_assignments_own_formula(vary):
    own = vary("kerolox", {"method.formulas.2.15": "0.1 * omega**2 * sqrt(Q) / H**0.75"})
    assert "(+21,0 %)" in answer(own, "if_speed")


def test_the_losses_and_the_useful_power_make_up_the_whole(project):
    shares = re.findall(r"(\d+,\d) %", answer(project, "how_power_is_lost"))
    assert sum(float(share.replace(",", ".")) for share in shares) == pytest.approx(100, abs=0.3)


def test_the_nearest_limit_is_the_one_that_was_approached(vary):
    free = dict.fromkeys(f"{side}_pump.{key}" for side in ("oxidizer", "fuel") for key in ["inlet_pressure"])
    close = vary("kerolox", free | {"turbine.pressure": "12,7872 МПа"})  # 0,999 of 1,6 · 8 MPa
    assert re.match(r"Турбина: давление перед турбиной[^%]* запас — 0,1 %", answer(close, "nearest_limit"))
    beyond = vary("kerolox", {"engine.shaft_speed": "22500"})
    assert answer(beyond, "nearest_limit").startswith("Предел уже перейдён. Насос окислителя: быстроходность")


def test_every_condition_has_a_margin_whose_sign_is_its_verdict(project, vary):
    for check in (*project.record.checks, *vary("kerolox", {"engine.shaft_speed": "22500"}).record.checks):
        if check.id.endswith(".possible"):  # it bounds every result at once, and so has no one limit
            continue
        assert check.margin > -0.005 if check.passed else check.margin <= 0, check.id  # pressures may be rounded


def test_less_pressure_before_a_pump_is_taken_from_what_sets_it():
    assert re.search(r"P_вх = \S+ МПа вместо \S+ МПа \(−", answer(of_parts("lines, fuel_pump"), "if_inlet_pressure"))
