"""A file of JSON cases, and its answers or sheets as text."""

import json
from collections.abc import Mapping
from typing import Any

import numpy as np

from culvertjoints.cases.limits import MAX_DEPTH, MAX_VALUES
from culvertjoints.cases.run import Run, run_all
from culvertjoints.errors import InputError, shortened
from culvertjoints.report import Sheet, documents

_HEADINGS = ("Case", "Item", "Calculation", "Verdict", "Governing check", "Ratio")
_VERDICTS = ("FAIL", "INCOMPLETE", "PASS")


def run_text(
    text: str, form: str, units: str | None, title_block: Mapping[str, str]
) -> tuple[str, list[Run]]:
    """Run a file's cases, and return the output in a format with the runs behind it."""
    data = _parse(text)
    runs = run_all(data)
    if form == "json":
        answers = [{**run.answer(), **title_block} for run in runs]
        whole = answers if isinstance(data, list) else answers[0]
        return json.dumps(whole, indent=2, allow_nan=False) + "\n", runs
    sheets = [run.sheet(**title_block) for run in runs]
    if not isinstance(data, list):
        return getattr(sheets[0], form)(units) + "\n", runs
    rows = [_line(number, *pair) for number, pair in enumerate(zip(runs, sheets, strict=True), 1)]
    words = [row[3] for row in rows]
    counted = (f"{word} in {words.count(word)}" for word in _VERDICTS if word in words)
    verdict = f"{', '.join(counted) or 'No checks in any'} of {len(rows)} cases"
    summary = documents.Summary("Cases", verdict, _HEADINGS, rows)
    return "".join(documents.report(summary, sheets, form, units, title_block)), runs


def _line(number: int, run: Run, sheet: Sheet) -> tuple[str, ...]:
    """Return a case's row in the summary. Over arrays it has the worst verdict and ratio."""
    verdict = next((word for word in _VERDICTS if np.any(sheet.verdict == word)), "")
    worst = {name: float(np.max(check.ratio)) for name, check in sheet.checks.items()}
    name = max(worst, key=worst.__getitem__, default="")
    return (
        str(number),
        run.case.item,
        sheet.title,
        verdict,
        name,
        documents.ratio_text(worst.get(name)),
    )


def _parse(text: str) -> Any:
    # Each value but the first follows a comma, and each list or object is a value.
    if max(text.count(","), text.count("[") + text.count("{")) > MAX_VALUES:
        raise InputError("case", f"is past the limit of {MAX_VALUES:,} values")
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
    except InputError:
        raise
    except RecursionError:
        raise InputError("file", f"is nested too deeply: the limit is {MAX_DEPTH} levels") from None
    except ValueError as error:
        raise InputError("file", f"is not valid JSON: {error}") from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    data: dict[str, Any] = {}
    for key, value in pairs:
        if key in data:
            raise InputError(shortened(key), "is given twice")
        data[key] = value
    return data
