"""Timing and reporting that the benchmarks share."""

import compileall
import functools
import inspect
import io
import os
import pickle
import resource
import subprocess
import sys
import tarfile
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).parents[2]
RELEASES = {"0.1.0": "77d3a33", "0.2.0": "6f3dfaf"}


def _cpu():
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def best(function, repeat=5):
    """The shortest of several runs, in seconds of CPU time, that of child processes included."""
    times = []
    for _ in range(repeat):
        start = _cpu()
        function()
        times.append(_cpu() - start)
    return min(times)


def report(what, measured, target, met):
    """Print one figure beside its target."""
    print(f"{'met   ' if met else 'MISSED'} {what}: {measured} (target: {target})", flush=True)


@functools.cache
def _release(version):
    folder = tempfile.TemporaryDirectory()
    archive = subprocess.run(
        ["git", "archive", RELEASES[version], "src"], cwd=ROOT, check=True, capture_output=True
    )
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder.name, filter="data")
    compileall.compile_dir(folder.name, quiet=1)
    return folder


def apart(function, *arguments, released=False):
    """What a module's function returns in a new process, with this library or with a release.

    ``released`` is a version, or True for 0.1.0. The release comes from the clone's history.
    """
    version = "0.1.0" if released is True else released
    source = Path(_release(version).name if released else ROOT) / "src"
    call = f"runpy.run_path({inspect.getfile(function)!r})[{function.__name__!r}](*{arguments!r})"
    code = f"import pickle, runpy, sys; pickle.dump({call}, sys.stdout.buffer)"
    paths = {"PYTHONPATH": os.pathsep.join([str(source), str(ROOT)])}
    done = subprocess.run(
        [sys.executable, "-c", code], env=os.environ | paths, check=True, stdout=subprocess.PIPE
    )
    return pickle.loads(done.stdout)
