"""The limits of the settlement model, and the notes for a case that strains them."""

import numpy as np

from culvertjoints.beam import SLOPE
from culvertjoints.beam.yielding import State, YieldingBeam
from culvertjoints.design.settlement.analysis import Path
from culvertjoints.plastic.straight.section import LoadedSection
from culvertjoints.report import Calculation
from culvertjoints.units import kinds

# An end is at rest while its soil reaction is below this share of the largest.
_AT_REST = 0.02
# Stretching matters once slope²/2, the strain of a pipe that cannot slide, is this share of yield.
_STRETCH = 0.25


def add_model_notes(calc: Calculation, section: LoadedSection, path: Path) -> None:
    """State the model, and warn at the given settlement or else at the end of the search."""
    calc.note(
        "The model is a straight, weightless pipe in the vertical plane with free ends. It has no "
        "axial friction or membrane action and no bends in the line. Axial force, shear and "
        "torsion weaken the section only as given in loads, and do not act on the beam."
    )
    calc.note(
        "Where uplift_capacity is zero nothing holds the pipe down, so it does not follow the "
        "ground and the bending is understated. It must include the weight of pipe and cover.",
        where=path.model.springs.uplift.min() == 0,
    )
    for warning in (_moving_ends, _large_slopes):
        for state in (path.design, path.last):
            if text := warning(calc, path.model, section, state):
                factor = calc.show(state.factor, kinds.RATIO)
                calc.note(
                    f"At {'' if state.factor == 1 else factor + ' times '}the settlement {text}"
                )
                break


def _moving_ends(
    calc: Calculation, model: YieldingBeam, section: LoadedSection, state: State
) -> str:
    # A lifted end has no reaction if it has no uplift capacity, so its movement counts too.
    pushes = np.abs(model.springs.stiffness * state.shortening)
    floor = max(_AT_REST * np.abs(state.reaction).max(), 1e-9 * model.springs.stiffness.max())
    moving = [
        calc.show(model.mesh.nodes[end], kinds.LENGTH) for end in (0, -1) if pushes[end] > floor
    ]
    if not moving:
        return ""
    return (
        f"the pipe is too short: its end at {' and at '.join(moving)} is not at rest in the soil. "
        "A continuous pipeline would bend more; extend the settlement profile."
    )


def _large_slopes(
    calc: Calculation, model: YieldingBeam, section: LoadedSection, state: State
) -> str:
    slopes = state.starts[SLOPE]
    steepest = np.abs(slopes).max()
    if steepest**2 / 2 <= _STRETCH * section.yield_stress / section.modulus:
        return ""
    stretch = calc.show(np.sum(slopes**2 / 2 * model.mesh.lengths), kinds.SIZE)
    return (
        f"the pipe's slope reaches {calc.show(steepest, kinds.ANGLE)} and its path grows {stretch} "
        "longer. Axial friction would turn that into membrane tension, which this model leaves "
        "out: the tensile strain may be understated."
    )
