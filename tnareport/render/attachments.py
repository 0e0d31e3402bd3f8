"""A file that a PDF or a Word document carries inside it."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Attachment:
    """`relationship` is PDF/A's: Source, Data, Alternative, Supplement or Unspecified."""

    name: str
    data: bytes
    description: str
    media_type: str
    relationship: str = "Unspecified"
