"""The same note for the programs that it is compared with: release 1.0.0 and Typst."""

import re
import subprocess
import sys
import zipfile
from importlib.util import find_spec
from io import BytesIO
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
RELEASE = "523f468"  # the last commit of 1.0.0
_PAGE = """#set page(paper: "a4", margin: (left: 30mm, right: 15mm, y: 20mm), numbering: "1")
#set text(font: "Liberation Serif", size: 14pt, lang: "ru", hyphenate: false)
#set par(justify: true, leading: 0.8em, first-line-indent: (amount: 12.5mm, all: true))
#show table: set text(size: 12pt)
#set document(date: datetime(year: 2000, month: 1, day: 1))
#show table: set par(justify: false)
#show figure: set block(breakable: true)
#let horizontalrule = line(length: 100%)
"""
_COMPILE = (
    "import sys, typst; typst.compile('typst/note.typ', 'typst/note.pdf', font_paths=sys.argv[1:], "
    "ignore_system_fonts=True, pdf_standards='a-3b')"
)


def release(folder: Path) -> tuple[str, ...] | None:
    """Unpack the release into `folder` and give its command for its own kerolox.yaml; None if git lacks it."""
    done = subprocess.run(["git", "-C", ROOT, "archive", "--format=zip", RELEASE], capture_output=True)
    if done.returncode:
        return None
    zipfile.ZipFile(BytesIO(done.stdout)).extractall(folder / "release")
    start = "import sys; sys.path.insert(0, 'release'); from tnareport.cli import main; main()"
    return sys.executable, "-c", start, "build", "release/inputs/kerolox.yaml", "-o", "released", "--format", "pdf"


def typst(folder: Path, docx: Path) -> tuple[str | Path, ...] | None:
    """Write Typst's source of the note into `folder` and give the command that compiles it; None without Typst."""
    if not (find_spec("typst") and find_spec("pypandoc")):
        return None
    import pypandoc

    (folder / "typst").mkdir()
    command = [pypandoc.get_pandoc_path(), docx, "--to=typst", "--extract-media=."]
    source = subprocess.run(command, cwd=folder / "typst", capture_output=True, check=True, encoding="utf-8").stdout
    source = re.sub(r"#link\(<[\w-]+>\)", "#", source)  # pandoc leaves some of their labels attached to nothing
    source = re.sub(r"columns: \(.*\)", lambda widths: widths[0].replace("%", "fr"), source)  # or they are half as wide
    (folder / "typst" / "note.typ").write_text(_PAGE + source, "utf-8")
    return sys.executable, "-c", _COMPILE, ROOT / "templates" / "fonts"
