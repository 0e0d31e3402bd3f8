"""Where the headings of a sheet stand, and the columns that they describe."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from tnareport.assignment.fields.spelling import refusal, shown, tidy
from tnareport.course.issuing import field_names
from tnareport.course.issuing.columns import Column, column, is_heading, paths_named
from tnareport.errors import InputError, Problem
from tnareport.spreadsheets.table import Content, NoValue, Rows

_DEEPEST = 4  # rows in a heading
_LOWEST = 50  # the row by which the first heading has begun
_MOST_HEADS = 200


@dataclass(frozen=True)
class Block:
    """A heading and the rows under it, down to the next heading."""

    head: list[int]
    body: range


def text_of(cell: Content) -> str:
    if isinstance(cell, float):
        return f"{cell:.15g}".replace(".", ",")
    return "" if cell is None else " ".join(tidy(str(cell)).split())


def is_number(cell: Content) -> bool:
    """Whether the cell holds or begins with a number, be it readable or not. «1/мин» is a unit."""
    if isinstance(cell, str):
        return bool(re.match(r"[-+−≈~\s]*[.,]?\d(?!/[^\d])", cell))
    return cell is not None and not isinstance(cell, NoValue)


def names_datum(cell: Content) -> bool:
    return any(Column(path).is_datum for path in _paths(cell))


def blocks(rows: Rows) -> list[Block]:
    """A sheet may repeat its heading on every page, or hold a table for each group."""
    first = _first_head(rows[:_LOWEST])
    if first is None:
        return []
    heads = [_whole_head(rows, first, 0)]
    for i in range(first, len(rows)):
        if i > heads[-1][-1] and not any(map(is_number, rows[i])) and _is_another_head(rows[i]):
            heads.append(_whole_head(rows, i, heads[-1][-1] + 1))
        if len(heads) > _MOST_HEADS:
            raise refusal(f"заголовок повторяется на листе больше {_MOST_HEADS} раз", "оставьте один")
    ends = [*(head[0] for head in heads[1:]), len(rows)]
    return [Block(head, range(head[-1] + 1, end)) for head, end in zip(heads, ends, strict=True)]


def columns(rows: Rows, head: list[int], hidden: set[int]) -> tuple[dict[int, Column], list[str]]:
    """The columns by index, and notices about them. A hidden one is read only if no other gives its field."""
    found: dict[int, Column] = {}
    labels: dict[int, str] = {}
    problems: list[Problem] = []
    for i, cells, group in sorted(_headings(rows, head), key=lambda each: each[0] in hidden):
        labels[i] = shown(" ".join(cells))
        try:
            found[i] = each = _column(cells, group)
            if each.path not in field_names.IDLE_COLUMNS and [c.path for c in found.values()].count(each.path) > 1:
                raise refusal("это поле уже задано другим столбцом", "оставьте один из них")
        except InputError as error:
            found[i] = Column(field_names.OTHER)
            if i not in hidden:
                problems += [
                    replace(p, cause=f"столбец {labels[i]}: {p.cause}", line=head[0] + 1) for p in error.problems
                ]
    if problems:
        raise InputError(problems)
    paths = {each.path for each in found.values()}
    number = next((i for i in found if labels[i] == "«№»"), None)
    if number is not None and "title.variant" not in paths:
        found[number] = Column("title.variant")
    if "title.student" in paths or field_names.SURNAME not in paths:
        found |= {i: Column(field_names.OTHER) for i, each in found.items() if each.path in field_names.NAME_PARTS}
    idle = [labels[i] for i in sorted(found) if found[i].path in field_names.IDLE_COLUMNS]
    notices = [f"пропущены столбцы: {', '.join(idle)}"] if idle else []
    notices += [f"столбец {labels[i]} скрыт, но прочитан" for i in sorted(hidden & set(found)) if labels[i] not in idle]
    if unnamed := [i for i in sorted(hidden - set(found)) if any(row[i:] and row[i] is not None for row in rows)]:
        found |= dict.fromkeys(unnamed, Column(field_names.OTHER))
        notices.append(f"пропущены скрытые столбцы без заголовка: {', '.join(str(i + 1) for i in unnamed)}")
    return found, notices


def _column(cells: list[str], group: str) -> Column:
    if group and not group.startswith("#"):
        with suppress(InputError):
            return column([group, *cells])
    return column(cells)


def _headings(rows: Rows, head: list[int]) -> Iterator[tuple[int, list[str], str]]:
    """Each column's heading, and the top cell to its left if it has none: that is all a CSV keeps of a merged cell."""
    group = ""
    for i in range(max(len(rows[row]) for row in head)):
        cells = [text_of(rows[row][i]) if i < len(rows[row]) else "" for row in head]
        group = cells[0] or group
        if any(cells):
            yield i, list(dict.fromkeys(filter(None, cells))), "" if cells[0] else group


