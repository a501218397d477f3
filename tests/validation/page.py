"""The text of docs/validation.md, from the validation data."""

from tests.validation.record import topics

INTRODUCTION = """\
# Validation

The library's results beside published values, independent programs and measurements. The tests
and this page come from the same data in `tests/validation/`; regenerate it with
`python -m tests.generate`.

A test allows the percentage shown, plus the rounding of the last printed digit where it says
"+ digit". A row marked "reported" is a comparison that no test enforces.
"""


def line(row):
    difference = "–"
    if row.expected:
        difference = f"{round(100 * (row.actual / row.expected - 1), 1) + 0.0:+.1f}%"
    allowed = [f"{100 * row.tolerance:g}%"] * bool(row.tolerance)
    if row.digits:
        allowed.append("digit" if row.digits == 0.5 else f"{row.digits:g} in the last digit")
    unit = row.unit.replace("**", "^").replace("*", "·")
    computed = f"{row.actual + 0.0:.{5 if 1e3 <= abs(row.actual) < 1e5 else 4}g}"
    cells = (row.label, unit, row.printed, computed, difference, " + ".join(allowed) or "reported")
    return f"| {' | '.join(cells)} |"


def render():
    parts = [INTRODUCTION]
    for title, groups in topics():
        parts.append(f"## {title}\n")
        for group in groups:
            parts.append(f"### {group.title}\n\nSource: {group.source}. {group.remark}\n")
            parts.append(f"| Quantity | Unit | {group.column} | Computed | Difference | Allowed |")
            parts.append("|---|---|--:|--:|--:|---|")
            parts += [*map(line, group.rows()), ""]
    return "\n".join(parts)
