"""What follows every edit: the verdict, each stage's results and conditions, and the program's choices."""

from tnareport.assignment.fields.declaration import OPEN, numbers
from tnareport.assignment.fields.model import PARTS, SECTIONS
from tnareport.assignment.fields.turbine import ChosenKind
from tnareport.assignment.files.input_file import InputFile
from tnareport.calc.printing import quantity
from tnareport.calc.record import Caution, Check
from tnareport.calc.value import Value
from tnareport.errors import SCOPES
from tnareport.method.conditions import tally
from tnareport.method.project import Project
from tnareport.pipeline import solve
from tnareport.web.choices import choice, choices
from tnareport.web.entries import Entry, assignment_of
from tnareport.web.issued import issued
from tnareport.web.replies import Reply, replying, rich, worded
from tnareport.web.stages import STAGES, Stage, stage_of
from tnareport.whatif import replaced
from tnareport.whatif.outcome import words_of


@replying
def preview(root: Entry) -> Reply:
    file = assignment_of(root)
    return {**_solved(file), "issued": issued(file.assignment)}


@replying
def _solved(file: InputFile) -> Reply:
    project = solve(file)
    record = project.record
    values = {path: value for path, _, value in numbers(project.given.in_use) if value is not OPEN}
    return {
        "verdict": _verdict(project),
        "results": {stage.key: _results(project, stage) for stage in STAGES},
        "checks": [*map(condition, record.checks)],
        "warnings": [*map(warning, record.warnings)],
        "values": {path: rich(quantity(value)) for path, value in values.items()},
        "watched": _watched(project),
        "chosen": choices(file.assignment, project),
        "replaced": {path: choice(value) for path, value in replaced(project).items()},
    }


def _watched(project: Project) -> list[Reply]:
    """What the page holds against the reply before an edit: the program's choices, and the key results."""
    given = project.given.in_use
    words = words_of(given)

    def row(value: Value, key: bool) -> Reply:
        fitting = words.get(f"{value.id.rpartition('.')[0]}.kind", "") if ".fittings." in value.id else ""
        return {
            "id": f"{value.id} {key} {fitting}",  # a fitting's number may pass to another
            "key": key,
            "name": SCOPES[value.scope],
            "meaning": rich(value.symbol.meaning_spans()),
            "symbol": rich(value.symbol),
            "value": rich(quantity(value)),
            "number": float(value),
        }

    rows = [row(value, False) for _, _, value in numbers(given) if value is not OPEN and not value.is_typed]
    if given.turbine and isinstance(given.turbine.kind, ChosenKind):
        meaning, kind = map(rich, words["turbine.kind"])
        rows.append({"id": "turbine.kind", "key": False, "name": SCOPES["turbine"], "meaning": meaning, "value": kind})
    return rows + [row(value, True) for values in project.key_results.values() for value in values]


def _verdict(project: Project) -> Reply:
    """It is `ok` only if all that was asked for was computed, and every condition holds."""
    given, counted = project.given, tally(project.record.checks)
    done = {check.scope for check in project.record.checks}
    asked = [part for part in PARTS if given.covers(part)]
    missing = [PARTS[part][0] for part in asked if not done.issuperset(SECTIONS[part])]
    if given.papers != given.in_use.papers:
        missing.append("приложения по статьям, для которых нужен насос")
    total, unmet = len(counted.counted), len(counted.unmet)
    head = f"Не выполнено условий: {unmet} из {total}." if unmet else f"Выполнены все условия: {total} из {total}."
    if not total:
        head = "Условия обеспечены самим расчётом."
    if missing:
        return {"ok": False, "text": f"Не рассчитано: {', '.join(missing)}. {head if unmet else ''}".strip()}
    what = "Рассчитан весь проект" if len(asked) == len(PARTS) else "Рассчитано только: "
    return {
        "ok": not unmet,
        "text": f"{head} {what}{', '.join(PARTS[p][0] for p in asked if len(asked) < len(PARTS))}.",
    }


def condition(check: Check) -> Reply:
    words = {part: worded(getattr(check, part), check.id) for part in ("condition", "finding", "remedy")}
    return {**_place(check), "passed": check.passed, "basis": check.basis, **words}


def warning(caution: Caution) -> Reply:
    return {**_place(caution), "message": worded(caution.message, caution.id)}


def _place(remark: Check | Caution) -> Reply:
    return {"stage": stage_of(remark.id, remark=True).key, "scope": remark.scope, "name": SCOPES[remark.scope]}


def _results(project: Project, stage: Stage) -> list[Reply]:
    """Tables with a column for each line or pump. A stage with no results of its own sums the project up."""
    steps = project.record.by_id
    if not stage.results:
        names = ("m_o", "m_f", "shaft_speed")
        columns = {"engine": [steps[id] for name in names if (id := f"engine.{name}") in steps]}
        columns |= {scope: list(values) for scope, values in project.key_results.items()}
        kinds = dict.fromkeys(scope.rpartition("_")[2] for scope in columns)
        tables = [{s: values for s, values in columns.items() if s.endswith(kind)} for kind in kinds]
    else:
        ids = {scope: [f"{scope}.{name}" for name in stage.results.split()] for scope in stage.scopes}
        tables = [{scope: [steps[id] for id in each if id in steps] for scope, each in ids.items()}]
    return [_table(filled) for table in tables if (filled := {s: values for s, values in table.items() if values})]


def _table(columns: dict[str, list[Value]]) -> Reply:
    rows: dict[str, dict[str, Value]] = {}
    for scope, values in columns.items():
        for value in values:
            rows.setdefault(value.id.partition(".")[2], {})[scope] = value
    return {
        "heads": [SCOPES[scope] for scope in columns],
        "rows": [
            {
                "meaning": rich(first.symbol.meaning_spans()),
                "symbol": rich(first.symbol) if len({str(value.symbol) for value in row.values()}) == 1 else [],
                "values": [rich(quantity(row[scope])) if scope in row else None for scope in columns],
            }
            for row in rows.values()
            for first in [next(iter(row.values()))]
        ],
    }
