"""The worst of several sheets of one procedure, check by check and case by case."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from culvertjoints.report.check import Check, Compared
from culvertjoints.report.record import LoadCase, Record
from culvertjoints.units.limits import TOLERANCE


def worst_checks(sheets: Mapping[str, Record]) -> Iterator[tuple[str, Compared, Any]]:
    """Yield each check's name, its worst comparison, and the position of the sheet that has that.

    The earlier sheet wins a tie, and NaN is worse than any number.
    """
    for name in dict.fromkeys(name for sheet in sheets.values() for name in sheet.checks):
        first, *rest = (
            (position, label, sheet.checks[name])
            for position, (label, sheet) in enumerate(sheets.items())
            if name in sheet.checks
        )
        which: Any = first[0]
        worst, largest = _labeled(*first[1:]), _severity(first[2])
        for position, label, check in rest:
            other, severity = _labeled(label, check), _severity(check)
            worse: NDArray[np.bool_] = severity > largest * (1 + np.sign(largest) * TOLERANCE / 10)
            if np.any(worse):
                which, largest = np.where(worse, position, which), np.maximum(largest, severity)
                worst = worst._replace(
                    demand=_either(worse, other.demand, worst.demand),
                    capacity=_either(worse, other.capacity, worst.capacity),
                    made=worst.made | other.made,
                    cases=worst.cases + other.cases,
                    case=_either(worse, other.case + len(worst.cases), worst.case),
                )
        yield name, worst, which


def load_cases_of(label: str, sheet: Record) -> list[LoadCase]:
    """Return the load cases within a named sheet, or else that sheet as one load case."""
    if sheet.load_cases:
        return [case._replace(name=joined(label, case.name)) for case in sheet.load_cases]
    which: Any = -1
    largest: Any = -np.inf
    for position, check in enumerate(sheet.checks.values()):
        if not sheet.shape:
            if check.ratio > largest or math.isnan(check.ratio):
                which, largest = position, check.ratio
            continue
        worse = check.compared().made & ((check.ratio > largest) | np.isnan(check.ratio))
        which = np.where(worse, np.int8(position), which).astype(np.int8)
        largest = np.where(worse, check.ratio, largest)
    return [LoadCase(label, tuple(sheet.checks), which, largest)] if sheet.checks else []


def _either(where: Any, one: Any, other: Any) -> Any:
    chosen = np.where(where, one, other)
    return chosen if chosen.ndim else chosen.flat[0]


def _severity(check: Check) -> Any:
    if isinstance(check.ratio, float) and check.compared().made is True:
        return np.float64(np.inf if math.isnan(check.ratio) else check.ratio)
    return np.where(check.compared().made, np.where(np.isnan(check.ratio), np.inf, check.ratio), -1)


def _labeled(label: str, check: Check) -> Compared:
    compared = check.compared()
    return compared._replace(cases=tuple(joined(label, case) for case in compared.cases))


def joined(outer: str, inner: str) -> str:
    """Return the name of a load case within another."""
    return ", ".join(filter(None, (outer, inner)))
