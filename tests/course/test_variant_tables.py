"""Tables of variants as people keep them: each is read rightly or refused, and what is passed over is named."""

import io
import zipfile
from pathlib import Path

import pytest
from openpyxl import Workbook
from packing import as_bytes, zipped
from places import CASES

from tnareport.course.issuing.columns import Column, column
from tnareport.course.issuing.variants import from_table
from tnareport.errors import InputError
from tnareport.spreadsheets.reading import read_tables
from tnareport.spreadsheets.table import NoValue, Percent

pytestmark = pytest.mark.usefixtures("own_folder")
BASE = CASES / "assignment.yaml"
HEAD = ["Вариант", "engine.thrust, кН", "engine.chamber_pressure, МПа"]
BODY = [[1, 120, 6.5], [2, 180, 6.5], [3, 220, 6.5]]
RIGHT = [(120e3, 6.5e6), (180e3, 6.5e6), (220e3, 6.5e6)]


def book(*sheets, merged=()):
    made = Workbook()
    for i, rows in enumerate(sheets):
        sheet = made.create_sheet(f"Лист{i + 1}") if i else made.active
        for row in rows:
            sheet.append(row)
    for cells in merged:
        made.active.merge_cells(cells)
    return made


def read(source):
    path = Path("table")
    path.write_bytes(source) if isinstance(source, bytes) else source.save(path)
    variants, notices = from_table(path, BASE)
    return variants, "\n".join(map(str, notices))


def engines(variants):
    return [(each.thrust, each.chamber_pressure) for each in (v.read().assignment.engine for v in variants)]


def rezipped(made, change):
    with zipfile.ZipFile(io.BytesIO(as_bytes(made))) as old:
        return zipped({name: change(old.read(name)) for name in old.namelist()}, zipfile.ZIP_STORED)


def ods(rows):
    names = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    body = f"<office:body><office:spreadsheet><table:table>{rows}</table:table></office:spreadsheet></office:body>"
    content = f"<office:document-content {names}>{body}</office:document-content>"
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": kind, "content.xml": content}, zipfile.ZIP_STORED)


LAYOUTS = {
    "merged": ([HEAD, [1, 120, 6.5], [2, 180], [3, 220]], ["C2:C4"], []),
    "subhead and footer": (
        [HEAD, ["Группа 1"], *BODY, [], ["Примечание: сдать до конца мая"]],
        [],
        ["строка 2", "Группа 1", "сдать до конца мая"],
    ),
    "merged subhead": ([HEAD, ["Вечерники"], *BODY], ["A2:C2"], ["Вечерники"]),
    "titles and signatures": (
        [["Варианты"], ["Группа", "Э1-71"], HEAD, *BODY, ["Итого", 520], ["Преподаватель", "____", "Петров П. П."]],
        ["A1:C1"],
        ["Варианты", "Э1-71", "Итого", "Петров"],
    ),
    "units": (
        [["Вариант", "engine.thrust", "engine.chamber_pressure"], [None, "кН", "бар"], *([*r[:2], 65] for r in BODY)],
        [],
        [],
    ),
    "dashes for units": ([HEAD, ["-", "-", "—"], *BODY], [], []),
    "two rows": (
        [["Вариант", "Параметры двигателя"], [None, "Тяга, кН", "p_к, МПа"], *BODY],
        ["A1:A2", "B1:C1"],
        [],
    ),
    "names, symbols, units, numbers": (
        [["№", "Тяга", "Давление в камере"], [None, "R", "pк"], ["ед. изм.", "[кН]", "(МПа)"], [1, 2, 3], *BODY],
        [],
        ["«1 2 3»"],
    ),
    "a second table": ([HEAD, *BODY[:2], [], ["Вариант", "p_к, бар", "Тяга, МН"], [3, 65, 0.22]], [], []),
    "class list": (
        [
            [
                "№ п/п",
                "Ф.И.О. студента",
                "Тяга, кН",
                "Давление в камере, МПа",
                "E-mail",
                "№ зачётной книжки",
                "Подпись",
            ],
            *([n, f"Студент {n}", *rest, "a@example.org", 17] for n, *rest in BODY),
        ],
        [],
        ["«№ п/п», «E-mail», «№ зачётной книжки», «Подпись»"],
    ),
}


@pytest.mark.parametrize(("rows", "merged", "named"), LAYOUTS.values(), ids=list(LAYOUTS))
def test_a_layout_gives_its_three_variants(rows, merged, named):
    variants, notices = read(book(rows, merged=merged))
    assert engines(variants) == RIGHT
    assert all(words in notices for words in named) and bool(notices) == bool(named)


