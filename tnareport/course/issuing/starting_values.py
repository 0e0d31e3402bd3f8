"""What an instructor starts from when drawing variants over a base: its parts, pairs, ranges and decisions."""

from collections.abc import Sequence
from typing import Any

from tnareport.assignment.fields.model import PARTS
from tnareport.course.base import USUAL, Base, choices, fixed_in, parts_of, settled
from tnareport.course.issuing.columns import column
from tnareport.course.issuing.ranges import ENGINE_RANGES, MORE_PAIRS, PAIRS, RANGES, around, ranges_of


def offer(base: Base = USUAL, parts: Sequence[str] = ()) -> dict[str, Any]:
    """The same defaults as `write_variants` takes, as plain data."""
    found = {"parts": [(key, names[0]) for key, names in PARTS.items()], "pairs": PAIRS, "morePairs": MORE_PAIRS}
    if not base.is_own:
        return found | {"ranges": [*map(_bounds, RANGES)], "rangesOfLines": [*map(_bounds, ENGINE_RANGES)]}
    given = settled(base, parts=parts).file.assignment
    facts = [given.title.department, given.title.due and f"срок {given.title.due}", "шаблоны" * bool(given.templates)]
    return found | {
        "ranges": [*map(_bounds, around(given))],
        "ticked": parts or parts_of(base),
        "pair": " + ".join(filter(None, (given.oxidizer.fluid, given.fuel.fluid))),
        "facts": [*filter(None, facts), *(f"своя формула ({number})" for number, _ in given.method.formulas)],
        "choices": [{**each._asdict(), "name": each.name} for each in choices(base, parts)],
        "fixed": fixed_in(base, parts),
    }


def _bounds(text: str) -> dict[str, Any]:
    name, _, rest = text.partition("=")
    ends, _, unit = rest.partition(" ")
    if name == column([name]).path:
        name = ranges_of([text])[0].head.removesuffix(f", {unit}")
    return {"name": name, "ends": ends.split(".."), "unit": unit}
