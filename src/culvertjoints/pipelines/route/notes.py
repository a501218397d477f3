"""The limits of the pipeline's model, and the warnings for a case that strains them."""

import dataclasses
from collections.abc import Collection
from types import SimpleNamespace

import numpy as np

from culvertjoints.beam.model import along
from culvertjoints.beam.nonlinear.frame import STRETCH
from culvertjoints.pipelines.route import path as paths
from culvertjoints.pipelines.route.analysis import Analysis
from culvertjoints.pipelines.route.outcome import Outcome
from culvertjoints.pipelines.route.path import Equilibrium, Path
from culvertjoints.pipelines.route.pipeline import END_TOLERANCE, Pipeline, as_profile
from culvertjoints.pipelines.route.straights import PEAK_MOMENT
from culvertjoints.pipelines.route.structure import is_steep
from culvertjoints.pipelines.steel.bend_sheet import add_bend_warnings
from culvertjoints.plastic.straight import states
from culvertjoints.report import Calculation
from culvertjoints.springs.tables import WATER_UNIT_WEIGHT
from culvertjoints.units import kinds

MEMBRANE_STRAIN = "membrane_strain"
LATERAL_BUCKLING = "lateral_buckling"
TRAFFIC_ON_SPAN = "traffic_on_span"
LABELS = {
    MEMBRANE_STRAIN: "Membrane strain",
    LATERAL_BUCKLING: "Lateral buckling",
    TRAFFIC_ON_SPAN: "Traffic on an unsupported span",
}
# An end is at rest while its soil reaction is below this share of the largest.
_AT_REST = 0.02
# Compression below this share of the force that buckles the pipe on its springs does not count.
_NEGLIGIBLE_COMPRESSION = 0.01
# The validated range of the method bears on the verdict once a bend has used this much of a limit.
_WARNING_UTILIZATION = 0.5
# Stretching matters once slope²/2, the strain of a pipe that cannot slide, is this share of yield.
_STRETCH_SHARE = 0.25
_FIRM_SLIP = 0.003
# Elastic springs that would let the weight sink one place this many diameters more than another
# are too soft to count as support.
_UNEVEN_SINKING = 0.25


def add_input_warnings(calc: Calculation, pipeline: Pipeline) -> None:
    """Warn of a movement that misses the route, and of springs that cannot be what was meant."""
    line = pipeline.line
    names = ("movement in x", "movement in y", "settlement")
    for name, rows in zip(names, pipeline.ground, strict=True):
        if not (rows.size and np.ptp(rows[1])):
            continue
        on_route = along(rows[0].clip(line.start - END_TOLERANCE, line.end + END_TOLERANCE), rows)
        calc.warn(
            f"The profile of {name} changes beyond the ends of the route, where it is left out: "
            "check its stations, or lengthen the route.",
            where=np.abs(rows[1] - on_route).max() > 0.01 * np.ptp(rows[1]),
        )
        near_start = max(2 * pipeline.diameter, 1e-3 * (line.end - line.start))
        calc.warn(
            f"The whole profile of {name} lies within a few diameters of the route's start: check "
            "the unit of its stations.",
            where=END_TOLERANCE < rows[0, -1] - line.start < near_start,
        )
    calc.warn(
        "Where the uplift capacity is zero nothing holds the pipe down, so it does not follow the "
        "ground and the bending is understated. It must include the weight of pipe and cover.",
        where=as_profile(pipeline.springs.uplift_capacity)[1].min() == 0,
    )
    calc.warn(
        "The bearing capacity is everywhere less than the weight of the pipe, its contents and its "
        "cover. It is taken as what the soil bears beyond that weight: check the springs.",
        where=pipeline.too_weak().all() and not pipeline.has_span,
    )
    stations = pipeline.sample_stations("stiffness", "bearing_capacity", "earth_load", "cover")
    borne = stations[pipeline.unsupported_weight(stations) == 0]
    if borne.size and np.ndim(pipeline.springs.stiffness):
        sinking = np.ptp(pipeline.weight(borne) / pipeline.spring("stiffness", borne))
        calc.warn(
            "The springs are so soft that the weight of pipe and cover would sink the pipe "
            "{sinking} more in one place than in another, which is left "
            "out. Give that as a settlement, or the soft stretch as a void.",
            where=sinking > _UNEVEN_SINKING * pipeline.diameter,
            sinking=(sinking, kinds.SIZE),
        )


