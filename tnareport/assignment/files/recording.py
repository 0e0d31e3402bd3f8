"""A record of pressure and flow against time, from a CSV file as a spreadsheet or a logger saves it."""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from tnareport.assignment.fields.measures import find_measure
from tnareport.assignment.fields.quantities import parse_number
from tnareport.assignment.fields.spelling import refusal, shown, tidy
from tnareport.assignment.files.decoding import decode
from tnareport.calc.symbol import Symbol
from tnareport.errors import InputError, locating

FEWEST_ROWS, MOST_ROWS = 20, 10_000
_HEADER = "первой строкой напишите заголовки с единицами, например «Время, с;Давление, МПа;Расход, кг/с»"
_UNIT = re.compile(r"[(\[]([^()\[\]]+)[)\]]$|,([^,]+)$|\s(\S+)$")
_PLAIN = re.compile(r"-?\d{1,12}(?:[.,]\d{1,20})?", re.ASCII)  # read without the exact arithmetic of `parse_number`
_SYNTHETIC = re.compile(r'^"?# *(?:синтетическ|synthetic)', re.IGNORECASE | re.MULTILINE)
_TIME, _PRESSURE = Symbol("t", "s", "времени"), Symbol("p", "Pa", "давления")
_MASS_FLOW, _VOLUME_FLOW = Symbol("m", "kg/s", "расхода"), Symbol("Q", "m^3/s", "расхода")


@dataclass(frozen=True)
class Recording:
    """In SI. The flow is by volume or by mass, as the file has it."""

    name: str
    times: list[float]
    pressures: list[float]
    flows: list[float]
    by_volume: bool
    synthetic: bool  # a comment in the file says so


@dataclass(frozen=True)
class _Column:
    symbol: Symbol
    position: int
    factor: float


def read_recording(name: str, data: bytes) -> Recording:
    """Columns are known by their units, in any order; others are passed over, as are lines that start with «#»."""
    with locating(file=name):
        return _recording(name, decode(data))


def _recording(name: str, text: str) -> Recording:
    rows = _rows(text)
    line, header = next(rows, (0, []))
    if not header:
        raise refusal("в файле нет записи", _HEADER)
    columns = [_column(header, line, *kinds) for kinds in ((_TIME,), (_PRESSURE,), (_MASS_FLOW, _VOLUME_FLOW))]
    record = Recording(name, [], [], [], columns[2].symbol is _VOLUME_FLOW, bool(_SYNTHETIC.search(text)))
    for line, cells in rows:
        if any(cells[len(header) :]):
            remedy = "если дробную часть отделяет запятая, разделяйте столбцы точкой с запятой"
            raise refusal("в строке больше столбцов, чем в заголовке", remedy, line)
        time, pressure, flow = (_number(cells, column, line) for column in columns)
        if record.times and time <= record.times[-1]:
            raise refusal("время не возрастает", "упорядочьте строки и сохраните время с большим числом знаков", line)
        if pressure < 0:
            raise refusal("давление отрицательно", "запишите абсолютное давление, а не избыточное", line)
        record.times.append(time)
        record.pressures.append(pressure)
        record.flows.append(flow)
    if not FEWEST_ROWS <= len(record.times) <= MOST_ROWS:
        remedy = f"оставьте несколько периодов колебаний, от {FEWEST_ROWS} до {MOST_ROWS} строк"
        raise refusal(f"неподходящее число отсчётов: {len(record.times)}", remedy)
    return record


def _rows(text: str) -> Iterator[tuple[int, list[str]]]:
    """The header decides the separator."""
    separator = ""
    for line, row in enumerate(tidy(text).split("\n"), 1):
        if not row.strip(' \t;,"') or row.lstrip(' "').startswith(("#", "sep=")):
            continue
        separator = separator or next((mark for mark in ";\t" if mark in row), ",")
        try:
            yield line, [cell.strip() for cell in next(csv.reader([row], delimiter=separator))]
        except csv.Error:
            raise refusal("строка не читается как строка таблицы", "сохраните таблицу в формате CSV", line) from None


def _column(header: list[str], line: int, *kinds: Symbol) -> _Column:
    found = []
    for position, title in enumerate(header):
        match = _UNIT.search(title[-80:])
        unit = "".join(filter(None, match.groups())).strip() if match else ""
        for symbol in kinds if unit else ():
            with suppress(InputError):
                found.append(_Column(symbol, position, float(find_measure(unit, symbol).factor)))
    if not found:
        raise refusal(f"в заголовке нет столбца с единицей {kinds[0].meaning}", _HEADER, line)
    if len(found) > 1:
        titles = " и ".join(shown(header[column.position]) for column in found[:2])
        raise refusal(f"в заголовке два столбца {kinds[0].meaning}: {titles}", "оставьте один из них", line)
    return found[0]


def _number(cells: list[str], column: _Column, line: int) -> float:
    text = cells[column.position] if column.position < len(cells) else ""
    if not text:
        raise refusal(f"нет значения {column.symbol.meaning}", "впишите число или удалите строку", line)
    try:
        return column.factor * (float(text.replace(",", ".")) if _PLAIN.fullmatch(text) else parse_number(text))
    except InputError as error:
        raise InputError(replace(problem, line=line) for problem in error.problems) from None
