"""The worked cases, solved and built once for all tests."""

import pickle
import shutil
import subprocess

import pytest
import yaml
from places import CASES

from tnareport.assignment.files.reader import parse, read
from tnareport.pipeline import solve


@pytest.fixture(scope="session")
def kerolox():
    return solve(read(CASES / "kerolox.yaml"))


@pytest.fixture(scope="session")
def hydrolox():
    return solve(read(CASES / "hydrolox.yaml"))


@pytest.fixture(scope="module", params=["kerolox", "hydrolox"])
def project(request):
    return request.getfixturevalue(request.param)


@pytest.fixture(scope="session")
def vary():
    """`vary("kerolox", {"engine.thrust": "200 кН"})` solves a case with some fields changed; None removes one."""

    def vary(case, changes):
        tree = yaml.safe_load((CASES / f"{case}.yaml").read_bytes())
        for path in (path for path, text in changes.items() if text is None):
            *sections, key = path.split(".")
            holder = tree
            for name in sections:
                holder = holder[int(name) - 1 if name.isdigit() else name]
            del holder[key]
        typed = {path: str(text) for path, text in changes.items() if text is not None}
        return solve(parse(yaml.safe_dump(tree, allow_unicode=True).encode(), f"{case}.yaml", overrides=typed))

    return vary


@pytest.fixture(scope="session")
def kerolox_built(tmp_path_factory):
    """The folder with the kerolox case's note.html, note.pdf and results.json."""
    import tnareport

    folder = tmp_path_factory.mktemp("kerolox")
    tnareport.build(CASES / "kerolox.yaml", folder)
    return folder


@pytest.fixture
def own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def one_process(monkeypatch):
    """A group's works are checked without starting a worker. Tasks and results are still pickled, as for one."""

    def sent(value):
        return pickle.loads(pickle.dumps(value))

    def each_done(job, tasks):
        return ((i, sent(job(sent(task)))) for i, task in enumerate(tasks))

    for module in "submissions.check_files", "archive.entry":
        monkeypatch.setattr(f"tnareport.course.{module}.each_done", each_done)


@pytest.fixture(scope="module")
def browser():
    from browsing import CHROMIUM, OFFLINE
    from playwright.sync_api import sync_playwright

    if not CHROMIUM:
        pytest.skip("there is no chromium on PATH")
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=CHROMIUM, args=OFFLINE) as browser:
        yield browser


@pytest.fixture(scope="session")
def libreoffice(tmp_path_factory):
    """`libreoffice(data, "xlsx", "ods")` gives the file as LibreOffice saves it in another format."""
    if not shutil.which("soffice"):
        pytest.skip("there is no soffice on PATH")
    profile = f"-env:UserInstallation={tmp_path_factory.mktemp('profile').as_uri()}"

    def convert(data, suffix, target):
        folder = tmp_path_factory.mktemp("libreoffice")
        (folder / f"file.{suffix}").write_bytes(data)
        command = ["soffice", profile, "--headless", "--convert-to", target, "--outdir", "out", f"file.{suffix}"]
        subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=600)
        return (folder / "out" / f"file.{target.partition(':')[0]}").read_bytes()

    return convert
