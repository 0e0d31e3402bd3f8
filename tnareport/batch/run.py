"""All the variants built into their folders, and the summary of them."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from tnareport.batch.job import Job, Outcome, build
from tnareport.batch.variants import Variant
from tnareport.errors import Problem, TnareportError
from tnareport.output import write_files
from tnareport.pipeline import Options
from tnareport.pool import each_done
from tnareport.spreadsheets.overview import Line, Overview

_DIED = "Расчёт аварийно завершился; возможно, не хватило памяти.\n  Что сделать: повторите команду."


def build_all(variants: Sequence[Variant], out: Path, options: Options) -> Iterator[tuple[str, Outcome]]:
    """Each variant's name and outcome, as it is done. Only this process writes, so a worker may be stopped at will."""
    jobs = [Job(variant, out / variant.name, options) for variant in variants]
    for index, built in each_done(build, jobs):
        job = jobs[index]
        outcome, files = built or (Outcome(error=_DIED), {})
        try:
            if files:
                write_files(job.folder, files, spare=job.variant.source)
        except TnareportError as error:
            outcome = Outcome(error=str(error))
        yield job.variant.name, outcome


def totals(outcomes: Mapping[str, Outcome]) -> str:
    failed, unmet = (
        sum(bool(each.error) for each in outcomes.values()),
        sum(bool(each.unmet) for each in outcomes.values()),
    )
    return (
        f"Вариантов: {len(outcomes)}; все условия выполнены: {len(outcomes) - failed - unmet}; "
        f"есть невыполненные условия: {unmet}; не рассчитано: {failed}."
    )


def overview(outcomes: Mapping[str, Outcome], notices: Sequence[Problem] = ()) -> Overview:
    heads = list(dict.fromkeys(head for outcome in outcomes.values() for head in outcome.results))
    named = any(outcome.student for outcome in outcomes.values())

    def line(name: str, outcome: Outcome) -> Line:
        verdict = "не рассчитан" if outcome.error else "есть невыполненные условия" if outcome.unmet else "рассчитан"
        details = outcome.error or "\n".join(outcome.unmet)
        cells = [name, *[outcome.student] * named, verdict, *map(outcome.results.get, heads), details]
        return Line(cells, "failed" if outcome.error else "doubtful" if outcome.unmet else "fine")

    columns = ["Вариант", *["Студент"] * named, "Итог", *heads, "Невыполненные условия или ошибка"]
    lines = [line(*each) for each in outcomes.items()]
    lines += [
        Line([None, *[None] * named, "замечание к таблице", *[None] * len(heads), str(notice)], "doubtful")
        for notice in notices
    ]
    return Overview("Сводка вариантов", totals(outcomes), columns, lines)
