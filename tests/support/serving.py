"""A server that a test starts, and its instructor's tab."""

import io
import os
import re
import subprocess
import sys
from contextlib import contextmanager

from browsing import PATIENCE, tab
from playwright.sync_api import expect

SHOTS = os.environ.get("TNAREPORT_SHOTS")  # a folder for a picture of each state


@contextmanager
def server(folder):
    """Gives its address."""
    command = [sys.executable, "-m", "tnareport", "serve", "--port", "0", "--no-browser"]
    environment = {**os.environ, "PYTHONUTF8": "1"}
    with subprocess.Popen(command, cwd=folder, env=environment, stdout=subprocess.PIPE, encoding="utf-8") as process:
        try:
            yield re.fullmatch(r"Откройте в браузере адрес (http://127\.0\.0\.1:\d+/)\n", process.stdout.readline())[1]
        finally:
            process.terminate()


@contextmanager
def visited(browser, address):
    """No test may leave a script error or a refusal by the security policy, or reach another address."""
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        context.set_default_timeout(PATIENCE)
        page, faults = context.new_page(), []
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda message: "Security Policy" in message.text and faults.append(message.text))
        page.on("request", lambda request: address in request.url or faults.append(request.url))
        page.goto(address)
        yield page
    assert not faults


@contextmanager
def served(browser, folder):
    with server(folder) as address, visited(browser, address) as page:
        tab(page, "Преподавателю")
        yield page
    assert not list(folder.glob("output/term/.*"))


def look(page, name):
    if SHOTS:
        page.screenshot(path=f"{SHOTS}/{name}.png")


def saved(page, link):
    with page.expect_download() as download:
        page.get_by_role("link", name=link).click()
    return io.BytesIO(download.value.path().read_bytes())


def finished(page):
    expect(page.locator("#progress progress")).to_be_visible()
    expect(page.locator("#progress progress")).to_have_count(0, timeout=PATIENCE)
