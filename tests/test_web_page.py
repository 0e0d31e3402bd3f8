"""`tnareport serve` as a student uses it, in Chromium."""

import os
import re
import shutil
import subprocess
import sys
from base64 import b64encode
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from tnareport.assignment.reader import read
from tnareport.assignment.writer import dump

INPUTS = Path(__file__).parent.parent / "inputs"
CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
OFFLINE = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
PATIENCE = 180_000  # ms
MARKUP = "<img src=x onerror=alert(1)>"

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="there is no chromium on PATH")
expect.set_options(timeout=PATIENCE // 3)


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    folder = tmp_path_factory.mktemp("server")
    command = [sys.executable, "-m", "tnareport", "serve", "--port", "0", "--no-browser"]
    environment = {**os.environ, "PYTHONUTF8": "1"}
    with subprocess.Popen(command, cwd=folder, env=environment, stdout=subprocess.PIPE, encoding="utf-8") as server:
        try:
            yield re.fullmatch(r"Откройте в браузере адрес (http://127\.0\.0\.1:\d+/)\n", server.stdout.readline())[1]
        finally:
            server.terminate()
    assert not list(folder.iterdir())


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=OFFLINE)


@pytest.fixture
def page(browser, address):
    """No test may leave a script error or a refusal by the security policy, or reach another address."""
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        page, faults = context.new_page(), []
        page.set_default_timeout(PATIENCE)
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda message: "Security Policy" in message.text and faults.append(message.text))
        page.on("request", lambda request: address in request.url or faults.append(request.url))
        page.goto(address)
        settle(page)
        yield page
    assert not faults


def settle(page):
    page.wait_for_selector("#side[aria-busy=false]")


def field(page, path):
    return page.locator(f'[data-path="{path}"]')


def around(page, path):
    return page.locator(".field", has=field(page, path))


def type_in(page, path, text):
    field(page, path).fill(text)
    settle(page)


def give(page, button, *paths):
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name=button).click()
    chooser.value.set_files(paths)


def open_input(page, path, *records):
    give(page, "Открыть задание", path, *records)
    expect(page.locator("#name")).to_have_text(path.name)
    settle(page)


def take(page, button, folder):
    with page.expect_download() as download:
        page.get_by_role("button", name=button).click()
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path


def drop(page, path):
    script = """([name, data]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([Uint8Array.from(atob(data), (char) => char.charCodeAt(0))], name));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }"""
    page.evaluate(script, [path.name, b64encode(path.read_bytes()).decode()])


def test_results_follow_edits_and_errors_stand_at_their_fields(page):
    expect(page.locator("#verdict")).to_contain_text("Выполнены все условия")
    assert page.locator(".sketch img").evaluate_all("all => all.map((each) => each.naturalWidth > 0)") == [True, True]
    before = page.locator(".units").inner_text()
    type_in(page, "engine.thrust", "200 кН")
    after = page.locator(".units").inner_text()
    assert after != before

    type_in(page, "engine.thrust", MARKUP)
    expect(around(page, "engine.thrust")).to_contain_text(f"«{MARKUP}» — не число")
    expect(page.locator("#results")).to_have_class("stale")
    assert page.locator(".units").inner_text() == after and page.locator("img").count() == 2

    type_in(page, "engine.thrust", "150 кН")
    assert page.locator(".units").inner_text() == before and page.locator(".errors p, .stale").count() == 0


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
    settle(page)
    expect(page.locator("#verdict")).to_contain_text("Выполнены")


def test_a_choice_is_pinned_and_a_failed_condition_has_its_remedy(page):
    speed = page.locator("#speed").inner_text()
    page.locator(".speed").get_by_role("button", name="Закрепить").press("Enter")
    settle(page)
    assert field(page, "engine.shaft_speed").input_value().split() == speed.split()
    expect(field(page, "engine.shaft_speed")).to_be_focused()
    expect(page.locator(".speed")).not_to_contain_text("Выбрано программой")

    field(page, "oxidizer_pump").press("Enter")
    expect(around(page, "oxidizer_pump.entries")).to_contain_text("Выбрано программой: ")
    around(page, "oxidizer_pump.entries").get_by_role("button").click()
    type_in(page, "engine.shaft_speed", "32000")
    expect(page.locator("#verdict")).to_contain_text("Не выполнено")
    expect(page.locator(".alerts .error").first).to_contain_text("Что сделать")


def test_sections_and_lists_are_edited_saved_and_kept_through_a_reload(page, tmp_path):
    open_input(page, INPUTS / "kerolox.yaml")
    original = read(INPUTS / "kerolox.yaml").assignment
    assert dump(read(take(page, "Сохранить", tmp_path)).assignment) == dump(original)

    page.get_by_label("Учитывать: турбина").uncheck()
    field(page, "fuel_line").click()
    fittings = page.locator(".list", has=field(page, "fuel_line.suction.fittings"))
    fittings.get_by_role("button", name="Убрать").first.click()
    for _ in range(2):
        fittings.get_by_role("button", name="Добавить").click()
    page.locator(":focus").select_option("other")
    settle(page)
    page.locator("#problems button").click()
    page.keyboard.type("1,25")
    page.reload()
    settle(page)

    edited = read(take(page, "Сохранить", tmp_path)).assignment
    kinds = [[each.kind for each in given.fuel_line.suction.fittings] for given in (original, edited)]
    assert kinds[1] == [*kinds[0][1:], "other"] and edited.fuel_line.suction.fittings[-1].xi == 1.25
    assert edited.turbine is None
    page.get_by_label("Учитывать: турбина").check()
    expect(page.locator(".units")).to_contain_text("Турбина")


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


def test_the_note_is_built_beside_the_preview_and_passes_its_check(page, tmp_path):
    field(page, "title").click()
    type_in(page, "title.student", MARKUP)
    with page.expect_download() as download:
        page.get_by_role("button", name="Скачать").click()
        expect(page.locator(".notice.busy")).to_be_visible()
        type_in(page, "engine.thrust", "160 кН")
    download.value.save_as(note := tmp_path / download.value.suggested_filename)
    assert note.name == "note.pdf"

    drop(page, note)
    expect(page.locator("#reviews .notice:not(.busy)")).to_contain_text("Расхождений не найдено; сверено")
    expect(page.locator("#reviews")).to_contain_text(MARKUP)
    page.get_by_label("С данными в форме").check()
    expect(page.locator("#reviews .notice:not(.busy)")).to_contain_text("Найдено расхождений")


def test_an_answer_sheet_is_checked_against_the_issued_input(page, tmp_path):
    page.locator("#format").select_option(label="Лист ответов (XLSX)")
    sheet = take(page, "Скачать", tmp_path)
    page.get_by_role("button", name="Проверить работу").click()
    give(page, "Выбрать работу", sheet)
    expect(page.locator("#reviews")).to_contain_text("без задания проверить нельзя")
    give(page, "Выбрать файл задания", INPUTS / "assignment.yaml")
    expect(page.locator("#reviews")).to_contain_text("на листе нет ни одного результата")


def test_a_lost_connection_is_told_and_mends_itself(page):
    page.route("**/preview", lambda route: route.abort(), times=1)
    field(page, "engine.thrust").fill("160 кН")
    expect(page.locator("#problems")).to_contain_text("Нет связи с программой")
    expect(page.locator("#verdict")).to_contain_text("Выполнены")
