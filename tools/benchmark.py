"""Measure the program against its speed targets and print the table of docs/performance.md.

It needs Linux and `pip install -e ".[test,bench]"`. A row that lacks pdflatex, Chromium or the git history is skipped.
"""

import argparse
import json
import os
import platform
import re
import shutil
import sys
import tempfile
from importlib.metadata import version
from importlib.util import find_spec
from itertools import cycle, islice
from pathlib import Path
from statistics import median
from typing import NamedTuple

from bench import rivals
from bench.process import Bench, Run, middle

from tnareport import __version__

TOOLS = Path(__file__).resolve().parent
INPUTS = TOOLS.parent / "inputs"
TNAREPORT = (sys.executable, "-m", "tnareport")
PROBE = (sys.executable, TOOLS / "bench" / "probes.py")
HANDCALCS = (sys.executable, TOOLS / "bench" / "peer.py")
IMPORTS = "tnareport.pipeline, tnareport.note.document, tnareport.figures.axes"
FLAT = 1.1  # memory counts as flat while ten times the variants take no more than this times as much


Command = tuple[str | Path, ...]


class Row(NamedTuple):
    name: str
    figure: float | None  # None if it was skipped
    limit: float | None = None
    unit: str = " s"
    run: Run | None = None  # the process behind the figure


def timed(name: str, run: Run | None, limit: float | None = None) -> Row:
    return Row(name, run and run.wall, limit, run=run)


def ratio(name: str, ours: Run, theirs: Run | None, limit: float) -> Row:
    return Row(name, theirs and ours.wall / theirs.wall, limit, "")


def build(name: str, *options: str) -> Command:
    return (*TNAREPORT, "build", INPUTS / f"{name}.yaml", "-o", "-".join((name, *options)), *options)


def in_turns(bench: Bench, commands: dict[str, Command | None], runs: int) -> dict[str, Run]:
    """The commands take turns, so that a change in the machine's load falls on all alike."""
    present = {name: command for name, command in commands.items() if command}
    rounds = [
        {name: bench.run(*command, code=2 if "bad.yaml" in command else 0) for name, command in present.items()}
        for _ in range(runs)
    ]
    return {name: middle([each[name] for each in rounds]) for name in present}


def engines(bench: Bench, runs: int) -> list[Row]:
    """kerolox's PDF from each engine, against release 1.0.0 and Typst."""
    bench.run(*TNAREPORT, "build", INPUTS / "kerolox.yaml", "-o", "note", "--format", "pdf,docx")
    released, flags = rivals.release(bench.folder), {"WeasyPrint": (), "plutoprint": ("--draft",)}
    commands: dict[str, Command | None] = {}
    for engine, flag in flags.items():
        commands[f"PDF, {engine}"] = build("kerolox", "--format", "pdf", *flag)
        commands[f"Release 1.0.0, {engine}"] = released and (*released, *flag)
    commands["Typst"] = rivals.typst(bench.folder, bench.folder / "note" / "note.docx")
    commands["Importing the package and matplotlib"] = (
        sys.executable,
        "-c",
        f"import gc; gc.disable(); import {IMPORTS}",
    )
    if released:
        bench.run(*released, "--draft")  # its bytecode is cached
    found = in_turns(bench, commands, runs)
    rows = [timed(name, found.get(name), 15 if name.startswith("PDF") else None) for name in commands]
    for engine, of_release, of_typst in ("WeasyPrint", 0.75, 2), ("plutoprint", 1.2, 1):
        ours = found[name := f"PDF, {engine}"]
        rows += (
            ratio(f"{name} ÷ release 1.0.0", ours, found.get(f"Release 1.0.0, {engine}"), of_release),
            ratio(f"{name} ÷ Typst", ours, found.get("Typst"), of_typst),
            Row(f"{name}, memory of all its processes", bench.total_memory(*commands[name] or ()), 400, " MB"),
        )
    return rows