@pytest.mark.parametrize("as_csv", [False, True])
def test_an_upper_heading_tells_the_components_apart(as_csv):
    rows = [
        ["Вариант", "Окислитель", "", "Горючее", "", "Давление в баке, бар", ""],
        ["", "название", "T, К", "название", "T, °C", "окислителя", "горючего"],
        ["1", "кислород", "91", "керосин", "20", "5", "3"],
    ]
    text = "\n".join(map(";".join, rows)).encode()
    (variant,), _ = read(text if as_csv else book(rows, merged=["A1:A2", "B1:C1", "D1:E1", "F1:G1"]))
    given = variant.read().assignment
    assert [(each.temperature, each.tank_pressure) for each in (given.oxidizer, given.fuel)] == [
        (91, 5e5),
        (293.15, 3e5),
    ]


def test_every_visible_sheet_is_read_and_the_rest_are_named():
    made = book(
        [HEAD, *BODY[:2]], [HEAD, [9, 90, 9]], [HEAD, BODY[2]], [["Сдать в мае"]], [["ФИО", "Группа"], ["Ким", "Э1"]]
    )
    made["Лист2"].sheet_state = "hidden"
    variants, notices = read(made)
    assert engines(variants) == RIGHT
    assert "«Лист2»: лист пропущен: он скрыт" in notices and "«Лист4»" in notices and "«Лист5»" in notices
    assert variants[2].table == "table, лист «Лист3»"


def test_hidden_rows_and_columns_are_named():
    made = book([[*HEAD, "Тяга, тс", "черновик"], *([*row, 1, 2] for row in (*BODY, [4, 400, 9]))])
    made.active.row_dimensions[5].hidden = True
    made.active.column_dimensions.group("C", "E", hidden=True)
    variants, notices = read(made)
    assert engines(variants) == RIGHT
    assert all(words in notices for words in ("строка 5: пропущена скрытая", "«Тяга, тс», «черновик»", "но прочитан"))


@pytest.mark.parametrize(
    ("cell", "words"),
    [("=B2+60", "не сохранено"), ("#DIV/0!", "#DIV/0!"), ("1,200", "1200 или 1,2"), ("много", "не число")],
)
def test_a_cell_without_a_sure_value_never_takes_the_base(cell, words):
    (good, bad), _ = read(book([HEAD, BODY[0], [2, cell, 6.5]]))
    assert engines([good]) == RIGHT[:1]
    with pytest.raises(InputError, match=words):
        bad.read()


def test_a_percent_format_and_a_percent_heading_do_not_divide_twice():
    made = book([["Вариант", "fuel_pump.efficiency, %"], [1, 0.65], [2, 65]])
    made.active["B2"].number_format = "0%"
    assert [each.read().assignment.fuel_pump.efficiency for each in read(made)[0]] == [0.65, 0.65]


def test_a_name_in_three_columns_is_the_student():
    (variant,), _ = read(book([["Фамилия", "Имя", "Отчество", "Тяга, кН"], ["Иванов", "Пётр", "Ильич", 120]]))
    assert variant.read().assignment.title.student == "Иванов Пётр Ильич"


