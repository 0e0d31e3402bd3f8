"""What the tests share: the worked cases, a built note, the browser and LibreOffice."""

import os
import pickle
import shutil
import subprocess

import pytest
import yaml
from examples import solved
from filelock import FileLock
from places import CASES

import tnareport
from tnareport.assignment.files.reader import parse
from tnareport.pipeline import solve


@pytest.fixture(scope="session")
def run_folder(tmp_path_factory):
    """One for all of xdist's workers, and new for each run."""
    own = tmp_path_factory.getbasetemp()
    return own.parent if "PYTEST_XDIST_WORKER" in os.environ else own


@pytest.fixture(scope="session", autouse=True)
def shared_bytecode(run_folder):
    """Where Python is told to keep no bytecode, each of the hundreds of processes started would compile the package."""
    if os.environ.pop("PYTHONDONTWRITEBYTECODE", None):
        os.environ["PYTHONPYCACHEPREFIX"] = str(run_folder / "bytecode")


@pytest.fixture(scope="session")
def kerolox():
    return solved(CASES / "kerolox.yaml")


@pytest.fixture(scope="session")
def hydrolox():
    return solved(CASES / "hydrolox.yaml")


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
def kerolox_built(run_folder):
    """The folder with the kerolox case's note.html, note.pdf and results.json. A test must not write into it."""
    folder = run_folder / "kerolox"
    with FileLock(run_folder / "kerolox.lock"):
        if not folder.exists():
            tnareport.build(CASES / "kerolox.yaml", folder)
    return folder


@pytest.fixture
def own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def one_process(monkeypatch):
    """Variants are built and works checked without workers. Tasks and results are still pickled, as for a worker."""

    def sent(value):
        return pickle.loads(pickle.dumps(value))

    def each_done(job, tasks):
        return ((i, sent(job(sent(task)))) for i, task in enumerate(tasks))

    for module in "issuing.all_variants", "submissions.check_files", "archive.entry":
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
