"""The steps after issuing: checking, the instructor's rulings, archiving and verifying."""

import pickle
from collections.abc import Sequence
from contextlib import chdir
from datetime import datetime
from functools import partial
from pathlib import Path

from tnareport.answer_sheet import TOLERANCE
from tnareport.assignment.fields.spelling import refusal
from tnareport.course.tolerance import tolerance_of
from tnareport.output import move
from tnareport.web.replies import Reply
from tnareport.web.term.folder import ARCHIVED, CHECK, PAGE, RESULTS, VARIANTS, WORKS, store
from tnareport.web.term.runner import Memory, Report
from tnareport.web.term.steps import Order
from tnareport.web.term.uploads import place


def check(order: Order, report: Report) -> Memory:
    """A new check of the works of the last one and of a new upload; if `adding` is false, of the upload alone."""
    from tnareport.course.checking import check_group
    from tnareport.web.term.register import register_page

    group, issued = order.group, order.group.latest(VARIANTS)
    tolerance = tolerance_of(order.text("tolerance")) if order.text("tolerance") else TOLERANCE
    earlier = _sources(order) if order.settings.get("adding", True) else []
    if not earlier and not order.files:
        raise refusal("работ нет", "выберите zip, папку или файлы с работами")
    upload, new = Path(group.following(WORKS).name), []
    with chdir(order.draft):  # so that no message names the scratch folder
        if order.files:
            place(order.files, upload)
            new.append(_source(upload, issued))
        sources = [*(group.path / each for each in earlier), *new]
        found = check_group(
            sources, issued, Path(RESULTS), tolerance, partial(report, "Проверка работ"), group.gradebook
        )
        page = register_page(found, Path(RESULTS))
    if new:
        move(order.draft / upload, group.path / upload)
    terms = {"against": issued.name if issued else "", "tolerance": tolerance}
    page |= {"when": _now(), **terms, "sources": [each.as_posix() for each in (*earlier, *new)]}
    group.adopt(order.draft, CHECK, page)
    return Memory(str(group.latest(CHECK)), pickle.dumps(found.rows))


def rule(order: Order, report: Report) -> Memory:
    """The last check is brought up to date where it is, so a click makes no new folder."""
    from tnareport.course.checking import check_group
    from tnareport.course.gradebook import read_gradebook, write_gradebook
    from tnareport.course.rulings import Rulings
    from tnareport.web.term.register import register_page

    checked, page, sources, issued = _last(order)
    if order.text(CHECK) != checked.name or "sources" not in page:
        raise refusal("ведомость на странице устарела", "обновите страницу")
    rulings = Rulings(order.pairs("assign"), order.texts("pick"), order.pairs("accept"), order.pairs("revoke"))
    known = pickle.loads(order.memory.data) if order.memory and order.memory.of == str(checked) else ()
    out, progress = checked / RESULTS, partial(report, "Обновление ведомости")
    book = order.draft / order.group.gradebook.name  # a ruling that fails, on a locked register say, can be repeated
    write_gradebook(book, read_gradebook(order.group.gradebook))
    found = check_group(sources, issued, out, page["tolerance"], progress, book, rulings, known)
    move(book, order.group.gradebook)
    store(checked, PAGE, page | register_page(found, out))
    return Memory(str(checked), pickle.dumps(found.rows))


def archive(order: Order, report: Report) -> None:
    """The works of the last check, on the same terms."""
    from tnareport.course.archive.adding import add_group

    (checked, page, sources, issued), group = _last(order), order.group
    year, progress = order.whole("year", "год"), partial(report, "Запись в архив")
    added = add_group(sources, issued, group.archive, year, page["tolerance"], progress, group.gradebook)
    store(checked, ARCHIVED, {"when": _now(), **_outcome(added.ok, added.lines)})


def verify(order: Order, report: Report) -> Reply:
    from tnareport.course.archive import verifying

    found = verifying.verify(order.group.archive, partial(report, "Сверка архива с описью"))
    return _outcome(found.ok, found.lines)


def _outcome(ok: bool, lines: Sequence[str]) -> Reply:
    return {"ok": ok, "text": lines[-1], "remarks": lines[:-1]}


def _last(order: Order) -> tuple[Path, Reply, Sequence[Path], Path | None]:
    """The last check's folder, its page, its sources and its variants."""
    checked, page, home = order.group.latest(CHECK), order.page(CHECK), order.group.path
    if not checked or not page:
        raise refusal("работы этой группы ещё не проверены", "сначала загрузите их на шаге «Проверка»")
    return checked, page, [home / each for each in _sources(order)], home / page["against"] if page["against"] else None


def _sources(order: Order) -> list[Path]:
    """Those of the last check, from the group's folder. If it does not name them, they are its own works or all."""
    group, checked = order.group, order.group.latest(CHECK)
    if not checked:
        return []
    if named := order.page(CHECK).get("sources"):
        if lost := [name for name in named if not (group.path / name).exists()]:
            raise refusal(f"в папке группы нет загрузки {lost[0]}", "верните её на место или замените все работы")
        return [*map(Path, named)]
    within = [each / WORKS for each in group.editions(CHECK) if (each / WORKS).is_dir()]  # as release 1.1.0 kept them
    uploads = [*within[-1:], *group.editions(WORKS)]
    return [_source(each, group.latest(VARIANTS)).relative_to(group.path) for each in uploads]


def _source(upload: Path, issued: Path | None) -> Path:
    from tnareport.course.roster.issued_variants import roster_in
    from tnareport.course.submissions.uploads import source_of

    return source_of(upload, roster_in(issued) if issued else ())


def _now() -> str:
    return f"{datetime.now():%d.%m.%Y %H:%M}"
