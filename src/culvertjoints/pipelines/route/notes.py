"""The limits of the pipeline's model, and the warnings for a case that strains them."""

import numpy as np

from culvertjoints.beam.model import along
from culvertjoints.beam.nonlinear.frame import STRETCH
from culvertjoints.pipelines.route import path as paths
from culvertjoints.pipelines.route.bend_curves import WIDEST
from culvertjoints.pipelines.route.path import Equilibrium, Path
from culvertjoints.pipelines.route.pipeline import Pipeline, as_profile
from culvertjoints.pipelines.route.structure import is_steep
from culvertjoints.report import Calculation
from culvertjoints.units import kinds

# An end is at rest while its soil reaction is below this share of the largest.
_AT_REST = 0.02
# Compression below this share of the force that buckles the pipe on its springs does not count.
_NEGLIGIBLE_COMPRESSION = 0.01


def add_ground_warnings(calc: Calculation, pipeline: Pipeline) -> None:
    """Warn of a movement whose stations look like a slip, or that misses the route."""
    line = pipeline.line
    profiles = dict(zip(("x", "y", "settlement"), pipeline.ground, strict=True))
    moving = {name: rows for name, rows in profiles.items() if rows.size and rows[1].any()}
    for name, rows in moving.items():
        on_route = along(rows[0].clip(line.start, line.end), rows)
        calc.warn(
            f"The profile of {name} changes beyond the ends of the route, where it is left out: "
            "check its stations, or lengthen the route.",
            where=np.abs(rows[1] - on_route).max() > 0.01 * np.ptp(rows[1]) > 0,
        )
        calc.warn(
            f"The whole profile of {name} lies within a few diameters of the route's start: check "
            "the unit of its stations.",
            where=np.ptp(rows[1]) > 0
            and rows[0, -1] - line.start
            < max(2 * pipeline.diameter, 1e-3 * (line.end - line.start)),
        )


def add_model_notes(calc: Calculation, path: Path) -> None:
    """State what the model leaves out, where that bears on this result."""
    pipeline, point = path.stepper.pipeline, path.design
    line, springs = pipeline.line, pipeline.springs
    calc.note(
        "Not checked: fatigue and fracture. The pipe is weightless, and free of bending before its "
        "loads act."
    )
    calc.warn(
        "Where uplift_capacity is zero nothing holds the pipe down, so it does not follow the "
        "ground and the bending is understated. It must include the weight of pipe and cover.",
        where=as_profile(springs.uplift_capacity)[1].min() == 0,
    )
    if pipeline.ovalizes and (wide := line.centers[line.radii > WIDEST * pipeline.diameter]).size:
        calc.note(
            f"The bends at {', '.join(calc.show(at, kinds.LENGTH) for at in wide)} have a radius "
            "of more than 40 diameters, beyond Gresnigt's curves for bends. In their own plane "
            "they have the limit states of straight pipe; out of it, first yield is still a limit."
        )
    calc.note(
        "In legs steeper than 60° the lateral springs act all round the pipe.",
        where=is_steep(line.directions).any(),
    )
    calc.note(
        "The pipe is nearest to a limit state past an end of the route, where it is taken to run "
        "on straight. Lengthen the route to see that place.",
        where=point.utilization.max() > 0.1
        and not line.start <= path.stepper.governing(point) <= line.end,
    )
    if path.limit is None and path.last.factor > 1:
        calc.note(
            f"No limit state is reached up to {calc.show(path.last.factor, kinds.RATIO)} times the "
            "movement, where the search ends. The settlement check uses that as a lower bound."
        )
    calc.note(
        "ovalization=False: every section stays round, so neither earth_load nor the soil's "
        "reaction weakens it, and bends are as stiff as straight pipe. This overstates the moment "
        "capacity and the critical strain.",
        where=not pipeline.ovalizes,
    )
    _add_compression_notes(calc, path)


