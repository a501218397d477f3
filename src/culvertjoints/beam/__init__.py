"""The one solver for a beam on springs. It works on plain SI numbers.

Deflection, load and settlement are positive downward, moment and a joint's rotation are positive
sagging, and shear is the slope of the moment. The procedures in ``design`` are its public face.
"""

from culvertjoints.beam.element import DEFLECTION, MOMENT, SHEAR, SLOPE
from culvertjoints.beam.influence import Influence
from culvertjoints.beam.lift_off import solve_with_lift_off
from culvertjoints.beam.model import Beam, Loading, Mesh, Peak
from culvertjoints.beam.solver import Solution, System, solve
from culvertjoints.beam.stability import require_stable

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
