"""An untrusted PDF or Word file, read in a process of its own under limits of time and memory.

A file that exhausts or crashes a library takes nothing else with it.
"""

from contextlib import closing
from importlib import import_module
from typing import Any, Literal

from tnareport.errors import InputError, Problem
from tnareport.processes import Died, Worker

LONGEST_WAIT = 60  # seconds
MOST_MEMORY = 1_000_000_000  # bytes
ORIGINAL = "нужна записка в том виде, в каком её записала программа: note.pdf или note.docx"
_TOO_LARGE = "повреждён или в распакованном виде намного больше любой записки"

Kind = Literal["PDF", "Word"]


def kind_of(data: bytes) -> Kind:
    return "Word" if data.startswith(b"PK") else "PDF"


def read_attachments(data: bytes) -> dict[str, bytes]:
    """The names are only ever keys, never paths."""
    return dict(_read(data, "attachments"))


def read_content(data: bytes) -> list[Any]:
    """The pages of a PDF or the paragraphs of a Word file."""
    return list(_read(data, "content"))


def read_conformance(data: bytes) -> tuple[str, bool]:
    """The level of PDF/A that a PDF claims, such as «3b», and whether the validator approves the file."""
    claim, valid = _read(data, "conformance")
    return claim, valid


def _read(data: bytes, part: str) -> Any:
    with closing(Worker(MOST_MEMORY)) as worker:
        worker.send(_part_or_fault, data, part)
        try:
            found, fault = worker.result(LONGEST_WAIT)
        except (Died, TimeoutError):
            fault = _TOO_LARGE
    if fault:
        raise InputError([Problem(f"файл {kind_of(data)} {fault}", ORIGINAL)])
    return found


def _part_or_fault(data: bytes, part: str) -> tuple[Any, str]:
    name = "pdfa" if part == "conformance" else "docx" if kind_of(data) == "Word" else "pdf"
    reader = import_module(f"tnareport.readback.{name}")
    try:
        return getattr(reader, part)(reader.opened(data)), ""
    except MemoryError:
        return None, _TOO_LARGE
    except PermissionError:
        return None, "защищён паролем"
    except Exception:  # a damaged file fails anywhere in its library
        return None, "повреждён"
