"""The beam-on-springs method for one joint in a long line (NCHRP 190 article 12.15.7)."""

from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from typing import Annotated, Any

import numpy as np

from culvertjoints.beam.element import Array
from culvertjoints.beam.long_line import MAX_PIPES, JointInfluence, LongLines
from culvertjoints.beam.model import Indices
from culvertjoints.beam.sweep import Table, sweep
from culvertjoints.culverts.joint.demand import (
    EFFECTS,
    SHEARING,
    Effects,
    MethodDemand,
    add_parts,
    from_shear_and_bending,
    stiffnesses,
)
from culvertjoints.culverts.joint.loads import JointLoads
from culvertjoints.formula import formula
from culvertjoints.governing import Worst
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.joint import Joint
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.loading.footings import has_ends, spread_along_pipe
from culvertjoints.loading.spread import Fill
from culvertjoints.loading.vehicle_layout import VehicleLayout
from culvertjoints.progress import progress
from culvertjoints.report import Calculation
from culvertjoints.sources import nchrp_190
from culvertjoints.units import kinds, require
from culvertjoints.units.annotations import Length, Numbers, SoilStiffness

# Lines in one stack, for the step in the bedding, for one wheel and for a vehicle.
_STEPS, _WHEELS, _VEHICLES = 96, 192, 64


