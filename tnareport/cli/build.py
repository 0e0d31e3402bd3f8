"""`tnareport build`."""

from contextlib import closing, nullcontext
from pathlib import Path

from tnareport.readback.inputs import input_at, kept, with_restored


def run_build(
    source: Path,
    out: Path | None,
    formats: tuple[str, ...],
    strict: bool,
    draft: bool,
    templates: Path | None,
    long_sheet: bool,
) -> int:
    file = input_at(source)  # bad input is refused before the method is even imported

    from tnareport.processes import Worker
    from tnareport.render.pdf.layout_process import LayoutProcess

    with closing(Worker()) if "pdf" in formats else nullcontext() as worker:
        layout = LayoutProcess(worker, draft) if worker else None  # it loads while this process does

        from tnareport.cli.summary import summary
        from tnareport.method.conditions import unmet_conditions
        from tnareport.output import FIGURES, default_folder, newest, write_files
        from tnareport.pipeline import FULL_INPUT, Options, products, solve

        options = Options(formats, draft, templates, long_sheet)
        project = solve(file)
        folder, files = out or default_folder(source), products(file, project, options, layout)
    changed = _differs(newest(folder / FULL_INPUT), files[FULL_INPUT])
    written = write_files(folder, with_restored(files, file, source, folder), spare=source)
    print(summary(project, written))
    if fields := kept(file):
        print(
            f"\nСейчас программа выбрала бы иначе величин: {len(fields)} (первая — {fields[0]}). Оставлены значения из "
            f"записки. Те же числа даёт {FULL_INPUT}; по восстановленному заданию эти величины будут выбраны заново."
        )
    left = (path for path in sorted(folder.glob("*")) if any(map(path.match, ("note.*", "*_pump.dxf", "turbine.dxf"))))
    stale = [path.name for path in left if path not in written and path.resolve() != source.resolve()]
    stale += [FIGURES] * ("figures" not in formats and (folder / FIGURES).is_dir())
    if changed and stale:
        print(f"\nОстались от прежних исходных данных и не обновлены: {', '.join(stale)}.")
    return int(strict and bool(unmet_conditions(project.record)))


def _differs(path: Path, data: bytes) -> bool:
    try:
        return path.read_bytes() != data
    except OSError:
        return False
