"""A smooth bend under its loads: its elastic solution, and the mechanism that yields it.

This joins up the equations of Gresnigt's sections 7.2 and 7.3.3.1.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from culvertjoints.plastic.bends.equations import demands, elastic, envelope, plastic
from culvertjoints.plastic.numerics import (
    as_float,
    convert_fields_to_floats,
    find_root,
    minimum,
    positive_part,
)
from culvertjoints.plastic.straight.equations.capacities import flexural_rigidity
from culvertjoints.plastic.straight.section import LoadedSection, Wall
from culvertjoints.units import below
from culvertjoints.units.annotations import Numbers


class Shell(NamedTuple):
    """The parameters of a bend at one radius and one pressure.

    The fields are Gresnigt's R′ (or R″), λ, ψ, k_0, k_p, k′_p and H, in that order.
    """

    radius: Numbers
    parameter: Numbers
    pressure_parameter: Numbers
    unpressurized_flexibility: Numbers
    flexibility: Numbers
    stiffened_flexibility: Numbers
    earth_term: Numbers

    @property
    def series(self) -> dict[str, Numbers]:
        """The arguments that set the coefficients of the series."""
        return {"bend_parameter": self.parameter, "pressure_parameter": self.pressure_parameter}


class Elastic(NamedTuple):
    """A bend as it would be if it stayed elastic. The moment is positive in its own sense."""

    shell: Shell
    modes: elastic.BendModes
    ovalization: elastic.BendOvalization
    earth_rotation: Numbers
    moment: Numbers


@dataclass(frozen=True, kw_only=True, eq=False)
class LoadedBend:
    """A bend that is closed (``sense`` +1) or opened (−1), as unchecked SI numbers that broadcast.

    Its methods take the magnitude of the relative rotation η. ``as_published`` leaves out the
    envelope of solid models.
    """

    section: LoadedSection
    radius: Numbers
    angle: Numbers
    straight_thickness: Numbers
    sense: Numbers
    as_published: bool = False

    def __post_init__(self) -> None:
        convert_fields_to_floats(self)

    @cached_property
    def sharpness(self) -> Numbers:
        """The measure s_n of how far the bend is from straight pipe."""
        return envelope.bend_sharpness.si(
            outside_diameter=self.section.outside_diameter,
            thickness=self.section.thickness,
            bend_radius=self.radius,
            angle=self.angle,
        )

    @property
    def nearly_straight(self) -> Numbers:
        """Whether the bend is checked as straight pipe, with its curvature raised by f_K.

        The equations of bends, and the rest of this class, then do not apply to it.
        """
        return below(self.sharpness, 1.0) & (not self.as_published)

    @property
    def curvature_factor(self) -> Numbers:
        """The factor f_K on the curvature of a nearly straight bend, in either plane."""
        return envelope.curvature_concentration.si(sharpness=self.sharpness)

    @cached_property
    def rigidity(self) -> Numbers:
        """The bending stiffness EI of straight pipe with the bend's wall."""
        return flexural_rigidity.si(**self.section.geometry)

    @cached_property
    def stiffening_angle(self) -> Numbers:
        """The angle γ_b of bend beyond which the straights no longer stiffen it."""
        return elastic.stiffening_angle.si(
            outside_diameter=self.section.outside_diameter,
            thickness=self.section.thickness,
            straight_thickness=self.straight_thickness,
        )

    @cached_property
    def pressure(self) -> Numbers:
        """The pressure, but no less than −P_cr, so that a collapsed bend has finite results."""
        section = self.section
        return section.pressure + positive_part(-section.collapse_pressure - section.pressure)

    @cached_property
    def hoop_force(self) -> Numbers:
        """The hoop force n_y in the wall, by 7.3-17."""
        return demands.hoop_force.si(pressure=self.section.pressure, radius=self.section.radius)

    @cached_property
    def wall_moment_capacity(self) -> Numbers:
        """The wall moment m_ym at which hinges form, which chapter 7 calls m_pr."""
        return self.section.wall_moment_capacity(self.hoop_force)

    @cached_property
    def at_rest(self) -> Elastic:
        """The bend under its other loads, with its ends held."""
        return self.elastic(0.0)

    def shell(self, radius: Numbers, pressure: Numbers) -> Shell:
        """Return the bend's parameters at a radius and a pressure."""
        section = self.section
        parameter = elastic.bend_parameter.si(
            radius=section.radius, thickness=section.thickness, bend_radius=radius
        )
        loaded = {"pressure": pressure, "bend_radius": radius, **section.geometry}
        psi = elastic.bend_pressure_parameter.si(**loaded)
        unpressurized = elastic.flexibility_factor.si(bend_parameter=parameter)
        flexibility = elastic.flexibility_factor.si(
            bend_parameter=parameter, pressure_parameter=psi
        )
        stiffened = elastic.stiffened_flexibility.si(
            flexibility=flexibility,
            unpressurized_flexibility=unpressurized,
            angle=self.angle,
            stiffening_angle=self.stiffening_angle,
        )
        earth = 0.0
        if section.has_earth_load:
            earth = elastic.bend_earth_term.si(
                **loaded,
                earth_load=section.equivalent_earth_load,
                loading_angle=section.loading_angle,
                bearing_angle=section.bearing_angle,
            )
        return Shell(radius, parameter, psi, unpressurized, flexibility, stiffened, as_float(earth))

    def rotated_radius(self, rotation: Numbers) -> Numbers:
        """Return the radius R′ of the bend after a rotation."""
        return elastic.rotated_radius.si(
            bend_radius=self.radius, relative_rotation=self.sense * rotation
        )

    def plastic_shell(self, rotation: Numbers) -> Shell:
        """Return the parameters at the radius R″ of the yielding side, without pressure."""
        radius = plastic.plastic_bend_radius.si(
            bend_radius=self.rotated_radius(rotation), radius=self.section.radius, sense=self.sense
        )
        return self.shell(radius, 0.0)

    def elastic(self, rotation: Numbers) -> Elastic:
        """Return the elastic solution at a rotation."""
        shell = self.shell(self.rotated_radius(rotation), self.pressure)
        signed = self.sense * rotation
        loaded = {"radius": self.section.radius, "earth_term": shell.earth_term, **shell.series}
        modes = elastic.bend_modes.si(relative_rotation=signed, **loaded)
        oval = elastic.bend_ovalization.si(second_mode=modes.second, fourth_mode=modes.fourth)
        earth = elastic.bend_earth_rotation.si(**loaded)
        moment = elastic.bend_elastic_moment.si(
            relative_rotation=signed,
            rigidity=self.rigidity,
            radius=self.section.radius,
            bend_radius=shell.radius,
            flexibility=shell.stiffened_flexibility,
            earth_rotation=earth,
            lateral_ovalization=oval.lateral,
        )
        return Elastic(shell, modes, oval, earth, self.sense * moment)


