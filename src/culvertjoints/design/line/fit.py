"""``fit_soil_stiffness``: the stiffness that best explains a load test (NCHRP 190 appendix J)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from culvertjoints import beam
from culvertjoints.beam.element import Array
from culvertjoints.design.line.analyze import patch_rows, positions_on
from culvertjoints.design.line.model import line_model
from culvertjoints.errors import InputError
from culvertjoints.inputs.base import expect
from culvertjoints.inputs.line import Line, PatchLoad
from culvertjoints.report import Calculation, Column, Result
from culvertjoints.sources import nchrp_190
from culvertjoints.units import QuantityLike, from_si, kinds, system_of, to_si

# From far softer than peat to far stiffer than dense gravel, in N/m³.
_TRIALS = np.geomspace(1e4, 1e11, 29)


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class SoilStiffnessFit(Result):
    """The fitted ``soil_stiffness``, the ``deflections`` that it gives, and their ``rms_error``."""

    soil_stiffness: Any
    deflections: Any
    rms_error: Any


def fit_soil_stiffness(
    line: Line, loads: Sequence[PatchLoad], *, positions: QuantityLike, deflections: QuantityLike
) -> SoilStiffnessFit:
    """The burial's soil stiffness that fits downward ``deflections`` at ``positions`` best.

    The fit is by least squares; a single reading is matched exactly, as NCHRP 190 does with the
    largest one. Zones of ``bedding`` keep their own stiffness. Measure flexible pipe at the
    springline, because its crown and invert also move as the ring flattens.
    """
    from scipy.optimize import minimize_scalar

    expect(line, "line", Line)
    system = system_of(line.pipe.inside_diameter)
    trial = line_model(Calculation("", system), line)
    patches = patch_rows(trial, loads)
    x = np.atleast_1d(positions_on(trial.beam, positions, "positions"))
    measured = np.atleast_1d(to_si(deflections, kinds.SIZE, "deflections"))
    if x.ndim > 1 or measured.shape != x.shape:
        raise InputError("deflections", f"must be one for each of the {x.size} positions")

    def computed(stiffness: float) -> Array:
        model = line_model(Calculation("", system), line, stiffness)
        return model.solve(patches).at(x, beam.DEFLECTION)

    def misfit(log_stiffness: float) -> float:
        return float(np.mean((computed(np.exp(log_stiffness)) - measured) ** 2))

    logs = np.log(_TRIALS)
    best = int(np.argmin([misfit(log) for log in logs]))
    if best in (0, len(logs) - 1):
        raise InputError(
            "deflections",
            "no soil stiffness from 0.01 to 100,000 MN/m³ fits them under these loads "
            "(deflection is positive downward)",
        )
    found = minimize_scalar(
        misfit, bounds=(logs[best - 1], logs[best + 1]), options={"xatol": 1e-9}
    )
    stiffness, error = np.exp(found.x), np.sqrt(found.fun)

    calc = Calculation("Soil stiffness from measured deflections", system)
    model = line_model(calc, line, stiffness)
    solution = model.solve(patch_rows(model, loads))
    model.note_response(solution, "these loads")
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
