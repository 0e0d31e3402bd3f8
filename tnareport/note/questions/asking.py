"""What a question is, and the words that all kinds of questions share."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from zlib import crc32

from tnareport.calc.printing import fixed
from tnareport.calc.text import Piece, Text, joined
from tnareport.errors import SCOPES
from tnareport.method.feed.lines import LineFlow
from tnareport.method.project import Project

Asked = tuple[Text, Text]  # a question and its answer
Offers = dict[str, Callable[[], Asked]]  # by kind


@dataclass(frozen=True)
class Question:
    kind: str
    text: Text
    answer: Text


def lines_of(project: Project) -> list[LineFlow]:
    return list(filter(None, (project.supply.fuel_line, project.supply.oxidizer_line)))


def side_for(project: Project, kind: str) -> str:
    """The propellant that this kind of question is about: `oxidizer` or `fuel`."""
    sides = project.given.pump_sides or project.given.sides
    return sides[crc32(kind.encode()) % len(sides)]


def whose(scope: str) -> str:
    """«окислителя» or «горючего», of a side, its pump or its line."""
    return SCOPES[f"{scope.partition('_')[0]}_pump"].removeprefix("насос ")


def percent(share: float, signed: bool = False) -> Text:
    printed = fixed(100 * share, 1)
    return Text("{}{}\u00a0%", "+" * (signed and printed.value > 0), printed)


def sentences(pieces: Iterable[Piece]) -> Text:
    return joined([piece for piece in pieces if piece], " ")
