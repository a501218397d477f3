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
    """Strains ε_0 and ε, and what the wall can take: r′, ε_cr, θ_cr and ε_b."""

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
    """The state at a known ovalization.

    By default a′ is a, the twist is that before bending, and the wall is solved for.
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
    """The strains of a wall, and what it can take.

    Torsion takes the ``greatest_ovalization``, where that differs.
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
    """ΔD_g."""
    return limits.ovalization_limit.si(outside_diameter=section.outside_diameter)


def buckling_limits(section: LoadedSection, twist: Numbers, buckling: Buckling) -> Limits:
    """Buckling in torsion alone, if there is any, and under all loads."""
    twisted = {TORSIONAL_BUCKLING: (twist, buckling.critical_twist)} if section.has_torsion else {}
    return twisted | {LOCAL_BUCKLING: (buckling.strain, buckling.buckling_strain)}


def section_limits(section: LoadedSection, state: State) -> Limits:
    """The limit states that can end a curve. Where several are passed, the first is the cause."""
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
    """The limit state that the pressure alone has passed, leaving no curve to trace."""
    if section.pressure <= -section.collapse_pressure:
        return COLLAPSE
    highest = pressure.yield_pressure.si(
        radius=section.radius, thickness=section.thickness, yield_stress=section.yield_stress
    )
    hoop = abs(section.pressure) * section.radius / section.strengths.plastic_wall_force
    # The earth load adds a little hoop force, which can finish a wall that is nearly spent.
    exhausted = hoop > 1 and section.wall(0.0, 0.0, 0.0).strength_factor == 0
    return HOOP_STRESS if exhausted or abs(section.pressure) >= highest else None
