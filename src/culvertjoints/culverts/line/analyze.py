"""``analyze_line``: the response of a line to given loads and its settlement."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import cast

import numpy as np

from culvertjoints import beam
from culvertjoints.beam.element import Array
from culvertjoints.beam.model import along
from culvertjoints.culverts.joint.demand import from_shear_and_bending
from culvertjoints.culverts.line.model import LineModel, line_model, stretches
from culvertjoints.culverts.line.report import (
    LineJoints,
    LineProfile,
    profile_of,
    record_barrel,
    sketch_line,
    tabulate_joints,
)
from culvertjoints.docstrings import public
from culvertjoints.inputs.arguments import expect, read_list
from culvertjoints.inputs.base import require_scalars
from culvertjoints.inputs.line import Line, PatchLoad
from culvertjoints.report import Calculation, Result
from culvertjoints.units import (
    Kind,
    Quantity,
    QuantityLike,
    Range,
    from_si,
    kinds,
    system_of,
    to_si,
)


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class LineResponse(Result):
    """A line's signed response: deflection downward, moment and rotation sagging, and shear as the
    slope of the moment. ``barrel_moment`` and ``barrel_shear`` are the largest magnitudes.

    At a joint that slips, the functions of position give the pipe that follows it.
    """

    joints: LineJoints
    profile: LineProfile
    barrel_moment: Quantity
    barrel_moment_position: Quantity
    barrel_shear: Quantity
    barrel_shear_position: Quantity
    _solution: beam.Solution
    _ground: Array

    @public
    def deflection(self, x: QuantityLike) -> Quantity:
        """Return the pipe's deflection at some positions."""
        return self._at(x, beam.DEFLECTION, kinds.SIZE)

    @public
    def moment(self, x: QuantityLike) -> Quantity:
        """Return the bending moment at some positions."""
        return self._at(x, beam.MOMENT, kinds.MOMENT)

    @public
    def shear(self, x: QuantityLike) -> Quantity:
        """Return the shear at some positions."""
        return self._at(x, beam.SHEAR, kinds.FORCE)

    @public
    def soil_reaction(self, x: QuantityLike) -> Quantity:
        """Return the upward force of the springs per length, at some positions."""
        at = positions_on(self._solution.mesh.beam, x, "x")
        shortening = self._solution.at(at, beam.DEFLECTION) - along(at, self._ground)
        reaction = self._solution.mesh.beam.stiffness_at(at) * shortening
        return cast(Quantity, from_si(reaction, kinds.LINE_LOAD))

    def _at(self, x: QuantityLike, part: int, kind: Kind) -> Quantity:
        at = positions_on(self._solution.mesh.beam, x, "x")
        return cast(Quantity, from_si(self._solution.at(at, part), kind))


@public
def analyze_line(line: Line, loads: Sequence[PatchLoad] = ()) -> LineResponse:
    """Return a line's response to ``loads`` and its settlement, with nothing added or factored.

    Parameters
    ----------
    loads : list of PatchLoad
        The loads per length of pipe.

    Returns
    -------
    LineResponse
        The response at the joints and along the barrel.

    Examples
    --------
    A uniform load on uniform bedding only settles the line, by q/(k_soil·OD):

    >>> import culvertjoints as cj
    >>> pipe = cj.RigidPipe(inside_diameter="0.8 m", outside_diameter="1 m", length="2.5 m")
    >>> line = cj.Line(pipe=pipe, joint=cj.Joint(kind="release"), burial=cj.Burial(cover="1 m"),
    ...                segments=4)
    >>> load = cj.PatchLoad(start="0 m", end="10 m", intensity="60 kN/m")
    >>> response = cj.analyze_line(line, [load])
    >>> round(response.deflection("3 m").m_as("mm"), 6)
    2.0
    """
    expect(line, "line", Line)
    system = system_of(line.pipe.span)
    calc = Calculation("Line of pipes on springs", system, line=line)
    model = line_model(calc, line)
    solution = model.solve(patch_rows(model, loads))
    calc.note(
        "Only the listed loads and the settlement act, unfactored: no earth load, weight or "
        "traffic is added."
    )
    model.note_response(solution, "these loads")

    slip, rotation, moment, shear = solution.at_joints()
    effects = {"shear": shear, "moment": moment, "rotation": rotation, "shear_displacement": slip}
    has = from_shear_and_bending(line.joint, 0.0, 0.0)
    joints = tabulate_joints(model, effects, rotation, rotation, shown=has)
    bent = solution.peak(beam.MOMENT)
    sketch_line(model, None, [("Largest moment in the barrel", bent.position)])
    return LineResponse(
        joints=joints,
        profile=profile_of(model, solution),
        **record_barrel(calc, bent, solution.peak(beam.SHEAR)),
        _solution=solution,
        _ground=line.si.settlement,
        sheet=calc.sheet(),
    )


def patch_rows(model: LineModel, loads: Sequence[PatchLoad]) -> Array:
    """Validated patch loads as the solver's rows."""
    patches = read_list(loads, "loads", PatchLoad)
    named = {f"loads[{index}]": patch for index, patch in enumerate(patches)}
    require_scalars("the result is a whole line", **named)
    return stretches(model.calc, "loads", patches, "intensity", model.length)


def positions_on(line: beam.Beam, x: QuantityLike, field: str) -> Array:
    """Validated positions on a line, in SI."""
    end = float(line.edges[-1])
    on_line = Range(f"on the line, from 0 to {end:.6g} m", -1e-9, end)
    return np.asarray(np.clip(to_si(x, kinds.LENGTH, field, on_line), 0, end))
