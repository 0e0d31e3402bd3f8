"""A sentence of the note names what it refers to, and claims no more than was calculated."""

import re
from math import prod

import pytest
from examples import solved
from places import INPUTS

from tnareport.method.pump.symbols import S
from tnareport.note.blocks import Definitions, Table, wording
from tnareport.note.document import compose

pytestmark = pytest.mark.quick


def plain(spans):
    return "".join(span.text for span in spans)


def words(blocks):
    return " ".join(" ".join(plain(spans) for block in blocks for spans in wording(block)).split())


@pytest.fixture(scope="module")
def notes():
    projects = {name: solved(INPUTS / f"{name}.yaml") for name in ("kerolox", "whole")}
    return {name: (project, compose(project, folds=False).blocks) for name, project in projects.items()}


@pytest.fixture(scope="module")
def texts(notes):
    return {name: words(blocks) for name, (_, blocks) in notes.items()}


def test_the_oxidizers_margin_is_named_before_it_is_referred_to(texts):
    assert re.search(r"запасе ΔP = 0,4 МПа перед насосом нужно [^А-Я]+МПа\. Наддув определяется", texts["kerolox"])


def test_a_given_tank_pressure_is_held_against_both_needs(texts):
    assert texts["whole"].count("наименьшее допустимое по пункту 1.3.6") == 2
    assert texts["kerolox"].count("По пункту 1.3.6 пособия принимаем большее") == 2


def test_nothing_is_claimed_of_the_blades_strength_or_of_a_regulators_omission(texts):
    for text in texts.values():
        assert "принятый предел скорости" in text and "Избыток гасит настроечный дроссель" in text
        assert not re.search("[Пп]рочность лопаток|в расчёт магистрали не вошёл", text)


def test_the_parsons_number_and_the_speed_ratio_are_one_choice(texts):
    assert "отдельно не выбирается" in texts["kerolox"] and "взята по принятому числу" not in texts["kerolox"]
    assert "отдельно не выбирается" not in texts["whole"]


def test_a_reason_under_a_table_follows_the_quantitys_name(texts):
    assert re.search(r"Радиус уплотнения заднего диска \S+ — принято \(близок", texts["kerolox"])


def test_a_letter_that_only_formulas_use_is_listed(notes):
    rows = (row for block in notes["kerolox"][1] if isinstance(block, Definitions) for row in block.rows)
    assert any(plain(term) == "G" and "массовый расход" in plain(meaning) for term, meaning in rows)


def test_the_axial_force_has_one_letter_and_the_conclusion_gives_its_sensitivity(notes, texts):
    assert "разгрузке колеса, Fz0" in texts["whole"] and "Rz0" not in texts["whole"]
    for pump in notes["whole"][0].pumps:
        assert f"на диск изменит её на {abs(pump.steps[S.force_4]) / 100:.0f} Н" in texts["whole"]


def test_the_printed_efficiencies_multiply_out(notes):
    table = next(b for b in notes["kerolox"][1] if isinstance(b, Table) and "Мощности, потери и КПД" in words([b]))
    rows = {plain(row[0].text).split()[-1]: row[1:3] for row in table.rows}
    for pump in 0, 1:
        *partial, whole = (
            float(plain(rows[name][pump].text).replace(",", ".")) for name in ("ηг", "η′р", "ηд", "ηмех", "η")
        )
        assert prod(partial) == pytest.approx(whole, abs=3e-4)


def test_a_shaft_without_a_neck_has_one_stress(texts, vary):
    thin = {"oxidizer_pump.shaft_radius": "12 мм", "fuel_pump.shaft_radius": "10 мм"}
    even = words(compose(vary("kerolox", thin), folds=False).blocks)
    assert "сидят на валу без уступа" in even and "τшв" not in even
    assert "Опасное сечение — шейка" in texts["kerolox"] and "τшв" in texts["kerolox"]
    mixed = words(compose(vary("kerolox", {"oxidizer_pump.shaft_radius": "12 мм"}), folds=False).blocks)
    assert "У насоса «О» колесо и шнек сидят на валу без уступа. У насоса «Г» опасное сечение — шейка" in mixed
