"""Files as people save and mistype them: each is read correctly, or refused with its line and cause."""

from contextlib import suppress
from dataclasses import dataclass
from math import isfinite

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from places import CASES

from tnareport.assignment.fields.declaration import OPEN, ListSpec, TextSpec, declare, numbers
from tnareport.assignment.fields.model import Assignment
from tnareport.assignment.files import reader
from tnareport.assignment.files.reader import parse, read
from tnareport.calc.value import Origin
from tnareport.errors import InputError

pytestmark = pytest.mark.quick
FULL = (CASES / "kerolox.yaml").read_text(encoding="utf-8")
SHORT = """\
engine:
  thrust: 150 кН
  chamber_pressure: 7 МПа
  specific_impulse: 3450 м/с
  mixture_ratio: 3,4
oxidizer: {fluid: кислород, temperature: 90 К, tank_pressure: 450 кПа}
fuel: {fluid: метан, temperature: 112 К, tank_pressure: 400 кПа}
oxidizer_pump: {pressure_factor: 1.6}
fuel_pump: {pressure_factor: 1.9}
"""
SEEDED = settings(derandomize=True, database=None, deadline=None, max_examples=300)


def load(text, **overrides):
    return parse(text.encode(), "in.yaml", overrides=overrides).assignment


def problems(text, **overrides):
    with pytest.raises(InputError) as caught:
        load(text, **overrides)
    return caught.value.problems


def test_numbers_are_given_values_in_working_units():
    file = read(CASES / "kerolox.yaml")
    xi = file.assignment.fuel_line.discharge.fittings[1].xi
    assert (xi, xi.id, xi.scope, xi.origin) == (0.15, "fuel_line.discharge.fittings.2.xi", "fuel_line", Origin.GIVEN)
    assert "xi: 0.15" in FULL.splitlines()[file.lines[xi.id] - 1]
    assert file.assignment.engine.shaft_speed == 18000
    assert file.assignment.fuel_pump.seals.rear_radius == 0.0395
    assert file.assignment.method.refine is False


def test_what_is_empty_is_left_out():
    assignment = load(SHORT.replace("engine:", "engine:\n  shaft_speed:") + "turbine:\n  kind: ~\ntitle: {}\n")
    assert assignment.engine.shaft_speed is OPEN
    assert assignment.turbine is None
    assert assignment == load(SHORT)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1251", "cp866"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_encodings(encoding, newline):
    data = FULL.replace("\n", newline).replace("—", "-").encode(encoding)
    assert parse(data, "in.yaml").assignment == load(FULL)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("  ", "\t"),
        (" ", "\u00a0"),
        (": ", ":\t"),
        (": ", ":"),
        ("0.5", "0,5"),
        ("0.15}", "0,15 }"),
        ("5.5 м, ", "5,5 м,"),
        ("engine", "ENGINE"),
        ("pressure_drop", "Рrеssurе-drор"),
        ("kind: bend", "kind: Колено"),
        ("refine: false", "refine: Нет"),
        ("300 кН", "'3·10^5'"),
        ("300 кН", "300 кН;"),
        ("format: 1", "---"),
        ("й", "и\u0306"),
        ("thrust", "\u200bthrust"),
    ],
)
def test_typing_that_changes_nothing(old, new):
    assert old in FULL
    assert load(FULL.replace(old, new)) == load(FULL)