def downloads(bench: Bench, runs: int) -> list[Row]:
    """kerolox's PDF from the page of a new server: the first, and one more after an edit. Typst runs in between."""
    bench.run(*TNAREPORT, "build", INPUTS / "kerolox.yaml", "-o", "note", "--format", "docx")
    typst = rivals.typst(bench.folder, bench.folder / "note" / "note.docx")
    rounds = [
        {
            "WeasyPrint": json.loads(bench.run(*PROBE, "downloads", "0").output),
            "plutoprint": json.loads(bench.run(*PROBE, "downloads", "1").output),
            "Typst": typst and bench.run(*typst).wall,
        }
        for _ in range(runs)
    ]
    rows = []
    for engine, limit in ("WeasyPrint", None), ("plutoprint", 2):
        for i, which in enumerate(("first", "next")):
            name, seconds = f"The page's {which} PDF, {engine}", median(each[engine][i] for each in rounds)
            of_typst = typst and seconds / median(each["Typst"] for each in rounds)
            rows += Row(name, seconds), Row(f"{name} ÷ Typst", of_typst, limit, "")
    return rows


def commands(bench: Bench, runs: int) -> list[Row]:
    """The other commands, each on one input."""
    text = (INPUTS / "kerolox.yaml").read_text("utf-8")
    (bench.folder / "bad.yaml").write_text(text.replace("thrust:", "trust:"), "utf-8")
    bench.run(*TNAREPORT, "build", INPUTS / "kerolox.yaml", "-o", "note")
    limited = {
        "HTML and PDF (the default)": (build("kerolox", "--format", "html,pdf"), None),
        "HTML": (build("kerolox", "--format", "html"), 3),
        "DOCX": (build("kerolox", "--format", "docx"), None),
        "HTML of papers.yaml": (build("papers", "--format", "html"), 3),
        "PDF of papers.yaml": (build("papers", "--format", "pdf"), 15),
        "`check` of an untouched note": ((*TNAREPORT, "check", "note/note.pdf"), 3),
        "`--help`": ((*TNAREPORT, "--help"), 0.5),
        "Refusal of bad input": ((*TNAREPORT, "build", "bad.yaml"), 0.5),
    }
    found = in_turns(bench, {name: command for name, (command, _) in limited.items()}, runs)
    memory = bench.total_memory(*limited["PDF of papers.yaml"][0])
    return [
        *(timed(name, found[name], limit) for name, (_, limit) in limited.items()),
        Row("PDF of papers.yaml, memory of all its processes", memory, 500, " MB"),
    ]


def inner(bench: Bench, runs: int) -> list[Row]:
    """What is timed inside a running process."""

    def probe(name: str) -> float | None:
        figures = json.loads(bench.run(*PROBE, name, str(runs)).output)
        return median(figures) if figures else None

    return [
        Row("One pass of the calculation", probe("calculation"), 20, " ms"),
        Row("Choosing, the slowest of 40 designs", probe("choosing"), 2),
        Row("The page follows an edit", probe("preview"), 0.5),
    ]


def peers(bench: Bench, runs: int) -> list[Row]:
    """The PDF against WeasyPrint on our HTML, and against handcalcs."""
    bench.run(*TNAREPORT, "build", INPUTS / "kerolox.yaml", "-o", "note")
    handcalcs = f"handcalcs and pdflatex, {bench.run(*PROBE, 'cells').output.strip()} formulas"
    alone = "WeasyPrint alone on note.html"
    others = {
        alone: (sys.executable, "-m", "weasyprint", "-q", "note/note.html", "alone.pdf"),
        handcalcs: HANDCALCS if find_spec("handcalcs") and shutil.which("pdflatex") else None,
    }
    found = in_turns(bench, {"ours": build("kerolox", "--format", "pdf"), **others}, runs)
    return [
        *(timed(name, found.get(name)) for name in others),
        ratio("PDF, WeasyPrint ÷ WeasyPrint alone", found["ours"], found[alone], 1.25),
        ratio("PDF, WeasyPrint ÷ handcalcs", found["ours"], found.get(handcalcs), 1),
    ]


