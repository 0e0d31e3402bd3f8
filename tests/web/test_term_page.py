"""An instructor's term on the page, in Chromium: variants, a restart, Moodle's zip, the defence and the archive."""

import re
from zipfile import ZipFile

import pikepdf
from browsing import MARKUP, field, give, press, settle, tab
from openpyxl import load_workbook
from playwright.sync_api import expect
from serving import finished, look, saved, served
from student import as_xlsx, calculate

from tnareport.assignment.files.reader import parse
from tnareport.pipeline import Options, products, solve

GROUP = f"../РД-41 {MARKUP}"
HONEST, MISTAKEN, ALTERING, ABSENT = "Антонов Пётр", "Белова Анна", "Волков Илья", "Громова Ольга"


def issue(page, tmp_path):
    """Returns the handouts."""
    expect(page.locator("#groups")).to_contain_text(str(tmp_path / "server/output/term"))
    look(page, "1-empty")
    page.get_by_label("Название новой группы").fill(GROUP)
    press(page, "Создать группу")
    expect(page.locator("#steps h2")).to_have_text(GROUP)
    (tmp_path / "список.csv").write_text("\n".join(["ФИО", HONEST, MISTAKEN, ALTERING, ABSENT]), "cp1251")
    give(page, "Выбрать список", tmp_path / "список.csv")
    for name in ("Насос горючего", "АТ + НДМГ"):
        page.locator("#step").get_by_label(name).uncheck()
    page.get_by_label("Номер жребия").fill("7")
    page.get_by_label("Число вариантов").fill("3")
    press(page, "Составить варианты")
    expect(page.locator("#progress .error")).to_contain_text("в списке 4, а вариантов 3")
    look(page, "2-form")
    page.get_by_label("Число вариантов").clear()
    page.get_by_label("Тяга: от").fill("200")
    page.get_by_label("Тяга: до").fill("400")
    press(page, "Составить варианты")
    finished(page)
    expect(page.locator("#step tbody tr")).to_have_count(4)

    book = load_workbook(saved(page, "Скачать таблицу"))
    thrusts = next(column for column in book.active.columns if column[0].value == "Тяга, кН")[1:]
    assert all(200 <= cell.value <= 400 for cell in thrusts)
    thrusts[0].value = 333
    book.save(tmp_path / "правка.xlsx")
    give(page, "Вернуть таблицу", tmp_path / "правка.xlsx")
    expect(page.locator("#step tbody tr").first).to_contain_text("333 кН")
    look(page, "3-issued")
    with ZipFile(saved(page, "Скачать всё для выдачи")) as archive:
        handouts = {name: archive.read(name) for name in archive.namelist()}
    stems = (f"Вариант {i} — {name}" for i, name in enumerate((HONEST, MISTAKEN, ALTERING, ABSENT), 1))
    assert set(handouts) == {"Все задания.pdf", *(f"{s}.{kind}" for s in stems for kind in ("pdf", "yaml", "xlsx"))}
    return handouts


def works(handouts):
    """By Moodle's names: a right sheet, one with a slip in the pump's head, and a note for another tank pressure."""

    def given(student, suffix):
        return next(data for name, data in handouts.items() if name.endswith(f"{student}.{suffix}"))

    def sheet(student, slips):
        design = solve(parse(given(student, "yaml"), "input.yaml")).given
        return as_xlsx(given(student, "xlsx"), calculate(design, slips=slips))

    altered = parse(given(ALTERING, "yaml"), "input.yaml", None, {"oxidizer.tank_pressure": "610 кПа"})
    return {
        f"{HONEST}_11_assignsubmission_file/ответы.xlsx": sheet(HONEST, {}),
        f"{MISTAKEN}_12_assignsubmission_file/ответы.xlsx": sheet(MISTAKEN, {"oxidizer_pump.H": lambda x, _: 1.2 * x}),
        f"{ALTERING}_13_assignsubmission_file/note.docx": products(altered, solve(altered), Options(("docx",)))[
            "note.docx"
        ],
    }


def register(page):
    heads = page.locator("#register th").all_text_contents()
    rows = (row.locator("td").all_text_contents() for row in page.locator("#register tbody tr").all())
    return {cells[0].partition("вариант")[0]: dict(zip(heads, cells, strict=True)) for cells in rows}


