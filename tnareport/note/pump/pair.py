"""Both pumps read side by side."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from tnareport.assignment.fields import OPEN
from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Text, joined
from tnareport.calc.value import Value
from tnareport.method.project import Project
from tnareport.method.pump.whole import PumpDesign
from tnareport.note.tables import Places, Row
from tnareport.note.writer import PUMPS

# The book gives tables 2.2, 2.4, 2.7 and 2.8 in SI.
SI = {"mm": "m", "kW": "W", "MPa": "Pa"}


@dataclass(frozen=True)
class Pair(Places):
    project: Project

    @property
    def pumps(self) -> tuple[PumpDesign, PumpDesign]:
        return self.project.pumps

    def each(self, pick: Callable[[PumpDesign], Value | None], shown_as: Symbol | None = None) -> Row:
        return Row([None if value is OPEN else value for value in map(pick, self.pumps)], shown_as)

    def prefixed(self, *names: str) -> list[str]:
        """Prefixes of warnings' ids in both pumps."""
        return [f"{view.path}.{name}" for view in self.views for name in names]


def letter(pump: PumpDesign) -> str:
    return f"«{PUMPS[pump.steps.scope]}»"


def whose(pump: PumpDesign) -> str:
    return "окислителя" if pump.steps.scope == "oxidizer_pump" else "горючего"


def by_pump(values: Sequence[Value]) -> Text:
    """«D₂ = 137 мм для насоса «О» и D₂ = 165 мм для насоса «Г»»."""
    return joined([Text("{=} для насоса «{}»", value, PUMPS[value.scope]) for value in values], " и ")
