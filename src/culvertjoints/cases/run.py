"""Runs any procedure from plain data."""

import inspect
from collections.abc import Mapping
from typing import Any

from culvertjoints.cases.decode import decode, input_classes
from culvertjoints.cases.encode import encode
from culvertjoints.cases.names import FORMAT, PROCEDURES, unknown
from culvertjoints.errors import InputError
from culvertjoints.inputs.arguments import read_option
from culvertjoints.report import Result
from culvertjoints.version import __version__


def run_case(case: Mapping[str, Any]) -> dict[str, Any]:
    """Run the procedure that a case names under "check", with its other keys as arguments.

    The answer is ready for ``json.dumps``. It holds the result's attributes under their own names,
    with each quantity as ``{"value": ..., "unit": ...}``. Bad input raises ``InputError``.

    >>> answer = run_case({
    ...     "format": 1, "check": "joint", "method": "simplified",
    ...     "pipe": {"type": "rigid", "inside_diameter": "24 in", "outside_diameter": "31.5 in",
    ...              "length": "7.35 ft"},
    ...     "burial": {"cover": "2 ft"}, "joint": {"kind": "release", "shear_capacity": "22 kip"}})
    >>> answer["ok"], answer["shear"]["unit"]
    (True, 'N')
    """
    return answer_of(*result_of(case))


def result_of(case: Mapping[str, Any]) -> tuple[str, Result]:
    """The name of a case's procedure, and its result."""
    arguments = from_case(case)
    check = arguments.pop("check")
    return check, PROCEDURES[check](**arguments)


def answer_of(check: str, result: Result) -> dict[str, Any]:
    """A result as JSON-ready data."""
    return {"format": FORMAT, "check": check, "version": __version__, **encode(result)}


def from_case(case: Mapping[str, Any]) -> dict[str, Any]:
    """A case's "check", and its procedure's arguments as inputs: the reverse of ``to_case``."""
    if not isinstance(case, Mapping):
        raise InputError("case", f"must be a dict (a JSON object); got {type(case).__name__}")
    version = case.get("format", 1)
    if version != FORMAT or isinstance(version, bool):
        raise InputError("format", f"this version of the library reads {FORMAT}; got {version!r}")
    check, parameters = _procedure(case.get("check"))
    given = {name: value for name, value in case.items() if name not in ("format", "check")}
    _match(given, parameters)
    decoded = {
        name: decode(value, input_classes(parameters[name].annotation), name)
        for name, value in given.items()
    }
    return {"check": check, **decoded}


def to_case(check: str, **arguments: Any) -> dict[str, Any]:
    """The JSON-ready case for a procedure ("joint", "cover_limits" ...) and its named arguments.

    Inputs keep their own units, and their defaults are written out.
    """
    check, parameters = _procedure(check)
    _match(arguments, parameters)
    return {"format": FORMAT, "check": check, **encode(arguments)}


def _procedure(name: object) -> tuple[str, Mapping[str, inspect.Parameter]]:
    check = read_option(
        name.removeprefix("check_") if isinstance(name, str) else name, "check", PROCEDURES
    )
    return check, inspect.signature(PROCEDURES[check], eval_str=True).parameters


def _match(given: Mapping[str, Any], parameters: Mapping[str, inspect.Parameter]) -> None:
    for name in given:
        if name not in parameters:
            raise unknown("case", name, ["format", "check", *parameters])
    for name, parameter in parameters.items():
        if parameter.default is parameter.empty and name not in given:
            raise InputError(name, "is missing")