def check(page, tmp_path, handed):
    *timely, late = handed
    with ZipFile(tmp_path / "moodle.zip", "w") as archive:
        for name in timely:
            archive.writestr(name, handed[name])
    expect(page.locator("#steps")).to_contain_text("составлено: 4")
    look(page, "4-waiting")
    give(page, "Выбрать zip", tmp_path / "moodle.zip")
    expect(page.locator("#progress")).to_contain_text("Проверка работ: 0 из 2")
    look(page, "5-progress")
    press(page, "Отменить")
    expect(page.locator("#progress")).to_contain_text("Отменено")
    assert not list(tmp_path.glob("server/output/term/groups/*/check*"))

    give(page, "Выбрать zip", tmp_path / "moodle.zip")
    expect(page.locator("#progress")).to_contain_text("Проверка работ")
    page.reload()
    settle(page)
    field(page, "engine.thrust").fill("250 кН")
    settle(page)
    expect(page.locator("#verdict")).to_contain_text("Рассчитан")
    tab(page, "Преподавателю")
    expect(page.locator("#step")).to_contain_text("работа проверена: 2; не удалось проверить: 0; не сдана: 2")

    (tmp_path / late).parent.mkdir()
    (tmp_path / late).write_bytes(handed[late])
    page.get_by_label("Допуск, %").fill("2,5")
    press(page, "3. Защита")
    press(page, "2. Проверка")
    expect(page.get_by_label("Допуск, %")).to_have_value("2,5")
    give(page, "Выбрать папку", (tmp_path / late).parent)
    expect(page.locator("#step")).to_contain_text("работа проверена: 3; не удалось проверить: 0; не сдана: 1")
    look(page, "6-register")
    rows = register(page)
    assert [rows[name]["Ошибок"] for name in (HONEST, MISTAKEN, ALTERING, ABSENT)] == ["0", "1", "0", "—"]
    assert rows[ALTERING]["Отступлений от задания"] == "1"
    assert rows[ABSENT]["Отзыв"] == "работа не сдана"

    page.locator("#register tr", has_text=MISTAKEN).get_by_role("button", name="лист").click()
    expect(page.frame_locator("#viewer iframe").locator("body")).to_contain_text(re.compile("напор", re.IGNORECASE))
    look(page, "7-review")
    press(page, "Закрыть")
    with ZipFile(saved(page, "Отзывы для Moodle")) as archive:
        assert set(archive.namelist()) == {f"{name.partition('/')[0]}/review.pdf" for name in handed}


def defend_and_archive(page, tmp_path, handed):
    press(page, "3. Защита")
    expect(page.frame_locator("#step iframe").locator("body")).to_contain_text(MISTAKEN)
    look(page, "8-defence")
    with pikepdf.open(saved(page, "Скачать вопросы")) as pages:
        assert len(pages.pages) == 3

    press(page, "4. Архив")
    press(page, "Добавить группу в архив")
    expect(page.locator("#step")).to_contain_text("Добавлено записей: 3")
    with page.context.expect_page() as opened:
        page.get_by_role("link", name="Открыть каталог").click()
    catalogue = opened.value
    catalogue.get_by_label("Поиск").fill("волков")
    expect(catalogue.locator("output")).to_have_text("Найдено строк: 1")
    look(catalogue, "9-catalogue")
    assert saved(catalogue, "note.docx").read() == [*handed.values()][-1]
    catalogue.close()

    press(page, "Проверить целостность")
    expect(page.locator("#progress .done")).to_contain_text("Архив цел")
    next(tmp_path.glob("server/output/term/archive/data/*/*/note.docx")).write_bytes(b"spoilt")
    press(page, "Проверить целостность")
    expect(page.locator("#progress")).to_contain_text(re.compile("Архив повреждён.*note.docx"))
    look(page, "10-archive")


def test_a_term_from_the_variants_to_the_archive(browser, tmp_path):
    (tmp_path / "server").mkdir()
    with served(browser, tmp_path / "server") as page:
        handed = works(issue(page, tmp_path))
    with served(browser, tmp_path / "server") as page:
        check(page, tmp_path, handed)
        defend_and_archive(page, tmp_path, handed)
    (group,) = (tmp_path / "server/output/term/groups").iterdir()
    folders = {f"{step}-{i}" for step in ("variants", "works", "check") for i in (1, 2)}
    assert {path.name for path in group.iterdir()} == {"group.json", *folders}
