"""`tnareport build`."""

from pathlib import Path

from tnareport.assignment.reader import read


def run_build(
    source: Path, out: Path | None, formats: tuple[str, ...], strict: bool, draft: bool, templates: Path | None
) -> int:
    file = read(source)  # bad input is refused before the method is even imported

    from tnareport.cli.summary import summary
    from tnareport.output import default_folder, write_files
    from tnareport.pipeline import NO_PANGO, Options, products, solve

    options = Options(formats, draft, templates)
    project = solve(file)
    written = write_files(out or default_folder(source), products(file, project, options), spare=source)
    print(summary(project, written))
    if options.forced_draft:
        print(f"\n{NO_PANGO}")
    return int(strict and not all(check.passed for check in project.record.checks))
