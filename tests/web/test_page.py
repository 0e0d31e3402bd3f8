"""`tnareport serve` as a student uses it, in Chromium."""

import random
import re
from base64 import b64encode

import pytest
from browsing import (
    MARKUP,
    around,
    document,
    field,
    give,
    open_input,
    press,
    search,
    settle,
    stage,
    tab,
    take,
    type_in,
)
from places import INPUTS
from playwright.sync_api import expect
from serving import server, visited

from tnareport.assignment.files.reader import read
from tnareport.assignment.files.writer import dump
from tnareport.course.issuing.handouts import handout
from tnareport.course.issuing.issued import issued
from tnareport.pipeline import solve
from tnareport.reference.fluids import find


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    folder = tmp_path_factory.mktemp("server")
    with server(folder) as address:
        yield address
    assert not list(folder.iterdir())


@pytest.fixture
def page(browser, address):
    with visited(browser, address) as page:
        settle(page)
        yield page


def drop(page, path):
    script = """([name, data]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([Uint8Array.from(atob(data), (char) => char.charCodeAt(0))], name));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }"""
    page.evaluate(script, [path.name, b64encode(path.read_bytes()).decode()])


def is_green(page, words="Выполнены все условия"):
    settle(page)
    expect(page.locator("#banner.done")).to_contain_text(words)


def test_the_whole_project_from_the_few_given_data(page):
    type_in(page, "engine.thrust", "300 кН")
    field(page, "fuel.fluid").select_option(label="этиловый спирт")
    is_green(page, "Рассчитан весь проект")
    expect(around(page, "engine.specific_impulse")).to_contain_text("Допущение")
    press(page, "Допущений вместо данных задания")
    press(page, "Газовая постоянная")
    expect(field(page, "turbine.gas_constant")).to_be_focused()

    stage(page, "Напорная магистраль")
    expect(page.get_by_alt_text("Напор вдоль магистрали")).not_to_have_js_property("naturalWidth", 0)
    note = document(page, "Записка")
    expect(note.locator("h1")).to_contain_text(["Гидравлический расчёт", "шнекоцентробежных насосов", "турбины"])
    expect(note).to_have_css("background-color", "rgb(255, 255, 255)")
    expect(document(page, "К защите")).to_contain_text("защит", ignore_case=True)


@pytest.mark.parametrize(
    ("unticked", "only", "stages", "chapter", "absent"),
    [
        (["Насос окислителя", "Насос горючего"], "магистрали", "Шнек", "Гидравлический расчёт", "шнекоцентробежн"),
        (["Магистрали", "Насос горючего"], "насос окислителя", "Подвод", "шнекоцентробежного насоса", "Гидравлический"),
    ],
    ids=["chapter 1", "one pump"],
)
def test_only_some_parts(page, unticked, only, stages, chapter, absent):
    for name in unticked:
        page.get_by_role("checkbox", name=name).uncheck()
    is_green(page, f"Рассчитано только: {only}.")
    expect(page.locator("#stages")).not_to_contain_text(re.compile(f"{stages}|Турбина"))
    headings = " ".join(document(page, "Записка").locator("h1").all_text_contents())
    assert chapter in headings and absent not in headings and "турбины" not in headings


def test_what_if_the_speed_rises(page):
    before = page.locator("#numbers").inner_text()
    speed = int(re.search(r"(\d+)\sоб/мин", before)[1])
    tab(page, "Что, если")
    page.get_by_label("Как изменить").fill("+10 %")
    page.keyboard.press("Enter")
    rows = page.locator("#comparison tr")
    expect(rows.nth(1)).to_contain_text(re.compile(rf"Частота вращения вала.*{speed}\s.*{speed * 11 // 10}\s"))
    expect(rows.nth(2)).to_contain_text("Главные результаты")
    # By 2.15 the specific speed follows the speed, if nothing else was chosen anew.
    expect(rows.filter(has_text="быстроходности").locator(".percent")).to_have_text(["+10,0 %"] * 2)
    expect(page.locator("#comparison")).not_to_contain_text("Выбрано программой заново")

    page.get_by_label("Как изменить").fill("+40 %")
    page.keyboard.press("Enter")
    expect(page.locator("#comparison .failed").first).to_contain_text("стало не выполнено")
    expect(page.locator("#banner.error")).to_contain_text("Не выполнено условий")
    press(page, "Вернуть как было")
    is_green(page)
    tab(page, "Проект")
    assert page.locator("#numbers").inner_text() == before


