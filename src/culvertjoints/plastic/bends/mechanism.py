"""Which of its two mechanisms yields an oval bend, and at what moment (section 7.3.3.1)."""

from typing import NamedTuple

from culvertjoints.plastic.bends.bend import LoadedBend, Shell
from culvertjoints.plastic.bends.equations import demands
from culvertjoints.plastic.bends.equations import plastic as bend_plastic
from culvertjoints.plastic.numerics import lesser, positive, solve
from culvertjoints.plastic.straight.section import Wall
from culvertjoints.units.annotations import Numbers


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
    """A bend at a known w_v and w_h. Its two capacities are functions of the wall moment m_y."""

    def __init__(self, bend: LoadedBend, shell: Shell, in_plane: Numbers, lateral: Numbers) -> None:
        self.bend, self.shell, self.in_plane, self.lateral = bend, shell, in_plane, lateral
        self.stiffness = bend_plastic.hinge_stiffness.si(
            **bend.section.geometry, bend_parameter=shell.parameter, lateral_ovalization=lateral
        )

    def support_factor(self, wall_moment: Numbers) -> Numbers:
        """f′_6."""
        return bend_plastic.straight_support_factor.si(
            flexibility_ratio=self.shell.flexibility / self.shell.stiffened_flexibility,
            wall_moment=wall_moment,
            wall_moment_capacity=self.bend.wall_moment_capacity,
        )

    def resistance(self, wall_moment: Numbers) -> Numbers:
        """m_tot."""
        return bend_plastic.ovalization_resistance.si(
            wall_moment=wall_moment,
            pressure=self.bend.section.pressure,
            radius=self.bend.section.radius,
            ovalization=self.in_plane,
            lateral_ovalization=self.lateral,
            sense=self.bend.sense,
        )

    def hinge_moment(self, wall_moment: Numbers) -> Numbers:
        """M_pbo."""
        return bend_plastic.hinge_moment.si(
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
        """What the wall moment leaves for bending, with M_m."""
        return self.bend.section.wall_under(wall_moment, self.bend.hoop_force, self.in_plane)

    def surplus(self, wall_moment: Numbers) -> Numbers:
        """M_pbo − M_m, the gap between the two lines of Figure 7.3-9."""
        return self.hinge_moment(wall_moment) - self.wall(wall_moment).capacity

    def mechanism(self) -> Mechanism:
        """The mechanism that governs."""
        most, unit = self.bend.wall_moment_capacity, self.bend.section.strengths.plastic_wall_moment
        # Without support from the straights M_pbo is linear in m_y, as it is below zero.
        at_zero = self.hinge_moment(0.0)
        slope = (at_zero - self.hinge_moment(-unit)) / unit
        forward = positive(-at_zero) / slope
        backward = positive(at_zero - self.wall(0.0).capacity) / slope
        found = solve(self.surplus, 0.0, most) - lesser(backward, most)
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