class Lines:
    """Long lines whose SI numbers broadcast. Cases with the same line share its solve.

    Results have a row for the shear and one for bending, and then the shape of the cases.
    """

    def __init__(self, *line: Numbers) -> None:
        distinct, self._which = _distinct(line)
        self._lines, self._rotational_stiffness = LongLines.of(*distinct), line[-1]
        self._felt, self._fineness = self._lines.pipes_felt, self._lines.fineness
        require(
            self._felt[self._which] <= MAX_PIPES,
            "length",
            f"is so short, for pipes and joints this stiff, that over {MAX_PIPES} of them bend as "
            "one: check it, the flexural rigidity and the soil_stiffness",
        )

    @cached_property
    def worst_step(self) -> Array:
        """The responses to a unit earth load with the worst step, and then its distances."""
        found = np.empty((2, 2, len(self._felt)))
        for stack in self._stacks(np.arange(len(self._felt)), _STEPS, "Solving lines"):
            found[..., stack] = self._lines.take(stack).worst_step()
        return found[..., self._which]

    @cached_property
    def step_moment(self) -> Array:
        """The greatest moment in the barrel under a unit earth load, with the worst step."""
        found = np.empty(len(self._felt))
        for stack in self._stacks(np.arange(len(self._felt)), _STEPS, "Solving barrels"):
            found[stack] = self._lines.take(stack).worst_step_moment()
        if not np.any(self._rotational_stiffness):
            return found[self._which]
        # Where the joints carry moment, the greatest may be at one of them.
        stiffness = np.where(np.isinf(self._rotational_stiffness), 1, self._rotational_stiffness)
        return np.asarray(np.maximum(found[self._which], stiffness * self.worst_step[0, 1]))

    def _influence(self, lines: Indices, in_barrel: bool) -> JointInfluence:
        return self._lines.take(lines).influence(in_barrel=in_barrel)

    def worst_patch(self, length: Numbers, in_barrel: bool) -> Array:
        """Return the responses to a unit patch of a ``length`` at its worst, and its distances."""
        (lines, lengths), which = _distinct([self._which, length])
        # A search over cover returns to covers that it has tried, so each answer is kept.
        known = self._patches[in_barrel]
        cases = list(zip(lines.tolist(), lengths.tolist(), strict=True))
        new = np.flatnonzero([case not in known for case in cases])
        lines, lengths = lines[new].astype(np.intp), lengths[new]
        for stack in self._stacks(lines, _WHEELS, "Moving the wheel"):
            influence = self._influence(lines[stack], in_barrel)
            found = np.array(influence.worst_patch(lengths[None, stack]))[:, :, 0]
            solved = (cases[index] for index in new[stack])
            known.update(zip(solved, np.moveaxis(found, -1, 0).tolist(), strict=True))
        return np.moveaxis(np.array([known[case] for case in cases]), 0, -1)[..., which]

    @cached_property
    def _patches(self) -> dict[bool, dict[tuple[float, float], Any]]:
        """The patches that are solved, at the joint and in the barrel, by line and length."""
        return {False: {}, True: {}}

    def worst_spread(self, ends: Array, shares: Array, in_barrel: bool) -> Array:
        """Return the worst responses to some centered patches. See ``spread_along_pipe``."""
        shape = np.broadcast_shapes(self._which.shape, ends.shape[1:])
        lines = np.broadcast_to(self._which, shape).ravel()
        ends, shares = (
            np.broadcast_to(np.moveaxis(part, 0, -1), (*shape, len(part))).reshape(-1, len(part)).T
            for part in (ends, shares)
        )
        found = np.empty((2, len(lines)))
        for stack in self._stacks(lines, _VEHICLES, "Moving the footing"):
            influence = self._influence(lines[stack], in_barrel)
            found[:, stack] = influence.worst_spread(ends[:, stack], shares[:, stack])
        return found.reshape(2, *shape)

    def worst_headings(
        self, headings: Sequence[VehicleLayout], fill: Fill, in_barrel: bool
    ) -> Array:
        """Return the responses to each heading at its worst."""
        vehicles = [np.arange(h.loads.shape[-1]).reshape(h.shape) for h in headings]
        distinct, which = _distinct([self._which, *vehicles, *fill])
        (lines, *vehicles), fills = distinct[: -len(fill)].astype(np.intp), distinct[-len(fill) :]
        found = np.empty((len(headings), 2, len(lines)))
        for stack in self._stacks(lines, _VEHICLES, "Moving the vehicle"):
            found[..., stack] = _drive(
                self._influence(lines[stack], in_barrel),
                [h.take(v[stack]) for h, v in zip(headings, vehicles, strict=True)],
                Fill(*fills[:, stack]),
            )
        return found[..., which]

    def _stacks(self, lines: Indices, size: int, what: str) -> Iterator[Indices]:
        """Return the cases in stacks, each of lines that are felt about equally far."""
        order, stacks = np.argsort(self._felt[lines]), []
        fineness = self._fineness[lines[order]]
        for parts in set(fineness.tolist()):
            alike = order[fineness == parts]
            stacks += np.array_split(alike, min(len(alike), len(alike) * parts // size + 1))
        return progress(stacks, what)


class SolvedLines:
    """The lines that one procedure has solved, so that it need not solve them under each cover."""

    def __init__(self) -> None:
        self._known: dict[tuple[Any, ...], Lines] = {}

    def of(
        self, rigidity: Numbers, springs: Numbers, ratio: Numbers, spacing: Numbers, joint: Joint
    ) -> Lines:
        """Return the long lines of some SI numbers."""
        line = [
            np.asarray(x, float) for x in (rigidity, springs, ratio, spacing, *stiffnesses(joint))
        ]
        key = tuple((value.shape, value.tobytes()) for value in line)
        if key not in self._known:
            self._known[key] = Lines(*line)
        return self._known[key]


def _distinct(values: Sequence[Numbers]) -> tuple[Array, Indices]:
    """Return the distinct cases of some arrays as columns, and which column each case is."""
    arrays = np.broadcast_arrays(*values)
    cases = np.array(arrays, dtype=float).reshape(len(arrays), -1)
    varying = [row for row, value in zip(cases, values, strict=True) if np.size(value) > 1]
    order = np.lexsort(varying or cases[:1])
    cases = cases[:, order]
    new = np.append(True, np.any(cases[:, 1:] != cases[:, :-1], axis=0))
    which = np.empty_like(order)
    which[order] = np.cumsum(new) - 1
    return cases[:, new], which.reshape(arrays[0].shape)


def _drive(influence: JointInfluence, headings: list[VehicleLayout], fill: Fill) -> list[Array]:
    """Return each heading's worst responses. The line is symmetric, so none drives backward."""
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


SOURCE = nchrp_190("12.15.7")
# Stiffer bedding than this changes little.
LARGEST_RATIO = 1e6


@formula("k = k_soil·OD", source=SOURCE)
def springs_per_length(
    *, soil_stiffness: SoilStiffness, diameter: Length
) -> Annotated[Numbers, kinds.SPRING_STIFFNESS]:
    """The stiffness of the springs under a pipe."""
    return soil_stiffness * diameter


def beam_demand(
    calc: Calculation,
    pipe: Pipe,
    burial: Burial,
    joint: Joint,
    loads: JointLoads,
    rigidity: Numbers,
    solved: SolvedLines,
) -> MethodDemand:
    """Return the demand from the worst step in the bedding and the worst of the traffic."""
    ratio = burial.si.stiffness_ratio
    require(
        (ratio <= LARGEST_RATIO) & (ratio >= 1 / LARGEST_RATIO),
        "stiffness_ratio",
        f"must lie within {LARGEST_RATIO:,.0f} times of 1 for the beam method "
        '(method="simplified" takes rigid bedding)',
        stiffness_ratio=ratio,
    )
    spacing = pipe.si.length
    if spacing is None:
        spacing = np.inf
        calc.note("The pipe has no length, so the beam method puts no other joint near this one.")
    calc.section("Beam on springs")
    soil = {"soil_stiffness": burial.si.soil_stiffness, "diameter": loads.diameter}
    springs = calc.step("Springs per length", springs_per_length, **soil)
    lines = solved.of(rigidity, springs, ratio, spacing, joint)
    unit, step = lines.worst_step
    worst = [response * loads.earth_load for response in unit]
    if loads.footing_load is not None:
        # A footing's end may stand over the step, so the two add, as traffic does.
        spread = worst_of_footings(lines, burial, loads)
        worst = [w + s * loads.footing_load for w, s in zip(worst, spread, strict=True)]
        calc.note(
            "The earth load's effects are those of the step in the bedding under all of it, plus "
            "those of the footings' share where it falls off along the pipe, each at its worst."
        )
    earth = _record(calc, joint, "earth", worst, step if loads.footing_load is None else None)
    if not loads.patches:
        return add_parts(calc, joint, earth, dict.fromkeys(earth, 0.0), {}, SOURCE)
    (shear, bending), names, places = worst_of_traffic(lines, burial, loads)
    live = _record(calc, joint, "live", [shear.value, bending.value], places)
    cases = {name: (names, (shear if name in SHEARING else bending).which) for name in live}
    return add_parts(calc, joint, earth, live, cases, SOURCE)


def worst_of_footings(
    lines: Lines, burial: Burial, loads: JointLoads, *, in_barrel: bool = False
) -> list[Numbers]:
    """Return the greatest shear and bending from any footing whose load per length peaks at one.

    The bedding is even, so these come from the footing's ends alone.
    """
    found = []
    for footing in burial.footings:
        arrays = burial.si.cover, loads.diameter, *vars(footing.si).values()
        shape = np.broadcast_shapes(*map(np.shape, arrays))
        patches = spread_along_pipe(footing, burial.si.cover, loads.diameter, shape)
        responses = lines.worst_spread(*patches, in_barrel)
        found.append([row * has_ends(footing) for row in responses])
    return [Worst.among([responses[row] for responses in found]).value for row in (0, 1)]


def worst_of_traffic(
    lines: Lines, burial: Burial, loads: JointLoads, *, in_barrel: bool = False
) -> tuple[list[Worst], tuple[str, ...], list[Numbers] | None]:
    """Return the worst shear and bending, the cases' names, and where a lone wheel stands.

    They are those at the joint, or ``in_barrel`` the bending is the moment at the middle of a pipe.
    """
    if headings := loads.headings():
        # Wheels that would help count as absent, so a whole vehicle covers each wheel alone.
        fill = Fill.of(burial.si.cover, loads.diameter, loads.height, loads.factors)
        found = lines.worst_headings(headings, fill, in_barrel)
        names = tuple(heading.name for heading in headings)
        return [Worst.among([values[row] for values in found]) for row in (0, 1)], names, None
    names = tuple(patch.case for patch in loads.patches)
    units, centers = zip(
        *(lines.worst_patch(p.spread_length, in_barrel) for p in loads.patches), strict=True
    )
    worst = [
        Worst.among([u[row] * p.line_load for u, p in zip(units, loads.patches, strict=True)])
        for row in (0, 1)
    ]
    return (
        worst,
        names,
        [one.pick([center[row] for center in centers]) for row, one in enumerate(worst)],
    )


def _record(
    calc: Calculation, joint: Joint, load: str, worst: list[Numbers], places: Numbers
) -> Effects:
    effects = from_shear_and_bending(joint, *worst)
    part, mover = ("E", "bedding's step") if load == "earth" else ("L", "wheel")
    for name, value in effects.items():
        words, symbol, kind, _ = EFFECTS[name]
        if name != "shear_displacement":
            description = f"{words.capitalize()} from {load} load"
            calc.record(description, f"{symbol}_{part}, the worst found", value, kind, SOURCE)
            if places is not None:
                place = np.round(np.abs(places[int(name != "shear")]), 3)
                calc.record(
                    f"… with the {mover} at", "distance from the joint", place, kinds.LENGTH
                )
    return effects
