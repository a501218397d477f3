"""The state of a rotated bend, and how near it is to each limit state."""

import dataclasses
import math
from typing import NamedTuple

import numpy as np

from culvertjoints.plastic.bends.bend import Elastic, LoadedBend, Mechanism, OvalBend
from culvertjoints.plastic.bends.equations import demands, envelope
from culvertjoints.plastic.bends.equations import elastic as bend_elastic
from culvertjoints.plastic.bends.equations import plastic as bend_plastic
from culvertjoints.plastic.numerics import TINY, as_float, choose, clip, minimum, positive_part
from culvertjoints.plastic.stepping import Limits
from culvertjoints.plastic.straight import states
from culvertjoints.plastic.straight.section import MAX_OVALIZATION_RATIO
from culvertjoints.plastic.straight.states import Buckling
from culvertjoints.units.annotations import Numbers

EARTH_YIELD = "wall_yield_under_earth_load"
RANGE_END = "range_of_rotation"
# Past this the small-rotation theory means little, and an opening bend is on its way to straight.
_GREATEST_ROTATION = 0.5


class Path(NamedTuple):
    """The history of a bend's loading.

    It holds the mean ovalizations w_v and w_h, the curvature K_v from yielding, and the rotation
    and moment at which each of the two branches yielded. That rotation is infinite while a branch
    is still elastic.
    """

    in_plane: Numbers
    lateral: Numbers
    yielding_curvature: Numbers = 0.0
    first_rotation: Numbers = math.inf
    first_moment: Numbers = 0.0
    second_rotation: Numbers = math.inf
    second_moment: Numbers = 0.0


class BendState(NamedTuple):
    """A bend at the magnitude ``rotation`` of η. Moments are positive in the sense of rotation."""

    rotation: Numbers
    path: Path
    elastic: Elastic
    mechanism: Mechanism
    branches: tuple[Numbers, Numbers]
    moment: Numbers
    middle_factor: Numbers
    plastic_share: Numbers
    localization: Numbers

    @property
    def ovalization(self) -> Numbers:
        """The inward displacement a in the plane of the bend, at its middle."""
        return self._at_middle(self.path.in_plane)

    @property
    def lateral_ovalization(self) -> Numbers:
        """The inward displacement across the plane of the bend, at its middle."""
        return self._at_middle(self.path.lateral)

    def _at_middle(self, mean: Numbers) -> Numbers:
        return demands.middle_ovalization.si(
            mean=mean, middle_factor=self.middle_factor, localization=self.localization
        )


def bend_state(bend: LoadedBend, rotation: Numbers, path: Path | None = None) -> BendState:
    """Return the state at the end of a path. Without a path the bend is elastic."""
    elastic = bend.elastic(rotation)
    path = path or Path(*elastic.ovalization)
    reach = MAX_OVALIZATION_RATIO * bend.section.radius
    in_plane, lateral = clip(path.in_plane, reach), clip(path.lateral, reach)
    path = path._replace(in_plane=in_plane, lateral=lateral)
    mechanism = OvalBend(bend, bend.plastic_shell(rotation), in_plane, lateral).mechanism()

    def branch(yield_rotation: Numbers, yield_moment: Numbers) -> Numbers:
        yielded = rotation > yield_rotation
        return bend_plastic.transition_moment.si(
            relative_rotation=rotation,
            yield_rotation=choose(yielded, yield_rotation, rotation),
            yield_moment=choose(yielded, yield_moment, elastic.moment),
            capacity=mechanism.capacity,
            initial_moment=bend.at_rest.moment,
        )

    branches = (
        branch(path.first_rotation, path.first_moment),
        branch(path.second_rotation, path.second_moment),
    )
    middle = bend_elastic.middle_ovalization_factor.si(
        flexibility=elastic.shell.flexibility,
        stiffened_flexibility=elastic.shell.stiffened_flexibility,
    )
    share = (rotation - minimum(rotation, path.first_rotation)) / (rotation + TINY)
    localization = envelope.localization_factor.si(
        plastic_share=0.0 if bend.as_published else share,
        angle=bend.angle,
        outside_diameter=bend.section.outside_diameter,
        thickness=bend.section.thickness,
    )
    moment = demands.bend_moment.si(first_branch=branches[0], second_branch=branches[1])
    return BendState(
        rotation, path, elastic, mechanism, branches, moment, middle, share, localization
    )


