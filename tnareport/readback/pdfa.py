"""Whether a PDF is PDF/A. Only the worker of `untrusted` may import it."""

from io import BytesIO

import pikepdf
from pikepdf import pdfa


def opened(data: bytes) -> bytes:
    return data


def conformance(data: bytes) -> tuple[str, bool]:
    with pikepdf.open(BytesIO(data)) as file:
        claim = file.open_metadata().pdfa_status.lower()[:2]
    return claim, claim in ("1b", "2b", "3b") and pdfa.validate_written(BytesIO(data), claim).passed
