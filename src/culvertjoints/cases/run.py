"""Runs any procedure from plain data."""

import inspect
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, overload

import numpy as np

from culvertjoints.cases.decode import decode_argument, under
from culvertjoints.cases.encode import encode
from culvertjoints.cases.errors import MissingValueError
from culvertjoints.cases.limits import MAX_ANSWERED, require_few_in_all, require_small
from culvertjoints.cases.names import FORMAT, LABELS, PROCEDURES, TITLE_BLOCK, unknown
from culvertjoints.docstrings import public
from culvertjoints.errors import InputError, shortened
from culvertjoints.inputs.arguments import read_option
from culvertjoints.progress import progress
from culvertjoints.report import Result, Sheet, header
from culvertjoints.units.limits import at_most_cases
from culvertjoints.version import __version__

_ABOUT = (*LABELS, *TITLE_BLOCK)


class Case(NamedTuple):
    """A case that has been read.

    ``about`` holds its labels and its title block. ``labels`` holds those of its inputs, by path.
    """

    check: str
    arguments: dict[str, Any]
    about: dict[str, Any]
    labels: dict[str, Any]

    @property
    def item(self) -> str:
        """The name of what the case checks, for a title block or a summary."""
        names = (self.about.get(key) for key in ("item", "name", "id"))
        return shortened(next((str(name) for name in names if name is not None), ""), 200)


class Run(NamedTuple):
    """A case and its result."""

    case: Case
    result: Any

    def answer(self) -> dict[str, Any]:
        """Return the result as JSON-ready data."""
        check, _, about, labels = self.case
        about = {**about, "labels": labels} if labels else about
        head = {"format": FORMAT, "check": check, "version": __version__, **about}
        if not isinstance(self.result, Mapping):
            return {**head, **_answer_of(self.result), **about}
        sheet = self.sheet()
        said = {name: getattr(sheet, name) for name in ("warnings", "unchecked", "notes")}
        offered = [option for option in self.result.values() if option is not None]
        ready = any(option.sheet.ready for option in offered)
        selection = {"ok": not self.failed, "complete": self.complete, "ready": ready, **said}
        options = {name: None if o is None else _answer_of(o) for name, o in self.result.items()}
        return {**head, **encode(selection), "options": options, **about}

    def title_block(self, **replaced: str) -> dict[str, str]:
        """Return the lines of the case's title block, with some of them replaced."""
        about = {**self.case.about, "item": self.case.item or None, **replaced}
        return {name: str(about[name]) for name in TITLE_BLOCK if about.get(name) is not None}

    def sheet(self, **title_block: str) -> Sheet:
        """Return the sheet under the case's title block, whose lines the arguments replace."""
        sheet: Sheet = self.result.sheet
        lines = self.title_block(**title_block)
        return sheet.with_header(**lines) if lines else sheet

    @property
    def failed(self) -> bool:
        """Whether a check fails, or no pipe could be selected."""
        if isinstance(self.result, Mapping):
            return all(option is None for option in self.result.values())
        ok = getattr(self.result, "ok", None)
        return ok is not None and not np.all(ok)

    @property
    def complete(self) -> bool:
        """Whether nothing is unchecked or in doubt; in a selection, for at least one pipe."""
        if isinstance(self.result, Mapping):
            return any(np.all(o.complete) for o in self.result.values() if o is not None)
        return bool(np.all(self.result.complete))


def _answer_of(result: Any) -> dict[str, Any]:
    """Return a result's attributes, with the verdicts and the governing check of its sheet."""
    sheet: Sheet = result.sheet
    check, ratio = sheet.governing
    outcome = {
        "verdict": sheet.verdict,
        "verdicts": sheet.verdicts,
        "ready": None if sheet.verdict is None else sheet.ready,
        "governing_check": check,
        "governing_ratio": ratio,
    }
    return {**encode(outcome), **encode(result)}