def test_a_value_from_the_students_chart_stands_beside_the_one_it_replaces(page, tmp_path):
    path, source = "fuel_line.injector.velocity_coefficient", f"по графику кафедры {MARKUP}"
    search(page, "скорость форсунки")
    expect(field(page, path)).to_be_focused()
    former = field(page, path).get_attribute("placeholder")
    page.keyboard.type("0,9")
    page.keyboard.press("Tab")
    page.keyboard.insert_text(source)
    is_green(page)
    expect(around(page, path)).to_contain_text(f"Вместо {former}")
    assert read(take(page, "Сохранить", tmp_path)).assignment.reasons == ((path, source),)
    expect(document(page, "Записка")).to_contain_text(source)

    tab(page, "Проект")
    field(page, path).fill("")
    is_green(page)


def test_a_formula_of_another_edition(page, tmp_path):
    search(page, "2,52")
    expect(page.locator("#formula code")).to_contain_text(["c_2m", "Z_k"])
    page.get_by_label("Ваша запись").fill(f"0,6 + {MARKUP}")
    expect(page.locator("#formula .errors")).to_contain_text("знак 7")
    expect(page.locator("#banner.error")).to_contain_text("Расчёт не выполнен")

    page.get_by_label("Ваша запись").fill("0,6 + 0 * Z_k")
    expect(page.locator(".typeset.own img")).to_have_attribute("alt", re.compile(r"0,6\s\+"))
    expect(page.locator(".gives b")).to_have_text([re.compile("^0,60*$")] * 2)
    assert read(take(page, "Сохранить", tmp_path)).assignment.method.formulas == (("2.52", "0,6 + 0 * Z_k"),)
    press(page, "Убрать свою запись")
    is_green(page)


@pytest.mark.parametrize(("kind", "suffix"), [("упрощённой", "pdf"), ("для Word", "docx")], ids=["pdf", "docx"])
def test_a_note_is_named_by_its_author_opened_again_and_checked(page, tmp_path, kind, suffix):
    for name in ("Магистрали", "Насос горючего"):
        page.get_by_role("checkbox", name=name).uncheck()
    type_in(page, "engine.thrust", "160 кН")
    before = page.locator("#numbers").inner_text()
    stage(page, "Титульный лист")
    type_in(page, "title.student", f"Иванов {MARKUP}")
    type_in(page, "title.variant", "7")
    note = take(page, kind, tmp_path)
    assert note.name == f"Иванов_вариант_7_note.{suffix}"

    stage(page, "Задание")
    type_in(page, "engine.thrust", "90 кН")
    page.once("dialog", lambda dialog: dialog.accept())
    open_input(page, note)
    expect(field(page, "engine.thrust")).to_have_value("160 кН")
    assert page.locator("#numbers").inner_text() == before

    type_in(page, "engine.thrust", "90 кН")
    press(page, "Ещё")
    press(page, "Проверить работу")
    drop(page, note)
    expect(page.locator("#reviews .notice:not(.busy)")).to_contain_text("Расхождений не найдено; сверено")
    expect(page.locator("#reviews")).to_contain_text(MARKUP)
    page.get_by_label("С данными в форме").check()
    expect(page.locator("#reviews .notice:not(.busy)")).to_contain_text("Найдено расхождений")


