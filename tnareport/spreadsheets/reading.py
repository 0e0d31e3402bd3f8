"""The one reader of other people's spreadsheets: xlsx, ods, xls and CSV, told apart by their content."""

import io
import warnings
import zipfile
from collections.abc import Iterator

from tnareport.assignment.fields.spelling import refusal
from tnareport.assignment.files.decoding import decode
from tnareport.errors import InputError
from tnareport.spreadsheets import delimited, ods, xls, xlsx
from tnareport.spreadsheets.table import MOST_CELLS, MOST_SHEETS, Table, too_large

LARGEST = 5_000_000  # bytes
LARGEST_UNPACKED = 20_000_000
MOST_PARTS, MOST_TAGS = 500, 600_000

_RESAVE = "откройте таблицу в Excel или LibreOffice и сохраните её как книгу xlsx без пароля"


def read_tables(data: bytes) -> list[Table]:
    """Every sheet of a book, hidden ones too, or a CSV as one nameless sheet. A formula gives its saved value.

    Raises `InputError`, to which the caller adds the file's name.
    """
    if len(data) > LARGEST:
        raise refusal("таблица больше 5 МБ", "удалите из неё рисунки и лишние листы")
    ole = data.startswith(b"\xd0\xcf\x11\xe0")
    if not ole and not data.startswith(b"PK"):
        return [delimited.read(decode(data))]
    tables: list[Table] = []
    try:
        with warnings.catch_warnings(action="ignore"):
            for table in xls.read(data) if ole else _zipped(data):
                tables.append(table)
                if len(tables) > MOST_SHEETS or sum(each.size for each in tables) > MOST_CELLS:
                    raise too_large()
    except InputError:
        raise
    except Exception:  # a damaged book fails anywhere in zipfile, the XML parser or a library
        if ole:
            raise refusal("это книга с паролем, повреждённая книга xls или документ Word", _RESAVE) from None
        raise refusal("файл повреждён, защищён паролем или это не книга xlsx либо ods", _RESAVE) from None
    return tables


def _zipped(data: bytes) -> Iterator[Table]:
    parts = _parts(data)
    if b"opendocument.spreadsheet" in parts.get("mimetype", b""):
        return ods.read(parts["content.xml"])
    return xlsx.read(parts)


def _parts(data: bytes) -> dict[str, bytes]:
    large = refusal("в распакованном виде книга слишком велика", "удалите из неё рисунки и лишние листы")
    parts = {}
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        entries = archive.infolist()
        if len(entries) > MOST_PARTS or sum(entry.file_size for entry in entries) > LARGEST_UNPACKED:
            raise large
        for entry in entries:
            if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile
            with archive.open(entry) as stream:  # in bounded reads, so that a false size fails its checksum here
                parts[entry.filename] = content = stream.read(entry.file_size + 1)
            if b"<!ENTITY" in content.replace(b"\x00", b""):  # entities expand without limit; no spreadsheet has any
                raise zipfile.BadZipFile
    if sum(part.count(b"<") for part in parts.values()) > MOST_TAGS:
        raise large
    return parts
