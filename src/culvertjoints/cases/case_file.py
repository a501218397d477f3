"""A file of JSON cases, and its answers or sheets as text."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from culvertjoints.cases.limits import MAX_DEPTH, MAX_VALUES
from culvertjoints.cases.run import Run, run_all
from culvertjoints.errors import InputError, shortened
from culvertjoints.report import Sheet, documents

_HEADINGS = ("Case", "Item", "Calculation", "Verdict", "Governing check", "Ratio")
_VERDICTS = ("FAIL", "INCOMPLETE", "SPECIFIED", "PASS")


def run_text(text: str) -> Run | list[Run]:
    """Run a file's case, or its list of cases."""
    data = _parse(text)
    runs = run_all(data)
    return runs if isinstance(data, list) else runs[0]


def written(
    runs: Run | list[Run],
    form: str,
    units: str | None,
    title_block: Mapping[str, str],
    summary_only: bool,
) -> Iterator[str]:
    """Yield the answers as JSON, or the sheets in a format. That of a PDF is HTML."""
    each = runs if isinstance(runs, list) else [runs]
    form = "html" if form == "pdf" else form
    if form == "json":
        answers = [{**run.answer(), **title_block} for run in each]
        whole = answers if isinstance(runs, list) else answers[0]
        yield json.dumps(whole, indent=2, allow_nan=False) + "\n"
        return
    sheets = [run.sheet(**title_block) for run in each]
    if not isinstance(runs, list):
        yield getattr(sheets[0], form)(units, summary=summary_only) + "\n"
        return
    rows = [_line(number, *pair) for number, pair in enumerate(zip(runs, sheets, strict=True), 1)]
    words = [row[3] for row in rows]
    counted = (f"{word} in {words.count(word)}" for word in _VERDICTS if word in words)
    verdict = f"{', '.join(counted) or 'No checks in any'} of {len(rows)} cases"
    summary = documents.Summary("Cases", verdict, _HEADINGS, rows)
    shown = [None if summary_only else sheet for sheet in sheets]
    yield from documents.report(summary, shown, form, units, title_block)


def _line(number: int, run: Run, sheet: Sheet) -> tuple[str, ...]:
    """Return a case's row in the summary. Over parts and arrays it has the worst of them."""
    verdicts = list(sheet.verdicts.values()) or [sheet.verdict]
    verdict = next((word for word in _VERDICTS if np.any(np.asarray(verdicts) == word)), "")
    worst = {name: float(np.max(check.ratio)) for name, check in sheet.checks.items()}
    name = max(worst, key=worst.__getitem__, default="")
    ratio = documents.ratio_text(worst.get(name))
    return str(number), run.case.item, sheet.title, verdict, name and sheet.label(name), ratio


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
