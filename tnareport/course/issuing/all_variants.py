"""All the variants built into their folders, and the summary of them."""

from collections import defaultdict
from collections.abc import Generator, Iterator, Mapping, Sequence
from contextlib import closing, suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile

from tnareport.assignment.fields.model import NOBODY
from tnareport.assignment.fields.spelling import fold, shown
from tnareport.calc.text import Text
from tnareport.course.base import Base
from tnareport.course.issuing.handouts import FOR_PRINTER
from tnareport.course.issuing.one_variant import STAMP, Built, BuiltVariant, Job, build, untouched
from tnareport.course.issuing.variants import variants_of
from tnareport.errors import Problem, TnareportError
from tnareport.labels import without_keys
from tnareport.output import WRITTEN, newest, write_files, write_over
from tnareport.pipeline import HANDOUTS, Options
from tnareport.processes import Progress, each_done
from tnareport.spreadsheets.overview import Content, Overview, OverviewRow
from tnareport.stored_sentences import restyled

_DIED = "Расчёт аварийно завершился; возможно, не хватило памяти.\n  Что сделать: повторите команду."


class Batch(NamedTuple):
    outcomes: dict[str, BuiltVariant]  # by the name of the variant's folder
    notices: list[Problem]
    summary: list[Path]
    for_printer: Path | None  # all the assignments in one PDF, among the handouts


def build_batch(
    source: Path, base: Base | None, out: Path, options: Options, progress: Progress | None = None
) -> Batch:
    """Build a table or a folder of inputs. Only this process writes, so a worker may be stopped at will."""
    variants, notices = variants_of(source, base)
    write_files(out, {})  # a folder that cannot be written is refused before anything is calculated
    jobs, done = [Job(variant, out / variant.name, options) for variant in variants], {}
    with closing(_built(jobs)) as results:
        for index, built in results:
            done[index] = _stored(jobs[index], built or (BuiltVariant(error=_DIED), {}, {}))
            if progress:
                progress(len(done), len(jobs))
    outcomes = {variant.name: done[i] for i, variant in enumerate(variants)}
    notices += _remarks(out, outcomes)
    summary = write_files(out, overview(outcomes, notices).files(), spare=source)
    return Batch(outcomes, notices, summary, _for_printer(out / HANDOUTS, outcomes))


def _built(jobs: Sequence[Job]) -> Generator[tuple[int, Built | None], None, None]:
    """As `each_done`. A process may have died inside Pango, so its variant is tried again with plutoprint."""
    again: dict[int, Job] = {}
    with closing(each_done(build, jobs)) as results:
        for index, built in results:
            options = jobs[index].options
            if built is None and "pdf" in options.formats and not options.draft:
                again[index] = replace(jobs[index], options=replace(options, draft=True))
            else:
                yield index, built
    with closing(each_done(build, list(again.values()))) as results:
        yield from ((list(again)[i], built) for i, built in results)


def _stored(job: Job, built: Built) -> BuiltVariant:
    """The handouts of the folder's earlier build go, so that nobody is given a variant that the key no longer has."""
    outcome, files, given = built
    if not files:
        return outcome
    folder, earlier = job.folder.parent / HANDOUTS, untouched(job.folder)
    try:
        if not (job.folder / WRITTEN).exists():  # of release 1.1.0, whose only list of its files was the stamp
            for path in earlier:
                if (data := (given if path.parent == folder else files).get(path.name)) and path != job.variant.source:
                    write_over(path, data)
        written = write_files(folder, given, spare=job.variant.source) if given else []
        write_files(job.folder, files, spare=job.variant.source)
    except TnareportError as error:
        return BuiltVariant(error=str(error))
    for path in earlier:
        if path.parent == folder and path.suffix in (".pdf", ".yaml", ".xlsx") and path != job.variant.source:
            with suppress(OSError):
                if not any(map(path.samefile, written)):
                    path.unlink()
    return outcome


def _remarks(out: Path, outcomes: Mapping[str, BuiltVariant]) -> Iterator[Problem]:
    if left := sorted(path.parent.name for path in out.glob(f"*/{STAMP}") if path.parent.name not in outcomes):
        cause = f"остались прежние варианты: {shown(', '.join(left))}"
        yield Problem(cause, f"если они не нужны, удалите их папки и файлы в {HANDOUTS}", file=str(out))
    namesakes = defaultdict(list)
    for name, outcome in outcomes.items():
        if outcome.student not in ("", NOBODY):
            namesakes[fold(outcome.student)].append(name)
    for names in (names for names in namesakes.values() if len(names) > 1):
        cause = f"имя {shown(outcomes[names[0]].student)} стоит в нескольких вариантах: {', '.join(names)}"
        yield Problem(cause, "если это тёзки, скажите каждому его вариант: их работы различаются только по его номеру")
    for name, outcome in outcomes.items():
        if not outcome.error and not outcome.handouts:
            cause = f"вариант {shown(name)} не подготовлен к выдаче: в задании есть величины, выбранные программой"
            yield Problem(cause, "возьмите input.yaml вместо input.full.yaml")


def _for_printer(folder: Path, outcomes: Mapping[str, BuiltVariant]) -> Path | None:
    from tnareport.course.issuing.task_page import joined_pages

    pages = [newest(folder / name) for each in outcomes.values() for name in each.handouts if name.endswith(".pdf")]
    return write_files(folder, {FOR_PRINTER: joined_pages(map(Path.read_bytes, pages))})[0] if pages else None


def zip_handouts(batch: Batch) -> None:
    """Pack the handouts beside their folder. A batch without any is refused, with its first errors."""
    if not batch.for_printer:
        errors = dict.fromkeys(each.error for each in batch.outcomes.values())
        raise TnareportError("\n".join(["Ни один вариант не готов к выдаче.", *list(errors)[:3]]))
    folder = batch.for_printer.parent
    with ZipFile(folder.with_suffix(".zip"), "w", ZIP_DEFLATED) as archive:
        for path in sorted(folder.glob("[!.]*")):
            archive.write(path, path.name)


def totals(outcomes: Mapping[str, BuiltVariant]) -> str:
    failed = sum(bool(each.error) for each in outcomes.values())
    unmet = sum(bool(each.unmet) for each in outcomes.values())
    return (
        f"Вариантов: {len(outcomes)}; все условия выполнены: {len(outcomes) - failed - unmet}; "
        f"есть невыполненные условия: {unmet}; не рассчитано: {failed}."
    )


def overview(outcomes: Mapping[str, BuiltVariant], notices: Sequence[Problem] = ()) -> Overview:
    heads = list(dict.fromkeys(head for outcome in outcomes.values() for head in outcome.results))
    named = any(outcome.student for outcome in outcomes.values())

    def line(name: str, outcome: BuiltVariant) -> OverviewRow:
        verdict = "не рассчитан" if outcome.error else "есть невыполненные условия" if outcome.unmet else "рассчитан"
        details = without_keys(outcome.error) or tuple(map(restyled, outcome.unmet))
        cells: list[Content] = [name, *[outcome.student] * named, verdict, *map(outcome.results.get, heads), details]
        return OverviewRow(cells, "failed" if outcome.error else "doubtful" if outcome.unmet else "fine")

    columns: list[str | Text] = ["Вариант", *["Студент"] * named, "Итог", *map(restyled, heads)]
    columns.append("Невыполненные условия или ошибка")
    lines = [line(*each) for each in outcomes.items()]
    lines += [
        OverviewRow([None, *[None] * named, "замечание к таблице", *[None] * len(heads), str(notice)], "doubtful")
        for notice in notices
    ]
    return Overview("Сводка вариантов", totals(outcomes), columns, lines)
