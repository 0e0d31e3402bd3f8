"""A department's folder: its title page and style sheet, with the files that they name put inside them.

An input may carry the two texts instead. Those are not trusted.
"""

import re
from base64 import b64encode
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from html import unescape
from io import BytesIO
from pathlib import Path
from urllib.parse import unquote

from jinja2 import StrictUndefined, TemplateError
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup

from tnareport.assignment.fields.model import LONGEST_TEMPLATE, Title
from tnareport.errors import InputError, Problem
from tnareport.note.blocks import TitlePage
from tnareport.note.title import title_page
from tnareport.render.template_sandbox import closed_style, rendered
from tnareport.shipped import TEMPLATES

TITLE, STYLE = "title.html", "style.css"
Templates = Path | Mapping[str, str] | None  # a folder, or the texts that an input carries
_ASK = "возьмите у преподавателя исправное задание или удалите из файла раздел templates"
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
    source: Templates

    def __post_init__(self) -> None:
        if isinstance(folder := self.source, Path):
            if not any((folder / name).is_file() for name in (TITLE, STYLE)):
                cause = (
                    f"в папке шаблонов нет ни {TITLE}, ни {STYLE}" if folder.is_dir() else "нет такой папки шаблонов"
                )
                raise _refusal(folder, cause, f"укажите папку, в которой лежит {TITLE} или {STYLE}")
        elif folder and folder.keys() - {TITLE, STYLE}:
            raise InputError([Problem(f"шаблон может называться только {TITLE} или {STYLE}", _ASK, "templates")])

    def style(self) -> Markup:
        text = self._read(STYLE) or ""
        with self._blaming(STYLE):
            return Markup(text.replace("</", r"<\/") if isinstance(self.source, Path) else closed_style(text))

    def title_page(self, page: TitlePage) -> Markup:
        own = self._read(TITLE)
        with self._blaming(TITLE):
            if own and not isinstance(self.source, Path):
                return Markup(rendered(own, page))
            environment = SandboxedEnvironment(autoescape=True, undefined=StrictUndefined)
            return Markup(environment.from_string(own or (TEMPLATES / TITLE).read_text("utf-8")).render(page=page))

    @contextmanager
    def _blaming(self, name: str) -> Iterator[None]:
        try:
            yield
        except (TemplateError, TypeError, ValueError, ArithmeticError) as error:
            cause = f"ошибка в шаблоне ({error})"
            if not isinstance(self.source, Path):
                raise InputError([Problem(cause, _ASK, f"templates.{name}")]) from None
            remedy = "исправьте шаблон титульного листа"
            raise _refusal(self.source / name, cause, remedy, getattr(error, "lineno", None)) from None

    def _read(self, name: str) -> str | None:
        if not isinstance(self.source, Path):
            return (self.source or {}).get(name)
        if not (file := self.source / name).is_file():
            return None
        try:
            text = file.read_text(encoding="utf-8-sig")
        except (OSError, UnicodeError):
            raise _refusal(file, "файл не читается как текст в UTF-8", "сохраните его в кодировке UTF-8") from None
        text = _COMMENT[name].sub(lambda match: "\n" * match[0].count("\n"), text)
        return _REFERENCE.sub(lambda match: _inlined(match, file), text)


def packed(folder: Path) -> dict[str, str]:
    """The folder's templates as an input carries them. They are tried here, so that no student meets their faults."""
    texts = {name: text for name in (TITLE, STYLE) if (text := Overrides(folder)._read(name))}
    for name, text in texts.items():
        if len(text) > LONGEST_TEMPLATE:
            remedy = "уменьшите изображения и шрифты: вместе они должны занимать не больше 200 КБ"
            raise _refusal(folder / name, "шаблон слишком велик для файла задания", remedy)
    try:
        Overrides(texts).style()
        Overrides(texts).title_page(title_page(Title()))
    except InputError as error:
        problem = error.problems[0]
        raise _refusal(folder / problem.field.partition(".")[2], problem.cause, "исправьте шаблон") from None
    return texts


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
