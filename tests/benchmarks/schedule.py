"""Schedules: speed against the releases, growth, memory, and the cost of a refusal.

Run with ``python -m tests.benchmarks.schedule``.
"""

import contextlib
import io
import json
import random
import resource
import tempfile
import time
import zipfile
from pathlib import Path

from culvertjoints.__main__ import main
from tests.benchmarks.timing import apart, report

ROWS = 10_000
OWN_TERMS = (
    "id,type,inside_diameter (in),outside_diameter (in),length (ft),corrugation,thickness (in),"
    "cover (ft),unit_weight (pcf),soil_stiffness (kcf),kind,shear_capacity (kip)"
)
DRAWING = "No.,Size (in),Material,Class / Gauge,Min. Cover (ft),Max. Cover (ft)"


def own_terms(count):
    """Rows that release 0.1.0 reads, no two with the same soil. A quarter are metal."""
    pick, lines = random.Random(1), [OWN_TERMS]
    for number in range(count):
        size = pick.choice((18, 24, 30, 36, 42, 48, 54, 60))
        pipe = f"rigid,{size},{size * 7 / 6 + 2:g},8,,"
        if number % 4 == 0:
            pipe = f"corrugated_metal,{size},,20,2-2/3 x 1/2,{pick.choice((0.079, 0.109))}"
        soil = (
            f"{pick.uniform(2, 25):.2f},{pick.uniform(110, 140):.1f},{pick.uniform(100, 300):.3f}"
        )
        lines.append(f"C-{number},{pipe},{soil},release,{pick.randint(10, 60)}")
    return "\n".join(lines)


def drawing(count):
    """Standard pipes over ranges of cover. A fifth have their class chosen."""
    pick, lines = random.Random(1), [DRAWING]
    kinds = ("RCP,III", "RCP,IV", "RCP,-", "CMP,14 GA", "CMP,12 GA")
    for number in range(count):
        covers = f"{pick.uniform(2, 5):.2f},{pick.uniform(5, 25):.2f}"
        lines.append(
            f"P-{number},{pick.choice((18, 24, 30, 36, 48))},{pick.choice(kinds)},{covers}"
        )
    return "\n".join(lines)


def command(content):
    """The command's status and CPU time on a file, and the process's peak memory in MB."""
    with tempfile.TemporaryDirectory() as folder, contextlib.redirect_stderr(io.StringIO()):
        path = Path(folder) / "input"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        start = time.process_time()
        status = main([str(path), "-o", str(Path(folder) / "output")])
        seconds = time.process_time() - start
    return status, seconds, peak_memory()


def timed(kind, count):
    make = {"own terms": own_terms, "drawing": drawing}[kind]
    command(make(4))
    status, seconds, megabytes = command(make(count))
    assert status in (0, 1)
    return seconds, megabytes


def _archive(sheet):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", sheet)
    return stream.getvalue()


def _case(cover, **burial):
    pipe, joint = "24 in RCP", {"kind": "release"}
    burial["cover"] = cover
    return json.dumps({"check": "joint", "pipe": pipe, "joint": joint, "burial": burial})


def past_limits():
    row = "P,24,RCP,III,3,6\n"
    column = [[value] for value in range(1, 501)]
    return {
        "bytes": " " * 20_000_001,
        "rows": f"{DRAWING}\n{row * 100_001}",
        "lines": DRAWING + "\n" * 19_000_000 + row,
        "columns": DRAWING + ",x" * 9_000_000,
        "late wide line": f"{DRAWING}\n{row * 150}P{',' * 19_000_000}x",
        "heading": f"{'(' * 20_000},{DRAWING}\n,{row}",
        "unit": _case("2 " + "m" * 20_000),
        "nesting": "[" * 500_000,
        "values": _case({"value": [1] * 5_000_000, "unit": "m"}),
        "cases": _case(
            {"value": list(range(1, 501)), "unit": "ft"},
            unit_weight={"value": column, "unit": "pcf"},
            soil_stiffness={"value": [[v] for v in column], "unit": "kcf"},
        ),
        "unpacked size": _archive(b" " * 500_000_000),
        "workbook rows": _archive(b"<sheetData>" + b"<row><c/></row>" * 100_002),
        "empty rows": _archive(b"<sheetData>" + b"<row/>" * 1_000_000),
        "other tags": _archive(b"<styleSheet>" + b"<xf/>" * 11_000_000),
        "workbook cells": _archive(b"<sheetData>" + b"<c/>" * 14_000_000),
    }


def refusal(path):
    """The status, CPU time and peak memory in MB of the command on a file, after start-up."""
    command(own_terms(4))
    with contextlib.redirect_stderr(io.StringIO()):
        start = time.process_time()
        status = main([path])
    return status, time.process_time() - start, peak_memory()


def peak_memory():
    """In MB. On Linux, getrusage would count the memory of the process that started this one."""
    status = Path("/proc/self/status")
    if status.exists():
        return int(status.read_text().partition("VmHWM:")[2].split()[0]) / 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def speed():
    # Release 0.1.0 takes each row alone, so a fifth of the rows times five is its time for all.
    released = 5 * apart(timed, "own terms", ROWS // 5, released=True)[0]
    seconds, _ = apart(timed, "own terms", ROWS)
    measured = f"{seconds:.1f} s, {released / seconds:.1f} times 0.1.0's joints alone"
    report(f"{ROWS:,} rows in the library's terms", measured, "5 times", released / seconds >= 5)
    runs = [[apart(timed, "drawing", ROWS, released=r)[0] for r in ("0.2.0", False)] for _ in "123"]
    released, seconds = map(min, zip(*runs, strict=True))
    measured = f"{seconds:.1f} s, {released / seconds:.2f} times as fast as 0.2.0"
    report(f"{ROWS:,} rows of standard pipe", measured, "1.8 times", released / seconds >= 1.8)
    many, megabytes = apart(timed, "drawing", 10 * ROWS)
    what = f"{10 * ROWS:,} rows of standard pipe"
    growth = f"{many:.1f} s, {many / seconds:.1f} times a tenth of them"
    report(what, growth, "at most 12 times", many / seconds <= 12)
    report(f"{what}, memory", f"{megabytes:.0f} MB", "400 MB", megabytes < 400)


def refusals():
    costs = {}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "input"
        for name, content in past_limits().items():
            path.write_bytes(content.encode() if isinstance(content, str) else content)
            status, *costs[name] = apart(refusal, str(path))
            assert status == 2, name
    slowest, largest = (max(costs, key=lambda name: costs[name][i]) for i in (0, 1))
    seconds, megabytes = costs[slowest][0], costs[largest][1]
    report(f"Slowest of {len(costs)} refusals", f"{seconds:.2f} s ({slowest})", "1 s", seconds < 1)
    report("Largest of them", f"{megabytes:.0f} MB ({largest})", "200 MB", megabytes < 200)


if __name__ == "__main__":
    refusals()
    speed()
