"""The assignment to print and sign. It is made from the input alone, so it cannot show a result."""

from collections.abc import Container, Iterable, Iterator, Mapping
from contextlib import ExitStack
from io import BytesIO

import pikepdf

from tnareport.answer_sheet.given_texts import given_texts, terms
from tnareport.answer_sheet.listed_values import PLACES, row_name
from tnareport.assignment.fields.declaration import numbers
from tnareport.assignment.fields.lines import FITTINGS, Fitting
from tnareport.assignment.fields.model import PROPERTIES, Assignment
from tnareport.assignment.fields.quantities import issued_unit, typed
from tnareport.calc.formula import Form
from tnareport.calc.text import Piece, Text, joined
from tnareport.calc.value import Origin, Value
from tnareport.design.properties import with_properties
from tnareport.note.blocks import Equation
from tnareport.note.propellants import propellant_name
from tnareport.note.tables import capitalized
from tnareport.note.task import asked
from tnareport.note.title import quoted, title_page
from tnareport.readback.inputs import HANDOUT_WORDS
from tnareport.render.drawing import svg
from tnareport.render.formula import BODY_SIZE, formula
from tnareport.render.pdf.pluto import plain_pages
from tnareport.render.span_html import SPAN_CSS, as_html
from tnareport.typeface import POINT

_SIZES = 11, 10, 9, 8, 7, 9  # points; the first that fits one page is taken, or else the last
_BLANK = "_" * 18
_GROUPS = {"engine": "Двигатель", "": "Компоненты", "_line": "Магистрали", "_pump": "Насосы", "turbine": "Турбина"}
_STYLE = """
@page { size: A4; margin: 14mm 14mm 14mm 25mm; }
body { margin: 0; line-height: 1.15; }
h1 { font-size: 1.25em; margin: 0.4em 0; }
h1, .centred, td + td { text-align: center; }
p { margin: 0.3em 0; }
table { width: 100%; border-collapse: collapse; margin: 0.4em 0; }
td, th { border: 0.5pt solid black; padding: 0.08em 0.3em; }
th:first-child { text-align: left; width: 42%; }
.small { font-size: 0.9em; }
.signed { margin-top: 0.9em; }
"""


def task_page(
    given: Assignment, typical: Container[str], formulas: Iterable[Form], carried: Mapping[str, bytes] = {}
) -> bytes:
    """One page, unless the input fixes more than the smallest type can hold. The files `carried` are attached."""
    body = "\n".join(_body(given.in_use, typical, formulas))
    for size in _SIZES:
        page = plain_pages(body, f"{SPAN_CSS}{_STYLE} body {{ font-size: {size}pt; }}")
        if len(page.pages) == 1:
            break
    return _saved([page], carried)


def joined_pages(files: Iterable[bytes]) -> bytes:
    with ExitStack() as stack:
        return _saved([stack.enter_context(pikepdf.open(BytesIO(data))) for data in files])


def _saved(files: list[pikepdf.Pdf], carried: Mapping[str, bytes] = {}) -> bytes:
    whole, output = pikepdf.new(), BytesIO()
    for file in files:
        whole.pages.extend(file.pages)
    for name, data in carried.items():
        whole.attachments[name] = data
    whole.save(output, deterministic_id=True)
    return output.getvalue()