class Mechanism(NamedTuple):
    """How a bend yields: with ``hinges`` in the wall (a), or along its axis (b).

    ``wall_moment`` is negative where the wall bends against the rotation. ``least_wall_moment`` is
    m_min, what the other loads need of the wall under the bending moment that suits them best.
    """

    shell: Shell
    stiffness: Numbers
    wall_moment: Numbers
    wall: Wall
    support_factor: Numbers
    resistance: Numbers
    hinge_moment: Numbers
    capacity: Numbers
    hinges: Numbers
    least_wall_moment: Numbers


class OvalBend:
    """A bend whose ovalizations w_v and w_h are known.

    Its two moment capacities are functions of the wall moment m_y.
    """

    def __init__(self, bend: LoadedBend, shell: Shell, in_plane: Numbers, lateral: Numbers) -> None:
        self.bend, self.shell, self.in_plane, self.lateral = bend, shell, in_plane, lateral
        self.stiffness = plastic.hinge_stiffness.si(
            **bend.section.geometry, bend_parameter=shell.parameter, lateral_ovalization=lateral
        )

    def support_factor(self, wall_moment: Numbers) -> Numbers:
        """Return the gain in strength f′_6 from the attached straights."""
        return plastic.straight_support_factor.si(
            flexibility_ratio=self.shell.flexibility / self.shell.stiffened_flexibility,
            wall_moment=wall_moment,
            wall_moment_capacity=self.bend.wall_moment_capacity,
        )

    def resistance(self, wall_moment: Numbers) -> Numbers:
        """Return the resistance m_tot of the wall and the pressure to ovalization."""
        return plastic.ovalization_resistance.si(
            wall_moment=wall_moment,
            pressure=self.bend.section.pressure,
            radius=self.bend.section.radius,
            ovalization=self.in_plane,
            lateral_ovalization=self.lateral,
            sense=self.bend.sense,
        )

    def hinge_moment(self, wall_moment: Numbers) -> Numbers:
        """Return the bending moment M_pbo whose ovalizing forces cause this wall moment."""
        return plastic.hinge_moment.si(
            resistance=self.resistance(wall_moment),
            hinge_stiffness=self.stiffness,
            rigidity=self.bend.rigidity,
            radius=self.bend.section.radius,
            bend_radius=self.shell.radius,
            sense=self.bend.sense,
            support_factor=self.support_factor(wall_moment),
            earth_term=self.shell.earth_term,
            ovalization=self.in_plane,
        )

    def wall(self, wall_moment: Numbers) -> Wall:
        """Return the strength that this wall moment leaves, including the moment M_m."""
        return self.bend.section.wall_under(wall_moment, self.bend.hoop_force, self.in_plane)

    def residual(self, wall_moment: Numbers) -> Numbers:
        """Return M_pbo − M_m, the distance between the two lines of Figure 7.3-9."""
        return self.hinge_moment(wall_moment) - self.wall(wall_moment).capacity

    def mechanism(self) -> Mechanism:
        """Return the mechanism that governs."""
        most, unit = self.bend.wall_moment_capacity, self.bend.section.strengths.plastic_wall_moment
        # Without support from the straights M_pbo is linear in m_y, as it is below zero.
        at_zero = self.hinge_moment(0.0)
        slope = (at_zero - self.hinge_moment(-unit)) / unit
        forward = positive_part(-at_zero) / slope
        backward = positive_part(at_zero - self.wall(0.0).capacity) / slope
        found = find_root(self.residual, 0.0, most) - minimum(backward, most)
        moment, wall = self.hinge_moment(found), self.wall(found)
        return Mechanism(
            shell=self.shell,
            stiffness=self.stiffness,
            wall_moment=found,
            wall=wall,
            support_factor=self.support_factor(found),
            resistance=self.resistance(found),
            hinge_moment=moment,
            capacity=demands.bend_capacity.si(hinge_moment=moment, section_capacity=wall.capacity),
            hinges=found >= most * (1 - 1e-12),
            least_wall_moment=forward + backward,
        )
