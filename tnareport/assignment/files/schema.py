"""The JSON Schema of an input file, for editors. It knows only the usual spelling of keys, and no units."""

from dataclasses import MISSING
from typing import Any

from tnareport.assignment.fields.declaration import (
    ChoiceSpec,
    FlagSpec,
    ListSpec,
    MapSpec,
    NumberSpec,
    SectionSpec,
    Spec,
)
from tnareport.assignment.fields.describe import declarations, has_typical, summary
from tnareport.assignment.fields.model import FORMAT, Assignment
from tnareport.assignment.files.validation import NO, YES

Schema = dict[str, Any]


def json_schema() -> Schema:
    definitions: Schema = {}
    top = _section(Assignment, definitions)
    version = {"description": "номер формата файла", "enum": [*range(1, FORMAT + 1), None]}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "Задание для tnareport",
        **top,
        "type": "object",
        "properties": {"format": version, **top["properties"]},
        "$defs": definitions,
    }


def _section(model: type, definitions: Schema) -> Schema:
    declared = list(declarations(model))
    return {
        "type": ["object", "null"],
        "properties": {
            name: {"description": summary(spec, default), **_field(spec, definitions)}
            for name, spec, default in declared
        },
        "required": [name for name, spec, default in declared if default is MISSING and not has_typical(spec)],
        "additionalProperties": False,
    }


def _field(spec: Spec, definitions: Schema) -> Schema:
    match spec:
        case SectionSpec():
            definitions[spec.model.__name__] = _section(spec.model, definitions)
            section = {"$ref": f"#/$defs/{spec.model.__name__}"}
            return {"anyOf": [section, _field(FlagSpec(""), definitions)]} if spec.switch else section
        case ListSpec():
            types = ["array", "null"] if isinstance(spec.item, SectionSpec) else ["array", "string", "null"]
            return {"type": types, "items": _field(spec.item, definitions), "maxItems": spec.longest}
        case MapSpec():
            texts = {"anyOf": [_field(spec.item, definitions), {"type": "object"}]}
            return {"type": ["object", "null"], "additionalProperties": texts, "maxProperties": spec.longest}
        case NumberSpec():
            low, high = spec.allowed
            types = ["integer" if spec.integer else "number", "string", "null"]
            return {"type": types, "minimum": low, "maximum": high, "pattern": "[0-9]"}
        case ChoiceSpec():
            return {"enum": [*spec.options, *(name for names in spec.options.values() for name in names), None]}
        case FlagSpec():
            return {"enum": [True, False, *YES, *NO, None]}
    return {"type": ["string", "number", "null"], "maxLength": spec.longest}
