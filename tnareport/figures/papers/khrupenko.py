"""The cavitation coefficient that each pump needs against speed, over the two classes of pumps."""

from tnareport.calc.text import Text
from tnareport.errors import SCOPES
from tnareport.figures.drawing import Dash, Drawing
from tnareport.figures.plot import Axis, Band, Mark, Plot, Rule, Series
from tnareport.figures.plotting import draw
from tnareport.method.papers.khrupenko import SIMPLE, WITH_PREPUMP, S, Selection, required_coefficient

DASHES: tuple[Dash, ...] = ("solid", "dashed")


def selection_plot(selection: Selection) -> Drawing:
    """The need is proportional to the speed."""
    assert selection.n
    designed = selection.demands[0].pump.n
    top = max(selection.tried[0], designed)
    series = [
        Series([(0, 0), (top / 1000, required_coefficient(top, each.Q, each.dh))], SCOPES[each.steps.scope], dash)
        for each, dash in zip(selection.demands, DASHES, strict=False)
    ]
    plot = Plot(
        Axis(Text("{}, тыс. об/мин", S.n), 0),
        Axis(S.C_required, 0),
        series,
        [Band(*SIMPLE, "простые насосы")],
        [
            Rule(WITH_PREPUMP[1], "предел насосов с преднасосом", dash="axis"),
            Rule(designed / 1000, "проект", vertical=True, dash="dotted"),
        ],
        [Mark((selection.n / 1000, each.steps[S.C_required])) for each in selection.demands],
    )
    return draw(plot, 150, 64)
