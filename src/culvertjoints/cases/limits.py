"""The limits on a case, counted before any of it is run."""

import math
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from culvertjoints.errors import InputError, shortened
from culvertjoints.inputs.base import shapes_of
from culvertjoints.units import common_shape
from culvertjoints.units.limits import MAX_AXES, require_few_cases

#: The most cases in a list, and the most that the arrays of all of them may broadcast to.
MAX_LISTED = 1_000
MAX_ANSWERED = 100_000
#: The most items in all of a case's lists and objects, and the most of them that are text.
MAX_VALUES = 1_000_000
MAX_TEXTS = 100_000
MAX_DEPTH = MAX_AXES + 8
MAX_LABEL_LENGTH = 2_000


def require_small(data: Any) -> None:
    """Refuse plain data that is too deep or too large, level by level and without recursion."""
    if isinstance(data, list | tuple) and not 0 < len(data) <= MAX_LISTED:
        raise InputError("case", f"a list may hold 1 to {MAX_LISTED:,} cases; got {len(data):,}")
    level, values, texts = [("case", data)], 0, 0
    for _ in range(MAX_DEPTH + 1):
        deeper = []
        for name, item in level:
            if isinstance(item, str):
                texts += 1
                if len(item) > MAX_LABEL_LENGTH:
                    raise InputError(name, f"is past the limit of {MAX_LABEL_LENGTH:,} characters")
            elif isinstance(item, Mapping | list | tuple):
                values += len(item)
                if values > MAX_VALUES:
                    raise InputError("case", f"is past the limit of {MAX_VALUES:,} values")
                if isinstance(item, Mapping):
                    deeper += [(shortened(str(key)), part) for key, part in item.items()]
                else:
                    deeper += [(name, part) for part in item if type(part) not in (int, float)]
        if texts > MAX_TEXTS:
            raise InputError("case", f"is past the limit of {MAX_TEXTS:,} values written as text")
        if not (level := deeper):
            return
    raise InputError(level[0][0], f"is nested too deeply: the limit is {MAX_DEPTH} levels")


def require_few_in_all(cases: Iterable[Mapping[str, Any]]) -> None:
    """Refuse arguments whose arrays together make more cases than the limit."""
    require_few_cases(sum(map(_count, cases)), "case")


def _count(arguments: Mapping[str, Any]) -> int:
    shape = common_shape(shapes_of(dict(arguments)))
    for value in arguments.values():
        # An argument that does not broadcast is a profile or a list, or is refused later by name.
        with suppress(ValueError):
            shape = np.broadcast_shapes(shape, _shape(value))
    return math.prod(shape)


def _shape(value: Any) -> tuple[int, ...]:
    if isinstance(value, list | tuple) and value:
        return (len(value), *_shape(value[0]))
    return getattr(getattr(value, "magnitude", None), "shape", ())
