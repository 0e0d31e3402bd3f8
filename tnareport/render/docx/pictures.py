"""Drawings in a Word document: figures and sheets as pictures, the frame as Word's own lines and text boxes."""

from collections.abc import Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from itertools import count

from tnareport import typeface
from tnareport.calc.spans import plain
from tnareport.figures.drawing import Drawing, Label, Path, Point
from tnareport.render.docx import styles, wml

VECTOR = "vector"  # ends the id of a picture's SVG
_DPI = 200
_WIDEST_PAGE, _A3 = 558.8, (420.0, 297.0)  # mm; Word's limit is 22 inches
_PICTURE = "http://schemas.openxmlformats.org/drawingml/2006/picture"
_SHAPE = "http://schemas.microsoft.com/office/word/2010/wordprocessingShape"
_SVG = "http://schemas.microsoft.com/office/drawing/2016/SVG/main"
_SVG_EXTENSION = "{96DAC541-7B7A-43D3-8B79-37D633B846F1}"
_RECTANGLE = '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom>'


def _emu(millimetres: float) -> int:
    return round(36000 * millimetres)


def _extent(tag: str, size: Point) -> str:
    return f'<{tag} cx="{_emu(size[0])}" cy="{_emu(size[1])}"/>'


def _transform(size: Point) -> str:
    return f'<a:xfrm><a:off x="0" y="0"/>{_extent("a:ext", size)}</a:xfrm>'


def printed_size(drawing: Drawing) -> Point:
    """Its own, but a sheet too large for a page of Word is reduced to А3."""
    return _A3 if drawing.width > _WIDEST_PAGE else (drawing.width, drawing.height)