def add_model_notes(calc: Calculation, path: Path) -> None:
    """State what the model leaves out, where that bears on this result."""
    pipeline, point, line = path.stepper.pipeline, path.design, path.stepper.pipeline.line
    calc.note(
        "Not checked: fatigue and fracture. The pipe is free of bending before its loads act, and "
        "its weight bends it only where the soil cannot bear that weight."
    )
    slight = [
        at for at, bend in zip(line.centers, pipeline.bends, strict=False) if bend.nearly_straight
    ]
    calc.note(
        f"The bends at {', '.join(calc.show(at, kinds.LENGTH) for at in slight)} are nearly "
        "straight. They have the limit states of straight pipe, under a raised curvature.",
        where=bool(slight),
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
    calc.note(
        "Ovalization is left out: every section stays round, so neither the earth load nor the "
        "soil's reaction weakens it, and bends are as stiff as straight pipe. This overstates the "
        "moment capacity and the critical strain.",
        where=not pipeline.ovalizes,
    )


def add_range_warnings(calc: Calculation, outcomes: Collection[Outcome]) -> None:
    """Warn where any case takes the pipe beyond the theory of beam, bend and soil."""
    followed = [outcome.path for outcome in outcomes if not outcome.pressure_changed]
    pipeline = followed[0].stepper.pipeline
    rises, covers_left = zip(*map(_rise, followed), strict=True)
    rise = max(rises), kinds.SIZE
    calc.warn(
        "The pipe rises up to {rise}, out of its cover, which is taken to keep its full uplift "
        "capacity. Bury it deeper.",
        where=min(covers_left) < 0,
        rise=rise,
    )
    calc.note(
        "The pipe rises {rise} through its cover, which is taken to keep its full uplift "
        "capacity. Check that enough cover is left there.",
        where=max(rises) > pipeline.diameter and min(covers_left) >= 0,
        rise=rise,
    )
    slope = max(paths.greatest_slope(path.design) for path in followed)
    calc.warn(
        f"The pipe turns by {calc.show(slope, kinds.ANGLE)}, which is beyond the moderate "
        "rotations of this model. Confirm the result with an analysis of large rotations.",
        where=slope > (paths.MAX_SLOPE if pipeline.slides else paths.MAX_STRETCHED_SLOPE),
    )
    stretch = max(paths.greatest_stretch(path.design) for path in followed)
    calc.warn(
        f"The pipe's axis stretches by {calc.show(stretch, kinds.FRACTION)}. Check that the steel "
        "still has its hardening modulus there.",
        where=stretch > paths.MAX_STRETCH,
    )
    for path in followed:
        _add_bend_warnings(calc, path)
    _add_compression_notes(calc, max(followed, key=_compression))


def _rise(path: Path) -> tuple[float, float]:
    """Return how far the pipe rises through the soil, and the least cover that this leaves."""
    structure, pipeline = path.stepper.structure, path.stepper.pipeline
    level = ~is_steep(structure.frame.axes[:, 0]).repeat(2)
    rise = path.design.state.strains[:, :, 6].ravel() * level
    if pipeline.springs.cover is None:
        return rise.max(), np.inf
    return rise.max(), (pipeline.spring("cover", structure.stations.ravel()) - rise).min()


def _add_bend_warnings(calc: Calculation, path: Path) -> None:
    """Warn of a bend outside the validated range, once it is near enough to a limit to matter."""
    structure, hinges, found = path.stepper.structure, path.stepper.bends, path.design.hinge_states
    near = path.design.utilization.reshape(-1, 2).max(axis=1) > _WARNING_UTILIZATION
    for hinge in np.unique(hinges.owner[near[hinges.elements]]).tolist():
        add_bend_warnings(
            calc, hinges.shapes[hinge].loaded(found.sense[hinge], *found.loads[hinge])
        )
    for index, bend in enumerate(structure.pipeline.bends):
        if bend.nearly_straight and near[structure.bend == index].any():
            add_bend_warnings(calc, bend)


def _compression(path: Path) -> float:
    forces = path.design.state.forces[:, :, STRETCH]
    return float(-forces.min() - path.stepper.pipeline.carried_force)


def _add_compression_notes(calc: Calculation, path: Path) -> None:
    pipeline, force = path.stepper.pipeline, _compression(path)
    springs = pipeline.springs
    buckling = 2 * np.sqrt(as_profile(springs.stiffness)[1].min() * pipeline.rigidity)
    if longest := max((np.ptp(void) for void in pipeline.voids), default=0.0):
        buckling = min(buckling, np.pi**2 * pipeline.rigidity / longest**2)
    if force < _NEGLIGIBLE_COMPRESSION * buckling:
        return
    if springs.lateral_stiffness is None:
        calc.applies(
            LATERAL_BUCKLING,
            "The pipe is in compression, and is held in its vertical plane here. Give the springs "
            "a lateral stiffness and a lateral capacity, or derive them from the soil.",
        )
    if (uplift := as_profile(springs.uplift_capacity)[1].min()) > 0:
        calc.note(
            "The pipe is in compression, and lies exactly as drawn. An overbend with a radius "
            "under {radius} (axial force over uplift capacity) "
            "leans on all of its cover: draw any such as-laid curve in the route.",
            radius=(force / uplift, kinds.LENGTH),
        )


def add_span_notes(calc: Calculation, path: Path, roadway: tuple[float, float] | None) -> None:
    """Say what is left out where the pipe has lost its support."""
    structure, pipeline = path.stepper.structure, path.stepper.pipeline
    line = pipeline.line
    for span in structure.spans:
        start, end = structure.nodes[[span.start, span.stop]]
        calc.applies(
            TRAFFIC_ON_SPAN,
            "The roadway lies over pipe that has lost its support, and only the ring is checked "
            "under the traffic. Restore the support, or add the traffic to the earth load.",
            where=roadway is not None and start < roadway[1] and end > roadway[0],
        )
        at_ends = np.array([start <= line.start, end >= line.end])
        weak = ~pipeline.in_void(structure.middles[[span.start, span.stop - 1]])
        calc.warn(
            "The springs cannot bear the weight of pipe and cover at an end of the route. The pipe "
            "that runs on is taken as supported: lengthen the route to where the soil bears it.",
            where=np.any(at_ends & weak & np.equal(pipeline.ends, "continuous")),
        )


def add_missing_inputs(calc: Calculation, worst: Outcome, analysis: Analysis) -> None:
    """Try a bound on each input that was left out, and say so if it could decide the verdict."""
    pipeline = dataclasses.replace(worst.pipeline, loses_support=True)
    passes = not worst.limit or worst.factor >= 1
    if passes and pipeline.springs.earth_load is None and not pipeline.stated_earth_load:
        _bound_earth_load(calc, pipeline, analysis)
    if passes and pipeline.has_span and not pipeline.springs.contents_unit_weight:
        text = "The contents are taken as weightless."
        if _fails(_with_springs(pipeline, contents_unit_weight=WATER_UNIT_WEIGHT), analysis):
            calc.warn(f"{text} Full of water the pipe fails: give the unit weight of its contents.")
        else:
            calc.note(f"{text} The pipe also stands when it is full of water.")
    if not pipeline.has_friction:
        slope = paths.greatest_slope(worst.path.design)
        calc.note("The springs have no axial friction, so the soil does not stretch the pipe.")
        section = pipeline.section
        matters = slope**2 / 2 > _STRETCH_SHARE * section.yield_stress / section.modulus
        if pipeline.strain_limit is not None and passes and slope > 1e-3:
            matters = _fails(_gripped(pipeline), analysis)
        calc.applies(
            MEMBRANE_STRAIN,
            f"The pipe's slope reaches {calc.show(slope, kinds.ANGLE)}, and friction would turn "
            "its longer path into tension. Give the springs a friction and a slip, or derive them "
            "from the soil.",
            where=bool(matters),
        )


def _bound_earth_load(calc: Calculation, pipeline: Pipeline, analysis: Analysis) -> None:
    """Try the uplift capacity as the earth load, since it includes the weight of the cover."""
    uplift = pipeline.springs.uplift_capacity
    bound = float(as_profile(uplift)[1].max())
    covered = _with_springs(pipeline, earth_load=uplift, submerged=False)
    covered = covered.with_loads(earth_load=bound)
    if not (pipeline.ovalizes or covered.has_span):
        return
    text = "No earth load is given, so the cover does not load the pipe. "
    if _fails(covered, analysis):
        text += "Under {load}, which is its uplift capacity, the pipe fails: give its earth load."
        calc.warn(text, load=(bound, kinds.LINE_LOAD))
    else:
        text += "The pipe also stands under {load}, which is its uplift capacity."
        calc.note(text, load=(bound, kinds.LINE_LOAD))


def _gripped(pipeline: Pipeline) -> Pipeline:
    """Return the pipeline in soil that grips it as hard as it bears on it anywhere."""
    springs = pipeline.springs
    capacities = (springs.bearing_capacity, springs.uplift_capacity, springs.lateral_capacity)
    grip = max(as_profile(value)[1].max() for value in capacities if value is not None)
    first, last = (end if end == "fixed" else "continuous" for end in pipeline.ends)
    gripped = _with_springs(pipeline, friction=grip, slip=_FIRM_SLIP)
    return dataclasses.replace(gripped, ends=(first, last))


def _fails(pipeline: Pipeline, analysis: Analysis) -> bool:
    """Return whether a pipeline fails under the given movement, or on being emptied after it."""
    later = [0.0] if pipeline.is_bent and pipeline.section.pressure else []
    return any(outcome.limit for outcome in analysis.run(pipeline, 1.0, later))


def _with_springs(pipeline: Pipeline, **fields: object) -> Pipeline:
    return dataclasses.replace(pipeline, springs=SimpleNamespace(**vars(pipeline.springs) | fields))


def add_side_support_note(calc: Calculation, worst: Outcome, analysis: Analysis) -> None:
    """Where the soil's reaction flattens a failing pipe, say how far on the safe side that is."""
    flattening = (
        states.PROGRESSIVE_OVALIZATION,
        states.OVALIZATION,
        states.LOCAL_BUCKLING,
        PEAK_MOMENT,
    )
    if worst.limit not in flattening or not 0 < worst.factor < 1 or not worst.pipeline.ovalizes:
        return
    if (place := worst.nearest.get(states.PROGRESSIVE_OVALIZATION)) is None:
        return
    section = worst.sections.section
    earth_load = np.broadcast_to(section.earth_load, section.support_load.shape)
    if place.ratio < 0.5 or section.support_load[place.position] < 2 * earth_load[place.position]:
        return
    stays_round = dataclasses.replace(worst.pipeline, ovalizes=False)
    factor = min(outcome.factor for outcome in analysis.run(stays_round, None, [worst.pressure]))
    calc.note(
        "The soil's reaction flattens the pipe, and the model gives the ring no support at its "
        f"sides, which is on the safe side. This pipe takes {calc.show(worst.factor, kinds.RATIO)} "
        f"times the movement, and {calc.show(factor, kinds.RATIO)} times if it stays round. A "
        "published shell model of a pipe at a fault (Karamitros et al. 2007) took five times the "
        "offset at which this method stops. A shell model in soil may show that this pipe is safe."
    )


def add_free_end_notes(calc: Calculation, path: Path) -> None:
    """Warn where free ends that stand for a pipe which runs on are not at rest."""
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
