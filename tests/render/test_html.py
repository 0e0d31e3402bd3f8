"""The one-file HTML."""

import re
from html.parser import HTMLParser

import pytest
from fontTools.ttLib import TTFont
from sample_document import DOCUMENT, FOREIGN, HOSTILE, TREES

from tnareport import typeface
from tnareport.calc.tree import linear
from tnareport.render.html import html
from tnareport.render.markup import STYLES


class Page(HTMLParser):
    def __init__(self, source):
        super().__init__()
        self.source, self.elements, self.text = source, [], ""
        self.feed(source)

    def handle_starttag(self, tag, attrs):
        self.elements.append((tag, dict(attrs)))

    def handle_data(self, data):
        self.text += data

    def values(self, attribute):
        return [attributes[attribute] for _, attributes in self.elements if attribute in attributes]


@pytest.fixture(scope="module")
def page():
    return Page(html(DOCUMENT))


def test_it_needs_no_other_file_and_no_script(page):
    assert [url[:16] for url in re.findall(r"url\(([^)]*)", page.source)] == ["data:font/woff2;"] * 3
    assert not page.values("src")
    assert not {"script", "link"} & {tag for tag, _ in page.elements}


@pytest.mark.parametrize("style", STYLES)
def test_a_web_font_is_the_shipped_font_compressed(style):
    """`fonttools ttLib.woff2 compress` makes one."""
    own, web = (TTFont(typeface.font_file(style).with_suffix(suffix)) for suffix in (".ttf", ".woff2"))
    for table in "name", "cmap", "hmtx":
        assert web.reader[table] == own.reader[table]
    for name in own.getGlyphOrder():
        outlines = [font["glyf"][name].getCoordinates(font["glyf"]) for font in (own, web)]
        assert list(outlines[0][0]) == list(outlines[1][0])


def test_every_link_has_one_target(page):
    ids = page.values("id")
    assert len(ids) == len(set(ids))
    assert {"speed", "row7", "equation1", "table", "figure"} <= set(ids)
    assert {href.removeprefix("#") for href in page.values("href")} <= set(ids)
    assert "и ничто" in page.text


def test_a_number_in_a_formula_links_to_its_step(page):
    assert re.search(r'<a href="#speed"><text[^>]*>72,62</text></a>', page.source)


def test_each_formula_can_be_read_aloud(page):
    assert {linear(tree) for tree in TREES.values()} <= set(page.values("aria-label"))


def test_typed_text_stays_text(page):
    assert HOSTILE + FOREIGN in page.text
    assert "b" not in {tag for tag, _ in page.elements}


def test_the_abstract_claims_no_page_count(page):
    assert "Записка: 1 рисунок." in page.text
