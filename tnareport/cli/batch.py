"""`tnareport batch`. Its exit code is 2 if any variant could not be built."""

import os
import sys
from pathlib import Path

from tnareport.assignment.spelling import harmless
from tnareport.batch.run import build_all, overview, totals
from tnareport.batch.variants import Variant, from_folder, from_table
from tnareport.cli import INTERRUPTED
from tnareport.cli.progress import tracked
from tnareport.errors import Problem, TnareportError
from tnareport.output import default_folder, write_files
from tnareport.pipeline import NO_PANGO, Options


def run_batch(source: Path, base: Path | None, out: Path | None, formats: tuple[str, ...], draft: bool) -> int:
    options = Options(formats, draft)
    variants, notices = _variants(source, base)
    out = out or default_folder(source.resolve())
    write_files(out, {})  # a folder that cannot be written is refused before anything is calculated
    try:
        done = dict(tracked(build_all(variants, out, options), len(variants), "Варианты"))
    except KeyboardInterrupt:
        print("Прервано. Готовые варианты сохранены; та же команда продолжит работу.", file=sys.stderr)
        return INTERRUPTED

    outcomes = {variant.name: done[variant.name] for variant in variants}
    lines = list(map(str, notices))
    for name, outcome in outcomes.items():
        if outcome.error:
            lines += [f"{name}: не рассчитан.", *(f"  {line}" for line in outcome.error.split("\n"))]
        lines += [f"{name}: не выполнено условие. {condition}" for condition in outcome.unmet]
    lines.append(totals(outcomes))
    if skipped := sum(outcome.skipped for outcome in outcomes.values()):
        lines.append(f"Не изменились и оставлены как есть: {skipped}.")
    if options.forced_draft:
        lines.append(NO_PANGO)
    print("\n".join(map(harmless, lines)))
    written = write_files(out, overview(outcomes, notices).files(), spare=source)
    print(f"Сводка: {', '.join(map(str, written))}")
    return 2 if any(outcome.error for outcome in outcomes.values()) else 0


def _variants(source: Path, base: Path | None) -> tuple[list[Variant], list[Problem]]:
    if base and not os.path.isfile(base):
        raise TnareportError(f"{base}: файл не найден.\n  Что сделать: проверьте имя после ключа --base.")
    if source.suffix.lower() in (".yaml", ".yml"):
        remedy = "укажите таблицу вариантов или папку с заданиями; одно задание рассчитывает команда «tnareport build»"
        raise TnareportError(f"{source}: это одно задание.\n  Что сделать: {remedy}.")
    if not os.path.isdir(source):
        return from_table(source, base)
    if base:
        raise TnareportError("Ключ --base относится только к таблице.\n  Что сделать: для папки заданий уберите его.")
    return from_folder(source), []