def batches(bench: Bench, _: int) -> list[Row]:
    """One run of each. Every variant has its own thrust, so no two notes are the same."""
    head, *rows = (INPUTS / "variants.csv").read_text("utf-8-sig").splitlines()
    cores = sorted(os.sched_getaffinity(0))

    def batch(count: int, formats: str, width: int) -> Run:
        cells = (row.split(";") for row in islice(cycle(rows), count))
        lines = (";".join((str(i), str(100 + i), *row[2:])) for i, row in enumerate(cells, 1))
        (bench.folder / "variants.csv").write_text("\n".join((head, *lines)), "utf-8")
        shutil.rmtree(bench.folder / "batch", ignore_errors=True)
        options = "--base", INPUTS / "assignment.yaml", "-o", "batch", "--format", formats
        return bench.run(*TNAREPORT, "batch", "variants.csv", *options, cores=cores[:width])

    serial, parallel = batch(30, "html,pdf", 1), batch(30, "html,pdf", 2)
    few, many = batch(30, "html", 2), batch(300, "html", 2)
    drawn = bench.run(*TNAREPORT, "variants", "25", "--seed", "1", "-o", "drawn", cores=cores[:2])
    return [
        timed("25 variants drawn, with handouts, two cores", drawn, 60),
        timed("30 variants, HTML and PDF, one core", serial),
        timed("30 variants, HTML and PDF, two cores", parallel),
        ratio("30 variants, two cores ÷ one core", parallel, serial if len(cores) > 1 else None, 0.6),
        timed("30 variants, HTML, two cores", few),
        timed("300 variants, HTML, two cores", many),
        Row("Memory, 300 variants ÷ 30", many.memory / few.memory, FLAT, ""),
    ]


def groups(bench: Bench, _: int) -> list[Row]:
    """One run of each. The works are copies: each is checked anew, and all are alike, the register's worst case."""
    bench.run(*TNAREPORT, "build", INPUTS / "kerolox.yaml", "-o", "note", "--format", "pdf")
    stored = TOOLS.parent / "tests" / "stored" / "1.0.0"

    def check(count: int, work: Path, issued: Path) -> Run:
        for i in range(count):
            folder = bench.folder / f"{count}" / f"Студент {i}_{i}_assignsubmission_file_"
            folder.mkdir(parents=True)
            shutil.copy(work, folder)
        return bench.run(*TNAREPORT, "check", f"{count}", "--input", issued, cores=sorted(os.sched_getaffinity(0))[:2])

    notes = check(25, bench.folder / "note" / "note.pdf", INPUTS / "kerolox.yaml")
    few, many = (check(count, stored / "answers.xlsx", stored / "input.yaml") for count in (30, 300))
    return [
        timed("`check` of 25 notes, with reviews, two cores", notes, 60),
        timed("`check` of 30 answer sheets", few),
        timed("`check` of 300 answer sheets", many),
        Row("Memory, 300 works ÷ 30", many.memory / few.memory, FLAT, ""),
    ]


PARTS = {part.__name__: part for part in (engines, downloads, commands, inner, peers, batches, groups)}


def machine() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    packages = ["weasyprint", "plutoprint", *filter(find_spec, ("typst", "handcalcs"))]
    return (
        f"{model[1] if model else platform.machine()}, {len(os.sched_getaffinity(0))} cores, {platform.system()}; "
        f"Python {platform.python_version()},\ntnareport {__version__}, "
        f"{', '.join(f'{name} {version(name)}' for name in packages)}."
    )


def line(row: Row) -> str:
    name, figure, limit, unit, run = row
    measured = "skipped" if figure is None else f"{figure:.{2 if figure < 10 else 1 if figure < 100 else 0}f}{unit}"
    verdict = "" if figure is None or limit is None else "yes" if figure <= limit else "**no**"
    cost = f"{run.cpu:.2f} | {run.memory:.0f}" if run else " | "
    return f"| {name} | {measured} | {f'{limit:g}{unit}' if limit else ''} | {verdict} | {cost} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}; by default all")
    parser.add_argument("--runs", type=int, default=3, help="runs of each command; the median is reported")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    print(f"{machine()} Medians of {options.runs} runs.\n")
    print("| What | Measured | Limit | Met | CPU, s | Memory, MB |", "|---|--:|--:|---|--:|--:|", sep="\n")
    for name in options.parts or PARTS:
        with tempfile.TemporaryDirectory() as folder:
            print(*map(line, PARTS[name](Bench(Path(folder)), options.runs)), sep="\n", flush=True)


if __name__ == "__main__":
    main()