@overload
def run_case(case: Mapping[str, Any]) -> dict[str, Any]: ...
@overload
def run_case(case: Sequence[Mapping[str, Any]]) -> list[dict[str, Any]]: ...
@public
def run_case(case: Any) -> Any:
    """Run the procedure that a case names under "check", with its other keys as arguments.

    Parameters
    ----------
    case : dict or list of dict
        A case as ``json.load`` gives it, or a list of up to 1,000.

    Returns
    -------
    dict or list of dict
        The answer, ready for ``json.dumps``. It holds the result's attributes under their own
        names, with each quantity as ``{"value": ..., "unit": ...}`` in SI.

    Raises
    ------
    InputError
        For bad input. Its ``field`` is the path of the value at fault, such as "burial.cover".

    Examples
    --------
    >>> answer = run_case({
    ...     "format": 1, "check": "joint", "method": "simplified",
    ...     "pipe": {"type": "rigid", "inside_diameter": "24 in", "outside_diameter": "31.5 in",
    ...              "length": "7.35 ft"},
    ...     "burial": {"cover": "2 ft"}, "joint": {"kind": "release", "shear_capacity": "22 kip"}})
    >>> answer["ok"], answer["shear"]["unit"]
    (True, 'N')
    """
    answers = [run.answer() for run in run_all(case)]
    return answers if isinstance(case, list | tuple) else answers[0]


def run_all(data: Any) -> list[Run]:
    """Run a case or a list of them. All are read and counted before the first is run."""
    require_small(data)
    is_list = isinstance(data, list | tuple)
    named = {f"[{i}]": case for i, case in enumerate(data)} if is_list else {"": data}
    cases, runs = {}, []
    with at_most_cases(MAX_ANSWERED):
        for path, case in named.items():
            with under(path):
                cases[path] = _read(case)
        require_few_in_all(case.arguments for case in cases.values())
    for path, case in progress(cases.items(), "Running cases"):
        with under(path):
            runs.append(Run(case, PROCEDURES[case.check](**case.arguments)))
    return runs


@public
def from_case(case: Mapping[str, Any]) -> dict[str, Any]:
    """Read a case into its procedure's arguments. This is the reverse of ``to_case``.

    Parameters
    ----------
    case : dict
        A case as ``json.load`` gives it.

    Returns
    -------
    dict
        The case's "check", its labels and title block if it has any, and each argument as an input.
    """
    require_small(case)
    check, arguments, about, _ = _read(case)
    return {"check": check, **about, **arguments}


@public
def to_case(check: str, **arguments: Any) -> dict[str, Any]:
    """Write a procedure's arguments as a JSON-ready case.

    Parameters
    ----------
    check : str
        The procedure, without ``check_``: "joint", "culvert", "cover_limits" and so on.
    **arguments : any
        The procedure's arguments by name. Labels such as ``name``, and the lines of a title block
        such as ``project``, may be given too.

    Returns
    -------
    dict
        The case. Its inputs keep their own units, and their defaults are written out.
    """
    check, parameters = _procedure(check)
    _match(arguments, parameters)
    # The result of soil_springs serves as its springs.
    given = {
        n: getattr(v, "springs", v) if isinstance(v, Result) else v for n, v in arguments.items()
    }
    return {"format": FORMAT, "check": check, **encode(given)}


def _read(case: Any) -> Case:
    if not isinstance(case, Mapping):
        raise InputError("case", f"must be a dict (a JSON object); got {type(case).__name__}")
    version = case.get("format", 1)
    if version != FORMAT or isinstance(version, bool):
        problem = f"this version of the library reads {FORMAT}; got {shortened(repr(version))}"
        raise InputError("format", problem)
    check, parameters = _procedure(case.get("check"))
    given = {name: value for name, value in case.items() if name not in ("format", "check")}
    _match(given, parameters)
    about = {name: encode(value) for name, value in given.items() if name not in parameters}
    header.title_block({name: about[name] for name in TITLE_BLOCK if name in about})
    labels: dict[str, Any] = {}
    arguments = {
        name: decode_argument(value, parameters[name].annotation, name, labels)
        for name, value in given.items()
        if name in parameters
    }
    return Case(check, arguments, about, encode(labels))


def _procedure(name: object) -> tuple[str, Mapping[str, inspect.Parameter]]:
    check = read_option(
        name.removeprefix("check_") if isinstance(name, str) else name, "check", PROCEDURES
    )
    return check, inspect.signature(PROCEDURES[check], eval_str=True).parameters


def _match(given: Mapping[str, Any], parameters: Mapping[str, inspect.Parameter]) -> None:
    for name in given:
        if name not in parameters and name not in _ABOUT:
            raise unknown("case", name, ["format", "check", *parameters, *_ABOUT])
    for name, parameter in parameters.items():
        if parameter.default is parameter.empty and name not in given:
            raise MissingValueError(name)
