"""Where the templates, fonts and guides are: in the package if it came from a wheel, beside it in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
ROOT = _PACKAGE if (_PACKAGE / "templates" / "note.html").is_file() else _PACKAGE.parent
TEMPLATES = ROOT / "templates"
