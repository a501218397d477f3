"""``fit_soil_stiffness``: the stiffness that best explains a load test (NCHRP 190 appendix J)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from culvertjoints import beam, lazy
from culvertjoints.culverts.line.analyze import patch_rows, positions_on
from culvertjoints.culverts.line.model import line_model
from culvertjoints.culverts.line.report import sketch_line
from culvertjoints.docstrings import public
from culvertjoints.errors import ConvergenceError, InputError
from culvertjoints.inputs.arguments import expect
from culvertjoints.inputs.line import Line, PatchLoad
from culvertjoints.report import Calculation, Column, Result
from culvertjoints.sources import nchrp_190
from culvertjoints.units import Quantity, QuantityLike, from_si, kinds, system_of, to_si

optimize = lazy.module("scipy.optimize")

# From far softer than peat to far stiffer than dense gravel, in N/m³.
_TRIALS = np.geomspace(1e4, 1e11, 57)
# The error, in meters, of a trial in which the pipe finds no steady contact.
_NO_FIT = 1e6


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class SoilStiffnessFit(Result):
    """The fitted ``soil_stiffness``, the ``deflections`` that it gives, and their ``rms_error``."""

    soil_stiffness: Quantity
    deflections: Quantity
    rms_error: Quantity


@public
def fit_soil_stiffness(
    line: Line, loads: Sequence[PatchLoad], *, positions: QuantityLike, deflections: QuantityLike
) -> SoilStiffnessFit:
    """Find the burial's soil stiffness that best fits the deflections measured in a load test.

    The fit is by least squares; a single reading is matched exactly, as NCHRP 190 does with the
    largest one. Zones of ``bedding`` keep their own stiffness. Measure flexible pipe at the
    springline, because its crown and invert also move as the ring flattens.

    Parameters
    ----------
    loads : list of PatchLoad
        The loads of the test, per length of pipe.
    positions : length
        Where along the line each deflection was measured.
    deflections : length
        The deflections, positive downward.

    Returns
    -------
    SoilStiffnessFit
        The stiffness, and how well it fits.
    """
    expect(line, "line", Line)
    system = system_of(line.pipe.span)
    calc = Calculation("Soil stiffness from measured deflections", system, line=line)
    trial = line_model(calc.draft(), line)
    patches = patch_rows(trial, loads)
    x = np.atleast_1d(positions_on(trial.beam, positions, "positions"))
    measured = np.atleast_1d(to_si(deflections, kinds.SIZE, "deflections"))
    if x.ndim > 1 or measured.shape != x.shape:
        raise InputError("deflections", f"must be one for each of the {x.size} positions")

    def error_at(log_stiffness: float) -> float:
        try:
            solution = line_model(calc.draft(), line, np.exp(log_stiffness)).solve(patches)
        except ConvergenceError:
            return _NO_FIT
        return float(np.sqrt(np.mean((solution.at(x, beam.DEFLECTION) - measured) ** 2)))

    error, stiffness = _best_fit(error_at, np.abs(measured).max(), trial.calc)

    model = line_model(calc, line, stiffness)
    solution = model.solve(patch_rows(model, loads))
    model.note_response(solution, "these loads")
    sketch_line(model, None, [])
    fitted = solution.at(x, beam.DEFLECTION)
    calc.section("Fit")
    source = nchrp_190("appendix J")
    calc.record("Soil stiffness", "k_soil, least squares", stiffness, kinds.SOIL_STIFFNESS, source)
    calc.record("Root mean square error", "", error, kinds.SIZE)
    calc.table(
        [
            Column("Position", x, kinds.LENGTH),
            Column("Measured", measured, kinds.SIZE),
            Column("Fitted", fitted, kinds.SIZE),
        ]
    )
    return SoilStiffnessFit(
        soil_stiffness=from_si(stiffness, kinds.SOIL_STIFFNESS),
        deflections=from_si(fitted, kinds.SIZE),
        rms_error=from_si(error, kinds.SIZE),
        sheet=calc.sheet(),
    )


def _best_fit(
    error_at: Callable[[float], float], largest: float, calc: Calculation
) -> tuple[float, float]:
    """The least error and its stiffness, unless another stiffness fits about as well."""
    logs = np.log(_TRIALS)
    errors = np.array([error_at(log) for log in logs])
    if errors.min() == _NO_FIT:
        raise ConvergenceError(
            "lift_off", "did not converge on any soil: include the pipe's weight"
        )
    fits = []
    for dip in np.flatnonzero((errors[1:-1] < errors[:-2]) & (errors[1:-1] <= errors[2:])):
        found = optimize.minimize_scalar(
            error_at, bounds=(logs[dip], logs[dip + 2]), options={"xatol": 1e-9}
        )
        fits.append((float(found.fun), float(np.exp(found.x))))
    if not fits or min(fits)[0] > errors[[0, -1]].min():
        raise InputError(
            "deflections",
            "no soil stiffness from 0.01 to 100,000 MN/m³ fits them under these loads "
            "(deflection is positive downward)",
        )
    rivals = [stiffness for error, stiffness in fits if error <= min(fits)[0] + 0.01 * largest]
    if len(rivals) > 1:
        both = " and ".join(calc.show(stiffness, kinds.SOIL_STIFFNESS) for stiffness in rivals)
        raise InputError("deflections", f"fit {both} equally well: add a reading under the load")
    return min(fits)
