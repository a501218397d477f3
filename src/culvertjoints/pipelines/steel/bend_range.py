"""Where the method for bends is known to hold, and what the engineer is told elsewhere."""

import math

import numpy as np

from culvertjoints.plastic.bends.bend import LoadedBend
from culvertjoints.plastic.bends.states import BendState
from culvertjoints.report import Calculation
from culvertjoints.units import below, exceeds
from culvertjoints.units.annotations import Numbers


def _validated(bend: LoadedBend) -> dict[str, tuple[Numbers, float, float]]:
    """The range of the solid models in the validation page: each value, its least and greatest."""
    section = bend.section
    diameter, wall = section.outside_diameter, section.thickness
    hoop = bend.hoop_force / section.strengths.plastic_wall_force
    earth = section.earth_wall_moment / section.strengths.plastic_wall_moment
    return {
        "D_u/t from 15 to 100": (diameter / wall, 14.9, 100.5),
        "a radius from 1.33 to 40 times D_u": (bend.radius / diameter, 1.32, 40.2),
        "an angle of 5° or more": (bend.angle, math.radians(5), math.inf),
        "a yield stress from 240 to 555 MPa": (section.yield_stress, 240e6, 555e6),
        "no external pressure, and P·r/t up to 0.75·σ_e": (hoop, 0.0, 0.755),
        "straights of the bend's own wall (within 10%)": (bend.straight_thickness / wall, 0.9, 1.1),
        "an earth load with m_yq up to 0.47·m_p": (earth, 0.0, 0.475),
        "axial force, shear and torsion that use at most 0.35 of the strength": (
            section.demand,
            0.0,
            0.355,
        ),
    }


def add_bend_warnings(calc: Calculation, bend: LoadedBend) -> None:
    """Warn of each way in which a bend and its loads lie outside the validated range."""
    calc.warn(
        "The bend parameter λ is below 0.15, where two terms of the series are too few and the "
        "bend comes out too stiff. Confirm it with a shell or solid model.",
        where=below(bend.at_rest.shell.parameter, 0.15),
    )
    for words, (value, least, greatest) in _validated(bend).items():
        calc.warn(
            f"The method for bends is validated only for {words}. Confirm this bend with a shell "
            "or solid model.",
            where=below(value, least) | exceeds(value, greatest),
        )


def add_bend_notes(calc: Calculation, bend: LoadedBend, state: BendState) -> None:
    """Note the assumptions behind the state of a bend."""
    if bend.as_published:
        calc.warn(
            "The wall has yielded, and the published method then understates the ovalization by "
            "up to 1.8 times and the strain by up to 9. Leave out as_published for design.",
            where=state.plastic_share > 0,
        )
    calc.note(
        "The bend is so gentle that it rotates by more than 15% of its angle while elastic. "
        "Gresnigt 7.2-38 then overstates the moment by 1 + η when closing, and understates it when "
        "opening. Compare with straight pipe.",
        where=exceeds(np.minimum(state.path.first_rotation, state.rotation), 0.15),
    )
    calc.note(
        "Torsion on a bend comes with bending out of its plane, which is not covered. Here it "
        "lowers only the axial capacity and the buckling strain.",
        where=np.not_equal(bend.section.torsion, 0),
    )
    calc.note(
        "Gresnigt gives no buckling rule for bends, and found them to buckle later than straight "
        "pipe. The rule for straight pipe is applied to the strain in the extreme fiber, with the "
        "wall's radius r′ there."
    )
