"""Any text gives a result or an InputError, and every row comes back exactly once."""

import csv
import io

from hypothesis import given, settings
from hypothesis import strategies as st

import culvertjoints as cj
from culvertjoints.schedules import report
from culvertjoints.schedules.check import check_content
from culvertjoints.schedules.reading import Options
from tests.cases.samples import DRAWING

SEEDED = settings(derandomize=True, database=None, deadline=None)
WORDS = st.sampled_from(
    [
        *("24", "600", "0", "-3", "1e999", "nan", "2,5", "1/2", "10/40", "3-12", "٣", "²", "½"),
        *(
            "in",
            "mm",
            "ft",
            '"',
            "'",
            "x",
            "/",
            "(",
            ")",
            "-",
            "%",
            "°C",
            "N/A",
            "TOTAL",
            "\n",
            ",",
        ),
        *(
            "RCP",
            "CMP",
            "PVC",
            "HDPE",
            "rigid",
            "metal",
            "box",
            "CL",
            "III",
            "16",
            "GA",
            "SDR",
            "D",
        ),
    ]
)
CELLS = st.lists(WORDS, max_size=4).map(" ".join) | st.text(max_size=8)
BODY = DRAWING.index("D-3")
COLUMNS = {
    "Size (in)": "24",
    "Material": "RCP",
    "Cover (ft)": "6",
    "Class": "III",
    "Wall (mm)": "",
    "Description": "",
    "Backfill": "",
    "Max cover": "",
    "Span (in)": "",
    "outside_diameter (in)": "",
    "installation": "",
    "unit_weight (pcf)": "",
}


def or_refusal(function, text):
    try:
        return function(text)
    except cj.InputError as error:
        return error


def checked(text):
    values = {"method": "simplified", "vehicle": "none"}
    content = check_content(text, Options({}, values, {}), lambda _: None)
    result = cj.ScheduleResult(content, ())
    assert not [line for line in result.errors if "internal error" in line]
    return result, b"".join(result._encoded(report.CSV, False, {})).decode()


@settings(SEEDED, max_examples=200)
@given(st.lists(WORDS, max_size=7).map(" ".join) | st.text(max_size=30))
def test_any_designation_is_a_pipe_or_an_input_error(text):
    pipe = or_refusal(cj.standard_pipe, text)
    assert pipe.problem if isinstance(pipe, cj.InputError) else pipe.si.inside_diameter > 0


@settings(SEEDED, max_examples=40)
@given(st.lists(st.dictionaries(st.sampled_from(list(COLUMNS)), CELLS, max_size=3), max_size=6))
def test_every_row_comes_back_exactly_once(changes):
    rows = [[f"id{i}", *(COLUMNS | change).values()] for i, change in enumerate([{}, *changes])]
    stream = io.StringIO()
    csv.writer(stream, quoting=csv.QUOTE_ALL).writerows([["No.", *COLUMNS], *rows])
    result, output = checked(stream.getvalue())
    _, *back = csv.reader(io.StringIO(output, newline=""))
    assert len(back) == len(rows)
    for before, after in zip(rows, back, strict=True):
        assert all(b in (a, f"'{a}") for a, b in zip(before, after, strict=False))
    with_verdicts = [number for number, row in enumerate(back, 2) if len(row) > len(rows[0])]
    assert with_verdicts == [row.number for row in result.rows]


@settings(SEEDED, max_examples=20)
@given(st.lists(st.tuples(st.integers(BODY, len(DRAWING)), st.integers(0, 3), CELLS), max_size=4))
def test_damage_to_some_rows_loses_no_other_pipe(damage):
    text = DRAWING
    for at, cut, new in damage:
        # A stray quotation mark refuses the file, which test_csv.py covers.
        text = text[:at] + new.replace('"', "").replace("\0", "") + text[at + cut :]
    result, _ = checked(text)
    whole = [line[:3] for line in DRAWING.splitlines()[5:-1] if f"\n{line}\n" in text]
    assert {"D-1", "D-2", *whole} <= {row.label for row in result.rows}
