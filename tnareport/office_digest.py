"""A digest in an Office file's properties, by which a build knows that nobody has edited it and may write over it."""

import io
import zipfile
from hashlib import sha256
from pathlib import Path

ANSWERS, WORD = "answers.xlsx", "note.docx"
DIGEST_MARK = "tnareport-seal"  # stands in the file's properties until `with_digest` replaces it
LARGEST = 50_000_000  # bytes, unpacked
_PROPERTIES = "docProps/core.xml"


def with_digest(file: bytes) -> bytes:
    """The file with a digest of its contents in its properties. Once any program saves it again, the digest is wrong.

    Its members lose the clock's time, so that the same input gives the same bytes.
    """
    output = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(file)) as source, zipfile.ZipFile(output, "w") as archive:
        for name in source.namelist():
            content = source.read(name)
            if name == _PROPERTIES:
                content = content.replace(DIGEST_MARK.encode(), _digest(source))
            member = zipfile.ZipInfo(name)
            member.create_system = 0
            archive.writestr(member, content, zipfile.ZIP_STORED if name.endswith(".png") else zipfile.ZIP_DEFLATED, 3)
    return output.getvalue()


def _digest(archive: zipfile.ZipFile) -> bytes:
    parts = sorted(set(archive.namelist()) - {_PROPERTIES})
    return sha256(b"".join(map(archive.read, parts))).hexdigest().encode()


def is_untouched(file: Path | io.BytesIO) -> bool:
    try:
        with zipfile.ZipFile(file) as archive:
            small = sum(part.file_size for part in archive.infolist()) <= LARGEST
            return small and _digest(archive) in archive.read(_PROPERTIES)
    except Exception:  # whatever cannot be read is somebody's file
        return False