def test_lines_and_turbine_that_are_ticked_and_left_empty_are_computed(page):
    open_input(page, INPUTS / "assignment.yaml")
    is_green(page, "Рассчитано только: насос окислителя, насос горючего.")
    for name in ("Магистрали", "Турбина"):
        page.get_by_role("checkbox", name=name).check()
    expect(page.locator("#banner")).to_contain_text(re.compile("Рассчитан весь проект.*Допущений"))
    expect(page.locator("#numbers")).to_contain_text("Мощность турбины")

    field(page, "fuel.fluid").select_option(label="вода")  # this pair has no typical values
    expect(page.locator("#banner.error")).to_contain_text("Расчёт не выполнен")
    expect(page.locator("#problems")).to_contain_text("Турбина → газовая постоянная")
    expect(page.locator("#problems li").first).to_contain_text("нет типичных значений")


def test_the_temperature_follows_the_propellant(page):
    open_input(page, INPUTS / "assignment.yaml")
    field(page, "fuel.fluid").select_option(find("керосин").name)
    is_green(page)
    expect(page.locator("#notices")).to_contain_text("112 К")
    expect(field(page, "fuel.temperature")).to_have_attribute("placeholder", re.compile(r"^293\sК$"))


def test_results_follow_edits_and_errors_stand_at_their_fields(page):
    before = page.locator("#numbers").inner_text()
    type_in(page, "engine.thrust", "200 кН")
    after = page.locator("#numbers").inner_text()
    assert after != before

    type_in(page, "engine.thrust", MARKUP)
    expect(around(page, "engine.thrust")).to_contain_text(f"«{MARKUP}» — не число")
    expect(page.locator("#results.stale")).to_be_visible()
    assert page.locator("#numbers").inner_text() == after and page.locator("img[src=x]").count() == 0

    page.locator("#download").click()
    page.locator("#downloads button").first.click()
    expect(page.locator(".notice.error")).to_contain_text("Файл не создан")

    type_in(page, "engine.thrust", "150 кН")
    assert page.locator("#numbers").inner_text() == before
    assert page.locator(".errors p, .stale, .notice.error").count() == 0


def test_a_late_answer_is_dropped(page):
    held = []
    page.route("**/preview", lambda route: held.append(route))
    for count, text in enumerate(("ошибка", "160 кН"), 1):
        field(page, "engine.thrust").fill(text)
        if held:
            held[0].continue_()
        while len(held) < count:
            page.wait_for_timeout(20)
    assert page.locator("#problems li").count() == 0
    held[1].continue_()
    is_green(page)


def test_pinning_keeps_the_reason_and_a_failed_condition_has_its_remedy(page, tmp_path):
    stage(page, "Частота вращения")
    speed = around(page, "engine.shaft_speed")
    why = speed.locator(".offer:visible").inner_text().removesuffix(". Закрепить")
    speed.get_by_role("button", name="Закрепить").press("Enter")
    settle(page)
    expect(speed).to_contain_text(f"Закреплено. {why}")
    pinned = read(take(page, "Сохранить", tmp_path)).assignment.engine.shaft_speed
    assert why.split() == f"Выбрано программой: {pinned.remark}".split()

    around(page, "oxidizer_pump.entries").get_by_role("button").click()
    type_in(page, "engine.shaft_speed", "32000")
    expect(speed.get_by_label("Основание")).to_have_value("")
    expect(speed).not_to_contain_text("Выбрано программой")
    expect(page.locator("#banner.error")).to_contain_text("Не выполнено")
    expect(page.locator("#alerts .failed").first).to_contain_text("Что сделать")


