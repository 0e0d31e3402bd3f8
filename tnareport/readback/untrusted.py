"""An untrusted PDF or Word file, read in a process of its own under limits of time and memory.

Run as a program, this module is that process: a file that exhausts or crashes a library takes nothing else with it.
"""

import json
import os
import subprocess
import sys
from base64 import b64decode, b64encode
from contextlib import suppress
from importlib import import_module
from typing import Any, Literal

LONGEST_WAIT = 60  # seconds
MOST_MEMORY = 1_000_000_000  # bytes
ORIGINAL = "нужна записка в том виде, в каком её записала программа: note.pdf или note.docx"

Kind = Literal["PDF", "Word"]


def kind_of(data: bytes) -> Kind:
    return "Word" if data.startswith(b"PK") else "PDF"


def read_attachments(data: bytes) -> dict[str, bytes]:
    """The names are only ever keys, never paths."""
    return {name: b64decode(content) for name, content in _read(data, "attachments").items()}


def read_content(data: bytes) -> list[Any]:
    """The pages of a PDF or the paragraphs of a Word file."""
    return list(_read(data, "content"))


def read_conformance(data: bytes) -> tuple[str, bool]:
    """The level of PDF/A that a PDF claims, such as «3b», and whether the validator approves the file."""
    claim, valid = _read(data, "conformance")
    return claim, valid


def _read(data: bytes, part: str) -> Any:
    from tnareport.assignment.fields.spelling import refusal

    command = [sys.executable, "-P", __file__, part]
    try:
        answer = json.loads(subprocess.run(command, input=data, capture_output=True, timeout=LONGEST_WAIT).stdout)
    except (subprocess.TimeoutExpired, ValueError):
        answer = {}
    if part not in answer:
        cause = answer.get("refusal", "повреждён или в распакованном виде намного больше любой записки")
        raise refusal(f"файл {kind_of(data)} {cause}", ORIGINAL)
    return answer[part]


def _answer(part: str) -> dict[str, Any]:
    data = sys.stdin.buffer.read()
    sys.path.append(os.path.dirname(__file__))  # the readers need nothing of the package, wherever that lies
    usual = "read_docx" if kind_of(data) == "Word" else "read_pdf"
    reader = import_module("read_pdfa" if part == "conformance" else usual)
    try:
        return {part: getattr(reader, part)(reader.opened(data))}
    except MemoryError:
        return {}
    except PermissionError:
        return {"refusal": "защищён паролем"}
    except Exception:  # a damaged file fails anywhere in its library
        return {"refusal": "повреждён"}


if __name__ == "__main__":
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with suppress(ValueError, OSError):  # macOS may refuse
            resource.setrlimit(resource.RLIMIT_AS, (MOST_MEMORY, MOST_MEMORY))
    sys.stdout.write(json.dumps(_answer(sys.argv[1]), default=lambda data: b64encode(data).decode()))
