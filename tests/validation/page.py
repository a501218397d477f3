"""The text of docs/validation.md, from the validation data."""

import re
import textwrap
from pathlib import Path
from statistics import median

from tests.validation.record import RETYPED, topics

INTRODUCTION = """\
# Validation

What the library's results were compared with, and how closely they agree. Differences include the
rounding of the printed values. A test holds the "tested" values; the rest are only reported.
"""
READING = """\
"Regression" values are not published or independent: they show that nothing has changed, not that
it is right. "Calculated" values are our own separate workings of the same equations. Tables that
the library only stores, such as bedding factors and seam strengths, are not counted as agreement.
In the tables below a test allows the percentage shown, plus the
rounding of the last printed digit where it says "+ digit". The tests and this page come from the
same data in `tests/validation/`; regenerate it with `python -m tests.generate`.
"""
UNVALIDATED = Path(__file__).with_name("unvalidated.md")


def worked_examples(groups):
    """Say how many of NCHRP 190's printed values are met within 0.5%, with and without rounding."""
    rows = [row for _, rows in groups for row in rows if row.expected]
    apart = [row for row in rows if abs(row.actual / row.expected - 1) > 0.005]
    beyond_rounding = [
        row
        for row in apart
        if abs(row.actual - row.expected) > row._replace(tolerance=0.005, digits=0.5).allowance
    ]
    text = (
        f"Of the {len(rows)} values other than zero in NCHRP 190's worked examples, {len(apart)} "
        f"differ from ours by more than 0.5%. For {len(apart) - len(beyond_rounding)} of them the "
        "rounding of the last printed digit accounts for the excess. The other "
        f"{len(beyond_rounding)} are thermoplastic shears in Table E.8, which differ by up to "
        f"{difference(beyond_rounding, max)}. The method agrees far less well with the "
        "[tests of buried joints](#tests-of-buried-joints), even though its springs were fitted "
        "to them."
    )
    return textwrap.fill(text, 100, break_on_hyphens=False) + "\n"


def summary(title, groups):
    """A line for each kind of reference value in a topic. ``groups`` pairs each with its rows."""
    anchor = re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-")
    for column in dict.fromkeys(group.column for group, _ in groups):
        alike = [(group, rows) for group, rows in groups if group.column == column]
        sources = ", ".join(dict.fromkeys(publication(group.source) for group, _ in alike))
        rows = [row for _, rows in alike for row in rows]
        tested = [row for row in rows if row.tested]
        cells = (
            f"[{title}](#{anchor})",
            sources if column in sources else f"{sources}: {column.lower()}",
            f"{len(tested)} of {len(rows)}",
            difference(tested, median),
            difference(tested, max),
            difference([row for row in rows if not row.tested], max),
        )
        yield f"| {' | '.join(cells)} |"


def publication(source):
    """A source without its table or page."""
    name = re.split(r",|;| \(second| (?:Tables?|Figure|example|section|[Aa]ppendix)\b", source)[0]
    return name + " (second-hand)" * ("second-hand" in source)


def difference(rows, statistic):
    sizes = [abs(row.actual / row.expected - 1) for row in rows if row.expected]
    return f"{statistic(sizes):.1%}" if sizes else "–"


def line(row):
    apart = "–"
    if row.expected:
        apart = f"{round(100 * (row.actual / row.expected - 1), 1) + 0.0:+.1f}%"
    allowed = [f"{100 * row.tolerance:g}%"] * bool(row.tolerance)
    if row.digits:
        allowed.append("digit" if row.digits == 0.5 else f"{row.digits:g} in the last digit")
    unit = row.unit.replace("**", "^").replace("*", "·")
    computed = f"{row.actual + 0.0:.{5 if 1e3 <= abs(row.actual) < 1e5 else 4}g}"
    cells = (row.label, unit, row.printed, computed, apart, " + ".join(allowed) or "reported")
    return f"| {' | '.join(cells)} |"


def render():
    data = [
        (title, [(group, list(group.rows())) for group in groups if group.column != RETYPED])
        for title, groups in topics()
    ]
    parts = [
        INTRODUCTION,
        "| Topic | Compared with | Tested | Median | Largest | Largest untested |",
        "|---|---|--:|--:|--:|--:|",
        *(entry for title, groups in data for entry in summary(title, groups)),
        "",
        READING,
        worked_examples(dict(data)["Joint design examples"]),
        UNVALIDATED.read_text(encoding="utf-8"),
    ]
    for title, groups in data:
        parts.append(f"## {title}\n")
        for group, rows in groups:
            parts.append(f"### {group.title}\n\nSource: {group.source}. {group.remark}\n")
            parts.append(
                f"| Quantity | Unit | {group.column} | {group.beside} | Difference | Allowed |"
            )
            parts.append("|---|---|--:|--:|--:|---|")
            parts += [*map(line, rows), ""]
    return "\n".join(parts)
