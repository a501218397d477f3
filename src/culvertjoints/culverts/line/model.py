"""From a ``Line`` to the solver's beam, with the inputs and limits on the sheet."""

import dataclasses
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from culvertjoints.beam import (
    MOMENT,
    SHEAR,
    SLOPE,
    Beam,
    Loading,
    Solution,
    require_stable,
    solve,
    solve_with_lift_off,
)
from culvertjoints.beam.element import Array
from culvertjoints.beam.lift_off import WEIGHTLESS, compression, negative_zones
from culvertjoints.beam.model import along
from culvertjoints.culverts.joint.beam_method import springs_per_length
from culvertjoints.culverts.joint.demand import stiffnesses
from culvertjoints.culverts.joint.loads import contact_size
from culvertjoints.errors import InputError
from culvertjoints.inputs.line import Line, Stretch
from culvertjoints.materials import material_of
from culvertjoints.report import Calculation, Column
from culvertjoints.units import below, exceeds, kinds

# A pull below these shares of the largest push is not worth a note, and a warning.
_NOTABLE_PULL, _DOUBTFUL_PULL = 1e-3, 0.02
# Beyond this slope the small-deflection theory is about 1% out, and springs are long past linear.
_LARGE_SLOPE = 0.1
_TIPPING = (
    "A pipe may be tipping into a void there, under the earth load or a wheel: take the line as "
    "failing, and give the pipe bedding"
)


class Ground(NamedTuple):
    """The factored earth load and the settlement of a load case, as profiles, and its name."""

    words: tuple[str, ...]
    earth_load: Array
    settlement: Array


@dataclasses.dataclass(frozen=True)
class LineModel:
    """A line as a beam, in SI, and the sheet that it is being written on."""

    calc: Calculation
    line: Line
    beam: Beam
    #: The width and the height in contact with soil, and the outside rise.
    diameter: float
    height: float
    outside_diameter: float
    #: What the sheet already warns of. Under any further load case that is only a note.
    _warned: set[str] = dataclasses.field(default_factory=set, compare=False)

    @property
    def length(self) -> float:
        """The length of the whole line."""
        return float(self.beam.edges[-1])

    def show(self, x: float) -> str:
        """Return a position in the sheet's units."""
        return self.calc.show(x, kinds.LENGTH)

    @property
    def pulled_apart(self) -> Array:
        """How far the ground's spreading opens each joint.

        Friction holds a pipe where as much ground moves past it one way as the other, so it moves
        with the ground at its middle. Ground that closes a joint may not have moved yet.
        """
        ends = np.concatenate([[0.0], self.beam.joints[0], [self.length]])
        return np.maximum(np.diff(along((ends[1:] + ends[:-1]) / 2, self.line.si.spreading)), 0)

    def on_line(self, patches: Array) -> Array:
        """Return the parts of some patches that lie on the line."""
        start, end = patches[:2].clip(0, self.length)
        return np.array([start, end, patches[2]])[:, (end > start) & (patches[2] > 0)]

    def solve(self, patches: Array | None = None, ground: Ground | None = None) -> Solution:
        """Return the response to some patches, on a ``ground`` or with the settlement alone."""
        _, *profiles = ground or Ground((), np.empty((2, 0)), self.line.si.settlement)
        loading = Loading(np.empty((3, 0)) if patches is None else patches, *profiles)
        if self.line.lift_off:
            cause = _TIPPING if ground else WEIGHTLESS
            return solve_with_lift_off(self.beam, loading, self.show, cause)
        return solve(self.beam, loading)

    def note_response(self, solution: Solution, under: str, ground: Ground | None = None) -> None:
        """Note where the springs pull or the pipe lifts, and slopes too large for the theory."""
        x, shortening = compression(solution, (ground or self.line.si).settlement)
        reaction = self.beam.stiffness_at(x) * shortening
        floor = max(_NOTABLE_PULL * reaction.max(), 1e-9 * self.beam.stiffness.max())
        if reaction.min() < -floor:
            zones = negative_zones(x, reaction + floor)
            places = ", ".join(f"{self.show(a)} to {self.show(b)}" for a, b in zones[:3])
            places += f" and {len(zones) - 3} more places" if len(zones) > 3 else ""
            pull = self.calc.show(-reaction.min(), kinds.LINE_LOAD)
            doubtful = -reaction.min() > _DOUBTFUL_PULL * reaction.max() and not self.line.lift_off
            (self._warn_once("pull") if doubtful else self.calc.note)(
                f"Under {under} the pipe lifts off its bedding from {places}."
                if self.line.lift_off
                else f"Under {under} the springs pull on the pipe (tension up to {pull}) from "
                f"{places}. Bedding cannot pull: let the line lift off."
            )
        steepest = np.argmax(np.abs(solution.starts[SLOPE]))
        if abs(solution.starts[SLOPE, steepest]) > _LARGE_SLOPE:
            self._warn_once("slope")(
                f"The pipe's slope exceeds {_LARGE_SLOPE} near "
                f"{self.show(solution.mesh.nodes[steepest])}. The theory of small deflections "
                "does not hold there, and the line may be close to a mechanism."
            )

    def _warn_once(self, topic: str) -> Callable[[str], None]:
        """Return the function that writes a warning on a topic, or after the first a note."""
        is_first = topic not in self._warned
        self._warned.add(topic)
        return self.calc.warn if is_first else self.calc.note

    def note_profile(self, name: str) -> None:
        """Note a profile that stops short of the line's ends, and refuse one that misses it."""
        x = getattr(self.line.si, name)[0]
        if x.size and (x[0] >= self.length or x[-1] <= 0):
            raise InputError(name, f"lies outside the line, which ends at {self.show(self.length)}")
        if x.size and (x[0] > 1e-9 or below(x[-1], self.length)):
            words = self.line.specs[name].description.lower()
            self.calc.note(f"The {words} does not span the line, so it is level beyond its ends.")


