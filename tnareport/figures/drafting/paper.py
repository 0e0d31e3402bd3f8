"""The choice of a standard sheet (ГОСТ 2.301) and scales (ГОСТ 2.302) for a machine's views, and their places on it."""

from collections.abc import Sequence
from functools import cache
from itertools import count, product
from typing import NamedTuple

from tnareport.figures import pen
from tnareport.figures.drafting import forms
from tnareport.figures.drafting.draughtsman import STANDARD_SCALES, draft, extent, scale_name
from tnareport.figures.drafting.view import Aside, Section, View
from tnareport.figures.drawing import Path, Point, Shape
from tnareport.figures.pen import Box

PAPERS = {"А3": (420.0, 297.0), "А2": (594.0, 420.0), "А1": (841.0, 594.0)}  # the tables alone would fill an А4
BINDING, EDGE, CLEAR = 20.0, 5.0, 4.0  # mm: the frame's margins, and the least room round a view
CORNER = 70.0, 14.0  # the box for the designation at the top left
LETTERING = 12.0  # pt
SHARES = 1.0, 0.7  # of their room: the further views shrink before the sheet grows


class Arrangement(NamedTuple):
    paper: str
    scale: float  # of the main view
    shapes: list[Shape]  # at their place on the paper


def frame(paper: str) -> Box:
    width, height = PAPERS[paper]
    return Box(BINDING, EDGE, width - EDGE, height - EDGE)


def fit(found: Section, least: float, tables: Sequence[Shape], notes: Sequence[Shape]) -> Arrangement:
    """The smallest sheet at the first scale from `least` up; reduced only if no sheet holds that.

    `tables` hang from the origin by their top right corner; `notes` stand on it, and go above the title block.
    """
    wanted = min((scale for scale in STANDARD_SCALES if scale >= least), default=STANDARD_SCALES[0])
    further = cache(lambda share: [_titled(aside, share) for aside in found.asides])
    column, text = pen.bounds(tables), pen.bounds(notes)
    for scale in STANDARD_SCALES[STANDARD_SCALES.index(min(wanted, _largest(found.view, PAPERS["А1"]))) :]:
        main = draft(found.view, scale, LETTERING).shapes
        outline = pen.bounds(main)
        for paper, share in product(PAPERS, SHARES):
            views, areas = zip((main, outline), *further(share), strict=True)
            left, bottom, right, top = edge = frame(paper)
            above_block = right + column.left, bottom + forms.HEIGHT + 5
            block = Box(right - forms.WIDTH, bottom, right, bottom + forms.HEIGHT)
            corner = Box(left, top - CORNER[1], left + CORNER[0], top)
            taken = [column.moved(right, top), text.moved(*above_block), block, corner]
            if taken[0].overlaps(taken[1]) or not (places := _arranged(areas, edge, taken)):
                continue
            shapes: list[Shape] = []
            for view, area, place in zip(views, areas, places, strict=True):
                shapes += pen.moved(view, place.left - area.left, place.top - area.top)
            return Arrangement(paper, scale, [*shapes, *pen.moved(tables, right, top), *pen.moved(notes, *above_block)])
    raise AssertionError("no machine within the input's limits outgrows an А1 sheet at the smallest scale")


def _largest(view: View, room: Point) -> float:
    left, bottom, right, top = extent(view)
    most = min(room[0] / (right - left), room[1] / (top - bottom))
    return next((scale for scale in STANDARD_SCALES if scale <= most), STANDARD_SCALES[-1])


def _titled(aside: Aside, share: float) -> tuple[list[Shape], Box]:
    scale = _largest(aside.view, (share * aside.room[0], share * aside.room[1]))
    shapes = draft(aside.view, scale, LETTERING).shapes
    left, _, right, top = area = pen.bounds(shapes)
    title = pen.label(((left + right) / 2, top + 5), f"{aside.title} ({scale_name(scale)})", 16, "center")
    return [title, *shapes], pen.bounds([title, Path(area.corners)])


def _arranged(areas: Sequence[Box], edge: Box, taken: Sequence[Box]) -> list[Box] | None:
    """With as much room between the views as the sheet allows."""
    for clear in 40, 30, 22, 16, 11, 7, CLEAR:
        places: list[Box] = []
        for area in areas:
            if place := _first_free(area, edge, [*taken, *places], clear):
                places.append(place)
        if len(places) == len(areas):
            return _centred(places, edge, taken, clear)
    return None


def _centred(places: Sequence[Box], edge: Box, taken: Sequence[Box], clear: float) -> list[Box]:
    """Moved half of the way that is free to the right, and then downward."""

    def free(dx: float, dy: float) -> bool:
        return all(_is_clear(place.moved(dx, -dy), edge, taken, clear) for place in places)

    dx = next(step for step in count() if not free(step + 1, 0)) / 2
    dy = next(step for step in count() if not free(dx, step + 1)) / 2
    return [place.moved(dx, -dy) for place in places]


def _is_clear(place: Box, edge: Box, taken: Sequence[Box], clear: float) -> bool:
    around = place.grown(clear - 0.01)
    return edge.holds(around) and not any(map(around.overlaps, taken))


def _first_free(area: Box, edge: Box, taken: Sequence[Box], clear: float) -> Box | None:
    """The highest place, and of those the leftmost, that is `clear` of the frame and of all else."""
    tops = sorted((edge.top, *(box.bottom for box in taken)), reverse=True)
    for top, left in product(tops, sorted((edge.left, *(box.right for box in taken)))):
        x, y = left + clear, top - clear
        place = Box(x, y - (area.top - area.bottom), x + area.right - area.left, y)
        if _is_clear(place, edge, taken, clear):
            return place
    return None
