"""The turbopump course project, from one input file to its explanatory note.

The public interface is what this module exports, the command line and the stored formats (docs/formats.md).
Every submodule is internal.
"""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from tnareport.errors import TnareportError
from tnareport.version import __version__

if TYPE_CHECKING:
    from tnareport.calc.record import Record

__all__ = ["TnareportError", "__version__", "build", "calculate"]


def calculate(path: str | PathLike[str]) -> "Record":
    """Calculate an input or a note and return its record: `steps`, `checks` and `warnings`. Raises TnareportError."""
    from tnareport.pipeline import solve
    from tnareport.readback.inputs import input_at

    return solve(input_at(Path(path))).record


def build(
    path: str | PathLike[str], out_dir: str | PathLike[str] | None = None, *, formats: Iterable[str] = ("html", "pdf")
) -> "Record":
    """Write the note and results.json into `out_dir` (by default output/<stem>/) and return the record."""
    from tnareport.output import default_folder, write_files
    from tnareport.pipeline import Options, products, solve
    from tnareport.readback.inputs import input_at, with_restored

    source, options = Path(path), Options(tuple(formats.split(",") if isinstance(formats, str) else formats))
    file = input_at(source)
    project = solve(file)
    folder = Path(out_dir or default_folder(source))
    write_files(folder, with_restored(products(file, project, options), file, source, folder), spare=source)
    return project.record
