"""The outcome that a results.json records, whichever release wrote it."""

import json
import re
from functools import cache
from math import isfinite
from typing import Any

from tnareport.assignment.fields.paths import number_spec_at
from tnareport.assignment.fields.spelling import harmless, refusal
from tnareport.calc.symbol import Symbol
from tnareport.calc.value import Origin, Value
from tnareport.errors import SCOPES
from tnareport.method.catalogue import formulas
from tnareport.results import FORMAT
from tnareport.whatif.outcome import Condition, Outcome

# The ids of `Project.key_results`.
_MACHINES = (
    *(f"{side}_pump.{key}" for side in ("oxidizer", "fuel") for key in ("D_2", "n_s", "N", "eta")),
    *(f"turbine.{key}" for key in ("D_mean", "D_1", "pi_t", "pressure_ratio", "N", "eta")),
)
_LINES = [f"{side}_line.{key}" for side in ("fuel", "oxidizer") for key in ("pump_outlet.P_total", "H_pump", "N")]


def is_results(data: bytes) -> bool:
    """An input may be written as JSON too, but it has no steps."""
    return bool(re.match(rb'(\xef\xbb\xbf)?\s*\{.*?"steps"\s*:', data, re.DOTALL))


def stored_outcome(data: bytes) -> Outcome:
    try:
        tree = json.loads(data)
        if tree["format"] > FORMAT:
            raise refusal("результаты записаны в более новом формате", "обновите tnareport")
        steps = {step.id: step for step in map(_step, tree["steps"])}
        checks = (check for check in tree["checks"] if check.get("basis") != "identity" or not check["passed"])
        return Outcome(
            steps,
            tuple(id for id in _MACHINES if id in steps) or tuple(id for id in _LINES if id in steps),
            {
                each["id"]: Condition(
                    _scope(each), bool(each["passed"]), *(_text(each, n) for n in ("condition", "finding", "remedy"))
                )
                for each in checks
            },
            {each["id"]: (_scope(each), _text(each, "message")) for each in tree["warnings"]},
        )
    except (ValueError, LookupError, TypeError, AttributeError, OverflowError, RecursionError):
        raise refusal("файл results.json повреждён", "возьмите его из папки, созданной командой build") from None


def _step(step: dict[str, Any]) -> Value:
    """A step is shown in its customary unit if this release knows it, and otherwise in SI."""
    id, number, meaning = _text(step, "id"), float(step["value"]), _text(step, "meaning")
    if not isfinite(number) or (number and not 1e-200 < abs(number) < 1e200):
        raise ValueError(number)
    field = number_spec_at(id)
    symbol = field.symbol if field else _symbols().get((id.rpartition(".")[2], meaning))
    if symbol is None or symbol.unit.si.name != step["unit"]:
        symbol = Symbol(_text(step, "symbol"), step["unit"], meaning)
    value = Value(number / symbol.unit.working.factor, id, _scope(step), symbol, Origin(step["origin"]))
    value.equation = _text(step, "equation") or None
    return value


@cache
def _symbols() -> dict[tuple[str, str], Symbol]:
    tables = dict.fromkeys(formula.result.table for formula in formulas() if formula.result.table)
    symbols = (each for table in tables for each in vars(table).values() if isinstance(each, Symbol))
    return {(symbol.key, symbol.meaning_text): symbol for symbol in symbols}


def _scope(entry: dict[str, Any]) -> str:
    return str(entry["scope"]) if entry["scope"] in SCOPES else "engine"


def _text(entry: dict[str, Any], name: str) -> str:
    return harmless(str(entry.get(name) or "")[:1000])