def test_lists_are_edited_with_their_reasons_saved_and_kept_through_a_reload(page, tmp_path):
    open_input(page, INPUTS / "kerolox.yaml")
    original = read(INPUTS / "kerolox.yaml").assignment
    assert dump(read(take(page, "Сохранить", tmp_path)).assignment) == dump(original)

    stage(page, "Подвод к насосу", "Магистраль горючего")
    fittings = page.locator(".list", has=field(page, "fuel_line.suction.fittings"))
    for _ in range(2):
        fittings.get_by_role("button", name="Добавить").click()
    page.locator(":focus").select_option("other")
    settle(page)
    page.locator("#problems button").click()
    page.keyboard.type("1,25")
    page.keyboard.press("Tab")
    page.keyboard.type("по паспорту")
    fittings.get_by_role("button", name="Убрать").first.click()
    page.reload()
    settle(page)

    edited = read(take(page, "Сохранить", tmp_path)).assignment.fuel_line.suction.fittings
    assert [each.kind for each in edited] == [*(each.kind for each in original.fuel_line.suction.fittings[1:]), "other"]
    assert (edited[-1].xi, str(edited[-1].xi.remark)) == (1.25, "по паспорту")


def test_opening_asks_before_it_replaces_edits_and_shows_the_faults(page, tmp_path):
    faulty = tmp_path / "моё задание.yaml"
    faulty.write_bytes((INPUTS / "assignment.yaml").read_text("utf-8").encode("cp1251") + f"x: {MARKUP}".encode())
    type_in(page, "engine.thrust", "170 кН")
    page.once("dialog", lambda dialog: dialog.dismiss())
    with page.expect_event("dialog"):
        drop(page, faulty)
    expect(field(page, "engine.thrust")).to_have_value("170 кН")

    page.once("dialog", lambda dialog: dialog.accept())
    open_input(page, faulty)
    expect(page.locator(".stray")).to_contain_text(f"x: {MARKUP}")
    expect(page.locator(".stray")).to_contain_text("Неизвестное поле")
    page.get_by_role("button", name="Убрать запись").click()
    expect(page.locator("#verdict")).to_contain_text("Выполнены")


def test_records_are_attached_with_the_input_or_later(page):
    first, *rest = sorted((INPUTS / "records").glob("*.csv"))
    open_input(page, INPUTS / "papers.yaml", *rest)
    expect(page.locator("#problems li")).to_contain_text([f"{first.name}» не приложен"])
    page.locator("#problems button").click()
    give(page, "Приложить файлы", first)
    expect(page.locator("#problems li")).to_have_count(0)
    page.reload()
    settle(page)
    expect(page.locator("#verdict")).to_contain_text("ыполнен")
    expect(page.locator("#problems li")).to_have_count(0)


def test_an_answer_sheet_is_checked_against_the_issued_input(page, tmp_path):
    open_input(page, INPUTS / "assignment.yaml")
    sheet = take(page, "Лист ответов", tmp_path)
    press(page, "Ещё")
    press(page, "Проверить работу")
    give(page, "Выбрать работу", sheet)
    expect(page.locator("#reviews")).to_contain_text("без задания проверить нельзя")
    give(page, "Выбрать файл задания", INPUTS / "assignment.yaml")
    expect(page.locator("#reviews")).to_contain_text("на листе нет ни одного результата")


def test_a_lost_connection_is_told_and_mends_itself(page):
    page.route("**/preview", lambda route: route.abort(), times=1)
    field(page, "engine.thrust").fill("160 кН")
    expect(page.locator("#problems")).to_contain_text("Нет связи с программой")
    expect(page.locator("#verdict")).to_contain_text("Выполнены")


def saved(page, folder):
    settle(page)
    return read(take(page, "Сохранить", folder)).assignment


def test_the_tank_pressure_of_an_unticked_part_is_saved(page, tmp_path):
    type_in(page, "fuel.tank_pressure", "370 кПа")
    for name in ("Магистрали", "Насос горючего"):
        page.get_by_role("checkbox", name=name).uncheck()
    is_green(page, "Рассчитано только: насос окислителя.")
    assert saved(page, tmp_path).fuel.tank_pressure == 370e3


