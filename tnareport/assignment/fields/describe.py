"""A field's declaration in Russian words, for the template, the reference and the schema."""

from collections.abc import Iterator, Mapping
from dataclasses import MISSING, fields

from tnareport.assignment.fields.declaration import (
    OPEN,
    TYPICAL,
    ChoiceSpec,
    FlagSpec,
    ListSpec,
    MapSpec,
    NumberSpec,
    SectionSpec,
    Spec,
    TextSpec,
)
from tnareport.assignment.fields.quantities import span, typed


def declarations(model: type) -> Iterator[tuple[str, Spec, object]]:
    """Each field's name, declaration and default, which is `MISSING` for a required one."""
    for item in fields(model):
        yield item.name, item.metadata["spec"], item.default


def listed(options: Mapping[str, tuple[str, ...]]) -> str:
    return ", ".join(f"{key} ({names[0]})" for key, names in options.items())


def accepted(spec: Spec) -> str:
    """What may be typed in the field."""
    match spec:
        case NumberSpec():
            advice = f", рекомендуется {span(spec.recommended, spec.symbol)}" if spec.recommended else ""
            return ("целое " if spec.integer else "") + span(spec.allowed, spec.symbol) + advice
        case ChoiceSpec():
            return listed(spec.options)
        case FlagSpec():
            return "да или нет"
        case TextSpec():
            return "имя файла в папке задания" if spec.file else f"текст до {spec.longest} знаков"
        case MapSpec():
            return "строки вида «{}: {}»".format(*spec.example)
        case ListSpec(item=ChoiceSpec(options=options)):
            return f"список или текст через запятую: {listed(options)}"
        case ListSpec():
            return f"список длиной до {spec.longest}"
    return "да, нет или раздел" if spec.switch else "раздел"


def has_typical(spec: Spec) -> bool:
    """Whether a required field may be left out of an input with `parts`."""
    if isinstance(spec, SectionSpec):
        required = [each for _, each, default in declarations(spec.model) if default is MISSING]
        return bool(required) and all(map(has_typical, required))
    return isinstance(spec, NumberSpec) and spec.hint == TYPICAL


def when_left_out(spec: Spec, default: object) -> str:
    if default is MISSING:
        return TYPICAL if has_typical(spec) else "обязательно"
    if isinstance(spec, NumberSpec):
        if spec.usual:
            return f"по умолчанию {spec.symbol.unit.after(typed(spec.usual.number))}"
        return spec.hint or ("выбирает программа" if default is OPEN else "необязательно")
    if isinstance(default, bool):
        return f"по умолчанию {'да' if default else 'нет'}"
    return f"по умолчанию «{default}»" if default and isinstance(default, str) else "необязательно"


def summary(spec: Spec, default: object) -> str:
    if isinstance(spec, SectionSpec) and spec.switch:
        return f"{spec.meaning}; чтобы включить, достаточно имени раздела"
    if isinstance(spec, SectionSpec) or (isinstance(spec, TextSpec) and not spec.file):
        return spec.meaning + ("; обязательно" if default is MISSING and not has_typical(spec) else "")
    return f"{spec.meaning}; {accepted(spec)}; {when_left_out(spec, default)}"
