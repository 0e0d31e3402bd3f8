"""A Word file against the text that it says it printed. Words may be edited; what they state may not."""

import re
from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from itertools import groupby

from tnareport import typeface
from tnareport.assignment.fields.spelling import shown
from tnareport.calc.record import Record
from tnareport.calc.text import Text, plural
from tnareport.review.note.meaning import OwnWords, changes
from tnareport.review.note.page_layout import unsigned
from tnareport.review.note.passages import Passage, changed
from tnareport.review.note.ties import shows
from tnareport.review.note.tokens import Difference, Token, denies, differences, key_of, quoted, words
from tnareport.review.report import Finding

UNREAD_FORMULAS = "incomplete"  # keeps a work from passing, and is no fault of it
_SIGNS = frozenset("+−=≈≤≥<>")
_BREAKS = _SIGNS | frozenset("·/^")  # a formula's line is broken at one of these, which the next line repeats
_TABLE_GOES_ON = re.compile(r"\s*Продолжение\s+таблицы\s+(\w\.|\d+\.)?\d+\s*")  # a row of the head, not of the text
_DASHED = r"[\u2010-\u2013](\d+(?:,\d+)?)"  # a number with a dash that reads as its minus
_MOST_LISTED = 300

Content = Sequence[tuple[str, Sequence[tuple[str, str]]]]
Line = list[Token]


def compare_paragraphs(
    content: Content, passages: Sequence[Passage], record: Record, student: str, typed: Iterable[str] = ()
) -> list[Finding]:
    """Formulas, tables and prose are compared apart, so that no rewording can throw the numbers out of step.

    Subscripts are left out: Word stores them before a superscript, wherever they are printed. `typed` are the texts
    of the input, which the student may edit freely.
    """
    found, own = _lines(content, passages), OwnWords(typed)
    opening = next((word.place for line in found["prose"] if key_of(line) == passages[1].key for word in line), 0)
    title = [word for lines in found.values() for line in lines for word in line if word.place < opening]
    found = {kind: [line for line in lines if line and line[0].place >= opening] for kind, lines in found.items()}
    findings = list(unsigned(title, student)) if title else []

    def expected(*kinds: str) -> list[Line]:
        return [[word for word in each.words if word.mark != "_"] for each in passages if each.kind in kinds]

    formulas = expected("formula")
    if has_no_equations := bool(formulas and not found["formula"]):
        formulas = []
        message = Text(
            "Формулы не сверены: в файле нет ни одной формулы Word. Редактор мог заменить их картинками или текстом, "
            "например в режиме совместимости; нужен note.pdf или исходный note.docx."
        )
        findings.append(Finding(UNREAD_FORMULAS, message))
    reworded: list[str] = []
    unread: list[Passage] = []
    for kind, ours, theirs in (
        ("formula", [*map(_figures, formulas)], [*map(_figures, found["formula"])]),
        ("row", expected("head", "row"), found["row"]),
        ("prose", expected("prose", "paged"), found["prose"]),
    ):
        edits = list(_edits(ours, theirs))
        written = {number for _, after in edits for number in _numbers(after)}
        for before, after in edits:
            if not before and kind != "prose":
                if numbers := [word.text for word in after if word.is_number]:
                    template = "Добавлены формулы или строки таблиц; их числа не связаны с расчётом и не проверены: {}."
                    findings.append(Finding("unverified", Text(template, shown("; ".join(numbers))), False))
                continue
            stated = [] if kind == "formula" else list(changes(before, after, record, kind == "row"))
            stated = [each for each in stated if not own.has(before, each.at[-1])]
            for each in differences(before, after):
                at = range(each.expected_at, each.expected_at + max(len(each.expected), 1))
                turned = [change for change in stated if change.at.start < at.stop and at.start < change.at.stop]
                beside = each.expected or before[max(each.expected_at - 1, 0) : each.expected_at + 1]
                passage = passages[beside[0].place if beside else -1]
                if has_no_equations and not each.found and not any(word.tie for word in each.expected):
                    continue  # a symbol in a line of text was a small equation too
                if _is_unreadable(kind, each):
                    unread.append(passage)
                elif _matters(kind, each, before, record):
                    ahead = before[each.expected_at : each.expected_at + 1]  # «не» put before a verdict
                    findings.append(changed(passage, each.expected or ahead * denies(each.found), each.found, record))
                elif passage.kind == "paged":
                    continue
                elif turned:
                    findings += [changed(passage, change.expected, change.found, record) for change in turned]
                elif not (has_no_equations or passage.signed) and _drops_a_result(each, before, written, record, own):
                    findings.append(changed(passage, each.expected, each.found, record))
                else:
                    reworded.append(_worded(each, before, after))
    if unread:
        count, place = plural(len(unread), "месте", "местах", "местах"), unread[0].place(record)
        message = Text("В {} стоят знаки, которых программа не знает; они не сверены. Первое: {}.", count, place)
        findings.append(Finding("unread_signs", message, False))
    if reworded:
        listed = "; ".join(reworded[:_MOST_LISTED]) + " и другие" * (len(reworded) > _MOST_LISTED)
        count = plural(len(reworded), "месте", "местах", "местах")
        message = Text("Текст изменён в {}; смысл этих правок не проверялся: {}.", count, listed)
        findings.append(Finding("reworded", message, False))
    return list(dict.fromkeys(findings))


