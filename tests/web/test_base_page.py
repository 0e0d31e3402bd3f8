"""The department's base on the instructor's tab, in Chromium, down to the note of a student who has only the page."""

from zipfile import ZipFile

from browsing import document, give, open_input, press, tab
from places import CASES
from playwright.sync_api import expect
from serving import finished, look, saved, served

from tnareport.assignment.files.reader import read


def test_a_project_becomes_the_base_and_its_title_page_reaches_the_student(browser, tmp_path):
    (tmp_path / "title.html").write_text("<p>Титул кафедры № 202: {{ page.work }}</p>", "utf-8")
    (tmp_path / "своя.csv").write_text("Вариант;Студент;Тяга, кН\n1;Ким Денис;150\n", "utf-8")
    with served(browser, tmp_path) as page:
        step = page.locator("#step")
        page.get_by_label("Название новой группы").fill("РД-41")
        press(page, "Создать группу")
        press(page, "Взять открытый проект")
        expect(step).to_contain_text("кислород + метан")
        give(page, "Задание или записка", CASES / "kerolox.yaml")
        expect(step).to_contain_text("кислород + керосин; Ракетные двигатели")
        give(page, "Шаблоны кафедры", tmp_path / "title.html")
        expect(step).to_contain_text("Шаблоны кафедры: title.html")
        look(page, "base-form")
        step.get_by_label("Насос горючего", exact=True).uncheck()
        expect(step.get_by_label("Насос горючего, число ступеней")).to_have_count(0)
        step.get_by_text("Решения основы").click()
        step.get_by_label("Частота вращения вала").check()
        look(page, "base-decisions")
        page.get_by_label("Число вариантов").fill("1")
        press(page, "Составить варианты")
        finished(page)
        expect(step).to_contain_text("решения основы не выданы")

        press(page, "Составить заново")
        expect(step.get_by_label("Частота вращения вала")).to_be_checked()
        give(page, "У меня есть своя таблица", tmp_path / "своя.csv")
        expect(step.locator("tbody tr")).to_contain_text("150 кН")
        look(page, "base-issued")
        with ZipFile(saved(page, "Скачать всё для выдачи")) as archive:
            archive.extractall(tmp_path)
        given = read(tmp_path / "Вариант 1 — Ким Денис.yaml").assignment
        assert (given.parts, given.engine.shaft_speed) == (("lines", "oxidizer_pump"), 18000)
        assert (given.fuel_line.gas_generator_flow, given.title.group) == (0.6, "РД-41")

        tab(page, "Проект")
        open_input(page, tmp_path / "Вариант 1 — Ким Денис.yaml")
        expect(page.locator(".stray")).to_have_count(0)
        expect(document(page, "Записка")).to_contain_text("Титул кафедры № 202: КУРСОВОЙ ПРОЕКТ")


def test_chapter_1_alone_is_drawn_without_tank_pressures(browser, tmp_path):
    with served(browser, tmp_path) as page:
        step = page.locator("#step")
        page.get_by_label("Название новой группы").fill("РД-41")
        press(page, "Создать группу")
        expect(step.get_by_label("Давление в баке горючего: от")).to_have_count(1)
        for part in "Насос горючего", "Насос окислителя":
            step.get_by_label(part, exact=True).uncheck()
        expect(step.get_by_label("Давление в баке горючего: от")).to_have_count(0)
        expect(step.get_by_label("Кислород + водород")).not_to_be_checked()
        look(page, "lines-form")
