"""The shipped fonts in WeasyPrint."""

from math import inf
from shutil import rmtree
from typing import Any
from xml.sax.saxutils import escape

from weasyprint.css.properties import INITIAL_VALUES
from weasyprint.text.ffi import ffi, fontconfig, pangoft2
from weasyprint.text.fonts import FontConfiguration, get_hb_object_data, get_pango_font_hb_face
from weasyprint.text.line_break import Layout

from tnareport import typeface
from tnareport.render.drawing import FAMILY
from tnareport.render.markup import STYLES

_NAMING = """<fontconfig><match target="scan"><test name="file" compare="eq"><string>{}</string></test>
<edit name="family" mode="prepend"><string>{}</string></edit></match></fontconfig>"""


class WrongFont(Exception):
    """Pango has put another font in a shipped one's place, where our glyph numbers would be other letters."""


class _Style(dict[str, Any]):
    font_config: Any


class Fonts(FontConfiguration):  # type: ignore[misc]
    """Reads the fonts where they lie: for `@font-face` WeasyPrint makes a temporary copy, which Windows then locks."""

    def __init__(self) -> None:
        super().__init__()
        for style in STYLES:
            path = typeface.font_file(style).as_posix()
            fontconfig.FcConfigParseAndLoadFromMemory(self._config, _NAMING.format(escape(path), FAMILY).encode(), True)
            fontconfig.FcConfigAppFontAddFile(self._config, path.encode())
        pangoft2.pango_fc_font_map_config_changed(ffi.cast("PangoFcFontMap *", self.font_map))
        for style in STYLES:
            sample = self.sample(style)
            font = sample.get_first_line()[0].runs[0].data.item.analysis.font
            verify(get_hb_object_data(get_pango_font_hb_face(font)), style)

    def sample(self, style: str) -> Any:
        """A letter laid out in the font that Pango takes for this one. That font lives no longer than the result."""
        css = _Style(INITIAL_VALUES, font_family=[FAMILY], font_weight=700 if style == "Bold" else 400)
        css["font_style"], css.font_config = "italic" if style == "Italic" else "normal", self
        layout = Layout(css, max_width=inf)
        layout.set_text("x")
        return layout

    def close(self) -> None:
        """Remove the copies of a department's fonts; a command ends without collecting its garbage."""
        if self._folder:
            rmtree(self._folder, ignore_errors=True)


def verify(data: bytes, style: str) -> None:
    if data != typeface.font_file(style).read_bytes():
        raise WrongFont(style)
