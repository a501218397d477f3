"""The JSON Schema of a case, generated from the procedures' signatures and the inputs' fields."""

import inspect
import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import MISSING
from types import UnionType
from typing import Any, Literal, TypeAlias, Union, get_args, get_origin

from culvertjoints.cases.decode import input_classes, takes_text
from culvertjoints.cases.encode import encode
from culvertjoints.cases.limits import MAX_LABEL_LENGTH, MAX_LISTED
from culvertjoints.cases.names import FORMAT, LABELS, PROCEDURES, SYNONYMS, TITLE_BLOCK, type_name
from culvertjoints.docstrings import read_parameters, split_sections
from culvertjoints.inputs.base import Input, Spec
from culvertjoints.units.conversion import AnyQuantity

Schema: TypeAlias = dict[str, Any]

_PLAIN_TYPES = {bool: "boolean", int: "integer", float: "number", str: "string", type(None): "null"}


def _reference(name: str) -> Schema:
    return {"$ref": f"#/$defs/{name}"}


def _list_of(items: Schema) -> Schema:
    return {"type": "array", "items": items}


def _any_of(choices: Iterable[Schema]) -> Schema:
    distinct = list({json.dumps(choice): choice for choice in choices}.values())
    return {} if {} in distinct else distinct[0] if len(distinct) == 1 else {"anyOf": distinct}


def _object(properties: Schema, required: Sequence[str]) -> Schema:
    return {
        "type": "object",
        "properties": properties,
        "required": list(required),
        "additionalProperties": False,
    }


_VALUES = {
    "number": {
        "description": 'A plain number, its text such as "5 %", or a nested list of them.',
        "anyOf": [{"type": "number"}, _reference("quantity"), _list_of(_reference("number"))],
    },
    "quantity": {
        "description": 'Text such as "2 ft", a value with its unit, or a nested list of them.',
        "anyOf": [
            {"type": "string"},
            _object({"value": _reference("number"), "unit": {"type": "string"}}, ["value", "unit"]),
            _list_of(_reference("quantity")),
        ],
    },
    "label": {"description": "Comes back unchanged in the answer.", "maxLength": MAX_LABEL_LENGTH},
}


def case_schema() -> Schema:
    """Return the JSON Schema (draft 2020-12) of a case, or of a list of cases.

    It states the keys and the shapes of the values, with each option in its standard spelling.
    Units, ranges and the rules that tie fields together are checked only when a case is run.
    """
    builder = _Builder()
    for check in PROCEDURES:
        builder.add_procedure(check)
    by_check = [
        {
            "if": {"properties": {"check": {"const": check}}, "required": ["check"]},
            "then": _reference(f"case_{check}"),
        }
        for check in PROCEDURES
    ]
    case = {
        "type": "object",
        "properties": {"check": {"enum": list(PROCEDURES)}},
        "required": ["check"],
        "allOf": by_check,
    }
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": f"A culvertjoints case in format {FORMAT}, or a list of them",
        "if": {"type": "array"},
        "then": {"items": _reference("case"), "minItems": 1, "maxItems": MAX_LISTED},
        "else": _reference("case"),
        "$defs": {"case": case, **_VALUES, **builder.definitions},
    }


class _Builder:
    """Collects the definitions of the procedures, and of each input that they reach."""

    def __init__(self) -> None:
        self.definitions: dict[str, Schema] = {}

    def add_procedure(self, check: str) -> None:
        function = PROCEDURES[check]
        parameters = inspect.signature(function, eval_str=True).parameters
        described = read_parameters(split_sections(function.__doc__).get("Parameters", ""))
        properties: Schema = {"format": {"const": FORMAT}, "check": {"const": check}}
        properties |= dict.fromkeys((*LABELS, *TITLE_BLOCK), _reference("label"))
        for name, parameter in parameters.items():
            about = {"description": described[name].description} if name in described else {}
            properties[name] = about | self._of_annotation(parameter.annotation)
        required = [name for name, one in parameters.items() if one.default is one.empty]
        about = {"description": _first_line(function)}
        self.definitions[f"case_{check}"] = about | _object(properties, ["check", *required])

    def _of_annotation(self, annotation: Any) -> Schema:
        origin, arguments = get_origin(annotation) or annotation, get_args(annotation)
        if origin in (Union, UnionType):
            return _any_of(map(self._of_annotation, arguments))
        if origin is Literal:
            return {"enum": list(arguments)}
        if origin in _PLAIN_TYPES:
            return {"type": _PLAIN_TYPES[origin]}
        if not isinstance(origin, type):
            return {}
        if issubclass(origin, Input):
            classes = input_classes(origin)
            text = [{"type": "string"}] if takes_text(classes) else []
            return _any_of([*map(self._of_input, classes), *text])
        if issubclass(origin, AnyQuantity):
            return _reference("quantity")
        if issubclass(origin, Mapping):
            return {"type": "object", "additionalProperties": self._of_items(arguments[1:])}
        if issubclass(origin, Sequence):
            return _list_of(self._of_items(arguments))
        return {}

    def _of_items(self, annotations: Sequence[Any]) -> Schema:
        return _any_of([self._of_annotation(one) for one in annotations if one is not ...] or [{}])

    def _of_input(self, cls: type[Input]) -> Schema:
        if cls.__name__ not in self.definitions:
            self.definitions[cls.__name__] = {}  # so that a class which holds itself ends
            name = type_name(cls)
            names = [name, *(word for word, meant in SYNONYMS.items() if meant == name)]
            properties: Schema = {"type": {"enum": names}}
            properties |= dict.fromkeys(LABELS, _reference("label"))
            properties |= {name: self._of_field(spec) for name, spec in cls.specs.items()}
            required = [name for name, spec in cls.specs.items() if spec.default is MISSING]
            about = {"description": _first_line(cls)}
            self.definitions[cls.__name__] = about | _object(properties, required)
        return _reference(cls.__name__)

    def _of_field(self, spec: Spec) -> Schema:
        choices = [self._of_annotation(cls) for cls in spec.types]
        if spec.many:
            choices = [_list_of(_any_of(choices))]
        if spec.options:
            choices.append({"enum": list(spec.options)})
        if spec.broadcasts:
            choices.append({"type": "array"})
        if spec.kind:
            choices.append(_reference("number" if spec.kind.plain else "quantity"))
        if spec.profile:
            choices.append(_list_of({"type": "array", "minItems": 2, "maxItems": 2}))
        if spec.reader:
            choices.append({})  # Such a field has rules of its own.
        if spec.default is None:
            choices.append({"type": "null"})
        dimension = f": {spec.kind.in_words()}" if spec.kind else ""
        about: Schema = {"description": spec.description + dimension}
        if spec.default is not MISSING:
            about["default"] = encode(spec.default)
        return about | _any_of(choices)


def _first_line(documented: object) -> str:
    return " ".join((inspect.getdoc(documented) or "").partition("\n\n")[0].split())