@pytest.mark.parametrize(
    ("old", "new", "line", "said"),
    [
        ("  thrust", "\tthrust", 2, "табуляц"),
        ("thrust", "trust", 2, "имелось в виду «thrust»"),
        ("thrust", "тяга", 2, "имелось в виду «thrust»"),
        ("3,4", "3,4\n  Thrust: 1 МН", 6, "дважды (впервые — в строке 2)"),
        ("3,4", "3,4\nshaft_speed: 20000", 6, "в разделе engine"),
        ("thrust:", "thrust =", 2, "двоеточие"),
        ("  mixture_ratio:", "  mixture_ratio", 5, "двоеточие"),
        ("  mixture_ratio", "   mixture_ratio", 5, "отступ"),
        ("1.6", "1, 6", 8, "пробел после запятой"),
        ("1.6", "1.6, seals: {gap 1}", 8, "«gap 1»"),
        ("1.6}", "1.6", 8, "скобки"),
        ("{pressure_factor: 1.6}", "1.6", 8, "должен быть раздел"),
        ("1.6", "[1,6]", 8, "одно значение"),
        ("метан", "митан", 7, "имелось в виду «метан»"),
        ("метан", "LOX", 7, "окислитель, а это раздел горючего"),
        ("метан, temperature: 112 К", "керосин, temperature: 20", 7, "°C"),
        ("112 К", "112 К, viscosity: 0.117", 7, "перепутана единица"),
        ("fluid: метан, ", "", 7, "обязательное поле"),
        ("  thrust: 150 кН\n", "", 1, "задайте thrust"),
        ("  chamber_pressure: 7 МПа\n", "", 1, "давление в камере"),
        (", tank_pressure: 400 кПа", "", 7, "на входе насоса горючего"),
        ("pressure_factor: 1.9", "stages: 1", 9, "на выходе насоса горючего"),
        ("1.9", "1.9, entries: 2, axial_force: 5", 9, "двусторонним"),
        ("1.9", "1.9, entries: 2, seals: {rear_radius: 40}", 9, "двусторонним"),
        ("engine:", "format: 2\nnew: 1\nengine:", 1, "обновите"),
        ("fuel_pump", "---\nfuel_pump", 10, "второе задание"),
        *(
            ("engine:", f"title:\n  topic: {text}\nengine:", 2, "кавычки")
            for text in ("ТНА: насос", "*ТНА*", "&a ТНА", "!b ТНА", '"ТНА" ЖРД', "@ТНА", "ТНА #2", "#2", "[ТНА]")
        ),
    ],
)
def test_one_slip_is_one_problem_on_its_line(old, new, line, said):
    (problem,) = problems(SHORT.replace(old, new))
    assert (problem.file, problem.line) == ("in.yaml", line)
    assert said in str(problem)


@pytest.mark.parametrize(
    ("old", "new", "field"),
    [
        ("regulator, xi: 4", "regulator", "fuel_line.discharge.fittings.1.xi"),
        ("angle: 60 град, xi: 0.1", "", "fuel_line.discharge.fittings.3.xi"),
        ("0,25 МПа\n  tank_stability_pressure: 0,2 МПа", "0,25 МПа", "fuel_line.tank_stability_pressure"),
        (FULL[FULL.index("oxidizer_line:") : FULL.index("oxidizer_pump:")], "", "fuel_line"),
    ],
    ids=["regulator", "bend", "tank", "one line"],
)
def test_rules_of_the_lines(old, new, field):
    assert [problem.field for problem in problems(FULL.replace(old, new))] == [field]


def test_a_flow_stands_for_thrust_and_impulse():
    text = SHORT.replace("150 кН", "").replace("3450 м/с", "")
    assert load(text, **{"fuel.mass_flow": "10"}).fuel.mass_flow == 10


def test_an_unknown_fluid_needs_all_its_properties():
    text = SHORT.replace("метан", "синтин, density: 851, viscosity: 1 сП")
    assert "vapor_pressure" in problems(text)[0].remedy
    assert load(text, **{"fuel.vapor_pressure": "1"}).fuel.fluid == "синтин"


def test_all_problems_come_together():
    text = SHORT.replace("кН", "кПа").replace("7 МПа", "7e6").replace("метан", "ЖК").replace("pump: {p", "pump: {pp")
    assert [problem.line for problem in problems(text + "title:\n  topic: а: б\n")] == [2, 3, 7, 8, 9, 11]


def test_markup_stays_text():
    text = "<b>ТНА</b> & {{ 7*7 }} $x$"
    assert load(f"{SHORT}title:\n  topic: {text}\n  variant: 010\n").title.topic == text
    assert load(f"{SHORT}title:\n  variant: 010\n").title.variant == "010"


