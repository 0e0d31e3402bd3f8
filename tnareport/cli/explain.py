"""`tnareport explain`."""

from tnareport.calc.arithmetic import FUNCTIONS
from tnareport.calc.formula import Formula
from tnareport.calc.text import Text
from tnareport.calc.tree import linear
from tnareport.errors import TnareportError
from tnareport.method.catalogue import formulas, key_of, numbered
from tnareport.method.own import PRINTED, as_typed, names_of, obstacle


def run_explain(number: str) -> int:
    found = numbered(number.strip("() ").replace(",", "."))
    if not found:
        series: dict[str, list[str]] = {}
        for name in dict.fromkeys(formula.number for formula in formulas() if formula.number):
            series.setdefault(name.partition(".")[0], []).append(name)
        known = "; ".join(
            f"{names[0]}–{names[-1]}" if key.isdigit() else ", ".join(names) for key, names in series.items()
        )
        raise TnareportError(f"Формулы «{number}» нет.", f"укажите один из номеров: {known}")
    print("\n\n".join(map(_one, found)))
    return 0


def _one(formula: "Formula[...]") -> str:
    lines = [f"({formula.number}) {formula.result.meaning_text}", "", f"    {linear(formula.tree)}", ""]
    symbols = [symbol for symbol in (formula.result, *formula.arguments) if symbol.markup]
    width = max(len(str(symbol)) for symbol in symbols)
    for symbol in symbols:
        lines.append(
            f"  {symbol!s:{width}} — " + ", ".join(filter(None, [symbol.meaning_text, symbol.unit.working.label]))
        )
    if correction := formula.correction:
        printed = linear(formula.misprint.tree) if formula.misprint else Text(str(correction.printed))
        lines += ["", "Формула исправлена.", f"  В источнике: {printed}", f"  Причина: {Text(correction.reason)}"]
    notes = {
        "Оставлена как напечатана, но": formula.doubt,
        "Примечание.": formula.remark,
        "Единицы:": formula.empirical,
    }
    lines += [f"\n{label} {Text(text)}" for label, text in notes.items() if text]
    return "\n".join([*lines, "", *_replacing(formula)])


def _replacing(formula: "Formula[...]") -> list[str]:
    if why := obstacle(formula):
        return [f"В задании её заменить нельзя: {why}."]
    key, names = key_of(formula), names_of(formula)
    lines = ["Если в вашем издании формула другая, впишите в задание эти строки и исправьте выражение:", ""]
    lines += ["method:", "  formulas:", f'    "{key}": {as_typed(formula)}', ""]
    if formula.misprint:
        lines += [f'Чтобы считать так, как напечатано в источнике: "{key}": {PRINTED}', ""]
    lines.append("Имена в выражении (величины — в единицах СИ, углы — в радианах, частота n — в об/мин):")
    width = max(map(len, names), default=0)
    lines += [f"  {name:{width}} — {symbol}, {symbol.meaning_text}" for name, symbol in names.items()]
    return [*lines, f"Можно писать числа, pi, знаки + - * / ^, скобки и функции {', '.join(FUNCTIONS)}."]
