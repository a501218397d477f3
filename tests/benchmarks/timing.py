"""Timing and reporting that the benchmarks share."""

import time


def best(function, repeat=5):
    """The shortest of several runs, in seconds."""
    times = []
    for _ in range(repeat):
        start = time.perf_counter()
        function()
        times.append(time.perf_counter() - start)
    return min(times)


def report(what, measured, target, met):
    """Print one figure beside its target."""
    print(f"{'met   ' if met else 'MISSED'} {what}: {measured} (target: {target})")
