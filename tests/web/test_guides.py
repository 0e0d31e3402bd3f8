"""The guides as the server shows them. tests/tools has the portable zip's."""

import pytest
from browsing import field, settle, tab, type_in
from links import followed
from lxml import html
from places import ROOT
from playwright.sync_api import expect
from serving import served

from tnareport.guides import guides
from tnareport.web.app import create_app
from tnareport.web.term.routes import InstructorTab


@pytest.fixture
def client(tmp_path):
    return create_app(None, InstructorTab(tmp_path)).test_client()


def test_no_link_or_anchor_is_dead(client):
    def fetch(path):
        with client.get(path) as response:
            assert response.status_code == 200, path
            return response.data

    starts = html.fromstring(fetch("/")).xpath("//header//a/@href")
    assert followed(starts, fetch) == {f"/guides/{name}" for name in guides()}


def test_nothing_but_the_guides_is_served_and_only_to_this_machine(client):
    for name in ("docs/student.md", "pyproject.toml", "docs/../LICENSE"):
        assert client.get(f"/guides/{name}").status_code == 404
    assert client.get("/guides/docs/student.html", headers={"Host": "example.org"}).status_code == 403


def test_a_template_is_shown_as_its_text():
    page = html.fromstring(guides()["templates/title.html.html"].decode())
    assert page.findtext(".//pre/code").strip() == (ROOT / "templates" / "title.html").read_text("utf-8").strip()


def test_the_guides_open_beside_the_work(browser, tmp_path):
    def opened(name):
        with page.expect_popup() as popup:
            page.get_by_role("link", name=name).click()
        return popup.value

    with served(browser, tmp_path) as page:
        guide = opened("Руководство преподавателя")
        guide.get_by_role("link", name="своя таблица").click()
        expect(guide.locator(":target")).to_have_text("Таблица вариантов")
        expect(guide.locator("table").first).to_have_css("border-collapse", "collapse")
        tab(page, "Проект")
        settle(page)
        type_in(page, "engine.thrust", "300 кН")
        expect(opened("Руководство студента").get_by_role("img")).not_to_have_js_property("naturalWidth", 0)
        expect(field(page, "engine.thrust")).to_have_value("300 кН")
