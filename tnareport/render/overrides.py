"""A department's folder: its title page and style sheet, with the files that they name put inside them."""

import re
from base64 import b64encode
from dataclasses import dataclass
from html import unescape
from io import BytesIO
from pathlib import Path
from urllib.parse import unquote

from jinja2 import StrictUndefined, TemplateError
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup

from tnareport.errors import InputError, Problem
from tnareport.note.blocks import TitlePage
from tnareport.shipped import TEMPLATES

TITLE, STYLE = "title.html", "style.css"
_MEDIA = {
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
    ".svg": "image/svg+xml",
    ".ttf": "font/ttf",
    ".otf": "font/otf",
}
_COMMENT = {TITLE: re.compile(r"<!--.*?-->", re.DOTALL), STYLE: re.compile(r"/\*.*?\*/", re.DOTALL)}
_REFERENCE = re.compile(r"""(\burl\(\s*|\ssrc\s*=\s*|@import\s+(?=["']))("[^"]*"|'[^']*'|[^\s"'()>]+)""", re.IGNORECASE)


def data_uri(data: bytes, media_type: str) -> str:
    return f"data:{media_type};base64,{b64encode(data).decode()}"


@dataclass(frozen=True)
class Overrides:
    folder: Path | None

    def __post_init__(self) -> None:
        if self.folder and not any((self.folder / name).is_file() for name in (TITLE, STYLE)):
            cause = (
                f"в папке шаблонов нет ни {TITLE}, ни {STYLE}" if self.folder.is_dir() else "нет такой папки шаблонов"
            )
            raise _refusal(self.folder, cause, f"укажите папку, в которой лежит {TITLE} или {STYLE}")

    def style(self) -> Markup:
        return Markup((self._read(STYLE) or "").replace("</", r"<\/"))

    def title_page(self, page: TitlePage) -> Markup:
        source = self._read(TITLE) or (TEMPLATES / TITLE).read_text(encoding="utf-8")
        environment = SandboxedEnvironment(autoescape=True, undefined=StrictUndefined)
        try:
            return Markup(environment.from_string(source).render(page=page))
        except (TemplateError, TypeError, ValueError, ArithmeticError) as error:
            file, line = (self.folder or TEMPLATES) / TITLE, getattr(error, "lineno", None)
            raise _refusal(file, f"ошибка в шаблоне ({error})", "исправьте шаблон титульного листа", line) from None

    def _read(self, name: str) -> str | None:
        if not self.folder or not (file := self.folder / name).is_file():
            return None
        try:
            text = file.read_text(encoding="utf-8-sig")
        except (OSError, UnicodeError):
            raise _refusal(file, "файл не читается как текст в UTF-8", "сохраните его в кодировке UTF-8") from None
        text = _COMMENT[name].sub(lambda match: "\n" * match[0].count("\n"), text)
        return _REFERENCE.sub(lambda match: _inlined(match, file), text)


def _inlined(match: re.Match[str], file: Path) -> str:
    name = match[2].strip("\"'")
    if name.startswith(("data:", "#")):
        return match[0]
    try:
        target = (file.parent / unquote(unescape(name))).resolve()
        if target.is_relative_to(file.parent.resolve()) and target.suffix.lower() in _MEDIA:
            data, media_type = target.read_bytes(), _MEDIA[target.suffix.lower()]
            if media_type in ("image/png", "image/jpeg"):
                from PIL import Image

                Image.open(BytesIO(data)).load()  # plutoprint would leave a damaged picture out in silence
            return match[0].replace(name, data_uri(data, media_type))
    except (OSError, ValueError):
        pass
    remedy = f"положите файл ({', '.join(_MEDIA)}) в эту папку и укажите только его имя"
    line = match.string.count("\n", 0, match.end()) + 1
    raise _refusal(file, f"«{name}» — не изображение и не шрифт из папки шаблонов", remedy, line)


def _refusal(file: Path, cause: str, remedy: str, line: int | None = None) -> InputError:
    return InputError([Problem(cause, remedy, line=line, file=str(file))])
