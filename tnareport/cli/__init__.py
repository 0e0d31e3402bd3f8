"""The command line: a thin door. A command imports what it needs only when it runs."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from tnareport.cli.console import prepare_console
from tnareport.errors import TnareportError

app = typer.Typer(
    help="Курсовой проект «Проектирование турбонасосной системы подачи ЖРД»: расчёт и пояснительная записка.",
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
)


@app.command()
def build(
    source: Annotated[Path, typer.Argument(metavar="INPUT", help="Файл исходных данных.")],
    out: Annotated[Path | None, typer.Option("-o", "--out", metavar="DIR", help="Папка результатов.")] = None,
    formats: Annotated[
        str, typer.Option("--format", metavar="LIST", help="Из html, pdf, docx, dxf, xlsx (бланк листа ответов).")
    ] = "html,pdf",
    strict: Annotated[bool, typer.Option("--strict", help="Код возврата 1, если не выполнено условие.")] = False,
    draft: Annotated[bool, typer.Option("--draft", help="Быстрый PDF для печати вместо архивного PDF/A.")] = False,
    templates: Annotated[
        Path | None, typer.Option("--templates", metavar="DIR", help="Папка с титульным листом и стилями кафедры.")
    ] = None,
) -> None:
    """Выполнить расчёт и оформить записку."""
    from tnareport.assignment.reader import read

    file = read(source)

    from tnareport.cli.summary import summary
    from tnareport.output import default_folder, write_files
    from tnareport.pipeline import NO_PANGO, Options, products, solve

    options = Options(tuple(formats.lower().replace(",", " ").split()), draft, templates)
    project = solve(file)
    written = write_files(out or default_folder(source), products(file, project, options), spare=source)
    print(summary(project, written))
    if options.forced_draft:
        print(f"\n{NO_PANGO}")
    if strict and not all(check.passed for check in project.record.checks):
        raise typer.Exit(1)


@app.command()
def init(
    file: Annotated[Path, typer.Argument(metavar="[FILE]", help="Имя нового файла.")] = Path("input.yaml"),
) -> None:
    """Создать файл исходных данных с пояснениями."""
    from tnareport.assignment.writer import template
    from tnareport.output import write_files

    if file.exists():
        raise TnareportError(
            f"Файл {file} уже существует и оставлен без изменений.\n  Что сделать: укажите другое имя."
        )
    write_files(file.parent, {file.name: template().encode()})
    print(f'Создан файл {file}. Впишите в него своё задание и выполните: tnareport build "{file}"')


@app.command()
def explain(number: Annotated[str, typer.Argument(metavar="NUMBER", help="Номер формулы, например 2.41.")]) -> None:
    """Показать формулу, её обозначения и исправления."""
    from tnareport.cli.explain import explanation

    print(explanation(number))


@app.command()
def check(
    submission: Annotated[
        Path, typer.Argument(metavar="SUBMISSION", help="Записка в PDF, лист ответов (xlsx, CSV) или папка с работами.")
    ],
    issued: Annotated[
        Path | None, typer.Option("--input", metavar="FILE", help="Выданное задание или папка с заданиями.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Вывести результат в формате JSON.")] = False,
    out: Annotated[Path | None, typer.Option("-o", "--out", metavar="DIR", help="Папка отзывов и сводки.")] = None,
    tolerance: Annotated[
        str, typer.Option("--tolerance", metavar="PERCENT", help="Допуск для листа ответов, в процентах.")
    ] = "2",
) -> None:
    """Проверить работу студента или всей группы."""
    from tnareport.cli.check import run_check

    raise typer.Exit(run_check(submission, issued, as_json, out, tolerance))


@app.command()
def batch(
    source: Annotated[
        Path, typer.Argument(metavar="TABLE-OR-FOLDER", help="Таблица вариантов (xlsx, CSV) или папка с заданиями.")
    ],
    base: Annotated[Path | None, typer.Option("--base", metavar="FILE", help="Данные, общие для всех строк.")] = None,
    out: Annotated[Path | None, typer.Option("-o", "--out", metavar="DIR", help="Папка результатов.")] = None,
    formats: Annotated[str, typer.Option("--format", metavar="LIST", help="Как у команды build.")] = "html,pdf",
    draft: Annotated[bool, typer.Option("--draft", help="Быстрый PDF для печати вместо архивного PDF/A.")] = False,
) -> None:
    """Рассчитать все варианты и составить сводку."""
    from tnareport.cli.batch import run_batch

    raise typer.Exit(run_batch(source, base, out, tuple(formats.lower().replace(",", " ").split()), draft))


@app.command()
def serve(
    port: Annotated[
        int | None, typer.Option("--port", metavar="N", min=0, max=65535, help="Порт; без ключа выбирается свободный.")
    ] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Не открывать браузер.")] = False,
) -> None:
    """Открыть форму задания в браузере."""
    from tnareport import web

    web.serve(port, open_browser=not no_browser)


def main() -> None:
    prepare_console()
    try:
        app(prog_name="tnareport")
    except TnareportError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
