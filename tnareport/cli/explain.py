"""`tnareport explain`."""

from tnareport.calc.formula import Formula
from tnareport.calc.text import Text
from tnareport.calc.tree import linear
from tnareport.errors import TnareportError
from tnareport.method.catalogue import formulas, numbered


def run_explain(number: str) -> int:
    found = numbered(number.strip("() ").replace(",", "."))
    if not found:
        series: dict[str, list[str]] = {}
        for name in dict.fromkeys(formula.number for formula in formulas() if formula.number):
            series.setdefault(name.partition(".")[0], []).append(name)
        known = "; ".join(
            f"{names[0]}–{names[-1]}" if key.isdigit() else ", ".join(names) for key, names in series.items()
        )
        raise TnareportError(f"Формулы «{number}» нет.\n  Что сделать: укажите один из номеров: {known}.")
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
    return "\n".join(lines)
