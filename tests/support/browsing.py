"""Working the page in Chromium."""

import shutil

from playwright.sync_api import expect

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
OFFLINE = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
PATIENCE = 180_000  # ms
MARKUP = "<img src=x onerror=alert(1)>"

expect.set_options(timeout=PATIENCE // 3)


def settle(page):
    page.wait_for_selector("body[aria-busy=false]")


def field(page, path):
    return page.locator(f'[data-path="{path}"]')


def around(page, path):
    return page.locator(".field", has=field(page, path))


def type_in(page, path, text):
    field(page, path).fill(text)
    settle(page)


def press(page, name):
    page.get_by_role("button", name=name).click()


def tab(page, name):
    page.get_by_role("tab", name=name).click()


def stage(page, name, sheet=None):
    page.locator("#stages").get_by_role("button", name=name).click()
    if sheet:
        page.locator(".switch").get_by_role("button", name=sheet).click()


def search(page, words):
    page.get_by_label("Поиск").fill(words)
    page.keyboard.press("Enter")


def document(page, name):
    tab(page, name)
    expect(page.locator(".reading:visible .busy")).to_have_count(0)
    return page.frame_locator(".reading:visible iframe").locator("main")


def give(page, button, *paths):
    with page.expect_file_chooser() as chooser:
        press(page, button)
    chooser.value.set_files(paths)


def open_input(page, path, *records):
    give(page, "Открыть…", path, *records)
    expect(page.locator("#name")).to_have_text(path.name)
    settle(page)


def take(page, button, folder):
    if button != "Сохранить":
        press(page, "Скачать")
    with page.expect_download() as download:
        press(page, button)
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path
