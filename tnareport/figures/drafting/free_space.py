"""Which square millimetres of a drawing are taken, so that labels and dimensions find a free place."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, product
from math import copysign, cos, floor, inf, radians, sin

from tnareport.calc.text import Piece
from tnareport.figures import pen
from tnareport.figures.drawing import Label, Point, Shape
from tnareport.figures.pen import Box

ORIGIN = 2000  # mm to the left of x = 0: a row of cells is the bits of an integer
OUT_OF_LINE = 380  # mm of leader that it is worth to keep a shelf in line with the others
RISE = 1.4  # mm from a line to the baseline of the text above it
_ANGLES = 62, 72, 82, 30, 15, 56, 67, 77, 86, 36  # of leaders: neither upright nor along the hatching
_SLOPES = [(way * cos(radians(angle)), sin(radians(angle))) for angle in _ANGLES for way in (1, -1)]


class Cells:
    """A set of square millimetres."""

    def __init__(self) -> None:
        self.rows: dict[int, int] = defaultdict(int)

    def add(self, cells: Iterable[tuple[int, int]]) -> None:
        for row, bits in cells:
            self.rows[row] |= bits

    def count(self, cells: Iterable[tuple[int, int]]) -> int:
        return sum((self.rows[row] & bits).bit_count() for row, bits in cells)

    def close_rows(self) -> None:
        """Add all that lies between the leftmost and the rightmost cell of each row."""
        for row, bits in self.rows.items():
            self.rows[row] = (1 << bits.bit_length()) - (bits & -bits) if bits else 0


def under_box(area: Box) -> Iterator[tuple[int, int]]:
    bits = _bits(area.left, area.right)
    return ((row, bits) for row in range(floor(area.bottom), floor(area.top) + 1))


def under_line(points: Sequence[Point]) -> Iterator[tuple[int, int]]:
    for (x, y), (x_end, y_end) in pairwise(points):
        if y > y_end:
            x, y, x_end, y_end = x_end, y_end, x, y
        for row in range(floor(y), floor(y_end)):
            crossing = x + (x_end - x) * (row + 1 - y) / (y_end - y)
            yield row, _bits(x, crossing)
            x, y = crossing, row + 1
        yield floor(y_end), _bits(x, x_end)


def _bits(a: float, b: float) -> int:
    if a > b:
        a, b = b, a
    return (2 << int(b + ORIGIN)) - (1 << int(a + ORIGIN))


class Board:
    """`taken` is all that is drawn; `guarded`, what no leader may cross: text, dimension lines and leaders.

    `extensions` are the extension lines, which a leader crosses only to save a long way round.
    """

    def __init__(self, size: float = pen.SMALL) -> None:
        self.size = size
        self.shapes: list[Shape] = []
        self.taken, self.guarded, self.extensions = Cells(), Cells(), Cells()

    def line(self, *points: Point) -> None:
        self.shapes.append(pen.line(*points))
        self.taken.add(under_line(points))

    def write(self, text: Label) -> None:
        self.shapes.append(text)
        area = pen.box(text)
        self.taken.add(under_box(area))
        self.guarded.add(under_box(area))

    def is_free(self, area: Box) -> bool:
        bits, rows = _bits(area.left, area.right), self.taken.rows
        for row in range(floor(area.bottom), floor(area.top) + 1):  # noqa: SIM110  (the hottest loop of a layout)
            if rows[row] & bits:
                return False
        return True

    def callout(
        self, points: Sequence[Point], text: Piece, size: float, within: Box, levels: Point | None = None
    ) -> tuple[tuple[Point, ...], Label]:
        """Put the text on a shelf, on the best leader from any of the points. Returns the leader and the label.

        Leaders run away from the axis. `levels` are the heights, below it and above, at which shelves should line up.
        """
        origin = pen.label((0, RISE), text, size, "center")
        shelf, height = max(5.0, pen.text_width(text, size) + 1.6), pen.box(origin).top
        best: tuple[float, Point, Point, float] = (inf, points[0], points[0], shelf)

        def consider(at: Point, slope: Point, lengths: Iterable[float], surcharge: float) -> None:
            nonlocal best
            dx, dy, reach = slope[0], copysign(slope[1], at[1]), copysign(shelf, slope[0])
            for length in lengths:
                if length + surcharge >= best[0]:
                    return
                x, y = knee = at[0] + dx * length, at[1] + dy * length
                area = Box(min(x, x + reach) - 0.6, y - 1, max(x, x + reach) + 0.6, y + height + 0.8)
                if self.is_free(area):
                    overhang, start = _overhang(area, within), (at[0] + 3 * dx, at[1] + 3 * dy)
                    harm = self._harm(start, knee, best[0] - length - surcharge - overhang + 1)
                    best = min(best, (length + surcharge + harm + overhang, at, knee, reach))
                    return

        if levels:
            for at, slope in product(points, _SLOPES):
                consider(at, slope, [abs(levels[at[1] > 0] - at[1]) / slope[1]], 0)
        for at, slope in product(points, _SLOPES):
            consider(at, slope, range(6, 900, 2), OUT_OF_LINE if levels else 0)
        _, at, knee, reach = best
        self.line(*(leader_line := (at, knee, (knee[0] + reach, knee[1]))))
        self.guarded.add(under_line(leader_line))
        self.write(placed := Label((knee[0] + reach / 2, knee[1] + RISE), origin.text, size, "center"))
        return leader_line, placed

    def _harm(self, start: Point, end: Point, enough: float) -> float:
        """Of a leader, by the cells that it crosses. The count stops once it is `enough`."""
        guarded, extensions, taken, harm = self.guarded.rows, self.extensions.rows, self.taken.rows, 0.0
        for row, bits in under_line((start, end)):
            harm += 400 * (guarded[row] & bits).bit_count() + 25 * (extensions[row] & bits).bit_count()
            if (harm := harm + 1.5 * (taken[row] & bits).bit_count()) > enough:
                break
        return harm


def _overhang(area: Box, within: Box) -> float:
    """Width is dearer than height."""
    wide = max(0, within.left - area.left, area.right - within.right)
    return 6 * wide + 0.7 * max(0, within.bottom - area.bottom, area.top - within.top)
