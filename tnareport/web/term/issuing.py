"""The step of issuing: variants drawn from the tab's form, or built from a table that is given back."""

from base64 import b64decode
from collections.abc import Sequence
from contextlib import chdir
from dataclasses import replace
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from tnareport.assignment.fields.spelling import refusal
from tnareport.assignment.files.reader import read
from tnareport.course.base import USUAL, Base, base_at, settled, templates_at
from tnareport.course.issuing import starting_values
from tnareport.course.issuing.all_variants import build_batch, totals, zip_handouts
from tnareport.course.issuing.handouts import FOR_PRINTER, main_data
from tnareport.course.issuing.new_table import own_table_notices, write_variants
from tnareport.course.issuing.one_variant import BuiltVariant
from tnareport.errors import InputError, Problem, locating
from tnareport.labels import without_keys
from tnareport.output import write_files
from tnareport.pipeline import BASE, HANDOUTS, INPUT, TABLE, Options
from tnareport.review import SHEETS
from tnareport.stored_sentences import restyled
from tnareport.web.entries import Entry, assignment_of
from tnareport.web.replies import Reply, rich
from tnareport.web.term.folder import VARIANTS
from tnareport.web.term.runner import Report
from tnareport.web.term.steps import Order
from tnareport.web.term.uploads import place

_GIVEN = "given"  # the folder of the class list or the table, as it came


def offer(settings: Reply) -> Reply:
    """What the form starts with, for the project that `settings` make the base."""
    return starting_values.offer(_project(settings), [*map(str, settings.get("parts", ()))])


def templates(files: Sequence[Reply]) -> Reply:
    """A department's files, as an input carries them."""
    with TemporaryDirectory() as scratch:
        sent = [(str(each["name"]), Path(scratch, str(i))) for i, each in enumerate(files)]
        for each, (_, path) in zip(files, sent, strict=True):
            path.write_bytes(b64decode(each["data"], validate=True))
        place(sent, folder := Path(scratch, "шаблоны"))
        try:
            return {"templates": templates_at(folder)}
        except InputError as error:
            raise InputError(replace(each, file=Path(each.file).name) for each in error.problems) from None


def draw(order: Order, report: Report) -> None:
    base = _base(order)
    if not base.is_own and not order.texts("pairs"):
        raise refusal("не выбраны пары компонентов", "отметьте хотя бы одну пару")
    with chdir(order.draft):  # so that messages name files as the instructor knows them
        written = write_variants(
            Path(),
            order.whole("count", "число вариантов"),
            base=base,
            ranges=order.texts("ranges"),
            pairs=order.texts("pairs"),
            students=_table(order) if order.files else None,
            seed=order.whole("seed", "номер жребия"),
            progress=partial(report, "Подбор вариантов"),
        )
        page = _built(Path(TABLE), Path(BASE), written.notices, order.settings, report)
    order.group.adopt(order.draft, VARIANTS, page | {"seed": written.seed})


def rebuild(order: Order, report: Report) -> None:
    """A table that comes with the form is laid over the form's base; one that comes alone, over the group's."""
    earlier, last = order.group.latest(VARIANTS), order.page(VARIANTS)
    returned = earlier if last and "parts" not in order.settings else None
    base = base_at(returned / last["base"]) if returned else _base(order)
    with chdir(order.draft):
        table = _table(order)
        notices = [] if returned else own_table_notices(table, base)
        write_files(Path(_GIVEN), {**base.companions, BASE: base.data})  # at the top it would pass for an assignment
        settings = last.get("settings", {}) if returned else order.settings
        page = _built(table, Path(_GIVEN, BASE), notices, settings, report)
    order.group.adopt(order.draft, VARIANTS, page)


def _project(settings: Reply) -> Base:
    if not (sent := settings.get("base")):
        return USUAL
    with locating(file=str(sent["name"]), line=None):
        file = assignment_of(Entry.received(sent["root"]))
    return Base(str(sent["name"]), file.data, file.companions)


def _base(order: Order) -> Base:
    if "parts" in order.settings and not order.texts("parts"):
        raise refusal("не выбраны части проекта", "отметьте хотя бы одну часть")
    return settled(
        _project(order.settings),
        parts=order.texts("parts"),
        fixed=order.texts("fixed") if "fixed" in order.settings else None,
        templates=order.settings.get("templates") or {},
        title={"group": order.group.name, "supervisor": order.text("supervisor")},
    )


def _table(order: Order) -> Path:
    if len(order.files) != 1 or not order.files[0][0].lower().endswith((*SHEETS, ".txt")):
        raise refusal("здесь нужна одна таблица", "выберите файл xlsx, ods, xls или CSV")
    return place(order.files, Path(_GIVEN))[0]


def _built(table: Path, base: Path, notices: Sequence[Problem], settings: Reply, report: Report) -> Reply:
    options = Options((), False, long_sheet=bool(settings.get("longSheet")))
    built = build_batch(table, base_at(base), Path(), options, partial(report, "Задания и листы ответов"))
    zip_handouts(built)
    return {
        "totals": totals(built.outcomes),
        "notices": [*map(str, (*notices, *built.notices))],
        "table": table.as_posix(),
        "base": base.as_posix(),
        "forPrinter": f"{HANDOUTS}/{FOR_PRINTER}",
        "rows": [_row(*each) for each in built.outcomes.items()],
        "settings": settings,
    }


def _row(name: str, outcome: BuiltVariant) -> Reply:
    row: Reply = {
        "name": name,
        "student": outcome.student,
        "error": without_keys(outcome.error),
        "unmet": outcome.unmet,
    }
    if outcome.error:
        return row
    files = [f"{HANDOUTS}/{file}" for file in outcome.handouts]
    row["typeset"] = [rich(restyled(text)) for text in outcome.unmet]
    return row | {"data": main_data(read(Path(name, INPUT)).assignment), "files": files}
