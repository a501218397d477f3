"""A progress line for work that takes more than a moment."""

import sys
import time
from collections.abc import Iterable, Iterator, Sized
from typing import TypeVar

T = TypeVar("T")

QUIET_SECONDS = 1.5
REFRESH_SECONDS = 0.25


def progress(items: Iterable[T], what: str) -> Iterator[T]:
    """Iterate, and count on standard error if the work lasts in a terminal or a notebook."""
    stream = sys.stderr
    if stream is None or not (stream.isatty() or type(stream).__module__.startswith("ipykernel")):
        yield from items
        return
    due, line = time.monotonic() + QUIET_SECONDS, ""
    total = f" of {len(items)}" if isinstance(items, Sized) else ""
    try:
        for done, item in enumerate(items):
            if time.monotonic() >= due:
                due, line = time.monotonic() + REFRESH_SECONDS, f"{what}: {done}{total}"
                print("\r" + line, end="", file=stream, flush=True)
            yield item
    finally:
        if line:
            print("\r" + " " * len(line) + "\r", end="", file=stream, flush=True)
