"""Measurements from inside a process. `probes.py NAME [RUNS]` prints the result of the function NAME as JSON."""

import ast
import inspect
import json
import os
import re
import sys
from base64 import b64decode, b64encode
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from statistics import median
from time import perf_counter, sleep
from types import ModuleType
from typing import Any
from urllib.request import ProxyHandler, Request, build_opener

ROOT = Path(__file__).resolve().parents[2]
KEROLOX = ROOT / "inputs" / "kerolox.yaml"
_PYTHON_NAMES = {"tg": "tan", "arctg": "atan", "lg": "log10"}
_EDIT = """async (text) => {
    const field = document.querySelector('[data-path="engine.thrust"]');
    const start = performance.now();
    field.value = text;
    field.dispatchEvent(new Event("input", { bubbles: true }));
    if (document.body.ariaBusy !== "true") throw new Error("the page took no notice of the edit");
    while (document.body.ariaBusy === "true") await new Promise(requestAnimationFrame);
    await new Promise(requestAnimationFrame);
    return (performance.now() - start) / 1000;
}"""


def _seconds(function: Callable[..., object], *arguments: object) -> float:
    start = perf_counter()
    function(*arguments)
    return perf_counter() - start


def calculation(runs: int) -> list[float]:
    """Milliseconds for the whole method with its record, when nothing is left to choose."""
    from tnareport.assignment.files.reader import read
    from tnareport.design.complete import complete
    from tnareport.method.project import run

    given = complete(read(KEROLOX).assignment)
    return [1000 * _seconds(run, given) for _ in range(10 * runs)]


def _tests(folder: str, name: str) -> ModuleType:
    sys.path[:0] = [str(ROOT / "tests" / each) for each in ("support", folder)]
    return import_module(name)


def choosing(runs: int) -> list[float]:
    """Seconds from the text of the assignment to its record, for the slowest of the designs that the tests choose."""
    tests = _tests("design", "test_design")
    return [max(median(_seconds(tests.designed.__wrapped__, *case) for _ in range(runs)) for case in tests.FORTY)]


def preview(runs: int) -> list[float]:
    """Seconds from a keystroke in the example's thrust to the new results on the screen; nothing without Chromium."""
    from playwright.sync_api import sync_playwright

    tests = _tests("support", "browsing")
    if not tests.CHROMIUM:
        return []
    with _tests("support", "serving").server(".") as address, sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=tests.CHROMIUM, args=tests.OFFLINE).new_page()
        page.goto(address)
        tests.settle(page)
        seconds = [page.evaluate(_EDIT, f"{120 + 10 * i} кН") for i in range(3 * runs)]
        assert page.locator("#banner.done").count() == 1
        return seconds


def downloads(draft: int) -> list[float]:
    """Seconds from the request to the PDF, for two thrusts other than the example's."""

    def post(route: str, **data: object) -> Any:
        request = Request(address + route, json.dumps(data).encode(), {"Content-Type": "application/json"})
        with build_opener(ProxyHandler({})).open(request) as reply:
            return json.load(reply)

    def download(root: object) -> None:
        assert b64decode(post("download", root=root, formats=["pdf"], draft=draft)["data"]).startswith(b"%PDF")

    seconds = []
    if draft:  # as on Windows, where WeasyPrint is not to be had
        Path("absent").mkdir(exist_ok=True)
        Path("absent/weasyprint.py").write_text("raise ImportError")
        os.environ["PYTHONPATH"] = os.pathsep.join(("absent", *sys.path))
    with _tests("support", "serving").server(".") as address:
        for thrust, pause in ("280 кН", 8), ("260 кН", 1):
            text = KEROLOX.read_text("utf-8").replace("thrust: 300 кН", f"thrust: {thrust}")
            root = post("open", name="input.yaml", data=b64encode(text.encode()).decode())["root"]
            sleep(pause)  # the student is typing
            seconds.append(_seconds(download, root))
    return seconds


def cells() -> int:
    """Write cells.json for handcalcs: each computed step of the note as a line of Python, and its numbers."""
    import tnareport

    found = []
    for step in tnareport.calculate(KEROLOX).steps:
        if step.formula:
            *_, last = ast.parse(inspect.getsource(step.formula.function)).body[0].body  # type: ignore[attr-defined]
            code = step.formula.function.__code__
            names, source = list(code.co_varnames[: code.co_argcount]), ast.unparse(last.value)
            terms = [f"t_{i}" for i in range(len(step.sources) - len(names))]  # of a sum
            source = " + ".join(terms) or re.sub(r"\w+", lambda word: _PYTHON_NAMES.get(word[0], word[0]), source)
            found.append((f"y = {source}", dict(zip(["y", *names, *terms], (step, *step.sources), strict=True))))
    Path("cells.json").write_text(json.dumps(found))
    return len(found)


if __name__ == "__main__":
    print(json.dumps(globals()[sys.argv[1]](*map(int, sys.argv[2:]))))
