"""Takes the cases of an array to the solver of long lines, in stacks that fit the cache."""

from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np

from culvertjoints.beam.element import Array
from culvertjoints.beam.long_line import MAX_PIPES, JointInfluence, LongLines
from culvertjoints.beam.model import Indices
from culvertjoints.beam.sweep import Table, sweep
from culvertjoints.loading.headings import Heading
from culvertjoints.loading.spread import Fill
from culvertjoints.progress import progress
from culvertjoints.units import require
from culvertjoints.units.annotations import Numbers

# Lines in one stack, for the step in the bedding, for one wheel and for a vehicle.
_STEPS, _WHEELS, _VEHICLES = 96, 192, 64


class Lines:
    """Long lines whose SI numbers broadcast. Cases with the same line share its solve.

    Results have a row for the shear and one for bending, and then the shape of the cases.
    """

    def __init__(self, *line: Numbers) -> None:
        distinct, self._which = _distinct(line)
        self._lines = LongLines.of(*distinct)
        self._felt, self._fineness = self._lines.pipes_felt, self._lines.fineness
        require(
            self._felt[self._which] <= MAX_PIPES,
            "length",
            f"is so short, for pipes and joints this stiff, that over {MAX_PIPES} of them bend as "
            "one: check it, the flexural rigidity and the soil_stiffness",
        )

    def worst_step(self) -> Array:
        """The responses to a unit earth load with the worst step, and then its distances."""
        found = np.empty((2, 2, len(self._felt)))
        for stack in self._stacks(np.arange(len(self._felt)), _STEPS, "Solving lines"):
            found[..., stack] = self._lines.take(stack).worst_step()
        return found[..., self._which]

    def worst_patch(self, length: Numbers) -> Array:
        """The responses to a unit patch of a ``length`` at its worst, and then its distances."""
        (lines, lengths), which = _distinct([self._which, length])
        lines, found = lines.astype(np.intp), np.empty((2, 2, len(lines)))
        for stack in self._stacks(lines, _WHEELS, "Moving the wheel"):
            influence = self._lines.take(lines[stack]).influence()
            found[..., stack] = np.array(influence.worst_patch(lengths[None, stack]))[:, :, 0]
        return found[..., which]

    def worst_headings(self, headings: Sequence[Heading], fill: Fill) -> Array:
        """The responses to each heading at its worst."""
        vehicles = [np.arange(h.loads.shape[-1]).reshape(h.shape) for h in headings]
        distinct, which = _distinct([self._which, *vehicles, *fill])
        (lines, *vehicles), fills = distinct[: -len(fill)].astype(np.intp), distinct[-len(fill) :]
        found = np.empty((len(headings), 2, len(lines)))
        for stack in self._stacks(lines, _VEHICLES, "Moving the vehicle"):
            found[..., stack] = _drive(
                self._lines.take(lines[stack]).influence(),
                [h.take(v[stack]) for h, v in zip(headings, vehicles, strict=True)],
                Fill(*fills[:, stack]),
            )
        return found[..., which]

    def _stacks(self, lines: Indices, size: int, what: str) -> Iterator[Indices]:
        """The cases in stacks, each of lines that are felt about equally far."""
        order, stacks = np.argsort(self._felt[lines]), []
        fineness = self._fineness[lines[order]]
        for parts in set(fineness.tolist()):
            alike = order[fineness == parts]
            stacks += np.array_split(alike, min(len(alike), len(alike) * parts // size + 1))
        return progress(stacks, what)


def _distinct(values: Sequence[Numbers]) -> tuple[Array, Indices]:
    """The distinct cases of some arrays as columns, and which column each case is."""
    arrays = np.broadcast_arrays(*values)
    cases = np.array(arrays, dtype=float).reshape(len(arrays), -1)
    varying = [row for row, value in zip(cases, values, strict=True) if np.size(value) > 1]
    order = np.lexsort(varying or cases[:1])
    cases = cases[:, order]
    new = np.append(True, np.any(cases[:, 1:] != cases[:, :-1], axis=0))
    which = np.empty_like(order)
    which[order] = np.cumsum(new) - 1
    return cases[:, new], which.reshape(arrays[0].shape)


def _drive(influence: JointInfluence, headings: list[Heading], fill: Fill) -> list[Array]:
    """The line is symmetric, so a vehicle need not also drive backward."""
    sizes = {size.tobytes(): size for heading in headings for size in heading.rows.size}
    lengths = np.array([*sizes.values()]) + fill.growth
    alone = dict(zip(sizes, influence.worst_patch(lengths)[0].swapaxes(0, 1), strict=True))

    @cache
    def table(size: bytes) -> Table:
        return Table(influence.responses(sizes[size] + fill.growth))

    found = []
    for heading in headings:
        offsets, slacks, own = heading.rows
        keys, places = [size.tobytes() for size in own], fill.intensities(heading)
        # The search for one row is finer than the sweep, which must never give less.
        worst = [alone[key] * most for key, most in zip(keys, places.max(axis=0), strict=True)]
        for weights in places if len(keys) > 1 else ():
            sums = sweep([*map(table, keys)], weights, offsets, slacks)
            worst += [sums.T[:2], sums.T[2:]]
        found.append(np.max(worst, axis=0))
    return found