def test_an_alias_repeats_a_section():
    text = SHORT.replace("{pressure_factor: 1.9}", "*pump").replace("oxidizer_pump:", "oxidizer_pump: &pump")
    factor = load(text).fuel_pump.pressure_factor
    assert (factor, factor.scope) == (1.6, "fuel_pump")


REFUSED = {
    "больше 1 МБ": SHORT.encode() + b"#" * 2**20,
    "вложенность": b"a: " + b"[" * 100_000,
    "слишком много": b"a0: &a0 [x]\n"
    + b"".join(b"a%d: &a%d [%s]\n" % (i + 1, i + 1, b"*a%d, " % i * 9) for i in range(30)),
    "пуст": b"# nothing\n",
    "кодировки": SHORT.encode() + "# примечание".encode("cp1251"),
    "Word": b"PK\x03\x04...",
}


@pytest.mark.parametrize("said", REFUSED)
def test_files_refused_whole(said):
    with pytest.raises(InputError, match=said):
        parse(REFUSED[said], "in.yaml")


def test_a_missing_file_and_a_folder(tmp_path):
    for path, said in ((tmp_path / "none.yaml", "не найден"), (tmp_path, "папка")):
        with pytest.raises(InputError, match=said):
            read(path)


def test_overrides_are_merged_into_the_data():
    overrides = {
        "engine.thrust": "20 тс",
        "Engine.Shaft_Speed": " ",
        "title.topic": 'ТНА: "проект" #1',
        "fuel_line.suction.fittings.3.kind": "клапан",
    }
    file = parse(FULL.encode("cp1251"), "in.yaml", overrides=overrides)
    assert (file.assignment.engine.thrust, file.assignment.engine.shaft_speed) == (196133, 18000)
    assert file.assignment.title.topic == overrides["title.topic"]
    assert [each.kind for each in file.assignment.fuel_line.suction.fittings] == ["entry", "diaphragm", "valve"]
    assert parse(file.data, "again.yaml").assignment == file.assignment


def test_overrides_alone_make_an_input():
    typed = {path: f"{v / spec.symbol.unit.scale:g}" for path, spec, v in numbers(load(SHORT)) if v is not OPEN}
    assert load("", **typed, **{"oxidizer.fluid": "кислород", "fuel.fluid": "метан"}) == load(SHORT)


def test_a_bad_override_blames_no_line():
    found = problems(SHORT, **{"engine.thrust": "много", "fuel.colour": "синий"})
    assert {problem.field: problem.line for problem in found} == {"engine.thrust": None, "fuel.colour": None}


@dataclass(frozen=True, kw_only=True)
class WithFiles(Assignment):
    files: tuple[str, ...] = declare(ListSpec("записи", TextSpec("запись", file=True)), ())


@pytest.fixture
def naming(tmp_path, monkeypatch):
    monkeypatch.setattr(reader, "Assignment", WithFiles)
    folder = tmp_path / "work"
    (folder / "runs").mkdir(parents=True)
    (folder / "runs" / "a.csv").write_bytes(b"1;2")
    (folder / "big.csv").write_bytes(b"0" * 2**20)
    (tmp_path / "outside.csv").write_bytes(b"3;4")

    def write(name):
        (folder / "in.yaml").write_text(f"{SHORT}files:\n  - {name}\n", encoding="utf-8")
        return folder / "in.yaml"

    return write


@pytest.mark.parametrize("name", ["runs/a.csv", "runs\\a.csv"])
def test_a_named_file_comes_along(naming, name):
    assert read(naming(name)).companions == {"runs/a.csv": b"1;2"}
    with pytest.raises(InputError, match="не приложен"):
        parse(naming(name).read_bytes(), "in.yaml")


