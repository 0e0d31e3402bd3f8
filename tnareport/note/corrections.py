"""The appendix of departures: where someone who follows the printed book would get another number.

The memo gives every correction in full. A slip in a letter or a label changes no number and is not listed here.
"""

from tnareport.calc.formula import Formula
from tnareport.calc.text import Piece, Text, joined
from tnareport.method.catalogue import formulas, order
from tnareport.method.own import PRINTED
from tnareport.method.project import Project
from tnareport.note.writer import Writer
from tnareport.reference.literature import TEXTBOOK

_UNITS, _ENERGY, _CONTINUITY = "размерность", "баланс энергии", "неразрывность"
# By the numbers of the formulas: how they are taken, and on what ground.
DEPARTURES = {
    "1.1 1.33": ("Скоростные напоры прибавлены, $L_{нас}$ вычтена", _ENERGY),
    "1.15": ("Разность скоростных напоров прибавлена", _ENERGY),
    "1.21": ("Найдена площадь сопла, а не отношение $F̄$", "[1, пункт 1.3.7.5]"),
    "1.27": ("Допуск 2 % взят в обе стороны", "[1, пункт 1.3.7.14]"),
    "1.35": ("Расход $ṁ_{ГГ}$ входит в расход горючего", "[1, формула (1.19)]"),
    "1.37": ("Потеря напора не умножается на $g$", _UNITS),
    "1.38": ("Высота $z$ умножена на $g$", _UNITS),
    "2.8": ("Введён множитель $R_ш$", _UNITS),
    "2.10": ("$K^3_ш$ в знаменателе; учтена длина $I$", "[1, пункт 2.2.1]"),
    "2.16": ("Диаметр шнека 2$R_ш$ вместо $K_ш$", _UNITS),
    "2.18": ("В знаменателе π вместо 10", _CONTINUITY),
    "2.30": ("Отношение диаметров взято в квадрате", "уравнение Эйлера"),
    "2.43": ("Взят расход через колесо, с утечками", _CONTINUITY),
    "2.49": ("Деление на 2 вместо квадрата суммы", _UNITS),
    "2.52": ("Скобка стоит в числителе, без квадрата", "допущение"),
    "2.60": ("Потери отнесены к напору $H_t$", _UNITS),
    "2.62": ("Корень из $H$/$K_H$ делится на ω", _UNITS),
    "2.63": ("Ширина $b_2$ найдена по радиусу $r_2$", _CONTINUITY),
    "2.67": ("В числителе стоит гидравлический КПД", "[1, таблица 2.7]"),
    "2.68": ("Скоростной напор умножен на ρ", _UNITS),
    "2.104": ("В коэффициенте трения нет плотности", _UNITS),
    "2.111": ("Взята теряемая доля мощности", "[1, пункт 2.8.3]"),
    "3.5": ("Скорость $C_{0Σ}$ вынесена из-под корня", _UNITS),
    "3.9": ("За колесом взято статическое давление", "[1, подраздел 3.3]"),
    "3.22 3.23 3.34 3.35": ("Опущен множитель $10^3$", "единицы СИ"),
    "3.32": ("Разность квадратов $U$ вычитается", _ENERGY),
    "3.43": ("Коэффициент возврата тепла прибавлен", "[1, подраздел 3.4]"),
}
# The book writes these for one stage with one entry, so they differ only where a pump has more.
FACTORS = {
    "2.102 2.105 2.106 2.107": ("Мощности умножены на число ступеней, а мощность утечек — и на число входов", _ENERGY)
}


def used_formulas(w: Writer) -> "list[Formula[...]]":
    computed = {step.formula for step in w.record.steps}
    return [formula for formula in formulas() if formula in computed or w.was_shown(formula)]


def write_corrections(w: Writer, project: Project) -> None:
    taken = map(w.record.form_of, used_formulas(w))
    corrected = sorted({each.number for each in taken if each.number and each.correction}, key=order)
    renumbered = project.given.note.numbering == "sequential"
    rows: list[list[Piece]] = []
    compound = any(pump.given.stages > 1 or pump.given.entries > 1 for pump in project.pumps)
    listed = DEPARTURES | (FACTORS if compound else {})
    for key, (how, why) in sorted(listed.items(), key=lambda item: order(item[0].split()[0])):
        numbers = [number for number in key.split() if number in corrected or key in FACTORS]
        if renumbered:
            rows += ([w.formula_number(number), f"({number})", Text(how), why] for number in numbers)
        elif numbers:
            rows.append([joined([w.formula_number(number) for number in numbers]), Text(how), why])
    for form in sorted(w.record.forms, key=lambda form: order(form.number)):
        number, words = form.number or "", "как в пособии" if form.typed == PRINTED else "в записи задания"
        wording = Text("Величина {} найдена {}", form.result, words)
        rows.append([w.formula_number(number), *[f"({number})"] * renumbered, wording, "задание"])
    papers = [w.formula_number(number) for number in corrected if not number[0].isdigit() and _is_shown(w, number)]
    papers.sort(key=lambda reference: order(reference.text))
    unproved = " Вид формулы {} выбран по аналогии с поправкой Стодолы и строго не доказан."
    w.say(
        "В таблице {} указано, чем принятая запись формул отличается от записи пособия {}.{}{}",
        *(w.next_table(), TEXTBOOK),
        Text(unproved, w.formula_number("2.52")) if "2.52" in corrected else "",
        Text(" Формулы {} согласованы с размерностями и остальным текстом статей.", joined(papers)) if papers else "",
    )
    numbers_heads = [("Формула", 21), ("В [1]", 21)] if renumbered else [("Формула", 28)]
    columns = [*numbers_heads, ("Как принято", 83 if renumbered else 97), ("Основание", 40)]
    w.table("Отличия в записи формул", columns, rows, left=(len(numbers_heads),))


def _is_shown(w: Writer, number: str) -> bool:
    return any(formula.number == number and w.was_shown(formula) for formula in formulas())
