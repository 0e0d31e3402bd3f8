"""Where the note's templates and fonts are: in the package if it came from a wheel, beside it in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
TEMPLATES = (_PACKAGE if (_PACKAGE / "templates" / "note.html").is_file() else _PACKAGE.parent) / "templates"