def line_model(
    calc: Calculation, line: Line, soil_stiffness: float | None = None, *, stiffening: float = 1.0
) -> LineModel:
    """Build the beam. ``soil_stiffness`` replaces that of the burial.

    ``stiffening`` multiplies a rigidity that is uncertain.
    """
    pipe = line.pipe
    calc.section("Line")
    material = material_of(pipe)
    diameter, height = contact_size(calc, material)
    rigidity = material.flexural_rigidity(calc)
    if stiffening != 1:
        rigidity, equation = stiffening * rigidity, f"EI: {stiffening:.3g} times that"
        calc.record("Rigidity at an end of its range", equation, rigidity, kinds.FLEXURAL_RIGIDITY)
    lengths = np.full(line.segments, calc.use(pipe, "length").length)
    calc.use(line.joint, "kind", "rotational_stiffness", "shear_stiffness")
    if soil_stiffness is None:
        soil_stiffness = calc.use(line.burial, "soil_stiffness").soil_stiffness
    else:
        calc.record("Soil stiffness, fitted", "k_soil", soil_stiffness, kinds.SOIL_STIFFNESS)
    si = calc.use(line, "segments", "first_length", "last_length", "ends", "lift_off")
    calc.use(line, "settlement", "spreading")
    for index, cut in ((0, si.first_length), (-1, si.last_length)):
        if cut is not None:
            lengths[index] = cut
    ends = lengths[0] + np.arange(line.segments) * pipe.si.length
    ends[-1] = lengths.sum()
    calc.record("Length of the line", "", ends[-1], kinds.LENGTH)
    soil = {"soil_stiffness": soil_stiffness, "diameter": diameter}
    spring = calc.step("Springs per length", springs_per_length, **soil)

    zones = stretches(calc, "bedding", line.bedding, "soil_stiffness", ends[-1])
    edges = np.unique(np.concatenate([[0.0], zones[0], zones[1], ends[-1:]]))
    stiffness = np.full(len(edges) - 1, spring)
    for start, end, value in zones.T:
        stiffness[np.searchsorted(edges, start) : np.searchsorted(edges, end)] = value * diameter
    joints = np.array(np.broadcast_arrays(ends[:-1], *stiffnesses(line.joint)))
    model = LineModel(
        calc,
        line,
        Beam(rigidity, edges, stiffness, joints, si.ends == "fixed"),
        diameter,
        height,
        material.outside.rise,
    )
    require_stable(model.beam, "bedding", model.show)
    model.note_profile("settlement")
    model.note_profile("spreading")
    calc.note(
        "The fixed ends stay where they are while the ground around them settles, as on piles. If "
        "they settle too, give the settlement relative to them.",
        where=si.ends == "fixed" and along(edges[[0, -1]], si.settlement).any(),
    )
    return model


def response_at(solution: Solution, stations: Array) -> Array:
    """Return rows of the shear and the moment, but the rotation at a joint that turns."""
    response = np.array([solution.at(stations, part) for part in (SHEAR, MOMENT)])
    position, _, rotational_stiffness = solution.mesh.beam.joints
    index = np.searchsorted(stations, position).clip(max=len(stations) - 1)
    turns = np.isfinite(rotational_stiffness) & (stations[index] == position)
    response[1, index[turns]] = solution.at_joints()[SLOPE, turns]
    return response


def stretches(
    calc: Calculation, field: str, given: Sequence[Stretch], name: str, length: float
) -> Array:
    """Return rows of start, end and the field ``name`` of some stretches, clipped to the line."""
    rows = np.array([[s.si.start, s.si.end, getattr(s.si, name)] for s in given]).reshape(-1, 3).T
    for index in np.flatnonzero((rows[0] >= length) | (rows[1] <= 0)):
        end = calc.show(length, kinds.LENGTH)
        raise InputError(f"{field}[{index}]", f"lies outside the line, which runs from 0 to {end}")
    if given:
        calc.section(field.capitalize())
        spec = given[0].specs[name]
        calc.table(
            [
                Column("From", rows[0].copy(), kinds.LENGTH),
                Column("To", rows[1].copy(), kinds.LENGTH),
                Column(spec.description, rows[2], spec.kind),
            ]
        )
    if np.any((rows[0] < -1e-9) | exceeds(rows[1], length)):
        calc.note(f"Part of the {field} lies beyond the ends of the line, and is left out.")
    rows[:2] = rows[:2].clip(0, length)
    return rows
