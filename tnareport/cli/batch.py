"""`tnareport batch`. Its exit code is 2 if any variant could not be built."""

import sys
from collections.abc import Sequence
from pathlib import Path

from tnareport.assignment.fields.spelling import harmless
from tnareport.cli import INTERRUPTED
from tnareport.cli.progress import bar
from tnareport.course.base import base_at, templates_at, under_table
from tnareport.course.issuing.all_variants import build_batch, totals
from tnareport.output import default_folder
from tnareport.pipeline import Options


def run_batch(
    source: Path,
    base: Path | None,
    out: Path | None,
    formats: tuple[str, ...],
    draft: bool,
    long_sheet: bool,
    parts: Sequence[str] = (),
    fixed: Sequence[str] | None = None,
    templates: Path | None = None,
) -> int:
    options = Options(formats, draft, long_sheet=long_sheet)
    shared = under_table(base_at(base) if base else None, parts=parts, fixed=fixed, templates=templates_at(templates))
    try:
        with bar("Варианты") as progress:
            built = build_batch(source, shared, out or default_folder(source.resolve()), options, progress)
    except KeyboardInterrupt:
        print("Прервано. Готовые варианты сохранены; команда batch продолжит работу.", file=sys.stderr)
        return INTERRUPTED

    outcomes, lines = built.outcomes, list(map(str, built.notices))
    for name, outcome in outcomes.items():
        if outcome.error:
            lines += [f"{name}: не рассчитан.", *(f"  {line}" for line in outcome.error.split("\n"))]
        lines += [f"{name}: не выполнено условие. {condition}" for condition in outcome.unmet]
    lines.append(totals(outcomes))
    if skipped := sum(outcome.skipped for outcome in outcomes.values()):
        lines.append(f"Не изменились и оставлены как есть: {skipped}.")
    lines.append(f"Сводка: {', '.join(map(str, built.summary))}")
    if built.for_printer:
        lines.append(f"Студентам выдавайте только файлы из папки {built.for_printer.parent}: остальное — решения.")
    print("\n".join(map(harmless, lines)))
    return 2 if any(outcome.error for outcome in outcomes.values()) else 0
