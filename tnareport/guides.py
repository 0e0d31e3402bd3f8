"""The guides, and all that they link to, as pages for a browser: the server's and the portable zip's."""

import posixpath
import re
from functools import cache
from html import escape
from urllib.parse import urlsplit

from markdown_it import MarkdownIt

from tnareport.shipped import ROOT

_AS_THEY_ARE = (".png", ".json")
_PAGE = """<!doctype html>
<html lang="{language}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<link rel="stylesheet" href="../docs/guides.css">
<nav lang="ru">
<a href="../docs/student.html">Студенту</a>
<a href="../docs/instructor.html">Преподавателю</a>
<a href="../docs/input.html">Файл задания</a>
</nav>
<main>
{body}</main>
"""


@cache
def guides() -> dict[str, bytes]:
    """The files by their paths, which follow the repository's: `docs/student.md` gives `docs/student.html`."""
    files = {"docs/guides.css": (ROOT / "docs/guides.css").read_bytes()}
    waiting = ["docs/student.md", "docs/instructor.md"]
    while waiting:
        source = waiting.pop()
        if (name := _published(source)) not in files:
            files[name], linked = ((ROOT / source).read_bytes(), []) if name == source else _page(source)
            waiting += linked
    return files


def _published(source: str) -> str:
    return source if source.endswith(_AS_THEY_ARE) else f"{source.removesuffix('.md')}.html"


def _page(source: str) -> tuple[bytes, list[str]]:
    """A page and the sources that it links to. An example or a template is shown as a listing."""
    text = (ROOT / source).read_text("utf-8")
    markdown = MarkdownIt().enable("table")
    tokens = markdown.parse(text if source.endswith(".md") else f"# {source}\n````\n{text}\n````")
    headings, anchors, linked = [], [], []
    for index, token in enumerate(tokens):
        if token.type == "heading_open":
            headings.append("".join(part.content for part in tokens[index + 1].children or ()))
            anchors.append(anchor := re.sub(r"[^\w -]", "", headings[-1].lower()).replace(" ", "-"))  # as on GitHub
            token.attrs["id"] = f"{anchor}-{repeats}" if (repeats := anchors.count(anchor) - 1) else anchor
        for part in token.children or ():
            key = "src" if part.type == "image" else "href"
            if (url := urlsplit(str(part.attrs.get(key, "")))).path and not url.scheme:
                linked.append(posixpath.normpath(posixpath.join(posixpath.dirname(source), url.path)))
                part.attrs[key] = url._replace(path=_published(url.path)).geturl()
    body = markdown.renderer.render(tokens, markdown.options, {})
    language = "ru" if re.search("[а-я]", headings[0]) else "en"
    return _PAGE.format(language=language, title=escape(headings[0]), body=body).encode(), linked
