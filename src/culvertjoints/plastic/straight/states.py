"""The state of a bent straight pipe, and how near it is to each limit state."""

from typing import NamedTuple

from culvertjoints.plastic.stepping import Limits
from culvertjoints.plastic.straight.equations import bending, demands, limits, pressure
from culvertjoints.plastic.straight.section import LoadedSection, Wall
from culvertjoints.units.annotations import Numbers

COLLAPSE = "external_pressure_collapse"
HOOP_STRESS = "hoop_stress"
PROGRESSIVE_OVALIZATION = "progressive_ovalization"
SECTION_CAPACITY = "section_capacity"
OVALIZATION = "ovalization"
TORSIONAL_BUCKLING = "torsional_buckling"
LOCAL_BUCKLING = "local_buckling"


class State(NamedTuple):
    """A straight pipe at a curvature of zero or more, in SI.

    ``knee_ovalization`` is a′, which sets the ``rigidity``, and ``wall`` is fully plastic.
    """

    curvature: Numbers
    ovalization: Numbers
    knee_ovalization: Numbers
    twist: Numbers
    wall: Wall
    rigidity: Numbers
    moment: Numbers


class Buckling(NamedTuple):
    """The strains in a wall, and the strains at which it buckles.

    The fields are ε_0, ε, r′, ε_cr, θ_cr and ε_b, in that order.
    """

    axis_strain: Numbers
    strain: Numbers
    flat_radius: Numbers
    critical_strain: Numbers
    critical_twist: Numbers
    buckling_strain: Numbers


def section_state(
    section: LoadedSection,
    curvature: Numbers,
    ovalization: Numbers = 0.0,
    knee_ovalization: Numbers = None,
    twist: Numbers = None,
    wall: Wall | None = None,
) -> State:
    """Return the state of a section at a known ovalization.

    By default the ovalization at the knee is the same, the twist is that before bending, and the
    forces in the wall are solved for.
    """
    curvature = abs(curvature)
    knee = ovalization if knee_ovalization is None else knee_ovalization
    wall = wall or section.plastic_wall(curvature, ovalization)
    rigidity = bending.reduced_rigidity.si(**section.geometry, ovalization=knee)
    moment = bending.elastic_plastic_moment.si(
        curvature=curvature, capacity=wall.capacity, rigidity=rigidity
    )
    twist = section.initial_twist if twist is None else twist
    return State(curvature, ovalization, knee, twist, wall, rigidity, moment)


def buckling_strains(
    section: LoadedSection,
    curvature: Numbers,
    ovalization: Numbers,
    twist: Numbers,
    wall: Wall,
    greatest_ovalization: Numbers = None,
) -> Buckling:
    """Return the strains in a wall, and those at which it buckles.

    Buckling in torsion uses ``greatest_ovalization``, if that is given.
    """
    axis = section.axis_strain(curvature, wall)
    loaded = {"pressure": section.pressure, **section.geometry}
    greatest = ovalization if greatest_ovalization is None else greatest_ovalization
    strain = limits.critical_strain.si(ovalization=ovalization, **loaded)
    critical_twist = limits.critical_twist.si(ovalization=greatest, **loaded)
    reduced = limits.buckling_strain.si(
        critical_strain=strain, twist=twist, critical_twist=critical_twist
    )
    compression = demands.compressive_strain.si(
        bending_strain=demands.bending_strain.si(curvature=curvature, radius=section.radius),
        axis_strain=axis,
    )
    flat = limits.ovalized_radius.si(radius=section.radius, ovalization=ovalization)
    return Buckling(axis, compression, flat, strain, critical_twist, reduced)


def diameter_limit(section: LoadedSection) -> Numbers:
    """Return the greatest change of diameter that is allowed, ΔD_g."""
    return limits.ovalization_limit.si(outside_diameter=section.outside_diameter)


def buckling_limits(section: LoadedSection, twist: Numbers, buckling: Buckling) -> Limits:
    """Return the limit states of buckling: under all loads, and under any torsion alone."""
    twisted = {TORSIONAL_BUCKLING: (twist, buckling.critical_twist)} if section.has_torsion else {}
    return twisted | {LOCAL_BUCKLING: (buckling.strain, buckling.buckling_strain)}


def section_limits(section: LoadedSection, state: State) -> Limits:
    """Return the demand and the capacity of each limit state that can end a curve.

    Where several are exceeded, the first is named as the cause.
    """
    wall = state.wall
    buckling = buckling_strains(section, state.curvature, state.ovalization, state.twist, wall)
    return {
        PROGRESSIVE_OVALIZATION: (wall.moment, section.wall_moment_capacity(wall.force)),
        SECTION_CAPACITY: (section.demand, wall.strength_factor),
        OVALIZATION: (
            demands.diameter_change.si(ovalization=state.ovalization),
            diameter_limit(section),
        ),
        **buckling_limits(section, state.twist, buckling),
    }


def pressure_failure(section: LoadedSection) -> str | None:
    """Return the limit state that the pressure alone exceeds, if any. There is then no curve."""
    if section.pressure <= -section.collapse_pressure:
        return COLLAPSE
    highest = pressure.yield_pressure.si(
        radius=section.radius, thickness=section.thickness, yield_stress=section.yield_stress
    )
    hoop = abs(section.pressure) * section.radius / section.strengths.plastic_wall_force
    # The earth load adds a little hoop force, which can exhaust a wall that is nearly yielded.
    exhausted = hoop > 1 and section.wall(0.0, 0.0, 0.0).strength_factor == 0
    return HOOP_STRESS if exhausted or abs(section.pressure) >= highest else None
