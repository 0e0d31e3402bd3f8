"""What to tell a student whose pumps miss the conditions on speed: which of them clash, and what to relax."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from math import log10
from typing import cast

from tnareport.assignment.fields.declaration import number_spec
from tnareport.assignment.fields.pumps import Pump
from tnareport.calc.rounding import ceil, floor, steady
from tnareport.calc.text import Text, joined
from tnareport.calc.tree import NBSP
from tnareport.calc.value import Value
from tnareport.design.choice import SPEEDS, OpenPump
from tnareport.design.inlet import sizing_at
from tnareport.design.trial import tip_speed_limit
from tnareport.design.window import Limits, limits, overlap, tasks_of
from tnareport.errors import NoSolution
from tnareport.method.project import Project
from tnareport.method.pump.inducer import SPECIFIC_SPEEDS

AS_ADOPTED = "с принятыми шнеками, числом входов и ступеней"


def advise(project: Project) -> None:
    """Add to the record the warnings that no single stage of the method can give."""
    tasks = tasks_of(project)
    met = all(pump.steps.holds(name) for pump in project.pumps for name in ("cavitation", "specific_speed"))
    if not met and (text := advice(tasks, project.pumps[0].n)):
        project.record.of("engine").warn("speed_window", text)
    for task, pump in zip(tasks, project.pumps, strict=True):
        u_2, limit = pump.hydraulics.wheel.rim.u_2, tip_speed_limit(task)
        if u_2 > limit:
            message = "окружная скорость колеса {=} выше принятого по прочности предела {} м/с; нужно больше ступеней"
            pump.steps.warn("tip_speed", Text(message, u_2, limit))


def advice(tasks: list[OpenPump], n: float) -> Text | None:
    """None if the speed `n` suits both pumps."""
    pumps = [limits(task) for task in tasks]
    window = overlap(pumps)
    if window and window[0] <= n <= window[1]:
        return None
    if window:
        remedy = "задайте частоту из этого диапазона"
        if window[0] > SPEEDS[-1] or window[1] < SPEEDS[0]:
            remedy = "такие частоты нереальны: проверьте расходы и давления или измените число ступеней"
        text = "{} условия по быстроходности и кавитации выполняются при $n$ от {} до {} об/мин; {}"
        return Text(text, AS_ADOPTED, _speed(window[0], ceil), _speed(window[1], floor), remedy)

    slow, fast = max(pumps, key=lambda each: each.lowest), min(pumps, key=lambda each: each.top)
    remedies = (*_more_pressure(pumps, slow.lowest), *_other_layouts(pumps))
    return Text(
        "{} условия несовместимы: быстроходность насоса {} достигает {} только при $n$ ≥ {} об/мин, а {}; {}",
        AS_ADOPTED,
        slow.task.whose,
        SPECIFIC_SPEEDS[0],
        _speed(slow.lowest, ceil),
        _upper_limit(fast),
        Text("следует {}", joined(remedies, " либо ")) if remedies else "сблизьте напоры и объёмные расходы насосов",
    )


def _upper_limit(pump: Limits) -> Text:
    whose = pump.task.whose
    if not pump.cavitation:
        return Text("насос {} не имеет запаса по давлению срыва ни при какой частоте", whose)
    if pump.cavitation < pump.highest:
        return Text("насос {} имеет запас по давлению срыва только при $n$ ≤ {} об/мин", whose, _speed(pump.top, floor))
    text = "быстроходность насоса {} не превышает {} только при $n$ ≤ {} об/мин"
    return Text(text, whose, SPECIFIC_SPEEDS[1], _speed(pump.top, floor))


def _more_pressure(pumps: list[Limits], n: float) -> Iterator[Text]:
    """Enough for the first round speed from `n` up, if n_s allows that speed."""
    n = next((each for each in SPEEDS if each >= n), n)
    if any(pump.highest < n for pump in pumps):
        return
    with suppress(NoSolution):
        needs = [
            Text(
                "насоса {} с {} до {} МПа",
                pump.task.whose,
                float(f"{steady(pump.task.duty.p_01 / 1e6):.3g}"),
                _rounded(sizing_at(pump.task, n).p_needed / 1e6, ceil, 2),
            )
            for pump in pumps
            if pump.cavitation < n
        ]
        yield Text("повысить давление на входе {}", joined(tuple(needs), " и "))


def _other_layouts(pumps: list[Limits]) -> Iterator[Text]:
    """The changes to one pump that open a window by themselves."""
    counts = range(1, int(number_spec(Pump, "stages").allowed[1]) + 1)
    for pump in pumps:
        task, others = pump.task, [each for each in pumps if each is not pump]
        for stages in sorted(counts, key=lambda count: abs(count - task.pump.stages)):
            if _opens(task, replace(task.pump, stages=cast(Value, stages)), others):
                yield Text("принять для насоса {} $Z_{ст}$ = {}", task.whose, stages)
                break
        entries = 3 - task.pump.entries
        if _opens(task, replace(task.pump, entries=cast(Value, entries)), others):
            yield Text("принять для насоса {} $Z_{вх}$ = {}", task.whose, entries)


def _opens(task: OpenPump, pump: Pump, others: list[Limits]) -> bool:
    window = overlap([limits(replace(task, pump=pump)), *others])
    return window is not None and any(window[0] <= n <= window[1] for n in SPEEDS)


def _rounded(x: float, way: Callable[[float], int], digits: int = 3) -> float:
    power = floor(log10(x)) + 1 - digits
    return float(f"{way(x / 10**power)}e{power}")


def _speed(n: float, way: Callable[[float], int]) -> str:
    """Rounded toward the inside of its limit."""
    return f"{way(_rounded(n, way)):,}".replace(",", NBSP if n >= 10_000 else "")