def test_only_small_files_of_the_own_folder_are_supplied(naming, tmp_path):
    refused = {
        "../outside.csv": "вне папки",
        tmp_path / "outside.csv": "вне папки",
        "big.csv": "1 МБ",
        "runs.csv": "не найден",
    }
    with suppress(OSError):  # Windows makes links only with a privilege
        (tmp_path / "work" / "link.csv").symlink_to(tmp_path / "outside.csv")
    if (tmp_path / "work" / "link.csv").is_symlink():
        refused["link.csv"] = "вне папки"
    for name, said in refused.items():
        with pytest.raises(InputError, match=f"строка 11, поле files.1: .*{said}"):
            read(naming(name))


def read_or_refused(data, **overrides):
    try:
        file = parse(data, "in.yaml", overrides=overrides)
    except InputError as error:
        assert all(problem.cause and problem.remedy and problem.file for problem in error.problems)
        assert str(error).encode()
    else:
        assert all(value is OPEN or isfinite(value) for _, _, value in numbers(file.assignment))
        assert parse(file.data, "again.yaml").assignment == file.assignment


SCRAPS = st.text("{}[],:-#&*!|>?%@'\"\\ \t\n019.eаU^", max_size=8) | st.text(max_size=4)


@SEEDED
@given(st.binary(max_size=200) | st.lists(SCRAPS).map(lambda scraps: "".join(scraps).encode()))
def test_any_bytes_are_read_or_refused(data):
    read_or_refused(data)


@SEEDED
@given(st.sampled_from([SHORT, FULL]), st.lists(st.tuples(st.integers(0, 5000), st.integers(0, 9), SCRAPS), max_size=3))
def test_a_mutated_file_is_read_or_refused(text, edits):
    for place, length, scrap in edits:
        place %= len(text)
        text = text[:place] + scrap + text[place + length :]
    read_or_refused(text.encode())


@SEEDED
@given(
    st.dictionaries(st.sampled_from(["title.topic", "engine.thrust", "fuel", "fuel.2.x"]) | SCRAPS, SCRAPS, max_size=2)
)
def test_any_overrides_are_read_or_refused(overrides):
    read_or_refused(SHORT.encode(), **{f"{path} ": text for path, text in overrides.items()})


def test_field_under_a_commented_section_does_not_go_to_the_section_above():
    text = SHORT.replace("{pressure_factor: 1.9}", "\n  pressure_factor: 1.9") + "#turbine:  # турбина\n  #kind:\n"
    (problem,) = problems(text + "  stages: 2\n  temperature: 800\n")
    assert problem.line == 11 and "уберите «#» перед «turbine:»" in problem.remedy
    assert load(text + "  entries: 2\n").fuel_pump.entries == 2  # no field of a turbine


def test_value_typed_up_to_the_templates_comment():
    text = SHORT.replace("150 кН", "150 кН# тяга двигателя; от 1000")
    given = load(text + "title:\n  student: Иванов И. И.# фамилия и инициалы студента\n")
    assert (given.engine.thrust, given.title.student) == (150e3, "Иванов И. И.")


@pytest.mark.parametrize("start", ["", ">\n        "])
def test_empty_line_parts_paragraphs_in_any_style(start):
    text = f"note:\n  paragraphs:\n    - section: 2.4\n      text: {start}Раз\n        два.\n\n        Три.\n"
    assert load(SHORT + text).note.paragraphs[0].text == "Раз два.\n\nТри."
    (problem,) = problems(SHORT + text + "Четыре.\n")
    assert problem.line == (SHORT + text).count("\n") + 1 and "text: |" in problem.remedy


def test_hidden_extension_is_suggested(tmp_path):
    (tmp_path / "input.yaml.txt").write_text(SHORT, encoding="utf-8")
    with pytest.raises(InputError, match=r"имелся в виду input\.yaml\.txt"):
        read(tmp_path / "input.yaml")


def test_a_control_character_in_a_text_is_named_with_its_place():
    typed = {"note.paragraphs.1.section": "введение", "note.paragraphs.1.text": "Насос подаёт кис\x02лород."}
    with pytest.raises(InputError, match="с кодом 2, он стоит после «Насос подаёт кис»"):
        parse((CASES / "short.yaml").read_bytes(), "a.yaml", overrides=typed)