def hoop_strain(bend: LoadedBend, elastic: Elastic, position: Numbers = 0.0) -> Numbers:
    """Return the hoop strain ε_yb from wall bending in the elastic solution."""
    return bend_elastic.bend_hoop_strain.si(
        second_mode=elastic.modes.second,
        fourth_mode=elastic.modes.fourth,
        radius=bend.section.radius,
        thickness=bend.section.thickness,
        position=position,
    )


def free_rotation(bend: LoadedBend, state: BendState) -> Numbers:
    """Return the η at which a long elastic bend would carry this state's moment (7.2-23)."""
    shell = state.elastic.shell
    return demands.free_rotation.si(
        moment=bend.sense * state.moment,
        flexibility=shell.flexibility,
        bend_radius=shell.radius,
        rigidity=bend.rigidity,
        earth_rotation=state.elastic.earth_rotation,
    )


def elastic_strain(bend: LoadedBend, state: BendState, position: Numbers = None) -> Numbers:
    """Return the magnitude of the elastic axial strain ε_xb, by default its greatest.

    It is the strain under the moment that the bend carries, so that equilibrium is kept.
    """
    shell, radius, rotation = state.elastic.shell, bend.section.radius, free_rotation(bend, state)
    modes = bend_elastic.bend_modes.si(
        relative_rotation=rotation, radius=radius, earth_term=shell.earth_term, **shell.series
    )
    strain = bend_elastic.bend_axial_strain.si(
        relative_rotation=rotation,
        second_mode=modes.second,
        fourth_mode=modes.fourth,
        radius=radius,
        bend_radius=shell.radius,
        position=position,
    )
    return abs(strain)


def axial_strain(bend: LoadedBend, state: BendState, position: Numbers = None) -> Numbers:
    """Return Gresnigt's axial strain from bending (section 7.5.1), by default its greatest."""
    strain = demands.published_strain.si(
        elastic_strain=elastic_strain(bend, state, position),
        yielding_curvature=state.path.yielding_curvature,
        radius=bend.section.radius,
        relative_rotation=bend.sense * state.rotation,
    )
    return as_float(strain)


class Strains(NamedTuple):
    """The greatest tensile strains from bending, in the body of a bend and at its ends."""

    body: Numbers
    ends: Numbers


def strain_parts(bend: LoadedBend, state: BendState) -> dict[str, Numbers]:
    """Return the strains ε_max, ε_i, ε_h and ε_s of the envelope of tension, by argument name."""
    sizes = {"radius": bend.section.radius, "bend_radius": bend.radius}
    return {
        "published_strain": axial_strain(bend, state),
        "inner_side_strain": envelope.inner_side_strain.si(
            yielding_curvature=state.path.yielding_curvature, sense=bend.sense, **sizes
        ),
        "hinge_strain": envelope.hinge_strain.si(
            plastic_share=state.plastic_share,
            relative_rotation=state.rotation,
            angle=bend.angle,
            **sizes,
        ),
        "short_bend_strain": envelope.short_bend_strain.si(
            plastic_share=state.plastic_share,
            relative_rotation=state.rotation,
            angle=bend.angle,
            flexibility=state.elastic.shell.stiffened_flexibility,
            sense=bend.sense,
            **sizes,
        ),
    }


def bend_strains(bend: LoadedBend, state: BendState) -> Strains:
    """Return the tensile strains of the envelope. As published, the whole bend has one strain."""
    parts = strain_parts(bend, state)
    if bend.as_published:
        return Strains(parts["published_strain"], parts["published_strain"])
    return Strains(envelope.bend_body_strain.si(**parts), envelope.bend_end_strain.si(**parts))