def _worded(edit: Difference, before: Line, after: Line) -> str:
    """Both sides of an edit, a short one with the word on either side of it."""
    more = max(len(edit.expected), len(edit.found)) < 5
    old, new = (
        quoted(line[max(at - more, 0) : at + len(part) + more])
        for line, at, part in ((before, edit.expected_at, edit.expected), (after, edit.found_at, edit.found))
    )
    if old and new:
        return f"{shown(old)} → {shown(new)}"
    return f"удалено {shown(old)}" if old else f"добавлено {shown(new)}"


def _drops_a_result(edit: Difference, before: Line, written: set[str], record: Record, own: OwnWords) -> bool:
    """Whether one of the program's numbers is gone from here, and stands in no edited passage, even rounded."""
    values = record.printable()
    return any(
        word.is_number
        and word.tie in values
        and word.text not in written
        and not any(shows(sign + text, values[word.tie]) for text in written for sign in ("", "−"))
        and not own.has(before, at)
        for at, word in enumerate(edit.expected, edit.expected_at)
    )


def _lines(content: Content, passages: Sequence[Passage]) -> dict[str, list[Line]]:
    whole = "\n".join("".join(text for text, _ in each.pieces) for each in passages)
    printed, spaced = set(re.findall(_DASHED, whole)), set(re.findall(rf"(?<![\w)]){_DASHED}", whole))

    def with_minuses(text: str) -> str:
        """A dash that was printed so stays one. At the start of a run it may follow a subscript."""
        return re.sub(
            rf"(?<![\w)]){_DASHED}",
            lambda match: match[0] if match[1] in (spaced if match.start() else printed) else f"−{match[1]}",
            text,
        )

    lines: dict[str, list[Line]] = {"formula": [], "row": [], "prose": []}
    for place, (kind, pieces) in enumerate(content):
        runs = groupby(pieces, lambda piece: piece[1])
        texts = [(with_minuses("".join(text for text, _ in run)), mark) for mark, run in runs]
        if kind == "row" and _TABLE_GOES_ON.fullmatch("".join(text for text, _ in texts)):
            continue
        # Word keeps any character, while printed.json has only those of the note's font.
        line = [word for text, mark in texts if mark != "_" for word in words(typeface.printable(text), place, mark)]
        if kind == "formula" and lines[kind] and _goes_on(lines[kind][-1], line):
            lines[kind][-1] += line
        else:
            lines[kind].append(line)
    return lines


def _goes_on(formula: Line, line: Line) -> bool:
    return bool(formula and line) and {formula[-1].key, line[0].key} <= _BREAKS | {typeface.PLACEHOLDER}


def _is_unreadable(kind: str, edit: Difference) -> bool:
    """Whether an unknown character stands for a sign, or where there was nothing."""
    is_unknown = set(key_of(edit.found)) == {typeface.PLACEHOLDER}
    return kind != "prose" and is_unknown and not any(char.isalnum() for char in key_of(edit.expected))


def _figures(line: Line) -> Line:
    """A formula's numbers and signs. A break repeats a sign, and each program stores the rest in its own way."""
    texts = [word.text for word in line]
    roots = {i + k for i in range(len(line)) if texts[i : i + 3] == ["1", "/", "2"] for k in (0, 2)}  # if wide: ^(1/2)
    kept = [word for i, word in enumerate(line) if i not in roots]
    kept = [
        word for word in kept if word.key.isalpha() or word.is_number or word.key in _SIGNS | {typeface.PLACEHOLDER}
    ]
    once = (word for i, word in enumerate(kept) if word.is_number or not i or word.key != kept[i - 1].key)
    return [word for word in once if not word.key.isalpha()]


def _edits(ours: list[Line], theirs: list[Line]) -> Iterator[tuple[Line, Line]]:
    """The stretches of whole lines that differ, a line against a line where their counts agree."""
    ours, theirs = [line for line in ours if line], [line for line in theirs if line]
    matcher = SequenceMatcher(None, [*map(key_of, ours)], [*map(key_of, theirs)], autojunk=len(theirs) > 5000)
    for tag, i, next_i, j, next_j in matcher.get_opcodes():
        if tag == "replace" and next_i - i == next_j - j:
            yield from zip(ours[i:next_i], theirs[j:next_j], strict=True)
        elif tag != "equal":
            yield [word for line in ours[i:next_i] for word in line], [w for line in theirs[j:next_j] for w in line]


def _matters(kind: str, edit: Difference, before: Line, record: Record) -> bool:
    """In prose a result may be moved or rounded, but not exchanged for another number."""
    lost, gained = ([word for word in side if word.is_number or word.text == "−"] for side in edit[:2])
    touched = edit.expected or before[edit.expected_at : edit.expected_at + 1]
    if any(word.tie.endswith("?") for word in touched) and denies(edit.expected) != denies(edit.found):
        return True
    if kind != "prose":
        return kind == "formula" or key_of(lost) != key_of(gained)
    if key_of((*edit.expected, *edit.found)) == "−":
        return any(word.tie for word in touched)
    swapped = len(edit.expected) == len(edit.found) == 1  # else the sentence's other values may have moved here
    values = [record.by_id[word.tie] for word in (lost if swapped else before) if word.tie in record.by_id]
    return any(word.tie for word in lost) and any(
        not any(shows(sign + number, value) for value in values for sign in ("", "−"))
        for number in _numbers(edit.found)
    )


def _numbers(line: Sequence[Token]) -> Iterator[str]:
    """Megawatts, which the program never prints, are read as thousands of kilowatts."""
    for i, word in enumerate(line):
        if word.is_number:
            yield word.text + "·10 3 кВт" * (key_of(line[i + 1 : i + 2]) == "мвт")
