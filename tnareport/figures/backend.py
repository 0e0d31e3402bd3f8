"""A matplotlib renderer that collects our shapes, so that a plot has the body font, true subscripts and live text."""

from typing import Any

from matplotlib.backend_bases import RendererBase
from matplotlib.path import Path as Outline
from matplotlib.transforms import Transform

from tnareport import typeface
from tnareport.calc.spans import Spans
from tnareport.calc.text import Piece, spans_of
from tnareport.figures import pen
from tnareport.figures.drawing import Circle, Dash, Path, Point, Shape

DOTS = 100  # in a millimetre; matplotlib clips a line one dot outside the axes
DPI = 25.4 * DOTS

# A pattern only names a kind of line. Its lengths on paper are those of every other drawing.
LINES: dict[Dash, Any] = {"solid": "-", "dashed": (0, (1, 1)), "dotted": (0, (2, 1)), "axis": (0, (3, 1))}
_DASHES: dict[float, Dash] = {style[1][0]: dash for dash, style in LINES.items() if dash != "solid"}


def millimetres(dots: Any) -> Point:
    """Rounded, so that the last bits of a float move no label."""
    return round(float(dots[0]) / DOTS, 4), round(float(dots[1]) / DOTS, 4)


class Collector(RendererBase):
    """Needs `lines.scale_dashes` off. A text must come from `token`, since matplotlib's strings cannot hold spans."""

    def __init__(self) -> None:
        super().__init__()
        self.shapes: list[Shape] = []
        self._texts: list[Spans] = []

    def token(self, text: Piece) -> str:
        """The string that stands for a text in the figure."""
        self._texts.append(spans_of(text))
        return str(len(self._texts) - 1) if self._texts[-1] else ""

    def flipy(self) -> bool:
        return False

    def points_to_pixels(self, points: Any) -> Any:
        return points * typeface.POINT * DOTS

    def get_text_width_height_descent(self, s: str, prop: Any, ismath: Any) -> tuple[float, float, float]:
        em = self.points_to_pixels(prop.get_size_in_points())
        width = typeface.width(self._texts[int(s)]) if s.isdigit() else 0.0
        return width * em, (pen.ASCENT + pen.DESCENT) * em, pen.DESCENT * em

    def draw_text(
        self, gc: Any, x: float, y: float, s: str, prop: Any, angle: float, ismath: Any = False, mtext: Any = None
    ) -> None:
        """By the text's anchor: `x` and `y` hang on the height of a font that we do not print with."""
        size, (x, y) = prop.get_size_in_points(), millimetres(mtext.get_transform().transform(mtext.get_position()))
        self.shapes.append(pen.label((x, y), self._texts[int(s)], size))

    def draw_path(self, gc: Any, path: Outline, transform: Transform, rgbFace: Any = None) -> None:
        area, (_, pattern), fill = gc.get_clip_rectangle(), gc.get_dashes(), _grey(rgbFace)
        width = round(gc.get_linewidth() * typeface.POINT, 3)
        dash = _DASHES[pattern[0]] if pattern else "solid"
        runs: list[list[Point]] = []
        closed = False
        clip: Any = tuple(area.extents) if area and fill is None else None
        for vertex, code in path.iter_segments(transform, clip=clip, simplify=False, curves=False):
            if code == Outline.MOVETO:
                runs.append([])
            if code == Outline.CLOSEPOLY:
                closed = True
            else:
                runs[-1].append(millimetres(vertex.clip(area.min, area.max) if area else vertex))
        grey = _grey(gc.get_rgb()) or 0.0
        self.shapes += (Path(tuple(run), width, dash, closed, fill, grey) for run in runs if len(run) > 1)

    def draw_markers(
        self,
        gc: Any,
        marker_path: Outline,
        marker_trans: Transform,
        path: Outline,
        trans: Transform,
        rgbFace: Any = None,
    ) -> None:
        """A marker is whole or absent, and a round one is a true circle."""
        area = gc.get_clip_rectangle()
        corners = [millimetres(corner) for corner in marker_trans.transform(marker_path.vertices)]
        for centre in trans.transform(path.vertices):
            if area and not area.padded(1).contains(*centre):
                continue
            x, y = millimetres(centre)
            if marker_path is Outline.unit_circle():
                self.shapes.append(Circle((x, y), max(corners)[0], fill=_grey(rgbFace)))
            else:
                points = tuple((x + dx, y + dy) for dx, dy in corners[:-1])
                self.shapes.append(Path(points, closed=True, fill=_grey(rgbFace)))


def _grey(colour: Any) -> float | None:
    return None if colour is None else round(float(colour[0]), 3)