def compression_parts(bend: LoadedBend, state: BendState) -> dict[str, Numbers]:
    """Return the arguments of ``bend_compressive_strain``, by name."""
    shared = {
        "relative_rotation": state.rotation,
        "radius": bend.section.radius,
        "bend_radius": bend.radius,
        "angle": bend.angle,
        "flexibility": state.elastic.shell.stiffened_flexibility,
    }
    closing = envelope.closing_compression.si(
        **shared,
        outside_diameter=bend.section.outside_diameter,
        ovalization=state.ovalization,
        yielding_curvature=state.path.yielding_curvature,
    )
    return {
        "published_strain": axial_strain(bend, state),
        "closing_strain": closing,
        "opening_strain": envelope.opening_compression.si(
            **shared, plastic_share=state.plastic_share
        ),
        "sense": bend.sense,
    }


def compressive_strain(bend: LoadedBend, state: BendState) -> Numbers:
    """Return the compressive strain from bending: the envelope's, or that of the extreme fiber."""
    if bend.as_published:
        return axial_strain(bend, state, math.pi / 2)
    return envelope.bend_compressive_strain.si(**compression_parts(bend, state))


def buckling_ovalization(bend: LoadedBend, state: BendState) -> Numbers:
    """Return the ovalization a that sets the wall's radius at the extreme fiber.

    Opening curves that wall more tightly, which helps only as published: no test shows the gain,
    and a low pressure rounds the section and takes it away.
    """
    oval = state.ovalization if bend.as_published else positive_part(state.ovalization)
    return clip(oval, MAX_OVALIZATION_RATIO * bend.section.radius)


def bend_buckling(bend: LoadedBend, state: BendState) -> Buckling:
    """Apply the buckling rule for straight pipe to the middle of the bend."""
    section = bend.section
    return states.buckling_strains(
        section,
        compressive_strain(bend, state) / section.radius,
        buckling_ovalization(bend, state),
        section.initial_twist,
        state.mechanism.wall,
        greatest_ovalization=clip(state.ovalization, MAX_OVALIZATION_RATIO * section.radius),
    )


def diameter_change(state: BendState) -> Numbers:
    """Return the greater change of the two diameters at the middle of the bend."""
    return demands.diameter_change.si(
        ovalization=state.ovalization, lateral_ovalization=state.lateral_ovalization
    )


def greatest_rotation(bend: LoadedBend) -> Numbers:
    """Return the greatest η that is traced.

    It is less for a sharp bend, which must not close until its inner side vanishes.
    """
    closing = minimum(_GREATEST_ROTATION, (bend.radius / bend.section.radius - 1) / 2)
    return choose(bend.sense > 0, closing, _GREATEST_ROTATION)


def greatest_strength(bend: LoadedBend, state: BendState) -> Numbers:
    """Return the strength factor g at the least wall moment that the other loads need.

    Where axial force, shear and torsion use all of it, no bending moment can be carried.
    """
    least = state.mechanism.least_wall_moment
    return bend.section.wall_under(least, bend.hoop_force, 0.0).strength_factor


def bend_limits(bend: LoadedBend, state: BendState) -> Limits:
    """Return the demand and the capacity of each limit state that can end a curve.

    Where several are exceeded, the first is named as the cause.
    """
    section = bend.section
    limits: Limits = {}
    if section.has_earth_load:
        yield_strain = section.yield_stress / section.modulus
        limits[EARTH_YIELD] = abs(hoop_strain(bend, bend.at_rest)), yield_strain
    least = state.mechanism.least_wall_moment
    return limits | {
        states.PROGRESSIVE_OVALIZATION: (least, bend.wall_moment_capacity),
        states.SECTION_CAPACITY: (section.demand, greatest_strength(bend, state)),
        states.OVALIZATION: (diameter_change(state), states.diameter_limit(section)),
        **states.buckling_limits(section, section.initial_twist, bend_buckling(bend, state)),
        RANGE_END: (state.rotation, greatest_rotation(bend)),
    }


def with_governing_sense(bend: LoadedBend) -> LoadedBend:
    """Return the bend, taken as closing wherever its other loads fail it before it rotates.

    Those loads act first, so an opening moment that would relieve the wall comes too late.
    """
    if np.all(bend.sense > 0):
        return bend
    closing = dataclasses.replace(bend, sense=1.0)
    failed = False
    for demand, capacity in bend_limits(closing, bend_state(closing, 0.0)).values():
        failed = failed | (demand > capacity)
    return dataclasses.replace(bend, sense=choose(failed, 1.0, bend.sense))
