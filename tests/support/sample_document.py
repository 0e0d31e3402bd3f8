"""A short document with every kind of block and node, for the renderers' tests."""

from tnareport.calc.spans import Span, math_spans
from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Text
from tnareport.calc.tree import Integral, Name, Number, Relation, Root, call, equation, node
from tnareport.figures.drawing import Circle, Drawing, Label, Path
from tnareport.note import blocks as b

HOSTILE = '<b>Иванов</b> & "К" {{ 7*7 }} </style><script>alert(1)</script>'
FOREIGN = "вал ⌀20, кто\u2011то, 20 ℃, 泵 🚀"
PROSE = "Расчёт выполняется для установившегося режима работы при нормативных значениях параметров компонента. "
ROWS = 70


def name(markup):
    return Name(Symbol(markup, "m", "величина"))


def words(template, *arguments):
    return Text(template, *arguments).spans()


def long_sum(count, first=1001):
    return sum((node(first + i + 0.5) for i in range(1, count)), node(first + 0.5))


w, rho, total, area, beta, r = map(name, ("w_1", "ρ_ж", "P^*_ф", "F̄_{вых}", "β_{2л}", "r"))
SPEED = Number(72.62, "72,62", link="speed")
RESULT = Number(5.224e6, "5,224", 6, "Дж/кг")
ANGLE = Number(0.5236, "30", unit="°")
TREES = {
    "scripts": equation(
        total, rho * w**2 / 2 + total**2 - area * (w - r), SPEED**2 * Number(1, "1", link="no"), RESULT
    ),
    "root": equation(w, Root(4 * w / (rho * area**2)), Root(node(8.176), 3) * call("sin", ANGLE), RESULT),
    "powers": equation(w, 0.021 * w**0.8 * (area / rho) ** (1 / 3) * (1 - (w / total) ** ((r - 1) / r)) * abs(w / r)),
    "nested": equation(w, 1 / (1 / rho + w / r), call("arctg", w / r) + call("tg", beta) - abs(w)),
    "integral": Relation(("=", "≥"), (area, 2 * Integral(total * r, r, name("r_{y1}"), name("r_2")), -w)),
    "two lines": equation(w, long_sum(5), long_sum(5, 2001), RESULT),
    "sum": equation(w, long_sum(20), RESULT),
    "bracket": equation(w, rho * (long_sum(14) + w / r) ** 2, RESULT),
    "fraction": equation(w, long_sum(14) / long_sum(12, 2001), RESULT),
    "wide root": equation(w, Root(long_sum(16) / r), RESULT),
    "exponent": equation(w, r ** long_sum(24)),
}
DRAWING = Drawing(
    120,
    70,
    [
        Path(((10, 10), (110, 10), (110, 60), (10, 60)), 0.5, closed=True, fill=0.9),
        Path(((2, 35), (118, 35)), dash="axis"),
        Path(((10, 10), (60, 50), (110, 20)), dash="dashed", grey=0.4),
        Circle((60, 35), 15, fill=1.0),
        Circle((60, 35), 20, dash="dotted"),
        Label((60, 3), words("Напор $P^*_ф$, $F̄$ < 5 & 6"), align="center"),
        Label((7, 35), math_spans("c_{1m}^2"), angle=90, align="right"),
    ],
)
TABLE = b.Table(
    "1.1",
    words("Параметры $w_1$"),
    (b.Column(0.55, "left"), b.Column(0.2), b.Column(0.25)),
    tuple(b.Cell(words(head)) for head in ("Наименование", "Обозначение", "Значение")),
    (
        (b.Cell(words("Подзаголовок"), 3),),
        *(
            (b.Cell(words(f"Строка {i}")), b.Cell(words("$P^*_{ф.вх}$")), b.Cell(RESULT.spans(), anchors=(f"row{i}",)))
            for i in range(ROWS)
        ),
    ),
    "table",
    words("Примечание — Значения условные."),
)
FRAME = b.Frame(
    "КП.00.000 ПЗ",
    "Турбонасосный агрегат. Расчётно-пояснительная записка",
    "Константинопольский К. К.",
    "Петров",
    organisation="Кафедра двигателей, группа РД-41",
    letter="У",
)
BLOCKS = (
    b.TitlePage(
        ("Министерство науки и высшего образования", "Технический университет", "Кафедра двигателей"),
        "КУРСОВОЙ ПРОЕКТ",
        ("по дисциплине «Теория и проектирование ТНА»", "Тема: «Турбонасосная система подачи»"),
        "Расчётно-пояснительная записка",
        (("Выполнил студент группы РД-41", "И. И. Иванов"), ("Руководитель", "П. П. Петров")),
        ("Защищён", "Оценка"),
        "Воронеж 2026",
    ),
    b.Heading("structural", "Реферат", "abstract", listed=False),
    b.Extent("Записка ", " с., 1 рисунок.", "Записка: 1 рисунок."),
    b.Paragraph(words(PROSE * 12)),
    b.Heading("structural", "Содержание", "contents", listed=False),
    b.Contents(),
    b.Heading("structural", "Обозначения", "symbols"),
    b.Definitions(((words("$P^*_ф$"), words(PROSE)), (words("$F̄$, $c̄_{1m}$"), words("площадь")))),
    b.Heading("section", "Формулы", "formulas", "1"),
    b.Heading(
        "subsection", "Очень длинное название подраздела, которое не помещается в одну строку содержания", "a", "1.1"
    ),
    b.Paragraph((Span(HOSTILE), Span(FOREIGN)), anchors=("speed",)),
    b.Paragraph((*words("Скорость {}, таблица ", SPEED), Span("1.1", link="table"), Span(" и ничто", link="no"))),
    *(
        block
        for i, tree in enumerate(TREES.values(), 1)
        for block in (
            b.Paragraph(words(f"Определяем величину {i} по формуле"), "lead"),
            b.Equation(tree, f"1.{i}", "О:" if i % 2 else "", ",", f"equation{i}"),
            b.Where((words("$w_1$ — скорость, м/с;"), words("$ρ_ж$ — плотность. " + PROSE))),
        )
    ),
    b.Heading("subsection", "Таблица и рисунок", "b", "1.2"),
    b.Items((words("первое;"), words(PROSE))),
    TABLE,
    b.Figure("1.1", words("Схема"), DRAWING, "figure", words("1 — корпус; 2 — вал")),
    b.Heading("subsection", "Итоги", "c", "1.3"),
    b.Paragraph(words(PROSE * 3), "flush"),
    b.Paragraph(words("Ж" * 150), "ragged"),
    b.Heading("appendix", "Исходный файл", "input", "А", "справочное"),
)
DOCUMENT = b.Document("Записка <1>", "И. И. Иванов", BLOCKS, ("насос", "шнек"), 2026)
