"""A drawing board that remembers, millimetre by millimetre, where it has been drawn on."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import cos, floor, inf, radians, sin

from tnareport.calc.text import Piece
from tnareport.figures import pen
from tnareport.figures.drawing import Label, Point, Shape
from tnareport.figures.pen import Box

ORIGIN = 2000  # mm to the left of x = 0: a row of cells is the bits of an integer
RISE = 1.4  # mm from a line to the baseline of the text above it
_DIRECTIONS = (65, 115, 245, 295, 25, 155, 205, 335, 80, 100, 260, 280, 10, 170, 190, 350)  # never along the hatching


class Cells:
    """A set of square millimetres."""

    def __init__(self) -> None:
        self.rows: dict[int, int] = defaultdict(int)

    def add(self, cells: Iterator[tuple[int, int]]) -> None:
        for row, bits in cells:
            self.rows[row] |= bits

    def meets(self, cells: Iterator[tuple[int, int]]) -> bool:
        rows = self.rows
        return any(rows[row] & bits for row, bits in cells)

    def count(self, cells: Iterator[tuple[int, int]]) -> int:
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
    """`taken` is all that is drawn; `guarded`, what no leader may cross; `scale_lines`, what it had better not."""

    def __init__(self, size: float = pen.SMALL) -> None:
        self.size = size
        self.shapes: list[Shape] = []
        self.taken, self.guarded, self.scale_lines = Cells(), Cells(), Cells()

    def line(self, *points: Point) -> None:
        self.shapes.append(pen.line(*points))
        self.taken.add(under_line(points))

    def write(self, text: Label) -> None:
        self.shapes.append(text)
        area = pen.box(text)
        self.taken.add(under_box(area))
        self.guarded.add(under_box(area))

    def is_free(self, area: Box) -> bool:
        return not self.taken.meets(under_box(area))

    def callout(self, at: Point, text: Piece, size: float, within: Box, level: float | None = None) -> Label:
        """Put the text on a shelf at the nearest free place, by preference `within` a box and at the height `level`."""
        origin = pen.label((0, RISE), text, size, "center")
        shelf = max(5.0, pen.text_width(text, size) + 1.6)
        height = pen.box(origin).top
        best: tuple[float, Point, float] = (inf, at, shelf)
        for angle in _DIRECTIONS:
            dx, dy = cos(radians(angle)), sin(radians(angle))
            aligned = [(level - at[1]) / dy] if level is not None and 5 < (level - at[1]) / dy < 70 else []
            for length in (*aligned, *range(6, 400, 3)):
                cost = length - 22.0 * (length in aligned) + 4 * (abs(dy) < 0.3 or abs(dx) < 0.3)
                if cost >= best[0]:
                    if length in aligned:
                        continue
                    break
                x, y = knee = at[0] + dx * length, at[1] + dy * length
                reach = shelf if dx > 0 else -shelf
                area = Box(min(x, x + reach) - 0.6, y - 1, max(x, x + reach) + 0.6, y + height + 0.8)
                if not self.is_free(area):
                    continue
                leader = (pen.between(at, knee, 1.5 / length), knee)
                cost += 3 * _overhang(area, within) + 9 * self.scale_lines.count(under_line(leader))
                cost += 150 * self.guarded.meets(under_line(leader))
                best = min(best, (cost, knee, reach))
                if cost > length + 140 or within.holds(area):
                    if length not in aligned:
                        break
        _, knee, reach = best
        points = at, knee, (knee[0] + reach, knee[1])
        self.line(*points)
        self.guarded.add(under_line(points))
        placed = Label((knee[0] + reach / 2, knee[1] + RISE), origin.text, size, "center")
        self.write(placed)
        return placed


def _overhang(area: Box, within: Box) -> float:
    beyond = within.left - area.left, within.bottom - area.bottom, area.right - within.right, area.top - within.top
    return sum(max(0, distance) for distance in beyond)
