"""The attachments and the pages of an untrusted PDF, read by `extract` under limits of time and memory."""

import json
import subprocess
import sys
from base64 import b64decode
from pathlib import Path
from typing import Any, NamedTuple

from tnareport.assignment.spelling import refusal

ORIGINAL = "попросите у студента файл note.pdf в том виде, в каком его записала программа"
LONGEST_WAIT = 60  # seconds

_REFUSALS = {
    "encrypted": "файл PDF защищён паролем",
    "damaged": "файл PDF повреждён",
    "large": "файл PDF повреждён или в распакованном виде намного больше любой записки",
}


class Page(NamedTuple):
    text: str
    hidden: list[str]  # text that is invisible or painted over
    annotated: list[str]  # text that an annotation lies over
    remarks: int  # annotations that hide nothing


def read_attachments(data: bytes) -> dict[str, bytes]:
    """The names are only ever keys, never paths."""
    return {name: b64decode(content) for name, content in _extracted(data, "attachments").items()}


def read_pages(data: bytes) -> list[Page]:
    return [Page(**page) for page in _extracted(data, "pages")]


def _extracted(data: bytes, part: str) -> Any:
    command = [sys.executable, "-P", str(Path(__file__).with_name("extract.py")), part]
    try:
        answer = json.loads(subprocess.run(command, input=data, capture_output=True, timeout=LONGEST_WAIT).stdout)
    except (subprocess.TimeoutExpired, ValueError):
        answer = {"refusal": "large"}
    if "refusal" in answer:
        raise refusal(_REFUSALS[answer["refusal"]], ORIGINAL)
    return answer[part]