def _body(given: Assignment, typical: Container[str], formulas: Iterable[Form]) -> Iterator[str]:
    def say(text: Piece, style: str = "") -> str:
        return f'<p class="{style}">{as_html(text)}</p>'

    title = given.title
    *_, faculty, department = title_page(title).institution
    institution = title.university, title.faculty and faculty, title.department and department
    yield say(". ".join(filter(None, institution)), "centred")
    yield "<h1>Задание на курсовой проект</h1>"
    yield say(f"по дисциплине {quoted(title.discipline)}", "centred")
    yield say(
        f"Студент {title.student or _BLANK * 2}, группа {title.group or _BLANK[:9]}, "
        f"вариант {title.variant or _BLANK[:4]}."
    )
    yield say(f"Тема: {quoted(title.topic)}.")
    yield f"<table>{''.join(_table(given, typical))}</table>"
    if any(path in typical for path, _, _ in numbers(given)):
        yield say("* Типичное значение; в этом задании оно считается заданным.", "small")
    yield from (say(text, "small") for text in _references(given))
    words = (word for word in given_texts(given) if not word.id.endswith(".fluid") and ".fittings." not in word.id)
    remarks = [*(f"{word.name.capitalize()}: {word.spellings[0]}" for word in words), *terms(given)]
    yield say(" ".join([f"Требуется {asked(given)}.", *(f"{remark}." for remark in remarks)]))
    for form in formulas:
        yield say(f"Формулу ({form.number}) берите в таком виде:")
        yield f'<p class="centred">{svg(formula(Equation(form.tree)), em=BODY_SIZE * POINT)}</p>'
    yield say(f"{HANDOUT_WORDS}, выбрать самостоятельно или взять из справочника; выбор обосновать.")
    yield say(f"Дата выдачи: {title.issued or _BLANK}. Срок сдачи: {title.due or _BLANK}.", "signed")
    people = ("Заведующий кафедрой", title.head), ("Руководитель", title.supervisor), ("Задание принял", title.student)
    yield from (say(f"{role} {_BLANK} / {name or _BLANK} /", "signed") for role, name in people)


def _table(given: Assignment, typical: Container[str]) -> Iterator[str]:
    def shown(value: Value) -> str:
        unit = issued_unit(value.id, value.symbol)
        return unit.after(typed(float(f"{value / unit.scale:.10g}"))) + "*" * (value.id in typical)

    def described(fitting: Fitting) -> str:
        values = (Text("{}\u00a0=\u00a0{}", v.symbol, shown(v)) for _, _, v in numbers(fitting) if v.is_typed)
        return as_html(joined([FITTINGS[fitting.kind][0], *values]))

    groups: dict[str, dict[str, tuple[str, dict[str, str]]]] = {group: {} for group in _GROUPS}

    def add(path: str, name: str, text: str) -> None:
        section, _, key = path.partition(".")
        side = next((side for side in ("oxidizer", "fuel") if section.startswith(side)), "")
        if (group := groups.get(section.removeprefix(side))) is not None:
            known, cells = group.get(key, (name, {}))
            group[key] = min(known, name, key=len), cells | {side: text}  # the shorter name suits both sides

    for side in ("oxidizer", "fuel"):
        if getattr(given, side).fluid:
            add(f"{side}.fluid", "Название", as_html(propellant_name(getattr(given, side))))
    for path, _, value in numbers(given):
        if value.is_typed and ".fittings." not in path:
            spans = row_name(value, given, True).spans() if "_line." in path else value.symbol.meaning_spans()
            add(path, as_html(capitalized(spans)), as_html(Text("{} = {}", value.symbol, shown(value))))
    for scope in ("oxidizer_line", "fuel_line") if given.covers("lines") else ():
        for pipe in ("suction", "discharge"):
            listed = "<br>".join(map(described, getattr(getattr(given, scope), pipe).fittings))
            add(f"{scope}.{pipe}", f"Местные сопротивления {PLACES[pipe]}, по ходу потока", listed or "нет")

    for group, rows in groups.items():
        paired = group not in ("engine", "turbine")
        if rows:
            heads = "<th>Окислитель</th><th>Горючее</th>" if paired else '<th colspan="2">Значение</th>'
            yield f"<tr><th>{_GROUPS[group]}</th>{heads}</tr>"
        for name, cells in rows.values():
            both = "".join(f"<td>{cells.get(side, '—')}</td>" for side in ("oxidizer", "fuel"))
            yield f"<tr><td>{name}</td>" + (both if paired else f'<td colspan="2">{cells[""]}</td>') + "</tr>"


def _references(given: Assignment) -> Iterator[Text]:
    """The tables' properties, for a student who has no handbook. They bind nobody."""
    for side in given.sides:
        fluid = with_properties(getattr(given, side), side)
        values = [value for name in PROPERTIES if (value := getattr(fluid, name)).origin is Origin.REFERENCE]
        if values:
            listed = joined([Text("{=}", value) for value in values])
            yield Text("Для справки: {} при {} имеет {}.", propellant_name(fluid), fluid.temperature, listed)
