"""The beam-on-springs method for one joint in a long line (NCHRP 190 article 12.15.7)."""

from typing import Annotated

import numpy as np

from culvertjoints.culverts.joint.demand import (
    EFFECTS,
    Effects,
    Parts,
    Worst,
    add_parts,
    from_shear_and_bending,
    stiffnesses,
)
from culvertjoints.culverts.joint.stacked import Lines
from culvertjoints.formula import formula
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.factors import LoadFactors
from culvertjoints.inputs.joint import Joint
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.loading.spread import Fill
from culvertjoints.loading.wheels import JointLoads
from culvertjoints.report import Calculation
from culvertjoints.sources import nchrp_190
from culvertjoints.units import kinds, require
from culvertjoints.units.annotations import Length, Numbers, SoilStiffness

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
    factors: LoadFactors,
) -> Parts:
    """The worst step in the bedding and the worst of the traffic, separately for each effect."""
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
    lines = Lines(rigidity, springs, ratio, spacing, *stiffnesses(joint))

    unit, step = lines.worst_step()
    earth = _record(calc, joint, "earth", [u * loads.earth_load for u in unit], step)
    if not loads.patches:
        return add_parts(calc, joint, earth, dict.fromkeys(earth, 0.0), {}, SOURCE)
    (shear, bending), places = _traffic(lines, burial, loads, factors)
    live = _record(calc, joint, "live", [shear.value, bending.value], places)
    cases = {name: (shear if name.startswith("shear") else bending).case for name in live}
    return add_parts(calc, joint, earth, live, cases, SOURCE)


def _traffic(
    lines: Lines, burial: Burial, loads: JointLoads, factors: LoadFactors
) -> tuple[list[Worst], list[Numbers] | None]:
    """The worst shear and bending and, if a wheel alone is all there is, its distances then."""
    if headings := loads.headings():
        # Wheels that would help count as absent, so a whole vehicle covers each wheel alone.
        found = lines.worst_headings(headings, Fill.of(burial.si.cover, loads.diameter, factors))
        names = [heading.name for heading in headings]
        return [Worst.among(names, [values[row] for values in found]) for row in (0, 1)], None
    names = [patch.case for patch in loads.patches]
    units, centers = zip(*(lines.worst_patch(p.spread_length) for p in loads.patches), strict=True)
    worst = [
        Worst.among(
            names, [u[row] * p.line_load for u, p in zip(units, loads.patches, strict=True)]
        )
        for row in (0, 1)
    ]
    return worst, [one.pick([center[row] for center in centers]) for row, one in enumerate(worst)]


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
