"""`tnareport batch`: its table, its folders, its summary, and going on after a fault or an interruption."""

import json
import os
import shutil
import signal
import subprocess
import sys
import time
from datetime import date
from pathlib import Path

import pytest
from commands import command
from openpyxl import Workbook, load_workbook
from places import CASES, INPUTS

from tnareport.course.issuing import one_variant
from tnareport.course.issuing.variants import Variant, from_table
from tnareport.errors import InputError
from tnareport.output import WRITTEN, write_files
from tnareport.pipeline import Options
from tnareport.spreadsheets.overview import folder_names

pytestmark = pytest.mark.usefixtures("own_folder")
BASE = CASES / "assignment.yaml"


def run(*arguments):
    return command("batch", *arguments, "--format", "")


def table(text, encoding="cp1251"):
    Path("table.csv").write_bytes(text.encode(encoding))
    return Path("table.csv")


def summary(folder):
    heads, *rows = load_workbook(Path(folder) / "summary.xlsx").active.iter_rows(values_only=True)
    return [dict(zip(heads, row, strict=True)) for row in rows]


def test_the_shipped_variants_are_solvable_and_a_rerun_skips_them():
    arguments = INPUTS / "variants.csv", "--base", INPUTS / "assignment.yaml"
    assert run(*arguments).exit_code == 0
    rows = summary("output/variants")
    assert {row["Итог"] for row in rows} == {"рассчитан"}
    flow = rows[0]["Насос окислителя: mО, кг/с"] + rows[0]["Насос горючего: mГ, кг/с"]
    assert flow == pytest.approx(120e3 / 3430)

    Path("output/variants/2/results.json").unlink()
    assert "оставлены как есть: 4" in run(*arguments).stdout
    assert json.loads(Path("output/variants/2/results.json").read_bytes())["steps"]
    assert summary("output/variants") == rows


def test_a_bad_row_is_reported_and_the_rest_are_built():
    text = 'Задание\n\nСтудент;engine.thrust (кН);# примечание\n../../x;много;\n\n"=HYPERLINK(""a"")<b>";0,2 МН;да\n'
    done = run(table(text), "--base", BASE, "-o", "a/b")
    assert done.exit_code == 2
    assert "table.csv, строка 4, поле engine.thrust" in done.stdout
    bad, good, title, remarks = summary("a/b")
    for row, words in ((title, "«Задание»"), (remarks, "«# примечание»")):
        assert words in row["Невыполненные условия или ошибка"] and words in done.stdout
    assert (bad["Итог"], good["Итог"], good["Студент"]) == ("не рассчитан", "рассчитан", '=HYPERLINK("a")<b>')
    assert not any(cell.data_type == "f" for row in load_workbook("a/b/summary.xlsx").active for cell in row)
    assert "<b>" not in Path("a/b/summary.html").read_text(encoding="utf-8")
    assert [path.parent.parent for path in Path().rglob("results.json")] == [Path("a/b")]


def test_a_folder_of_inputs_gives_the_turbine_and_the_unmet_conditions(kerolox):
    Path("inputs").mkdir()
    shutil.copy(CASES / "kerolox.yaml", "inputs/10.yaml")
    Path("inputs/9.yaml").write_bytes(BASE.read_bytes().replace(b"engine:", b"engine:\n  shaft_speed: 45000"))
    assert run("inputs").exit_code == 0
    without, full = summary("output/inputs")
    power = next(head for head in full if head.startswith("Турбина") and head.endswith("кВт"))
    assert (without[power], full[power]) == (None, pytest.approx(kerolox.turbine.power.N / 1e3))
    assert without["Итог"] == "есть невыполненные условия"
    assert "быстроходност" in without["Невыполненные условия или ошибка"]


def test_a_workbook_gives_numbers_in_the_units_of_its_heads():
    book = Workbook()
    for row in (
        ["№", "engine.thrust\n[тс]", "engine.mixture_ratio"],
        [1, 10, 3.3],
        [1, 10, date(2026, 4, 3)],
        [3, 1, 3, 4],
    ):
        book.active.append(row)
    book.save("table.xlsx")
    (first, dated, overlong), _ = from_table(Path("table.xlsx"), BASE)
    engine = first.read().assignment.engine
    assert (first.name, dated.name, engine.thrust, engine.mixture_ratio) == ("1", "1-2", 98066.5, 3.3)
    for variant, words in ((dated, "дата"), (overlong, "нет заголовка")):
        with pytest.raises(InputError, match=words):
            variant.read()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("engine.trust\n1", "имелось в виду engine.thrust"),
        ("engine.thrust, МПа\n1", "столбец «engine.thrust, МПа»"),
        ("engine.thrust;engine.thrust, кН\n1;1", "уже задано"),
        ("икс;игрек\n1;2", "не найдена строка заголовков"),
        ("engine.thrust;вариант\n\n", "нет ни одной строки"),
    ],
)
def test_a_fault_of_the_heads_refuses_the_table(text, words):
    with pytest.raises(InputError, match=words):
        from_table(table(text.replace(", МПа\n1", ", МПа;вариант\n1;1")), BASE)


def test_folder_names_are_safe_and_distinct_on_any_system():
    labels = ["..", "../a", "C:\\b", "nul.txt", "Иванов И. И.", "ИВАНОВ И. И", "summary.xlsx", "a\x1b\n", "я" * 300]
    expected = ["_", "_a", "C_b", "_nul.txt", "Иванов И. И", "ИВАНОВ И. И-2", "summary.xlsx-2", "a_", "я" * 60]
    assert list(folder_names(labels)) == expected


def test_another_input_option_or_release_is_built_again(monkeypatch):
    def skipped(overrides, options):
        return one_variant.build(one_variant.Job(Variant("1", BASE, overrides), Path("1"), options))[0].skipped

    _, files, handouts = one_variant.build(one_variant.Job(Variant("1", BASE), Path("1"), Options(())))
    write_files(Path("1"), files)
    assert not skipped({}, Options(()))
    write_files(Path("handouts"), handouts)
    assert skipped({}, Options(()))
    assert not skipped({"engine.thrust": "151 кН"}, Options(()))
    assert not skipped({}, Options(("dxf",)))
    monkeypatch.setattr(one_variant, "__version__", "99.0.0")
    assert not skipped({}, Options(()))


@pytest.mark.skipif(sys.platform == "win32", reason="sends a signal to a process group")
def test_an_interruption_leaves_whole_folders():
    table("engine.thrust, кН;вариант\n" + "".join(f"{100 + i / 10};{i}\n" for i in range(1000)))
    command = [sys.executable, "-m", "tnareport", "batch", "table.csv", "--base", BASE, "--format", "", "-o", "out"]
    with subprocess.Popen(
        command,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        while process.poll() is None and not list(Path("out").glob(f"*/{one_variant.STAMP}")):
            time.sleep(0.05)
        os.killpg(process.pid, signal.SIGINT)
        assert b"Traceback" not in process.communicate()[1]
    assert process.returncode == 130
    contents = {frozenset(path.name for path in folder.iterdir()) for folder in Path("out").glob("[0-9]*")}
    assert contents - {frozenset()} == {
        frozenset([one_variant.STAMP, WRITTEN, "input.yaml", "input.full.yaml", "results.json"])
    }


def test_an_output_folder_that_is_a_file_is_refused_once():
    Path("taken").touch()
    done = run(INPUTS / "variants.csv", "--base", BASE, "-o", "taken")
    assert (done.exit_code, done.stdout, done.stderr.count("Не удалось записать")) == (2, "", 1)
