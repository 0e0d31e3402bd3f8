"""Keep this release's note, as PDF and DOCX, and its filled answer sheets in tests/stored/<release>/.

tests/test_stored.py reads them. Run it last before a release; it needs the test dependencies.
"""

import sys
from pathlib import Path

from tnareport.answer_sheet.blank import blank_sheet
from tnareport.assignment.files.reader import read
from tnareport.output import write_files
from tnareport.pipeline import INPUT, RESULTS, Options, products, solve
from tnareport.version import __version__

TESTS = Path(__file__).parent.parent / "tests"


def main() -> None:
    folder = TESTS / "stored" / __version__
    if folder.exists():
        sys.exit(f"{folder} exists. Raise the version, or delete the folder if this one has not been released.")
    sys.path.insert(0, str(TESTS / "support"))
    from student import as_xlsx, calculate

    file = read(TESTS / "cases" / "kerolox.yaml")
    project = solve(file)
    built = products(file, project, Options(("pdf", "docx")))
    files = {INPUT: file.data} | {name: built[name] for name in (RESULTS, "note.pdf", "note.docx")}
    for name, short in ("answers.xlsx", True), ("answers-long.xlsx", False):
        files[name] = as_xlsx(blank_sheet(project, short), calculate(project.given))
    print(*write_files(folder, files), sep="\n")


if __name__ == "__main__":
    main()
