"""What a question is, and the side of the project that it is about."""

from collections.abc import Callable
from dataclasses import dataclass
from zlib import crc32

from tnareport.calc.text import Text
from tnareport.method.project import Project

Asked = tuple[Text, Text]  # a question and its answer
Offers = dict[str, Callable[[], Asked]]  # by kind


@dataclass(frozen=True)
class Question:
    kind: str
    text: Text
    answer: Text


def side_for(project: Project, kind: str) -> str:
    """The propellant that this kind of question is about: `oxidizer` or `fuel`."""
    sides = project.given.pump_sides or project.given.sides
    return sides[crc32(kind.encode()) % len(sides)]
