"""A template that came inside an input, and so from anybody: run within a budget, and let through as plain markup.

Jinja's sandbox keeps a template from Python's objects, but not from looping or growing without end. Here every value
that it computes is small and is paid for.
"""

import re
from collections.abc import Iterator
from html import escape
from html.parser import HTMLParser
from typing import Any

from jinja2 import StrictUndefined, TemplateError, nodes, pass_context
from jinja2.sandbox import SandboxedEnvironment
from jinja2.visitor import NodeTransformer

_LARGEST_VALUE, _BUDGET, _LONGEST_PAGE = 5000, 500_000, 400_000  # characters
_MOST_NODES = _MOST_TAGS = 2000
_NODES = (
    *(nodes.Output, nodes.TemplateData, nodes.For, nodes.If, nodes.Assign, nodes.CondExpr, nodes.Name, nodes.Const),
    *(nodes.Tuple, nodes.List, nodes.Getattr, nodes.Getitem, nodes.Slice, nodes.Compare, nodes.Operand, nodes.And),
    *(nodes.Or, nodes.Not, nodes.Neg, nodes.Add, nodes.Sub, nodes.Mul, nodes.Concat, nodes.Filter, nodes.Keyword),
)
_FILTERS = re.compile("capitalize|default|first|join|last|length|list|lower|map|replace|title|trim|upper")
_TAGS = re.compile(
    "b|br|center|col|colgroup|div|em|font|footer|h[1-6]|header|hr|i|img|li|ol|p|section|small|span|strong|style|sub|sup"
    "|table|tbody|td|tfoot|th|thead|tr|u|ul"
)
_ATTRIBUTES = re.compile("align|alt|border|cell(padding|spacing)|class|color|height|size|src|style|valign|width")
_SPANS = re.compile("(col|row)?span")
_ESCAPE = re.compile(r"\\(?:([0-9a-f]{1,6})(?:\r\n|\s)?|(.))", re.IGNORECASE | re.DOTALL)
_FETCH = re.compile(r"""@import|\b(?:image|image-set|src)\(|url\((?!\s*["']?(?:data:|#))""", re.IGNORECASE)


def rendered(source: str, page: object) -> str:
    """Raises `TemplateError` if the template does more than a title page needs."""
    left = _BUDGET

    @pass_context  # so that Jinja computes nothing ahead, while it compiles
    def paid(_: object, value: Any) -> Any:
        nonlocal left
        value = list(value) if isinstance(value, Iterator) and not hasattr(value, "index0") else value
        size = abs(value) if isinstance(value, int) else len(str(value))
        left -= size + 10
        if size > _LARGEST_VALUE or left < 0:
            raise TemplateError("шаблон вычисляет слишком много")
        return value

    environment = SandboxedEnvironment(autoescape=True, undefined=StrictUndefined)
    environment.globals.clear()
    environment.filters = {name: each for name, each in environment.filters.items() if _FILTERS.fullmatch(name)}
    environment.filters["paid"] = paid
    markup = _PlainMarkup()
    try:
        tree = environment.parse(source)
        for count, node in enumerate(tree.find_all(nodes.Node)):
            if not isinstance(node, _NODES) or count > _MOST_NODES:
                raise TemplateError(f"в строке {node.lineno} есть что-то, кроме for, if, set и простых выражений")
        pieces, length = [], 0
        for piece in environment.from_string(_Paying().visit(tree).set_environment(environment)).generate(page=page):
            pieces.append(piece)
            if (length := length + len(piece)) > _LONGEST_PAGE:
                raise TemplateError("титульный лист слишком велик")
        markup.feed("".join(pieces))
        markup.close()
    except (RecursionError, SyntaxError, AssertionError, AttributeError, LookupError):
        raise TemplateError("шаблон слишком сложен или записан неверно") from None
    return "".join(markup.pieces)


def closed_style(css: str) -> str:
    """The style sheet, if it names nothing outside itself."""
    plain = _ESCAPE.sub(lambda match: match[2] or chr(min(int(match[1], 16), 0xFFFD)), css)
    if found := _FETCH.search(plain):
        raise TemplateError(f"стиль обращается к внешнему файлу: {plain[found.start() :][:60]}")
    return css.replace("</", r"<\/")


class _Paying(NodeTransformer):
    def generic_visit(self, node: nodes.Node, *args: Any, **kwargs: Any) -> nodes.Node:
        node = super().generic_visit(node)
        is_value = isinstance(node, nodes.Expr) and not isinstance(node, nodes.TemplateData | nodes.Slice)
        if is_value and getattr(node, "ctx", "load") == "load":
            return nodes.Filter(node, "paid", [], [], None, None, lineno=node.lineno)
        return node


class _PlainMarkup(HTMLParser):
    """Writes the page anew from what it has understood, so a browser can read nothing else into it."""

    def __init__(self) -> None:
        super().__init__()
        self.pieces: list[str] = []
        self._style: str | None = None  # of the element that is open

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if not _TAGS.fullmatch(tag):
            raise TemplateError(f"элемент <{tag}> не разрешён")
        if len(self.pieces) > _MOST_TAGS:
            raise TemplateError("титульный лист слишком велик")
        kept = {name: text or "" for name, text in attrs if _ATTRIBUTES.fullmatch(name)}
        kept |= {name: text for name, text in attrs if _SPANS.fullmatch(name) and text and len(text) < 3}
        closed_style(kept.get("style", ""))
        if not kept.get("src", "data:image/").startswith("data:image/"):
            raise TemplateError(f"изображение «{kept['src'][:60]}» не вложено в шаблон")
        if tag == "style":
            self._style = ""
        else:
            self.pieces.append(f"<{tag}" + "".join(f' {name}="{escape(text)}"' for name, text in kept.items()) + ">")

    def handle_startendtag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.handle_starttag(tag, attrs)
        if tag not in ("br", "col", "hr", "img"):
            self.handle_endtag(tag)

    def handle_endtag(self, tag: str) -> None:
        if tag == "style":
            self.pieces.append(f"<style>{closed_style(self._style or '')}</style>")
            self._style = None
        elif _TAGS.fullmatch(tag):
            self.pieces.append(f"</{tag}>")

    def handle_data(self, data: str) -> None:
        if self._style is None:
            self.pieces.append(escape(data, quote=False))
        else:
            self._style += data
