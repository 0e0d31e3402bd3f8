"""Measure the program against its speed targets and print the tables of docs/performance.md.

It needs Linux and `pip install -e ".[test,bench]"`; rows that lack pdflatex or Chromium are skipped.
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

from bench.process import Bench, Run, middle

TOOLS = Path(__file__).resolve().parent
INPUTS = TOOLS.parent / "inputs"
TNAREPORT = (sys.executable, "-m", "tnareport")
PROBE = (sys.executable, TOOLS / "bench" / "probes.py")
HANDCALCS = (sys.executable, TOOLS / "bench" / "peer.py")
FLAT = 1.1  # memory counts as flat while ten times the variants take no more than this times as much

Target = tuple[str, float | None, float, str]  # what is measured, the figure unless skipped, its limit, the unit


def build(name: str, *options: str) -> tuple[str | Path, ...]:
    return (*TNAREPORT, "build", INPUTS / f"{name}.yaml", "-o", "-".join((name, *options)), *options)


def single(bench: Bench, runs: int) -> tuple[dict[str, Run], list[Target]]:
    """The commands take turns, so that a change in the machine's load falls on all alike."""
    text = (INPUTS / "kerolox.yaml").read_text("utf-8")
    (bench.folder / "bad.yaml").write_text(text.replace("thrust:", "trust:"), "utf-8")
    bench.run(*TNAREPORT, "build", INPUTS / "kerolox.yaml", "-o", "note", "--format", "html,pdf,docx")
    peer = f"handcalcs and pdflatex, {bench.run(*PROBE, 'cells').output.strip()} formulas"
    commands = {
        "Archival PDF": build("kerolox", "--format", "pdf"),
        "WeasyPrint alone on note.html": (sys.executable, "-m", "weasyprint", "-q", "note/note.html", "alone.pdf"),
        peer: HANDCALCS,
        "Draft PDF": build("kerolox", "--format", "pdf", "--draft"),
        "DOCX": build("kerolox", "--format", "docx"),
        "HTML": build("kerolox", "--format", "html"),
        "HTML and archival PDF (the default)": build("kerolox", "--format", "html,pdf"),
        "Archival PDF of papers.yaml": build("papers", "--format", "pdf"),
        "HTML of papers.yaml": build("papers", "--format", "html"),
        "`check` of an untouched note": (*TNAREPORT, "check", "note/note.pdf"),
        "`--help`": (*TNAREPORT, "--help"),
        "Refusal of bad input": (*TNAREPORT, "build", "bad.yaml"),
    }
    if not (find_spec("handcalcs") and shutil.which("pdflatex")):
        print("handcalcs or pdflatex is missing: that comparison is skipped", file=sys.stderr)
        del commands[peer]
    rounds = [
        {name: bench.run(*command, code=2 if "bad.yaml" in command else 0) for name, command in commands.items()}
        for _ in range(runs)
    ]
    found = {name: middle([each[name] for each in rounds]) for name in commands}
    wall = {name: run.wall for name, run in found.items()}
    pdf = wall["Archival PDF"]

    def probe(name: str) -> float | None:
        figures = json.loads(bench.run(*PROBE, name, str(runs)).output)
        return median(figures) if figures else None

    shares = [bench.run(*PROBE, "share") for _ in range(runs)]
    inside = median(run.wall / float(run.output.splitlines()[-1]) for run in shares)
    notes = "Archival PDF", "Archival PDF of papers.yaml"
    seconds = {"HTML": 3, "HTML of papers.yaml": 3, **dict.fromkeys(notes, 15), "`check` of an untouched note": 3}
    seconds |= {"`--help`": 0.5, "Refusal of bad input": 0.5}
    return found, [
        ("Archival PDF ÷ WeasyPrint alone on note.html", pdf / wall["WeasyPrint alone on note.html"], 1.25, ""),
        ("Archival PDF ÷ WeasyPrint's own share of it", inside, 1.25, ""),
        ("Archival PDF ÷ handcalcs", pdf / wall[peer] if peer in wall else None, 1, ""),
        ("Draft PDF ÷ archival PDF", wall["Draft PDF"] / pdf, 0.4, ""),
        ("DOCX ÷ archival PDF", wall["DOCX"] / pdf, 0.4, ""),
        *((name, wall[name], limit, " s") for name, limit in seconds.items()),
        *((f"{name}, memory", found[name].memory, 500, " MB") for name in notes),
        ("One pass of the calculation", probe("calculation"), 20, " ms"),
        ("Choosing, the slowest of 40 designs", probe("choosing"), 2, " s"),
        ("The page follows an edit", probe("preview"), 0.5, " s"),
    ]


def batches(bench: Bench) -> tuple[dict[str, Run], list[Target]]:
    """One run of each. Every variant has its own thrust, so no two notes are the same."""
    _, head, *rows = (INPUTS / "variants.csv").read_text("utf-8-sig").splitlines()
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
    return {
        "25 variants drawn, with handouts, two cores": drawn,
        "30 variants, HTML and PDF, one core": serial,
        "30 variants, HTML and PDF, two cores": parallel,
        "30 variants, HTML, two cores": few,
        "300 variants, HTML, two cores": many,
    }, [
        ("30 variants, two cores ÷ one core", parallel.wall / serial.wall if len(cores) > 1 else None, 0.6, ""),
        ("25 variants drawn, with handouts", drawn.wall, 60, " s"),
        ("Memory, 300 variants ÷ 30", many.memory / few.memory, FLAT, ""),
    ]


def groups(bench: Bench) -> tuple[dict[str, Run], list[Target]]:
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
    return {"25 notes, with reviews": notes, "30 answer sheets": few, "300 answer sheets": many}, [
        ("`check` of 25 notes, two cores", notes.wall, 60, " s"),
        ("Memory, 300 works ÷ 30", many.memory / few.memory, FLAT, ""),
    ]


def machine() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    packages = ["tnareport", "weasyprint", "plutoprint", *["handcalcs"] * bool(find_spec("handcalcs"))]
    return (
        f"{model[1] if model else platform.machine()}, {len(os.sched_getaffinity(0))} cores, {platform.system()}; "
        f"Python {platform.python_version()},\n{', '.join(f'{name} {version(name)}' for name in packages)}."
    )


def tables(found: dict[str, Run], targets: list[Target]) -> str:
    lines = ["| Target | Limit | Measured | Met |", "|---|--:|--:|---|"]
    for name, figure, limit, unit in targets:
        verdict = "skipped" if figure is None else "yes" if figure <= limit else "**no**"
        measured = "—" if figure is None else f"{figure:.{2 if figure < 10 else 1 if figure < 100 else 0}f}{unit}"
        lines.append(f"| {name} | {limit:g}{unit} | {measured} | {verdict} |")
    lines += ["", "| Process | Wall, s | CPU, s | Memory, MB |", "|---|--:|--:|--:|"]
    lines += (f"| {name} | {run.wall:.2f} | {run.cpu:.2f} | {run.memory:.0f} |" for name, run in found.items())
    return "\n".join(lines)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3, help="runs of each command; the median is reported")
    parser.add_argument("--batch", action="store_true", help="measure `tnareport batch` instead, which takes longer")
    parser.add_argument("--group", action="store_true", help="measure `tnareport check` of a group instead")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder))
        measured = batches(bench) if options.batch else groups(bench) if options.group else single(bench, options.runs)
    method = "One run of each." if options.batch or options.group else f"Medians of {options.runs} runs."
    print(f"{machine()} {method}\n\n{tables(*measured)}")


if __name__ == "__main__":
    main()
