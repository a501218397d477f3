"""The one solver for a beam on springs. It works on plain SI numbers.

Deflection, load and settlement are positive downward, moment and a joint's rotation are positive
sagging, and shear is the slope of the moment. Users reach it through the procedures.
"""

from culvertjoints.beam.element import DEFLECTION, MOMENT, SHEAR, SLOPE
from culvertjoints.beam.influence import Influence
from culvertjoints.beam.lift_off import solve_with_lift_off
from culvertjoints.beam.model import Beam, Loading, Mesh, Peak, require_stable
from culvertjoints.beam.solver import Solution, System, solve

__all__ = [
    "DEFLECTION",
    "MOMENT",
    "SHEAR",
    "SLOPE",
    "Beam",
    "Influence",
    "Loading",
    "Mesh",
    "Peak",
    "Solution",
    "System",
    "require_stable",
    "solve",
    "solve_with_lift_off",
]
