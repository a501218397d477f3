"""Says a limit of the simplified method only where it bears on the result."""

from collections.abc import Mapping, Sequence
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from culvertjoints.inputs.joint import Joint
from culvertjoints.report import Calculation
from culvertjoints.units.annotations import Numbers

BENDING = ("rotation", "moment", "opening")
SHEARING = ("shear", "shear_displacement")
_ADVICE = ' Use method="governing".'


class Limit(NamedTuple):
    """Something to say of some ``effects``, in some cases of an array.

    ``shortfall`` is the most that the beam method may exceed them by, as a factor: 1 where the
    simplified method is safe, and infinite where it is out of its range; any other holds for all
    cases. One that only
    ``understates`` says nothing once the beam method is run too, and a ``quiet`` one says
    nothing unless its shortfall could fail the joint.
    """

    text: str
    effects: Sequence[str] = SHEARING + BENDING
    where: Any = True
    shortfall: Numbers = 1.0
    understates: bool = False
    quiet: bool = False


def step_shortfall(contrast: Numbers) -> Numbers:
    """A bound on how much more the worst step turns a joint than a step right under it.

    The first goes as the ``contrast`` between the two sides less one, and the second as the square
    of that. The contrast is the stiffness ratio for links, and its root for flexible pipe.
    """
    lesser = np.minimum(contrast, 1 / contrast)
    return np.where(lesser == 1, 1.5, 1.5 * (1 + lesser) / np.maximum(1 - lesser, 1e-6))[()]


def state_limits(
    calc: Calculation,
    limits: Sequence[Limit],
    joint: Joint,
    demand: Mapping[str, Numbers],
    by_beam: Mapping[str, Any] | None,
) -> None:
    """Note or warn of each limit. ``by_beam`` is None where the beam method was not run."""
    for text, effects, where, shortfall, understates, quiet in limits:
        if by_beam is not None:
            wins = [by_beam[name] for name in effects if name in by_beam]
            if wins and not understates:
                calc.note(text, where & ~np.asarray(reduce(np.logical_and, wins)))
        elif np.all(shortfall == 1):
            calc.note(text, where)
        elif np.all(np.isinf(shortfall)):
            calc.warn(text + _ADVICE, where)
        else:
            close = _could_fail(joint, {n: demand[n] for n in effects if n in demand}, shortfall)
            calc.warn(f"{text} That could fail this joint.{_ADVICE}", close)
            if not quiet:
                calc.note(text + _ADVICE, ~close)


def _could_fail(joint: Joint, demand: Mapping[str, Numbers], shortfall: Numbers) -> Any:
    close = np.False_
    for name, value in demand.items():
        if (capacity := getattr(joint.si, f"{name}_capacity")) is not None:
            safe = capacity * (joint.si.resistance_factor / shortfall)
            close = value > safe if close is np.False_ else close | (value > safe)
    return close