@pytest.mark.parametrize(
    ("head", "path", "unit"),
    [
        ("Тяга двигателя R, кН", "engine.thrust", "кН"),
        ("P (тс)", "engine.thrust", "тс"),
        ("Тяга в кН", "engine.thrust", "кН"),
        ("p_к", "engine.chamber_pressure", ""),
        ("Рк, кгс/см²", "engine.chamber_pressure", "кгс/см²"),
        ("Давление в камере", "engine.chamber_pressure", ""),
        ("Удельный импульс, с", "engine.specific_impulse", "с"),
        ("Km", "engine.mixture_ratio", ""),
        ("n, 1/мин", "engine.shaft_speed", "1/мин"),
        ("Окислитель", "oxidizer.fluid", ""),
        ("Горючее", "fuel.fluid", ""),
        ("T_ок, К", "oxidizer.temperature", "К"),
        ("Давление в баке горючего [кПа]", "fuel.tank_pressure", "кПа"),
        ("R, Дж/(кг·К)", "turbine.gas_constant", "Дж/(кг·К)"),
        ("fuel_line.suction.fittings.2.xi", "fuel_line.suction.fittings.2.xi", ""),
        ("Номер варианта", "title.variant", ""),
        ("Ф. И. О.", "title.student", ""),
    ],
)
def test_a_field_is_known_by_its_name_or_symbol(head, path, unit):
    assert column([head]) == Column(path, unit)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([["Вариант", "Давление в баке"], [1, 1]], "oxidizer.tank_pressure, fuel.tank_pressure"),
        ([["Вариант", "α"], [1, 0.1]], "неоднозначно"),
        ([["Вариант", "Тяга, кН", "Давлние в камере"], [1, 120, 7]], "имелось в виду engine.chamber_pressure"),
        ([["Вариант", "Тяга, 10³ кН"], [1, 1]], "не единица"),
        ([["Вариант", "engine.chamber_pressure"], [None, "бра"], [1, 30]], "«бра»"),
        ([["Вариант", "p_к"], [None, "бра"], [1, 30]], "«бра»"),
        ([["Вариант", "p_к, МПа"], [None, "бар"], [1, 30]], "столбец «p_к, МПа бар»"),
        ([["Вариант", "p_к"], [None, "10^5 Па"], [1, 30]], "множитель"),
        ([["Вариант", "p_к"], [1, 7], [None, "кгс/см²"], [2, 30]], "среди вариантов"),
        ([["Давление в камере", 6.5], HEAD[:2], [1, 120]], "сбоку"),
        ([["Вариант", 1, 2], ["Тяга, кН", 120, 180]], "сбоку"),
    ],
)
def test_a_doubtful_heading_refuses_the_table(rows, words):
    with pytest.raises(InputError, match=words):
        read(book(rows))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251", "cp866", "koi8-r"])
@pytest.mark.parametrize("mark", ";\t|,")
def test_a_csv_is_read_in_any_encoding_and_separator(encoding, mark):
    rows = [
        ["Вариант", "Тяга, кН", "Давление в камере"],
        [1, "120,0", "6,5"],
        [2, "1.8E+02", "6.5"],
        [3, "220 000 Н", "65 бар"],
    ]
    lines = (mark.join(f'"{cell}"' if mark in str(cell) else str(cell) for cell in row) for row in rows)
    assert engines(read("\r\n".join(["Задания, осень", "", *lines]).encode(encoding))[0]) == RIGHT


@pytest.mark.parametrize(
    ("text", "words"),
    [('Вариант;Тяга;# тема\n1;120;"а\n2;180;б\n', "кавычка"), ("Вариант,p_к,Km\n1,6,5,\n", "запят")],
)
def test_a_csv_whose_cells_have_slipped_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        read(text.encode())


def test_a_strict_workbook_is_read():
    def strict(part):
        return part.replace(
            b"schemas.openxmlformats.org/spreadsheetml/2006/main", b"purl.oclc.org/ooxml/spreadsheetml/main"
        ).replace(b"schemas.openxmlformats.org/officeDocument/2006/", b"purl.oclc.org/ooxml/officeDocument/")

    assert engines(read(rezipped(book([HEAD, *BODY]), strict))[0]) == RIGHT


@pytest.mark.parametrize("kind", ["ods", "xls", "xlsx"])
def test_libreoffice_keeps_all_that_the_reader_tells(kind, libreoffice):
    made = book([["тяга", "=60*2", "=1/0", 0.65, '=""'], [None, 1], [7]], [["черновик"]], merged=["A1:A2"])
    made.active["D1"].number_format = "0%"
    made.active.row_dimensions[3].hidden = made.active.column_dimensions["B"].hidden = True
    made["Лист2"].sheet_state = "hidden"
    first, second = read_tables(libreoffice(as_bytes(made), "xlsx", kind))
    assert first.unmerged() == [["тяга", 120, NoValue("#DIV/0!"), 0.65], ["тяга", 1], [7]]
    assert isinstance(first.at(0, 3), Percent)
    assert (first.hidden_rows, first.hidden_columns, first.hidden, second.hidden) == ({2}, {1}, False, True)


def test_repeats_and_far_cells_stay_within_the_limits():
    cell = '<table:table-cell table:number-columns-repeated="{}" {}/>'
    row = ('<table:table-row table:number-rows-repeated="{}">' + cell + "</table:table-row>").format
    number = 'office:value-type="float" office:value="7"'
    assert read_tables(ods(row(2, 2, number) + row(10**9, 10**9, "")))[0].rows == [[7, 7], [7, 7]]
    far = book([[1]])
    far.active["XFD1048576"] = 1
    for data in (ods(row(10**9, 1, number)), ods(row(5000, 300, number)), rezipped(far, bytes), b"1\n" * 6000):
        with pytest.raises(InputError, match="таблице больше"):
            read_tables(data)