def test_undoing_an_experiment_keeps_the_words_typed_meanwhile(page, tmp_path):
    stage(page, "Шнек")
    type_in(page, "oxidizer_pump.inducer.coefficient", "2,2")
    tab(page, "Что, если")
    page.get_by_label("Как изменить").fill("+10 %")
    page.keyboard.press("Enter")
    expect(page.locator("#comparison")).to_contain_text("Главные результаты")
    tab(page, "Проект")
    around(page, "oxidizer_pump.inducer.coefficient").get_by_label("Основание").fill("по прототипу")
    stage(page, "Частота вращения")
    around(page, "engine.shaft_speed").get_by_label("Основание").fill("ради массы")
    stage(page, "Титульный лист")
    type_in(page, "title.student", "Ким Д. И.")
    stage(page, "Свой текст")
    press(page, "Добавить текст для одного раздела")
    page.keyboard.type("введение")
    page.locator("#form textarea:visible").fill("Мой абзац.")
    settle(page)
    tab(page, "Что, если")
    press(page, "Вернуть как было")
    expect(page.locator("#notices")).to_contain_text("ради массы")

    settle(page)
    file = read(take(page, "Сохранить", tmp_path))
    assert file.assignment.title.student == "Ким Д. И." and "Мой абзац." in dump(file.assignment)
    assert file.assignment.reasons == (("oxidizer_pump.inducer.coefficient", "по прототипу"),)
    assert "engine.shaft_speed" not in file.lines and "ради массы" in file.data.decode()


def test_an_edit_shows_what_was_chosen_anew_and_is_undone(page):
    stage(page, "Колесо и отвод")
    angle = field(page, "oxidizer_pump.impeller.outlet_angle")
    former = angle.get_attribute("placeholder")
    field(page, "oxidizer_pump.impeller.blades").press_sequentially("7,0")
    settle(page)
    expect(angle).not_to_have_attribute("placeholder", former)
    expect(page.locator("#effects")).to_contain_text(f"{former} → {angle.get_attribute('placeholder')}")
    expect(page.locator("#effects")).to_contain_text(re.compile("изменились результаты.*диаметр.*%"))
    expect(page.locator("#chips")).to_contain_text("Выбрано заново")
    page.keyboard.press("Control+z")
    expect(field(page, "oxidizer_pump.impeller.blades")).to_have_value("")
    expect(angle).to_have_attribute("placeholder", former)
    page.keyboard.press("Control+y")
    expect(field(page, "oxidizer_pump.impeller.blades")).to_have_value("7,0")


def test_any_run_of_edits_is_undone_and_redone_step_by_step_through_a_reload(page):
    def text():
        settle(page)
        root = page.evaluate("import('/static/work.js').then(({ work }) => work.root)")
        return page.request.post(f"{page.url}save", data={"root": root}).json()["text"]

    def remove_a_fitting():
        stage(page, "Подвод к насосу", "Магистраль горючего")
        fittings = page.locator(".list", has=field(page, "fuel_line.suction.fittings"))
        fittings.get_by_role("button", name="Убрать").first.click()

    def freeze():
        tab(page, "Что, если")
        press(page, "Заморозить без изменений")
        expect(page.locator("#chips")).to_contain_text("заморожен")

    def write_a_formula():
        search(page, "2,52")
        page.get_by_label("Ваша запись").fill("0,6")

    edits = [
        lambda: field(page, "engine.thrust").fill("290 кН"),
        lambda: page.get_by_role("checkbox", name="Турбина").uncheck(),
        lambda: field(page, "fuel.fluid").select_option(label="этиловый спирт"),
        remove_a_fitting,
        write_a_formula,
    ]
    random.Random(17).shuffle(edits)
    states = [text()]
    for edit in (lambda: open_input(page, INPUTS / "kerolox.yaml"), freeze, *edits):
        edit()
        states.append(text())
        tab(page, "Проект")
        stage(page, "Задание")
    assert len(set(states)) == len(states)

    page.reload()
    settle(page)
    for button, expected in (("Отменить правку", states[-2::-1]), ("Повторить правку", states[1:])):
        for state in expected:
            press(page, button)
            assert text() == state
        expect(page.get_by_role("button", name=button)).to_be_disabled()


