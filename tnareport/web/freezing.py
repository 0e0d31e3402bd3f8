"""What-ifs on the page's entries: freezing and thawing them, a change as a share, before and after."""

from copy import deepcopy
from dataclasses import asdict, replace

from tnareport.assignment.fields.declaration import numbers
from tnareport.assignment.files.writer import as_typed
from tnareport.calc.printing import quantity
from tnareport.calc.value import Value
from tnareport.errors import SCOPES
from tnareport.pipeline import solve
from tnareport.web.entries import Entry, assignment_of, from_yaml
from tnareport.web.preview import condition, warning
from tnareport.web.replies import Reply, replying, rich
from tnareport.web.stages import is_under
from tnareport.whatif import Difference, changed, comparison, frozen

_NO_DESIGN = ("format", "title", "note", "parts", "method", "handout")


@replying
def freeze(root: Entry) -> Reply:
    return {"root": asdict(_frozen(root))}


@replying
def thaw(before: Entry, root: Entry) -> Reply:
    """The input as it was `before` freezing, with what the student has changed since."""
    cold, lists = _frozen(before), list[str]()
    thawed = _thawed(before, cold, root, "", lists)
    if kept := [each for each in _inner(root, "reasons").fields if any(is_under(each.key, path) for path in lists)]:
        _complete(thawed, Entry(fields=[Entry("reasons", fields=kept)]))
    return {"root": asdict(thawed)}


@replying
def vary(root: Entry, path: str, text: str) -> Reply:
    """The value that a text such as «+10 %» gives the field."""
    file = assignment_of(root)
    project = solve(file)
    values = {at: value for at, _, value in numbers(changed(frozen(file, project), {path: text}, project).assignment)}
    return {"typed": as_typed(values[path]) if path in values else text}


@replying
def compare(before: Entry, root: Entry) -> Reply:
    former, after = solve(assignment_of(before)), solve(assignment_of(root))
    found = comparison(former, after)
    checks = {check.id: check for project in (former, after) for check in project.record.checks}
    warned = {each.id for each in former.record.warnings}
    tables = {
        "Изменено": found.changed,
        "Главные результаты": found.key,
        "Выбрано программой заново": found.chosen_anew,
        "Заново взято из таблиц": found.looked_up,
        "Что ещё изменилось сильнее всего": found.moved,
    }
    return {
        "changed": len(found.changed),
        "tables": [{"title": title, "rows": [*map(_row, rows)]} for title, rows in tables.items() if rows],
        "verdicts": [
            {**condition(checks[each.id]), "before": each.before, "after": each.after}
            for each in (*found.verdicts, *found.still_unmet)
        ],
        "warnings": [warning(each) for each in after.record.warnings if each.id not in warned],
    }


def completed(root: Entry, full: bytes) -> Entry:
    """`root` with its empty fields filled from the input `full`. Its comments, files and idle sections stay."""
    source, _ = from_yaml(full)
    for entry in source.walk():
        entry.above = entry.beside = ""
    root = deepcopy(root)
    _complete(root, replace(source, fields=[each for each in source.fields if each.key not in _NO_DESIGN]))
    return root


def _frozen(root: Entry) -> Entry:
    file = assignment_of(root)
    return completed(root, frozen(file, solve(file)).data)


def _complete(entry: Entry, source: Entry) -> None:
    if _is_blank(entry):
        entry.text, entry.off = source.text, False
    for each in source.fields:
        if all(own.key != each.key for own in entry.fields):
            entry.fields.append(Entry(each.key))
        _complete(_inner(entry, each.key), each)
    said = [item for item in entry.items if not _is_blank(item)]
    for item, each in zip(said, source.items, strict=False):
        _complete(item, each)
    entry.items += source.items[len(said) :]


def _thawed(before: Entry, cold: Entry, now: Entry, path: str, lists: list[str]) -> Entry:
    """A changed list is taken whole, and its path is added to `lists`."""
    if _said(now) == _said(cold):
        return replace(before, key=now.key)
    if now.items:
        lists.append(path[1:])
    inner = (_thawed(_inner(before, e.key), _inner(cold, e.key), e, f"{path}.{e.key}", lists) for e in now.fields)
    return replace(now, fields=[*inner])


def _inner(entry: Entry, key: str) -> Entry:
    return next((each for each in entry.fields if each.key == key), Entry(key))


def _said(entry: Entry) -> list[tuple[str, str, str | None]]:
    return [(each.key, each.text, each.data) for each in entry.walk() if not _is_blank(each)]


def _is_blank(entry: Entry) -> bool:
    return not any(each.text.strip() for each in entry.walk())


def _row(row: Difference) -> Reply:
    sides = row.before, row.after
    value = next((side for side in sides if isinstance(side, Value)), None)
    return {
        "name": SCOPES[row.scope] if not is_under(row.id, "method") else "",
        "meaning": rich(row.meaning if value is None else value.symbol.meaning_spans()),
        "symbol": [] if value is None else rich(value.symbol),
        "sides": [rich(quantity(side) if isinstance(side, Value) else side or "—") for side in sides],
        "percent": row.percent,
    }
