"""A cross-section under its loads: the equations of section 6.1, joined up."""

import dataclasses
import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from culvertjoints.plastic.numerics import (
    as_float,
    clipped_sqrt,
    convert_fields_to_floats,
    find_root,
    minimum,
    positive_part,
)
from culvertjoints.plastic.straight.equations import (
    bending,
    capacities,
    interaction,
    ovalization,
    pressure,
    torsion,
)
from culvertjoints.units.annotations import Numbers

BEARING_ANGLE = math.radians(70)
# Twice the ovalization limit, and short of r/3, where the wall is flat and 4.4-5 fails.
MAX_OVALIZATION_RATIO = 0.32


class Strengths(NamedTuple):
    """What a section can carry of each load alone. The names are those of the equations."""

    elastic_moment: Numbers
    plastic_moment: Numbers
    plastic_axial_force: Numbers
    plastic_shear: Numbers
    plastic_torsion: Numbers
    plastic_wall_force: Numbers
    plastic_wall_moment: Numbers
    elastic_wall_moment: Numbers


class Wall(NamedTuple):
    """The wall's moment m_y and hoop force n_y, and the strength that they leave.

    The other fields are Gresnigt's c_1, c_2, g, N_pdr and M_m, in that order.
    """

    moment: Numbers
    force: Numbers
    hinge_coefficient: Numbers
    membrane_coefficient: Numbers
    strength_factor: Numbers
    axial_capacity: Numbers
    capacity: Numbers


