"""The archive's catalogue: a row for each work that counts, made anew from the records at every addition."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from tnareport.calc.text import Text
from tnareport.course.archive import bag
from tnareport.course.archive.people import is_one_students
from tnareport.course.archive.records import Record, counted, repeat_lines
from tnareport.course.roster.senders import short_name
from tnareport.output import move, numbered
from tnareport.spreadsheets.overview import Content, Link, Overview, OverviewRow
from tnareport.stored_sentences import restyled

CATALOGUE = "catalogue"
NAMES = f"{CATALOGUE}.xlsx", f"{CATALOGUE}.html"
SAVED = re.compile(rf"{CATALOGUE}-saved(-[0-9]+)?\.(xlsx|html)")  # a catalogue that somebody had changed
_HEADS = (
    *("Год", "Студент", "Группа", "Вариант", "Задание", "Работа", "Итог и отзыв", "PDF/A"),
    *("Другие версии и приложения", "Основные результаты и повторы"),
)


def catalogue_files(records: Sequence[Record], spelt: Mapping[str, str]) -> dict[str, bytes]:
    """`spelt` has the paths as the disk spells them."""
    by_id = {record["id"]: record for record in records}
    later = defaultdict(list)
    for record in records:
        for id in record.get("replaces", ()):
            later[id].append(record)

    def link(text: str, record: Record, name: str) -> Link:
        path = f"{record['folder']}/{name}"
        return Link(text, spelt.get(path, path))

    def others(record: Record) -> Iterator[Link]:
        for each in (record, *(by_id[id] for id in record.get("replaces", ()) if id in by_id)):
            shown = {work["sha256"] for own in (each, record) for work in counted(own, later[own["id"]])}
            for work in (work for work in each["works"] if work["sha256"] not in shown):
                yield link(f"не учтена: {short_name(work['name'])}", each, work["file"])
            yield from (link(file["file"], each, file["file"]) for file in each["companions"])

    def lines(record: Record) -> Iterator[OverviewRow]:
        last = next((each for each in later[record["id"]] if not later[each["id"]]), record)
        repeats = [e for e in record["repeats"] if e["id"] not in by_id or not _is_own(record, by_id[e["id"]])]
        for i, work in enumerate(counted(record, later[record["id"]])):
            cells: list[Content] = [
                *(last[key] for key in ("year", "student", "group", "variant")),
                _task(work["task"]),
                link(work["file"], record, work["file"]),
                link(work["verdict"], record, work["review"]),
                _conformance(work["pdfa"]),
                tuple(others(record)) if last is record and not i else (),
                (*_results(work), *map(restyled, repeat_lines({"repeats": repeats}))),
            ]
            doubtful = repeats or work["check"].get("unmet")
            yield OverviewRow(cells, "failed" if not work["check"]["ok"] else "doubtful" if doubtful else "fine")

    rows = [line for record in sorted(records, key=lambda record: record["id"]) for line in lines(record)]
    rows.sort(key=lambda line: (-int(str(line.cells[0])), str(line.cells[1]).casefold()))
    totals = f"Записей: {len(records)}; учтённых работ в них: {len(rows)}. Результаты даны по пересчёту программой."
    return Overview("Архив курсовых проектов", totals, _HEADS, rows).files(CATALOGUE)


def _is_own(record: Record, other: Record) -> bool:
    """Release 1.1.0 took a corrected work for a repeat of the first."""
    return "replaces" not in record and is_one_students(record, other)


def _task(words: str) -> Text:
    """Release 1.1.0 gave the thrust in newtons."""
    return restyled(re.sub(r"R = (\d+)\sН", lambda m: f"R = {int(m[1]) / 1000:g}\u00a0кН".replace(".", ","), words))


def _results(work: dict[str, Any]) -> list[Text]:
    results = defaultdict(list)
    for result in work["results"]:
        part, _, value = result["shown"].partition(": ")
        results[part].append(value)
    return [restyled(f"{part}: {'; '.join(values)}") for part, values in results.items()]


def _conformance(pdfa: dict[str, Any] | None) -> str:
    if pdfa is None:
        return "не удалось определить"
    if pdfa["valid"]:
        return f"да, PDF/A-{pdfa['claim']}"
    return f"заявлен PDF/A-{pdfa['claim']}, не подтверждён" if pdfa["claim"] else "нет"


def require_closed(folder: Path) -> None:
    """Raises OSError while Excel holds a catalogue: what is being typed there is not yet on the disk."""
    for path in (folder / name for name in NAMES if (folder / name).is_file()):
        move(path, path)


def saved_catalogues(folder: Path, sums: Mapping[str, str]) -> tuple[dict[str, bytes], list[Path]]:
    """All that the bag must list beside a new catalogue, and the places of those that are saved only now."""
    saved = {path.name: path.read_bytes() for path in folder.iterdir() if SAVED.fullmatch(path.name)}
    fresh = []
    for path in (folder / name for name in NAMES if (folder / name).is_file()):
        if bag.digest(path) != sums.get(path.name):
            names = numbered(f"{CATALOGUE}-saved{path.suffix}")
            fresh.append(folder / next(name for name in names if name not in saved))
            saved[fresh[-1].name] = path.read_bytes()
    return saved, fresh
