"""`tnareport variants`: a new table of variants, which is then built as `batch` would, without notes."""

from collections.abc import Sequence
from pathlib import Path

from tnareport.assignment.fields.spelling import harmless
from tnareport.cli.batch import run_batch
from tnareport.cli.progress import bar
from tnareport.course.base import USUAL, base_at, settled, templates_at
from tnareport.course.issuing.new_table import write_variants


def run_variants(
    count: int | None,
    base: Path | None,
    seed: int | None,
    out: Path | None,
    ranges: list[str],
    pairs: list[str],
    students: Path | None,
    long_sheet: bool,
    parts: Sequence[str] = (),
    fixed: Sequence[str] | None = None,
    templates: Path | None = None,
) -> int:
    out = out or Path("output/variants")
    shared = settled(base_at(base) if base else USUAL, parts=parts, fixed=fixed, templates=templates_at(templates))
    with bar("Подбор") as progress:
        written = write_variants(
            out, count, base=shared, ranges=ranges, pairs=pairs, students=students, seed=seed, progress=progress
        )
    again = f'tnareport batch "{written.table}" --base "{written.base}" -o "{out}"' + " --long-sheet" * long_sheet
    lines = [
        *map(str, written.notices),
        f"Таблица вариантов: {written.table}. Те же варианты даёт ключ --seed {written.seed}.",
        f"После правки таблицы, а также чтобы получить записки, выполните: {again}",
    ]
    print("\n".join(map(harmless, lines)))
    return run_batch(written.table, written.base, out, (), False, long_sheet)