@dataclass(frozen=True, kw_only=True, eq=False)
class LoadedSection:
    """A pipe's cross-section and its constant loads, as unchecked SI numbers that broadcast.

    ``radius`` is the mean radius. The loads are those of ``SectionLoads``.
    """

    radius: Numbers
    thickness: Numbers
    yield_stress: Numbers
    modulus: Numbers = 210e9
    pressure: Numbers = 0.0
    earth_load: Numbers = 0.0
    support_load: Numbers = 0.0
    loading_angle: Numbers = math.pi
    bearing_angle: Numbers = BEARING_ANGLE
    support_angle: Numbers = None
    axial_force: Numbers = 0.0
    shear: Numbers = 0.0
    torsion: Numbers = 0.0

    def __post_init__(self) -> None:
        convert_fields_to_floats(self)

    @property
    def fields(self) -> dict[str, Numbers]:
        """The fields of the section, by name."""
        return {field.name: getattr(self, field.name) for field in dataclasses.fields(self)}

    @property
    def outside_diameter(self) -> Numbers:
        """The outside diameter D_u."""
        return 2 * self.radius + self.thickness

    @cached_property
    def geometry(self) -> dict[str, Numbers]:
        """The arguments that the elastic equations share."""
        return {"radius": self.radius, "thickness": self.thickness, "modulus": self.modulus}

    @cached_property
    def strengths(self) -> Strengths:
        """The capacities under one load at a time."""
        wall = {"thickness": self.thickness, "yield_stress": self.yield_stress}
        return Strengths(
            capacities.elastic_moment.si(radius=self.radius, **wall),
            capacities.plastic_moment.si(radius=self.radius, **wall),
            capacities.plastic_axial_force.si(radius=self.radius, **wall),
            capacities.plastic_shear.si(radius=self.radius, **wall),
            capacities.plastic_torsion.si(radius=self.radius, **wall),
            capacities.plastic_wall_force.si(**wall),
            capacities.plastic_wall_moment.si(**wall),
            capacities.elastic_wall_moment.si(**wall),
        )

    @cached_property
    def yield_curvature(self) -> Numbers:
        """The curvature K_e at first yield in pure bending."""
        return capacities.yield_curvature.si(
            radius=self.radius, yield_stress=self.yield_stress, modulus=self.modulus
        )

    @cached_property
    def collapse_pressure(self) -> Numbers:
        """The external pressure P_cr that buckles the ring."""
        return pressure.collapse_pressure.si(**self.geometry)

    @cached_property
    def equivalent_earth_load(self) -> Numbers:
        """The earth load Q that bends the wall as much as Q_d and Q_i together."""
        return interaction.equivalent_earth_load.si(
            earth_load=self.earth_load,
            support_load=self.support_load,
            loading_angle=self.loading_angle,
            bearing_angle=self.bearing_angle,
            support_angle=self.loading_angle if self.support_angle is None else self.support_angle,
        )

    @cached_property
    def shape_factor(self) -> Numbers:
        """The factor Φ for the arcs over which the earth load acts."""
        arcs = {"loading_angle": self.loading_angle, "bearing_angle": self.bearing_angle}
        return as_float(ovalization.load_shape_factor.si(**arcs))

    @cached_property
    def earth_wall_moment(self) -> Numbers:
        """The wall moment m_yq that the earth load causes in a round pipe."""
        moment = interaction.earth_wall_moment.si(
            earth_load=self.equivalent_earth_load,
            radius=self.radius,
            loading_angle=self.loading_angle,
            bearing_angle=self.bearing_angle,
        )
        return as_float(moment)

    @cached_property
    def shear_ratio(self) -> Numbers:
        """The share s of the strength that shear and torsion use."""
        return interaction.shear_ratio.si(
            shear=self.shear,
            torsion=self.torsion,
            plastic_shear=self.strengths.plastic_shear,
            plastic_torsion=self.strengths.plastic_torsion,
        )

    @cached_property
    def demand(self) -> Numbers:
        """The share u of the strength that axial force, shear and torsion use."""
        return interaction.section_demand.si(
            shear_ratio=self.shear_ratio,
            axial_force=self.axial_force,
            plastic_axial_force=self.strengths.plastic_axial_force,
        )

    @cached_property
    def has_axial_force(self) -> bool:
        """Whether any case has an axial force."""
        return bool(np.any(self.axial_force))

    @cached_property
    def has_earth_load(self) -> bool:
        """Whether any case has an earth load."""
        return bool(np.any(self.equivalent_earth_load))

    @cached_property
    def has_torsion(self) -> bool:
        """Whether any case has a torsional moment."""
        return bool(np.any(self.torsion))

    @cached_property
    def initial_twist(self) -> Numbers:
        """The twist θ before bending, by 6.3-11.

        A torsion beyond the capacity is given the twist at that capacity.
        """
        if not self.has_torsion:
            return 0.0
        strengths, start = self.strengths, self.elastic_ovalization(0.0)
        wall = self.wall(0.0, start, 0.0)
        axial = self.axial_force / strengths.plastic_axial_force
        left = (
            clipped_sqrt(wall.strength_factor**2 - axial**2)
            - abs(self.shear) / strengths.plastic_shear
        )
        capacity = positive_part(left) * strengths.plastic_torsion
        elastic_margin = (1 - self.elastic_utilization(0.0, start, 0.0)) * strengths.plastic_torsion
        return torsion.twist.si(
            torsion=np.minimum(abs(self.torsion), capacity),
            rigidity=capacities.torsional_rigidity.si(**self.geometry),
            elastic_torsion=positive_part(abs(self.torsion) + elastic_margin),
            torsion_capacity=capacity,
            plastic_torsion=strengths.plastic_torsion,
        )

    def elastic_ovalization(self, curvature: Numbers) -> Numbers:
        """Return the ovalization a of an elastic wall.

        It is at most ``MAX_OVALIZATION_RATIO``·r, which is also what a collapsed pipe is given.
        """
        standing = self.pressure > -self.collapse_pressure
        elastic = ovalization.elastic_ovalization.si(
            **self.geometry,
            curvature=curvature,
            pressure=self.pressure * standing,
            earth_load=self.equivalent_earth_load,
            shape_factor=self.shape_factor,
        )
        return as_float(
            minimum(elastic + self.radius * (1 - standing), MAX_OVALIZATION_RATIO * self.radius)
        )

    def round_moment(self, curvature: Numbers, moment: Numbers) -> Numbers:
        """Return m_yq + m_yk, the wall moment from earth load and curvature in a round pipe."""
        bent = interaction.curvature_wall_moment.si(moment=moment, curvature=curvature)
        return self.earth_wall_moment + bent

    def wall(self, curvature: Numbers, ovalization: Numbers, moment: Numbers) -> Wall:
        """Return the forces in the wall under a known bending moment."""
        wall_moment = interaction.wall_moment.si(
            round_moment=self.round_moment(curvature, moment),
            pressure=self.pressure,
            radius=self.radius,
            ovalization=ovalization,
        )
        wall_force = interaction.wall_force.si(
            radius=self.radius,
            pressure=self.pressure,
            earth_load=self.earth_load,
            support_load=self.support_load,
            moment=moment,
            curvature=curvature,
        )
        return self.wall_under(wall_moment, wall_force, ovalization)

    def wall_under(self, moment: Numbers, force: Numbers, ovalization: Numbers) -> Wall:
        """Return the strength that a known wall moment and wall force leave for bending."""
        strengths = self.strengths
        c2 = interaction.membrane_coefficient.si(
            wall_force=force, plastic_wall_force=strengths.plastic_wall_force
        )
        c1 = interaction.hinge_coefficient.si(
            membrane_coefficient=c2,
            wall_moment=moment,
            plastic_wall_moment=strengths.plastic_wall_moment,
        )
        g = interaction.strength_factor.si(hinge_coefficient=c1, membrane_coefficient=c2)
        axial = interaction.axial_capacity.si(
            plastic_axial_force=strengths.plastic_axial_force,
            strength_factor=g,
            shear_ratio=self.shear_ratio,
        )
        capacity = interaction.remaining_moment.si(
            plastic_moment=strengths.plastic_moment,
            plastic_axial_force=strengths.plastic_axial_force,
            axial_capacity=axial,
            axial_force=self.axial_force,
            radius=self.radius,
            ovalization=ovalization,
        )
        return Wall(moment, force, c1, c2, g, axial, capacity)

    def plastic_wall(self, curvature: Numbers, ovalization: Numbers) -> Wall:
        """Return the forces in the wall of the fully plastic section.

        The plastic moment M_m both causes those forces and depends on them, so it is solved for.
        """
        highest = self.strengths.plastic_moment * (1.01 + abs(ovalization) / self.radius)
        moment = find_root(
            lambda m: m - self.wall(curvature, ovalization, m).capacity, 0.0, highest
        )
        return self.wall(curvature, ovalization, moment)

    def limit_ovalization_by_pressure(self, curvature: float, trial: float) -> tuple[float, Wall]:
        """Return the ovalization and the fully plastic wall of a single section.

        The ``trial`` ovalization is reduced, if need be, to that at which the pressure carries the
        whole wall moment (section 6.4).
        """

        def held(moment: float) -> float:
            if self.pressure <= 0:
                return trial
            load = self.round_moment(curvature, moment)
            oval = {"round_moment": load, "pressure": self.pressure, "radius": self.radius}
            if interaction.wall_moment.si(**oval, ovalization=trial) > 0:
                return trial
            return float(ovalization.pressure_ovalization.si(**oval))

        highest = 1.01 * self.strengths.plastic_moment
        moment = find_root(lambda m: m - self.wall(curvature, held(m), m).capacity, 0.0, highest)
        oval = held(moment)
        return oval, self.wall(curvature, oval, moment)

    def wall_moment_capacity(self, wall_force: Numbers) -> Numbers:
        """Return the wall moment m_ym at which plastic hinges form."""
        return interaction.wall_moment_capacity.si(
            wall_force=wall_force,
            plastic_wall_force=self.strengths.plastic_wall_force,
            plastic_wall_moment=self.strengths.plastic_wall_moment,
        )

    def elastic_utilization(
        self, curvature: Numbers, ovalization: Numbers, moment: Numbers
    ) -> Numbers:
        """Return the left side of 6.3-2, which is 1 at the end of the elastic range."""
        strengths, wall = self.strengths, self.wall(curvature, ovalization, moment)
        return (
            abs(moment) / strengths.elastic_moment
            + wall.moment / strengths.elastic_wall_moment
            + abs(wall.force) / strengths.plastic_wall_force
            + abs(self.axial_force) / strengths.plastic_axial_force
            + self.shear_ratio
        )

    def axis_strain(self, curvature: Numbers, wall: Wall) -> Numbers:
        """Return the strain ε_0 that the axial force causes at the pipe's axis."""
        if not self.has_axial_force:
            return 0.0
        return bending.axis_strain.si(
            **self.geometry,
            curvature=curvature,
            axial_force=self.axial_force,
            axial_capacity=wall.axial_capacity,
        )
