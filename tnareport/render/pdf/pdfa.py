"""What turns plutoprint's PDF into a PDF/A-3b."""

import re

import pikepdf
from pikepdf.pdfa import prepare


def make_archival(file: pikepdf.Pdf, year: int) -> None:
    for item in file.objects:
        if isinstance(item, pikepdf.Dictionary) and item.get("/Subtype") == "/CIDFontType2":
            item.CIDToGIDMap = pikepdf.Name.Identity  # the default, but PDF/A wants it said
    prepare(file, "3b")
    packet = file.Root.Metadata.read_bytes()  # it has been stamped with the time, and the same input must give the same
    file.Root.Metadata.write(re.sub(rb"(?<=<xmp:MetadataDate>)[^<]*", b"%04d-01-01T00:00:00Z" % year, packet))
