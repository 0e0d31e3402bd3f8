"""The second process of `build`: it changes the time that a PDF takes, and nothing else."""

import time
from contextlib import closing
from io import BytesIO

import pikepdf
import pytest
from places import INPUTS
from sample_document import DOCUMENT

from tnareport.assignment.files.reader import parse
from tnareport.errors import InputError, TnareportError
from tnareport.pipeline import Options, products, solve
from tnareport.processes import Worker
from tnareport.render.pdf.layout_process import LayoutProcess

OWN_WAY = """
note: {numbering: sequential, frame: true}
method: {formulas: {"2.15": 193.2 * omega * sqrt(Q) / H**0.75}}
"""


class Patient(LayoutProcess):
    """Waits for the process, so that every preview is taken."""

    previews = 0

    def preview(self, blocks):
        while not self._worker.is_ready():
            time.sleep(0.01)
        self.previews += 1
        super().preview(blocks)


@pytest.fixture(scope="module")
def worker():
    """One for several notes, as the page has it."""
    with closing(Worker()) as worker:
        yield worker


@pytest.mark.parametrize(("draft", "more"), [(False, ""), (True, ""), (True, OWN_WAY)], ids=["default", "draft", "own"])
def test_a_previewed_note_has_the_same_bytes(draft, more, worker):
    file = parse((INPUTS / "assignment.yaml").read_bytes() + more.encode(), "assignment.yaml")
    project, options = solve(file), Options(("html", "pdf"), draft)
    Patient(worker, draft).preview(DOCUMENT.blocks)  # a note that was given up
    layout = Patient(worker, draft)
    assert products(file, project, options, layout) == products(file, project, options)
    assert layout.previews > 10 and worker.is_alive()


@pytest.mark.parametrize("early", [True, False], ids=["before the note", "while it is laid out"])
def test_plutoprint_takes_over_from_a_dead_process(early):
    layout = LayoutProcess(worker := Worker(), draft=False)
    if early:
        worker.close()
    layout.preview(DOCUMENT.blocks)
    wait = layout.start(DOCUMENT, None)
    worker.close()
    with pikepdf.open(BytesIO(wait())) as file:
        assert file.docinfo.Title == DOCUMENT.title
        assert "WeasyPrint" not in str(file.docinfo.Producer)


def test_a_death_in_plutoprint_is_a_refusal():
    layout = LayoutProcess(worker := Worker(), draft=True)
    worker.close()
    with pytest.raises(TnareportError, match="аварийно"):
        layout.start(DOCUMENT, None)()


def test_a_fault_in_the_templates_is_reported(tmp_path, worker):
    (tmp_path / "title.html").write_text("{{ page.nothing }}", encoding="utf-8")
    with pytest.raises(InputError, match="ошибка в шаблоне") as refusal:
        LayoutProcess(worker, draft=True).start(DOCUMENT, tmp_path)()
    assert refusal.value.problems[0].file.endswith("title.html")
