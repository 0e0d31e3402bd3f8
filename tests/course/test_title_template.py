"""The department's title page travels inside the handout, and is not trusted there."""

from base64 import b64decode
from io import BytesIO

import pypdfium2
import pytest
from commands import command
from PIL import Image

from tnareport.assignment.fields.model import Title
from tnareport.errors import InputError
from tnareport.note.title import title_page
from tnareport.readback.inputs import input_at
from tnareport.render import overrides
from tnareport.render.overrides import Overrides, packed
from tnareport.review import check
from tnareport.shipped import TEMPLATES
from tnareport.web import jobs
from tnareport.web.entries import Entry

PAGE = title_page(Title(student="<b>Ким Денис</b>"))
TITLE = """<p style="color: #003366"><img src="герб.png"></p>
<p>Кафедра № 202 #1</p>
{% for role, name in page.signatures %}
  <p>{{ loop.index }}. {{ role }} {{ name or "_" * 9 }}</p>
{% endfor %}
"""


def test_the_title_page_reaches_a_student_on_the_page_and_check_does_not_run_it(tmp_path, monkeypatch, one_process):
    (folder := tmp_path / "кафедра").mkdir()
    Image.new("RGB", (20, 20), "navy").save(folder / "герб.png")
    (folder / "title.html").write_text(TITLE, "utf-8")
    (folder / "style.css").write_text("#x, .title-page p { color: #000 }\n# {}\n", "utf-8")
    (tmp_path / "list.csv").write_text("Ким Денис Игоревич", "utf-8")
    words = "--students", tmp_path / "list.csv", "--parts", "магистрали", "--templates", folder
    assert command("variants", *words, "--seed", 1, "-o", tmp_path / "out").exit_code == 0
    (handout,) = tmp_path.glob("out/handouts/Вариант*.pdf")

    root = Entry.received(jobs.opened(handout.name, handout.read_bytes())["root"])
    note = b64decode(jobs.download(root, ("pdf",), True)["data"])
    first = pypdfium2.PdfDocument(BytesIO(note))[0]
    text = first.get_textpage().get_text_bounded()
    assert "Кафедра № 202 #1" in text and "Ким Денис Игоревич" in text
    assert any(isinstance(each, pypdfium2.PdfImage) for each in first.get_objects())

    monkeypatch.setattr(overrides, "rendered", lambda *_: pytest.fail("a template was run"))
    monkeypatch.setattr(Overrides, "__post_init__", lambda *_: pytest.fail("templates were read"))
    assert check(note, "note.pdf", input_at(handout)).ok


def test_the_shipped_title_page_is_the_same_when_an_input_carries_it():
    carried = Overrides({"title.html": (TEMPLATES / "title.html").read_text("utf-8")}).title_page(PAGE)
    assert carried == Overrides(None).title_page(PAGE) and "<b>" not in carried


@pytest.mark.parametrize(
    "source",
    [
        "{{ page.__class__.__init__ }}",
        "{% include 'note.html' %}",
        "{% for i in range(99999) %}x{% endfor %}",
        "{% for a in 'x' * 999 %}{% for b in 'x' * 999 %}{% for c in 'x' * 999 %}{% endfor %}{% endfor %}{% endfor %}",
        "{% set a = 'xx' %}" + "{% set a = a ~ a %}" * 60,
        "{{ 9 ** 99999999 }}",
        "{{ 'x' * 99999999999 }}",
        "{{ 'x' | center(4000) }}",
        "{{ " + "(" * 999 + "1" + ")" * 999 + " }}",
        "{% for a in 'x' * 999 %}" + "слово " * 999 + "{% endfor %}",
        "<script>1</script>",
        '<img src="emblem.png">',
        '<link rel="stylesheet" href="other.css">',
        '<p style="background: u\\72l(emblem.png)">',
        '<style>@import "other.css";</style>',
    ],
    ids=lambda source: source[:40],
)
def test_a_carried_template_that_does_more_than_a_title_page_needs_is_refused(source):
    with pytest.raises(InputError, match="ошибка в шаблоне"):
        Overrides({"title.html": source}).title_page(PAGE)


def test_a_carried_template_keeps_no_handler_and_its_style_names_no_file():
    assert Overrides({"title.html": '<p onclick="1" class="a">б</p>'}).title_page(PAGE) == '<p class="a">б</p>'
    with pytest.raises(InputError, match="внешнему файлу"):
        Overrides({"style.css": "p { background: url( 'emblem.png') }"}).style()


def test_the_instructor_meets_a_templates_fault_before_it_is_issued(tmp_path):
    (tmp_path / "title.html").write_text("{{ page.unknown }}")
    with pytest.raises(InputError, match=r"title\.html: ошибка в шаблоне"):
        packed(tmp_path)
