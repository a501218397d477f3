"""The lines that a sheet opens with: its verdict, what that rests on, and what it covers."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from culvertjoints.report import numbers
from culvertjoints.report.record import Omission, Record
from culvertjoints.units import System

#: From the worst to the best. In a list of sheets, one that could not be made is an "ERROR".
VERDICTS = ("FAIL", "ERROR", "INCOMPLETE", "SPECIFIED", "PASS")


def lines(sheet: Record, system: System) -> list[str]:
    """Return the verdict, part by part if the sheet has parts, and the governing check."""
    if sheet.headline:
        found = [sheet.headline]
    elif sheet.parts:
        found = [_by_part(sheet), _readiness(sheet)]
    else:
        found = [_of_whole(sheet), _other_cases(sheet)]
    return [line for line in (*found, sheet.scope, _governing(sheet, system)) if line]


def outcome(sheet: Record) -> str:
    """Return the worst verdict of any part in any case, or nothing if no check applies."""
    verdicts = list(sheet.verdicts.values()) or [sheet.verdict]
    return worst(word for words in verdicts for word in _counts(words))


def worst(verdicts: Iterable[str]) -> str:
    """Return the worst of some verdicts, or nothing if there is none."""
    return min(filter(None, verdicts), key=VERDICTS.index, default="")


def left_out(sheet: Record, *, specified: bool) -> list[Omission]:
    """Return the checks that are left to a supplier, or the others that were not made.

    Only a sheet with a verdict by part can call a check specified, and it does not where another
    load case leaves that check open.
    """
    still_open = [left for left in sheet.left_out if not (left.specified and sheet.parts)]
    if not specified:
        return still_open

    def is_closed(left: Omission) -> bool:
        where = left.where
        for other in still_open:
            if other.name == left.name:
                where = np.logical_and(where, np.logical_not(other.where))
        return bool(np.any(where))

    return [left for left in sheet.left_out if left.specified and is_closed(left)]


def case_name(sheet: Record, name: str, system: System) -> str:
    """Return a load case's name, which may quote a cover in the units of the calculation."""
    return name if system == sheet.system else numbers.constants_in(system, name)


def listed(labels: Iterable[str]) -> str:
    """Return labels as a list within a sentence, each once."""
    return ", ".join(dict.fromkeys(map(numbers.in_sentence, labels)))


def _by_part(sheet: Record) -> str:
    def tally(words: Any) -> str:
        if not sheet.shape:
            return str(words)
        return ", ".join(f"{word} in {count}" for word, count in _counts(words).items())

    return " ".join(f"{part.capitalize()}: {tally(v)}." for part, v in sheet.verdicts.items())


def _readiness(sheet: Record) -> str:
    if np.all(sheet.ready):
        names = listed(sheet.label(left.name) for left in left_out(sheet, specified=True))
        supplier = f" The supplier must meet the specification for: {names}." if names else ""
        if len(sheet.parts) == 1:
            # One part does not make a design. The sheet's scope says what is left to check.
            return supplier.strip()
        if not sheet.clauses and not supplier:
            # Nothing is specified, as of a pipe that is already buried.
            return "Every check was made, and passes."
        return f"Ready for tender.{supplier}"
    reasons = [f"fails in {failed}"] if (failed := _failed(sheet)) else []
    line = sheet.counted("Not ready", np.logical_not(sheet.ready))
    return f"{line}: {'; '.join([*reasons, *_why_incomplete(sheet)])}."


def _of_whole(sheet: Record) -> str:
    counts = _counts(sheet.verdict)
    if not counts:
        return ""
    line, count = next(iter(counts.items()))
    if sheet.shape:
        size = sum(counts.values())
        line += f" in all {count} cases" if count == size else f" in {count} of {size} cases"
    if failed := _failed(sheet):
        line += f": {failed}"
    reasons = _why_incomplete(sheet)
    return f"{line} ({'; '.join(reasons)})" if reasons else line


def _failed(sheet: Record) -> str:
    return listed(sheet.label(name) for name, check in sheet.checks.items() if not np.all(check.ok))


def _why_incomplete(sheet: Record) -> list[str]:
    reasons = []
    if names := listed(sheet.label(left.name) for left in left_out(sheet, specified=False)):
        reasons.append(f"not checked: {names}")
    if sheet.warnings:
        reasons.append("see the warnings")
    return reasons


def _counts(words: Any) -> dict[str, int]:
    return {word: count for word in VERDICTS if (count := int(np.count_nonzero(words == word)))}


def _other_cases(sheet: Record) -> str:
    others = [f"{word} in {count}" for word, count in _counts(sheet.verdict).items()][1:]
    return f"The other cases: {', '.join(others)}." if others else ""


def _governing(sheet: Record, system: System) -> str:
    if not sheet.checks:
        return ""
    place = ""
    name, ratio = sheet.governing
    if sheet.shape:
        index = np.unravel_index(np.argmax(ratio), sheet.shape)
        sheet, place = sheet.case(*map(int, index)), f", in case {', '.join(map(str, index))}"
        if not sheet.checks:
            return ""
        name, ratio = sheet.governing
    check = sheet.checks[name]
    case = f" ({case_name(sheet, check.case, system)})" if check.case else ""
    label, ratio_text = numbers.in_sentence(sheet.label(name)), numbers.ratio(ratio, check.ok)
    return f"Governing check: {label}, at a ratio of {ratio_text}{place}{case}."
