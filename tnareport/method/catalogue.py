"""Every formula of the method, found by looking through its modules."""

import pkgutil
import re
from functools import cache
from importlib import import_module

from tnareport import method
from tnareport.calc.formula import Formula


@cache
def formulas() -> "tuple[Formula[...], ...]":
    """In the order of their numbers: the book's, the papers', then those without one."""
    modules = [import_module(found.name) for found in pkgutil.walk_packages(method.__path__, f"{method.__name__}.")]
    found = dict.fromkeys(item for module in modules for item in vars(module).values() if isinstance(item, Formula))
    return tuple(sorted(found, key=lambda formula: order(formula.number)))


def numbered(number: str) -> "list[Formula[...]]":
    return [formula for formula in formulas() if formula.number and formula.number.casefold() == number.casefold()]


def key_of(formula: "Formula[...]") -> str:
    """Its name in `method.formulas`: its number, and where that has several formulas, which of them."""
    others = [each for each in numbered(formula.number or "") if each.function is not formula.function]
    if not others:
        return formula.number or ""
    is_alone = all(each.result is not formula.result for each in others)
    return f"{formula.number}.{formula.result.key if is_alone else formula.function.__name__}"


def order(number: str | None) -> str:
    return "~" if number is None else re.sub(r"\d+", lambda digits: digits[0].zfill(3), number)
