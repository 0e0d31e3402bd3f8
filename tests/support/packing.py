"""Making the files that a test hands to the program."""

import io
import zipfile
from pathlib import Path


def put(files):
    for name, data in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_bytes(data)


def zipped(members, method=zipfile.ZIP_DEFLATED):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", method) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return output.getvalue()


def as_bytes(file, **options):
    """A workbook, a PDF, a Word file or a picture as its library saves it."""
    output = io.BytesIO()
    file.save(output, **options)
    return output.getvalue()
