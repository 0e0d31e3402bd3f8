"""An untidy term on the page alone, in Chromium."""

from zipfile import ZipFile

from browsing import give, press
from playwright.sync_api import expect
from serving import finished, look, saved, served

from tnareport.assignment.files.reader import parse
from tnareport.pipeline import Options, products, solve

TWICE, NAMELESS, LATE = NAMES = "Ким Денис", "Константинопольская Александра", "Волков Илья"
BASE = """format: 1
parts: [lines]
engine: {thrust: 200 кН, chamber_pressure: 6 МПа}
oxidizer: {fluid: кислород, tank_pressure: 450 кПа}
fuel: {fluid: керосин, tank_pressure: 350 кПа}
"""


def issue(page, tmp_path):
    """Returns the maker of a student's note."""
    (tmp_path / "основа.yaml").write_text(BASE, "utf-8")
    rows = (f"{i};{name};{100 + 50 * i}" for i, name in enumerate(NAMES, 1))
    (tmp_path / "своя.csv").write_text("\n".join(["Вариант;Студент;Тяга, кН", *rows]), "utf-8")
    page.get_by_label("Название новой группы").fill("РД-41")
    press(page, "Создать группу")
    give(page, "Задание или записка", tmp_path / "основа.yaml")
    expect(page.locator("#step")).to_contain_text("основа.yaml")
    give(page, "У меня есть своя таблица", tmp_path / "своя.csv")
    finished(page)
    handouts = ZipFile(saved(page, "Скачать всё для выдачи"))

    def note(student, changes=None):
        task = handouts.read(f"Вариант {NAMES.index(student) + 1} — {student}.yaml")
        file = parse(task, "input.yaml", None, changes or {})
        assert (file.assignment.parts, file.assignment.fuel.tank_pressure) == (("lines",), 350e3)
        return products(file, solve(file), Options(("docx",)))["note.docx"]

    return note


def test_an_own_base_two_versions_a_stray_file_a_late_work_and_an_accepted_departure(browser, tmp_path):
    with served(browser, tmp_path) as page:
        step, note = page.locator("#step"), issue(page, tmp_path)
        twice, nameless, late = (page.locator(f"#register tr:has(td:first-child:has-text('{e}'))") for e in NAMES)
        stray = page.locator("#register tr", has_text="Не опознано")

        def rule(within, button):
            within.get_by_role("button", name=button).click()
            finished(page)

        def assign(within, student):
            within.get_by_label("Чья это работа").select_option(label=student)
            rule(within, "Назначить")

        with ZipFile(tmp_path / "работы.zip", "w") as works:
            works.writestr("Ким/Версия 1.docx", note(TWICE, {"engine.chamber_pressure": "7 МПа"}))
            works.writestr("Ким/Версия 2.docx", note(TWICE))
            works.writestr("scan_001.docx", note(NAMELESS, {"title.student": "Зайка"}))
        press(page, "2. Проверка")
        give(page, "Выбрать zip", tmp_path / "работы.zip")
        finished(page)
        expect(twice.locator(".version").first).to_contain_text("Версия 2.docxучтена: новее, судя по имени")
        expect(nameless).to_contain_text("работа не сдана")
        look(page, "untidy-1")

        assign(stray, LATE)
        expect(late).to_contain_text("scan_001.docx")
        rule(late, "отменить назначение")
        expect(late).to_contain_text("работа не сдана")
        assign(stray, LATE)
        late.get_by_role("button", name="другой автор").click()
        look(page, "untidy-2")
        assign(late, NAMELESS)
        expect(nameless).to_contain_text("scan_001.docx")
        rule(twice, "Учесть эту версию")
        expect(twice).to_have_class("failed")
        expect(twice.locator(".departure")).to_contain_text("7 МПа")
        rule(twice, "Согласовать")

        (tmp_path / "Волков").mkdir()
        (tmp_path / "Волков/note.docx").write_bytes(note(LATE))
        press(page, "Заменить все работы")
        expect(step.get_by_text("остальные студенты станут не сдавшими")).to_be_visible()
        look(page, "untidy-3")
        press(page, "Не заменять")
        give(page, "Выбрать папку", tmp_path / "Волков")
        expect(step).to_contain_text("Студентов: 3; работа проверена: 3")
        expect(late).to_contain_text("Волков/note.docx")
        expect(twice.locator(".version").first).to_contain_text("Версия 1.docxучтена: выбрана преподавателем")
        expect(twice.get_by_role("button", name="Отозвать")).to_be_visible()
        expect(page.locator("#register .failed")).to_have_count(0)
        assert step.evaluate("step => step.scrollWidth <= step.clientWidth")
        look(page, "untidy-4")
        twice.locator(".spare").get_by_role("button", name="записка").click()
        expect(page.frame_locator("#viewer iframe").locator("body")).to_contain_text("Версия 2.docx")
