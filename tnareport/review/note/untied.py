"""The pages of a note of release 1.0.0, which carries no printed.json. Only its numbers and verdicts can be checked.

That release showed every substitution, and printed a result with four digits or more.
"""

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from functools import cache

from tnareport.calc.printing import measure
from tnareport.calc.record import Record
from tnareport.calc.text import Text
from tnareport.calc.value import Value
from tnareport.method.catalogue import formulas
from tnareport.method.papers.sources import PAPERS
from tnareport.review.note.page_layout import Page, added, covers, order, title_page
from tnareport.review.note.results import Results
from tnareport.review.note.ties import constants, not_shown
from tnareport.review.report import Finding

_NUMBER = re.compile(r"(?<![\d.,])\d{1,20}(?:,\d{1,20})?(?![.,]?\d)")
_END = re.compile(r"[;.:]\s*\n")  # of a sentence or a substitution
_TABULATED = re.compile(r"\.(terms|dolgopolov)\.")  # steps that it may have shown without their formula
_EXTENT = re.compile(r"записка\s+(\d{1,4})\s+с\.")
_NO_RESULTS = re.compile(  # the sources, a range, a share, constants in remarks
    r"\A\s*СПИСОК.*|\b(?:от|до|свыше)\s+[\d,]+|[\d,]+\s*%|193,2|1513", re.DOTALL | re.IGNORECASE
)
_CAPTION = re.compile(r"Рисунок\s+\w+\.\d+\s+—")
_UNMET = re.compile(r"НЕ\s+ВЫПОЛНЕНО")


def compare_untied(
    pages: Sequence[Page], record: Record, results: Results, texts: Iterable[str], student: str
) -> list[Finding]:
    """`texts` are the note's other attachments, whose numbers it may quote."""
    own = [page for page in pages[1:] if page.printed_number or page.is_drawing]
    whole = "\n".join(page.text for page in own)
    findings = [*title_page(pages[:1], student), *order(own), *covers(own, None)]
    findings += added([page.number for page in pages[1:] if page not in own])

    statements = [_NUMBER.findall(each) for each in _END.split(whole) if "=" in each]
    steps = [step for step in record.steps if step.id in results.steps]
    substituted = (step for step in steps if step.formula and (step.equation or not _TABULATED.search(step.id)))
    findings += not_shown(step for step in substituted if not _is_substituted(step, statements))
    findings += _strangers([page for page in own if not page.is_drawing], steps, record, texts)

    unmet = sum(not check.passed for check in record.checks if check.id in results.checks)
    if len(_UNMET.findall(whole)) != unmet:
        message = Text("Выводы в записке не отвечают расчёту: невыполненных условий в нём {}.", str(unmet))
        findings.append(Finding("verdict", message, expected=unmet))
    last = next((page.printed_number + i for i, page in enumerate(reversed(own)) if page.printed_number), 0)
    if (extent := _EXTENT.search(whole)) and last < int(extent[1]):
        findings.append(Finding("page_order", Text("В реферате указано страниц: {}, а в файле их меньше.", extent[1])))
    return findings


def _is_substituted(step: Value, statements: Sequence[Sequence[str]]) -> bool:
    """Whether a statement ends with the result, perhaps before a power of ten, and holds all its arguments."""
    result, arguments = sorted(_mantissas(step)), [sorted(_mantissas(source)) for source in step.sources]
    start = _figures(measure(step).digits)[:-2]  # on a tie that release may have rounded it either way
    return any(
        _among(number, result) and all(any(_among(each, argument) for each in numbers) for argument in arguments)
        for numbers in statements
        for number in (*numbers[-3:-2], *numbers[-1:])
        if _figures(number).startswith(start)
    )


@cache
def _figures(number: str) -> str:
    return number.replace(",", "").lstrip("−0")


def _among(number: str, known: Sequence[float]) -> bool:
    """Whether it is a rounding of one of these, which are sorted."""
    x, half = float(number.replace(",", ".")), 0.5000001 / 10 ** len(number.partition(",")[2])
    return (x > 0 or known[0] < 1e-4) and bisect_left(known, x - half) < bisect_left(known, x + half)


def _strangers(
    pages: Sequence[Page], steps: Sequence[Value], record: Record, texts: Iterable[str]
) -> Iterator[Finding]:
    """Numbers that look like results and are a rounding of nothing in the calculation."""
    usual = [*steps, *(value for id, value in record.asides.items() if id.split(".")[1] in PAPERS)]
    known_in_text, known_in_trials = (
        sorted({x for value in values for x in _mantissas(value)}) for values in (usual, record.printable().values())
    )
    quoted = {number for text in texts for number in _NUMBER.findall(text)}.union(*map(constants, formulas()))
    for page in pages:
        strangers, known = [], known_in_trials if "Приближение" in page.text else known_in_text
        for number in set(_NUMBER.findall(_NO_RESULTS.sub(" ", _without_figures(page.text)))) - quoted:
            whole, _, decimals = number.partition(",")
            digits = (whole + decimals).lstrip("0") if decimals else whole.strip("0")
            if len(digits) > 3 and not _among(number, known):
                strangers.append(number)
        if strangers:
            listed = "; ".join(sorted(strangers))
            message = Text("Страница {}: этих чисел нет в расчёте: {}.", str(page.number), listed[:200])
            yield Finding("page", message, page=page.number, found=listed)


def _without_figures(text: str) -> str:
    """A figure's labels stand between its caption and the last full stop that ends a line."""
    *before, last = _CAPTION.split(text)
    return " ".join([*(part[: max(part.rfind(".\n"), part.rfind(". \n"), 0)] for part in before), last])


def _mantissas(value: Value) -> Iterator[float]:
    """The digits that it may be printed with: in either of its units, bare or before a power of ten."""
    for x in (abs(value), abs(value) / value.symbol.unit.scale):
        yield x
        if not 1e-4 <= x < 1e5:
            yield x / 1000.0 ** (int(f"{x:e}".partition("e")[2]) // 3)