def _paths(cell: Content) -> frozenset[str]:
    return paths_named(text_of(cell[:200])) if isinstance(cell, str) and not is_number(cell) else frozenset()


def _distinct(row: list[Content]) -> set[Content]:
    return set(row) - {None}


def _known(row: list[Content]) -> int:
    return sum(bool(_paths(cell)) for cell in _distinct(row))


def _first_head(rows: Rows) -> int | None:
    """The first row that names data; failing that, the one that names most columns of a list."""
    for i, row in enumerate(rows):
        cells = _distinct(row)
        dotted = any(
            isinstance(cell, str)
            and re.match(r"[a-z_]+\.[a-z_]{2}", cell)
            and field_names.declared_path(cell.split(".")[0])
            for cell in cells
        )
        if (dotted or any(map(names_datum, cells))) and (
            _known(row) > 1 or (not any(map(is_number, cells)) and (dotted or len(cells) > 1))
        ):
            return i
        if _known(row) > 1 and i + 1 < len(rows) and sum(map(is_number, rows[i + 1])) > 1:
            return i
    best = max(range(len(rows)), key=lambda i: (not any(map(is_number, rows[i]))) * _known(rows[i]), default=None)
    return best if best is not None and _known(rows[best]) and not any(map(is_number, rows[best])) else None


def _is_another_head(row: list[Content]) -> bool:
    if not any(map(_paths, [cell for cell in row if cell is not None][:2])):
        return False
    return (
        _known(row) > 1
        and 2 * _known(row) > len(_distinct(row))
        and any(names_datum(cell) or _paths(cell) & {"title.student", "title.variant"} for cell in row)
        and any(len(text_of(cell)) > 2 for cell in row if _paths(cell))
    )


def _whole_head(rows: Rows, found: int, highest: int) -> list[int]:
    head = [found]
    left = next(i for i, cell in enumerate(rows[found]) if cell is not None)

    def is_caption(row: list[Content]) -> bool:
        return len(_distinct(row)) == 1 and any(cell is not None for cell in row[: left + 1])

    for i in range(found - 1, max(highest, found - 2) - 1, -1):
        cells = _distinct(rows[i])
        if not cells or is_caption(rows[i]) or not all(isinstance(c, str) and is_heading(text_of(c)) for c in cells):
            break
        head.insert(0, i)
    for i in range(found + 1, len(rows)):
        if not rows[i]:
            continue
        if len(head) == _DEEPEST or not _continues(rows[head[-1]], rows[i], is_caption(rows[i])):
            break
        head.append(i)
    return head


def _continues(above: list[Content], row: list[Content], caption: bool) -> bool:
    """Whether the row goes on with the heading. A misspelt unit must be taken for a unit, so as to be refused."""
    pairs = [
        (_paths(above[i]) if i < len(above) else frozenset(), cell)
        for i, cell in enumerate(row)
        if cell is not None and cell not in above[i : i + 1]
    ]
    if not all(isinstance(cell, str) and not is_number(cell) for _, cell in pairs):
        return False
    personal = [bool(paths) and not any(Column(path).is_datum for path in paths) for paths, _ in pairs]
    texts = [text_of(cell) for _, cell in pairs]
    if not any(text.strip("-–—") for text in texts):
        return True
    if any(is_heading(text) and text.strip("-–—") for text, own in zip(texts, personal, strict=True) if not own):
        return True
    if any(personal):
        return all(len(text) > 2 and is_heading(text) for text in texts)
    return not caption and any(paths and all(Column(path).number for path in paths) for paths, _ in pairs)
