"""Work that WeasyPrint is spared on the shipped templates, of which we know what they hold.

The pages come out the same. A department's templates may hold anything, and go WeasyPrint's own way.
"""

from copy import copy
from typing import Any
from xml.etree import ElementTree

import weasyprint
from weasyprint.layout import block, inline, percent, table

_SIDES = "left", "right", "top", "bottom"
_LENGTHS = (
    *(f"{kind}_{side}" for kind in ("margin", "padding") for side in _SIDES),
    *(f"border_{side}_width" for side in _SIDES),
    *(f"{limit}{axis}" for limit in ("", "min_", "max_") for axis in ("width", "height")),
)


class ShippedHTML(weasyprint.HTML):  # type: ignore[misc]
    """The shipped templates give well-formed XML, which is read many times faster than HTML."""

    wrapper_element: Any

    def __init__(self, string: str, **options: Any) -> None:
        super().__init__(string="", **options)
        self.etree_element = ElementTree.fromstring(string)
        self.wrapper_element = self.wrapper_element.from_html_root(self.etree_element)
        block.resolve_percentages = inline.resolve_percentages = table.resolve_percentages = _resolve_lengths

    def _ua_stylesheets(self, forms: bool = False) -> list[Any]:
        """Without the rules that are tried on every element (list markers, footnotes), and those of unused margins."""
        (sheet,) = map(copy, super()._ua_stylesheets())
        sheet.matcher = copy(sheet.matcher)
        sheet.matcher.other_selectors = []
        used = None, "@bottom-center", "@footnote", "@note-area"
        sheet.page_rules = [rule for rule in sheet.page_rules if rule[1][0][1] in used]
        return [sheet]


def _resolve_lengths(box: Any, containing_block: Any) -> None:
    """Thousands of boxes share a few hundred styles and containers, and so their margins, borders and sizes."""
    css, own = box.style, vars(box)
    if not getattr(css.font_config, "plain", None) or css["box_sizing"] != "content-box":
        percent.resolve_percentages(box, containing_block)
        return
    size = (
        containing_block if isinstance(containing_block, tuple) else (containing_block.width, containing_block.height)
    )
    keeps_borders = css["border_collapse"] == "collapse" and "border_top_width" in own  # the table has settled them
    known = vars(css).setdefault("lengths", {})
    if (key := (size, keeps_borders)) not in known:
        percent.resolve_percentages(box, containing_block)
        known[key] = {name: own[name] for name in _LENGTHS if not (keeps_borders and name.startswith("border"))}
    own.update(known[key])
