"""Keep a note and a filled answer sheet of this release in tests/stored/<release>/, for tests/test_stored.py.

Run it last before a release: within one release a note's wording must not change. It needs the test dependencies.
"""

import sys
from pathlib import Path

from tnareport.answers.blank import blank_sheet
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
    built = products(file, project, Options(("pdf",)))
    answers = as_xlsx(blank_sheet(project), calculate(project.given))
    files = {INPUT: file.data, RESULTS: built[RESULTS], "note.pdf": built["note.pdf"], "answers.xlsx": answers}
    print(*write_files(folder, files), sep="\n")


if __name__ == "__main__":
    main()
