"""What sheets cost: python -m tests.benchmarks.sheets [the src folder of an earlier version]"""

import os
import subprocess
import sys
import time
import timeit
from unittest import mock

import culvertjoints as cj
from culvertjoints.report import numbers
from tests.benchmarks.timing import report
from tests.samples import BURIAL, CONCRETE, RATED

SWEEP = """
import time, timeit, numpy as np, culvertjoints as cj
pipe = cj.RigidPipe(inside_diameter="24 in", outside_diameter="31.5 in", length="7.35 ft")
joint = cj.Joint(kind="release", shear_capacity="22 kip")
burial = cj.Burial(cover=cj.Q(np.linspace(2, 30, {size}), "ft"))
def sweep(): cj.check_joint(pipe, burial, joint, method="simplified")
"""
TIMED = "print(min(timeit.repeat(sweep, timer=time.process_time, number=1, repeat=40)))"


def formatted(size):
    """How many numbers a sweep turns into text."""
    with mock.patch.object(numbers, "number", wraps=numbers.number) as number:
        exec(SWEEP.format(size=size) + "sweep()", {})
    return number.call_count


def seconds(size, source):
    """A sweep's CPU time with the library in a folder."""
    command = [sys.executable, "-c", SWEEP.format(size=size) + TIMED]
    return float(subprocess.check_output(command, env={**os.environ, "PYTHONPATH": source}))


def main(earlier=None):
    count = formatted(100_000)
    report("Numbers formatted in a sweep of 100,000 joints", count, 0, count == 0)
    sheet = cj.check_joint(CONCRETE, BURIAL, RATED).sheet
    for show in (sheet.text, sheet.html):
        least = min(timeit.repeat(show, timer=time.process_time, number=1, repeat=10))
        print(f"       One joint's sheet as {show.__name__}: {1e3 * least:.1f} ms")
    for size in (100, 100_000) if earlier else ():
        sources = os.path.dirname(cj.__path__[0]), earlier
        runs = [[seconds(size, source) for source in sources] for _ in range(6)]
        now, before = map(min, zip(*runs, strict=True))
        measured = f"{now / before:.2f} ({1e3 * now:.2f} ms)"
        report(f"{size:,} joints, over the earlier version", measured, "1.1", now < 1.1 * before)


if __name__ == "__main__":
    main(*sys.argv[1:])
