"""Springs that cannot pull: the zones of contact, found by iteration."""

import dataclasses
from collections.abc import Callable

import numpy as np

from culvertjoints.beam.element import DEFLECTION, SLOPE, Array
from culvertjoints.beam.model import Beam, Loading, along, interval_of
from culvertjoints.beam.solver import Solution, solve
from culvertjoints.errors import ConvergenceError

MAX_ITERATIONS = 300
# A lifted zone keeps this share of its springs, so that no trial is a mechanism.
_RESIDUAL_STIFFNESS = 1e-13
# The iteration ends once the springs that act wrongly carry only this share of all spring forces.
_TOLERANCE = 1e-7
# A weightless pipe can shed its last contact by swinging up without limit: that is no solution.
_MAX_SLOPE = 1.0
WEIGHTLESS = "Nothing may hold the pipe down there: include its weight or the earth load"


def compression(solution: Solution, ground: Array) -> tuple[Array, Array]:
    """Return positions along the beam, and how much the springs are compressed at each.

    The positions include both sides of every joint.
    """
    joints = solution.mesh.beam.joints[0]
    x = np.union1d(solution.samples(), np.nextafter(joints, -np.inf))
    return x, solution.at(x, DEFLECTION) - along(x, ground)


def negative_zones(x: Array, values: Array) -> Array:
    """Return the start and end of each zone where the sampled values are negative, as rows."""
    negative = values < 0
    change = np.flatnonzero(negative[1:] != negative[:-1])
    share = values[change] / (values[change] - values[change + 1])
    crossings = x[change] + share * (x[change + 1] - x[change])
    ends = np.concatenate([x[:1][negative[:1]], crossings, x[-1:][negative[-1:]]])
    return ends.reshape(-1, 2)


def solve_with_lift_off(
    beam: Beam, loading: Loading, show: Callable[[float], str], cause: str = WEIGHTLESS
) -> Solution:
    """Solve a beam whose springs cannot pull.

    The solution's beam has almost no springs where it lifts. Each trial is cut where the last one
    left the ground, which is Newton's method on those points. If it does not converge, the error
    suggests ``cause``.
    """
    trial, where = beam, 0.0
    for _ in range(MAX_ITERATIONS):
        solution = solve(trial, loading)
        x, shortening = compression(solution, loading.ground)
        zones = negative_zones(x, shortening)
        # Cut at the zones too, or a push and a pull within one cell would cancel.
        cuts = np.union1d(x, zones)
        x, shortening = cuts, np.interp(cuts, x, shortening)
        middles, widths = (x[1:] + x[:-1]) / 2, np.diff(x)
        mean = (shortening[1:] + shortening[:-1]) / 2
        acting = trial.stiffness_at(middles) * mean * widths
        wanted = beam.stiffness_at(middles) * np.maximum(mean, 0) * widths
        wrong = np.abs(acting - wanted)
        where = float(middles[np.argmax(wrong)])
        # Settlement alone can leave every force at zero, so rounding needs its own allowance.
        rounding = 1e-12 * np.sum(
            beam.stiffness_at(middles) * widths * along(middles, loading.ground)
        )
        slopes = np.abs(solution.starts[SLOPE])
        if trial is not beam and slopes.max() > _MAX_SLOPE:
            where = float(solution.mesh.nodes[np.argmax(slopes)])
            if wrong.sum() <= _TOLERANCE * wanted.sum():
                break
        elif wrong.sum() <= _TOLERANCE * wanted.sum() + abs(rounding):
            return solution
        trial = _lifted(beam, zones)
    raise ConvergenceError(
        "lift_off",
        f"did not converge: no steady contact was found near {show(where)}. {cause}",
    )


def _lifted(beam: Beam, zones: Array) -> Beam:
    """Return the beam with its springs all but removed in the given zones."""
    edges = np.union1d(beam.edges, zones)
    bounds = np.concatenate([[-np.inf], zones.ravel(), [np.inf]])
    lifted = interval_of(edges[:-1], bounds) % 2 == 1
    stiffness = beam.stiffness_at(edges[:-1]) * np.where(lifted, _RESIDUAL_STIFFNESS, 1.0)
    return dataclasses.replace(beam, edges=edges, stiffness=stiffness)