class Pictures:
    def __init__(self) -> None:
        self._drawings: dict[str, Drawing] = {}
        self._ids = count(1)

    def files(self) -> Iterator[tuple[str, bytes, bytes]]:
        """Each picture's id, its PNG for readers that show no SVG, and its SVG. Threads compress side by side."""
        from tnareport.render.outlined import outlined
        from tnareport.render.png import png

        with ThreadPoolExecutor(4) as pool:
            rasters = pool.map(lambda drawing: png(drawing, _DPI, small=True), self._drawings.values())
            for (name, drawing), raster in zip(self._drawings.items(), rasters, strict=True):
                yield name, raster, wml.legal(outlined(drawing)).encode()

    def picture(self, drawing: Drawing, description: str, at: Point | None = None) -> str:
        """A run with the drawing at its `printed_size`: in the line, or `at` millimetres from the page's top left."""
        name = f"image{len(self._drawings) + 1}"
        self._drawings[name] = drawing
        size = printed_size(drawing)
        picture = (
            f'<pic:pic><pic:nvPicPr><pic:cNvPr id="0" name="{name}.png"/><pic:cNvPicPr/></pic:nvPicPr>'
            f'<pic:blipFill><a:blip r:embed="{name}"><a:extLst><a:ext uri="{_SVG_EXTENSION}">'
            f'<asvg:svgBlip xmlns:asvg="{_SVG}" r:embed="{name}{VECTOR}"/></a:ext></a:extLst></a:blip>'
            "<a:stretch><a:fillRect/></a:stretch></pic:blipFill>"
            f"<pic:spPr>{_transform(size)}{_RECTANGLE}</pic:spPr></pic:pic>"
        )
        return f"<w:r>{self._drawing(_PICTURE, picture, size, at, description)}</w:r>"

    def cover(self, size: Point, at: Point) -> str:
        """A run with a white patch over the text, `at` millimetres from its paragraph's top left."""
        look = f'{_RECTANGLE}<a:solidFill><a:srgbClr val="FFFFFF"/></a:solidFill><a:ln><a:noFill/></a:ln>'
        return self._shape(look, "", size, at, covers=True)

    def shapes(self, page: Drawing, fields: Mapping[str, tuple[str, str]]) -> str:
        """Runs with a page's lines and level labels. A label whose text is a key of `fields` becomes that field."""
        paths = [shape for shape in page.shapes if isinstance(shape, Path)]
        widths = sorted({path.width for path in paths})
        return "".join(
            (
                *(self._lines([path for path in paths if path.width == width], page.height) for width in widths),
                *(self._label(shape, page.height, fields) for shape in page.shapes if isinstance(shape, Label)),
            )
        )

    def _lines(self, paths: list[Path], page_height: float) -> str:
        xs, ys = zip(*(point for path in paths for point in path.points), strict=True)
        left, top = min(xs), max(ys)
        size = max(max(xs) - left, 1), max(top - min(ys), 1)
        outline = ""
        for path in paths:
            first, *rest = (f'<a:pt x="{_emu(x - left)}" y="{_emu(top - y)}"/>' for x, y in path.points)
            steps = "".join(f"<a:lnTo>{point}</a:lnTo>" for point in rest)
            outline += f"<a:moveTo>{first}</a:moveTo>{steps}{'<a:close/>' * path.closed}"
        look = (
            f'<a:custGeom><a:pathLst><a:path w="{_emu(size[0])}" h="{_emu(size[1])}" fill="none">{outline}</a:path>'
            f'</a:pathLst></a:custGeom><a:noFill/><a:ln w="{_emu(paths[0].width)}">'
            '<a:solidFill><a:srgbClr val="000000"/></a:solidFill></a:ln>'
        )
        return self._shape(look, "", size, (left, page_height - top))

    def _label(self, label: Label, page_height: float, fields: Mapping[str, tuple[str, str]]) -> str:
        text, em, font = plain(label.text), label.size * typeface.POINT, styles.size(label.size)
        content = wml.field(*fields[text], font) if text in fields else wml.run(text, font)
        box = wml.paragraph(styles.STAMP.id, content, f'<w:jc w:val="{label.align}"/>')
        size = (typeface.width(label.text) + 2) * em, 1.5 * em
        x = label.at[0] - size[0] * {"left": 0, "center": 0.5, "right": 1}[label.align]
        look = f"{_RECTANGLE}<a:noFill/><a:ln><a:noFill/></a:ln>"
        at = x, page_height - label.at[1] - 0.92 * em
        return self._shape(look, f"<wps:txbx><w:txbxContent>{box}</w:txbxContent></wps:txbx>", size, at)

    def _shape(self, look: str, text: str, size: Point, at: Point, covers: bool = False) -> str:
        shape = (
            f"<wps:wsp><wps:cNvSpPr/><wps:spPr>{_transform(size)}{look}</wps:spPr>{text}"
            '<wps:bodyPr wrap="square" lIns="0" tIns="0" rIns="0" bIns="0" anchor="t"><a:noAutofit/></wps:bodyPr>'
            "</wps:wsp>"
        )
        choice = f'<mc:Choice Requires="wps">{self._drawing(_SHAPE, shape, size, at, "", covers)}</mc:Choice>'
        return f"<w:r><mc:AlternateContent>{choice}</mc:AlternateContent></w:r>"

    def _drawing(
        self, kind: str, content: str, size: Point, at: Point | None, description: str, covers: bool = False
    ) -> str:
        number = next(self._ids)
        extent = _extent("wp:extent", size) + '<wp:effectExtent l="0" t="0" r="0" b="0"/>'
        graphic = (
            f'<wp:docPr id="{number}" name="Объект {number}" descr="{wml.escaped(description)}"/>'
            '<wp:cNvGraphicFramePr><a:graphicFrameLocks noChangeAspect="1"/></wp:cNvGraphicFramePr>'
            f'<a:graphic><a:graphicData uri="{kind}">{content}</a:graphicData></a:graphic>'
        )
        distances = 'distT="0" distB="0" distL="0" distR="0"'
        if at is None:
            return f"<w:drawing><wp:inline {distances}>{extent}{graphic}</wp:inline></w:drawing>"
        origins = ("margin", "paragraph") if covers else ("page", "page")
        position = "".join(
            f'<wp:position{axis} relativeFrom="{start}"><wp:posOffset>{_emu(offset)}</wp:posOffset></wp:position{axis}>'
            for axis, start, offset in zip("HV", origins, at, strict=True)
        )
        return (
            f'<w:drawing><wp:anchor {distances} simplePos="0" relativeHeight="{number}" behindDoc="{not covers:d}" '
            f'locked="0" layoutInCell="1" allowOverlap="1"><wp:simplePos x="0" y="0"/>{position}{extent}'
            f"<wp:wrapNone/>{graphic}</wp:anchor></w:drawing>"
        )