def test_a_handouts_pdf_opens_with_its_data_marked_and_a_change_pointed_out(page, tmp_path):
    file, typical = issued(read(INPUTS / "whole.yaml", {"oxidizer_pump.inducer.coefficient": "2,2"}))
    (sheet := tmp_path / "Вариант 1.pdf").write_bytes(handout("1", file, typical, solve(file), False)[sheet.name])
    open_input(page, sheet)
    expect(around(page, "engine.thrust")).to_contain_text("Выдано в задании")
    expect(page.locator("#chips")).not_to_contain_text("Изменены")
    for text in ("170 кН", "ошибка"):
        type_in(page, "engine.thrust", text)
        expect(around(page, "engine.thrust")).to_contain_text("Изменено. В задании выдано")
        expect(page.locator("#chips")).to_contain_text("Изменены выданные данные: 1")
        press(page, "Вернуть выданное")
        assert saved(page, tmp_path).engine.thrust == file.assignment.engine.thrust

    page.get_by_role("checkbox", name="Турбина").uncheck()
    stage(page, "Шнек")
    expect(around(page, "oxidizer_pump.inducer.coefficient")).to_contain_text("Выдано в задании")
    expect(around(page, "oxidizer_pump.inducer.coefficient").get_by_label("Основание")).to_be_hidden()
    stage(page, "Подвод к насосу")
    page.locator(".item:visible").get_by_role("button", name="Убрать").last.click()
    settle(page)
    press(page, "Изменены выданные данные: 2")
    press(page, "Вернуть все")
    assert dump(saved(page, tmp_path)) == dump(file.assignment)


def test_fittings_have_their_own_fields_and_any_order(page, tmp_path):
    open_input(page, INPUTS / "kerolox.yaml")
    path = "fuel_line.discharge.fittings"
    kinds = [each.kind for each in saved(page, tmp_path).fuel_line.discharge.fittings]
    at = kinds.index("bend") + 1
    stage(page, "Напорная магистраль", "Магистраль горючего")
    fittings = page.locator(".list", has=field(page, path))
    fittings.get_by_label(f"Вставить перед: Местное сопротивление № {at}").click()
    page.locator(":focus").select_option("filter")
    type_in(page, f"{path}.{at}.xi", "3")
    around(page, f"{path}.{at}.xi").get_by_label("Основание").fill("по паспорту")
    expect(field(page, f"{path}.{at}.angle")).to_be_hidden()
    expect(field(page, f"{path}.{at + 1}.angle")).to_be_visible()
    settle(page)
    now = saved(page, tmp_path).fuel_line.discharge.fittings
    assert [each.kind for each in now] == [*kinds[: at - 1], "filter", *kinds[at - 1 :]]

    fittings.get_by_label(f"Ниже: Местное сопротивление № {at}").click()
    bend, moved = saved(page, tmp_path).fuel_line.discharge.fittings[at - 1 : at + 1]
    assert (bend.kind, moved.kind, str(moved.xi.remark)) == ("bend", "filter", "по паспорту")
    field(page, f"{path}.{at}.kind").select_option("valve")
    assert saved(page, tmp_path).fuel_line.discharge.fittings[at - 1].angle is None
    field(page, f"{path}.{at}.kind").select_option("bend")
    assert saved(page, tmp_path).fuel_line.discharge.fittings[at - 1].angle == bend.angle


def test_a_second_tab_takes_nothing_from_the_first(page, address):
    type_in(page, "engine.thrust", "170 кН")
    other = page.context.new_page()
    other.goto(address)
    settle(other)
    expect(page.locator("#notices")).to_be_empty()
    type_in(other, "engine.thrust", "180 кН")
    expect(page.locator("#notices")).to_contain_text("в другой вкладке")
    page.on("dialog", lambda dialog: dialog.accept())
    page.reload()
    expect(field(page, "engine.thrust")).to_have_value("170 кН")
    third = page.context.new_page()
    third.goto(address)
    expect(field(third, "engine.thrust")).to_have_value("180 кН")
