"""A workbook that is handed out to be filled in, and so may be written over only while it is untouched."""

import io
import zipfile
from hashlib import sha256
from itertools import count
from pathlib import Path

ANSWERS = "answers.xlsx"
SEAL = "tnareport-seal"  # stands in the workbook's properties until `sealed` replaces it
LARGEST = 5_000_000  # bytes, unpacked
_PROPERTIES = "docProps/core.xml"


def sealed(workbook: bytes) -> bytes:
    """The workbook with a digest of its contents in its properties. Saving it again in any program breaks the seal."""
    output = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook)) as source, zipfile.ZipFile(output, "w") as archive:
        for part in source.infolist():
            content = source.read(part)
            if part.filename == _PROPERTIES:
                content = content.replace(SEAL.encode(), _digest(source))
            archive.writestr(part, content)
    return output.getvalue()


def vacant(path: Path) -> Path:
    """`path`, or a numbered one beside it if somebody has worked on the file there."""
    paths = (path.with_stem(f"{path.stem}-{i}") if i > 1 else path for i in count(1))
    return next(each for each in paths if not each.is_file() or _is_untouched(each))


def _digest(archive: zipfile.ZipFile) -> bytes:
    parts = sorted(set(archive.namelist()) - {_PROPERTIES})
    return sha256(b"".join(map(archive.read, parts))).hexdigest().encode()


def _is_untouched(path: Path) -> bool:
    try:
        with zipfile.ZipFile(path) as archive:
            small = sum(part.file_size for part in archive.infolist()) <= LARGEST
            return small and _digest(archive) in archive.read(_PROPERTIES)
    except Exception:  # whatever cannot be read is somebody's file
        return False