def add_range_warnings(calc: Calculation, path: Path) -> None:
    """Warn where the given movement takes the pipe beyond the theory of beam and soil."""
    structure = path.stepper.structure
    pipeline, level = structure.pipeline, ~is_steep(structure.frame.axes[:, 0]).repeat(2)
    rise = path.design.state.strains[:, :, 6].ravel() * level
    known = pipeline.springs.cover is not None
    left = pipeline.spring("cover", structure.stations.ravel()) - rise if known else np.inf
    calc.warn(
        f"The pipe rises up to {calc.show(rise.max(), kinds.SIZE)}, out of its cover, which is "
        "taken to keep its full uplift capacity. Bury it deeper.",
        where=np.min(left) < 0,
    )
    calc.note(
        f"The pipe rises {calc.show(rise.max(), kinds.SIZE)} through its cover, which is taken to "
        "keep its full uplift capacity. Check that enough cover is left there.",
        where=rise.max() > pipeline.diameter and np.min(left) >= 0,
    )
    slope, stretch = paths.greatest_slope(path.design), paths.greatest_stretch(path.design)
    calc.warn(
        f"The pipe turns by {calc.show(slope, kinds.ANGLE)}, which is beyond the moderate "
        "rotations of this model. Confirm the result with an analysis of large rotations.",
        where=slope
        > (paths.MAX_SLOPE if path.stepper.pipeline.slides else paths.MAX_STRETCHED_SLOPE),
    )
    calc.warn(
        f"The pipe's axis stretches by {calc.show(stretch, kinds.FRACTION)}. Check that the steel "
        "still hardens at hardening_modulus there.",
        where=stretch > paths.MAX_STRETCH,
    )


def _add_compression_notes(calc: Calculation, path: Path) -> None:
    pipeline, structure = path.stepper.pipeline, path.stepper.structure
    springs = pipeline.springs
    force = -path.design.state.forces[:, :, STRETCH].min() - pipeline.carried_force
    if force < _NEGLIGIBLE_COMPRESSION * 2 * np.sqrt(
        as_profile(springs.stiffness)[1].min() * pipeline.rigidity
    ):
        return
    if springs.lateral_stiffness is None:
        calc.applies(
            "lateral_buckling",
            "The pipe is in compression, and is held in its vertical plane here. Give the springs "
            "a lateral_stiffness and a lateral_capacity; soil_springs derives them.",
        )
    if (uplift := structure.model.springs.most[:, :, 2].min()) > 0:
        calc.note(
            "The pipe is in compression, and lies exactly as drawn. An overbend with a radius "
            f"under {calc.show(force / uplift, kinds.LENGTH)} (axial force over uplift capacity) "
            "leans on all of its cover: draw any such as-laid curve in check_pipeline's route."
        )


def add_free_end_notes(calc: Calculation, path: Path) -> None:
    """For free ends that stand for a pipe which runs on: warn where they are not at rest."""
    if moving := _moving_ends(calc, path, path.design):
        calc.warn(f"At the settlement {moving}")
    elif moving := _moving_ends(calc, path, path.last):
        calc.note(f"At {calc.show(path.last.factor, kinds.RATIO)} times the settlement {moving}")


def _moving_ends(calc: Calculation, path: Path, point: Equilibrium) -> str:
    structure = path.stepper.structure
    stiffness = structure.model.springs.stiffness[:, :, 2]
    # A lifted end has no reaction if it has no uplift capacity, so its movement counts too.
    pushes = np.abs(stiffness * point.state.strains[:, :, 6])
    floor = max(_AT_REST * np.abs(point.state.forces[:, :, 6]).max(), 1e-6 * stiffness.max())
    moving = [
        calc.show(structure.nodes[end], kinds.LENGTH) for end in (0, -1) if pushes[end, end] > floor
    ]
    if not moving:
        return ""
    return (
        f"the pipe is too short: its end at {' and at '.join(moving)} is not at rest in the soil. "
        "A continuous pipeline would bend more; extend the settlement profile."
    )
