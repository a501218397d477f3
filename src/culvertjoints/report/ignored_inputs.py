"""Notes on fields that a user set and a procedure does not use."""

from collections.abc import Iterable
from dataclasses import MISSING

import numpy as np

from culvertjoints.inputs.base import Input, default_of
from culvertjoints.report import Calculation
from culvertjoints.report.numbers import in_sentence
from culvertjoints.report.record import Note


def is_set(given: Input, name: str) -> bool:
    """Return whether a field differs from its default."""
    if name in given.defaulted:
        return False
    spec, value = given.specs[name], getattr(given.si, name)
    if value is None or spec.default in (None, MISSING):
        return value is not None
    default = default_of(spec)
    return bool(value != default if spec.kind is None else not np.allclose(value, default, atol=0))


def note_unused(calc: Calculation, given: Input, names: Iterable[str], reason: str) -> None:
    """Note those of the named fields that were set, with the reason that they have no effect."""
    if unused := [name for name in names if is_set(given, name)]:
        words = "; ".join(in_sentence(given.specs[name].description) for name in unused)
        calc.note(f"Not used: {words}. {reason}", unused=True)


def without_unused(notes: Iterable[Note]) -> tuple[Note, ...]:
    """Return the notes that are not about unused fields."""
    return tuple(note for note in notes if not note.unused)
