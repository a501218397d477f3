"""Capacities under combined loads, which take a solve."""

import dataclasses
import math

from culvertjoints.formula import formula
from culvertjoints.plastic.annotations import Arc, EarthLoad, PipePressure
from culvertjoints.plastic.numerics import find_root
from culvertjoints.plastic.straight.equations import ovalization
from culvertjoints.plastic.straight.section import (
    BEARING_ANGLE,
    MAX_OVALIZATION_RATIO,
    LoadedSection,
)
from culvertjoints.sources import gresnigt
from culvertjoints.units import require
from culvertjoints.units.annotations import (
    Curvature,
    Displacement,
    Force,
    LineLoad,
    Modulus,
    Moment,
    Numbers,
    Size,
    Strength,
)


@formula("M_m, solved with the m_y and n_y that it causes", source=gresnigt("6.1-92 to 6.1-120"))
def moment_capacity(
    *,
    radius: Size,
    thickness: Size,
    yield_stress: Strength,
    pressure: PipePressure = 0.0,
    earth_load: EarthLoad = 0.0,
    support_load: EarthLoad = 0.0,
    loading_angle: Arc = math.pi,
    bearing_angle: Arc = BEARING_ANGLE,
    support_angle: Arc | None = None,
    axial_force: Force = 0.0,
    shear: Force = 0.0,
    torsion: Moment = 0.0,
    curvature: Curvature = 0.0,
    ovalization: Displacement = 0.0,
) -> Moment:
    """Fully plastic moment under all other loads, at a given curvature and ovalization a.

    The loads and their defaults are those of ``SectionLoads``. The capacity is zero where they
    exhaust the section or collapse its wall (6.2-33). Elastic collapse is ``collapse_pressure``.
    """
    section = LoadedSection(
        radius=radius,
        thickness=thickness,
        yield_stress=yield_stress,
        pressure=pressure,
        earth_load=earth_load,
        support_load=support_load,
        loading_angle=loading_angle,
        bearing_angle=bearing_angle,
        support_angle=support_angle,
        axial_force=axial_force,
        shear=shear,
        torsion=torsion,
    )
    require(abs(ovalization) < radius, "ovalization", "must be less than the radius")
    wall = section.plastic_wall(curvature, ovalization)
    return wall.capacity * (wall.moment <= section.wall_moment_capacity(wall.force))


@formula("Q_dp: the Q_d at which m_y = m_ym", source=gresnigt("6.2-33, section 6.6.3"))
def earth_load_capacity(
    *,
    radius: Size,
    thickness: Size,
    yield_stress: Strength,
    modulus: Modulus = 210e9,
    pressure: PipePressure = 0.0,
    loading_angle: Arc = math.pi,
    bearing_angle: Arc = BEARING_ANGLE,
) -> LineLoad:
    """Earth load that collapses the wall of an unbent pipe, with its elastic ovalization.

    Under internal pressure, the load that flattens the pipe by a third may come first and is then
    the answer. The ovalization limit is a separate check.
    """
    pipe = LoadedSection(
        radius=radius,
        thickness=thickness,
        yield_stress=yield_stress,
        modulus=modulus,
        pressure=pressure,
        loading_angle=loading_angle,
        bearing_angle=bearing_angle,
    )
    per_load = ovalization.elastic_ovalization.si(
        **pipe.geometry, pressure=pressure, earth_load=1.0, shape_factor=pipe.shape_factor
    )

    def residual(load: Numbers) -> Numbers:
        wall = dataclasses.replace(pipe, earth_load=load).wall(0.0, per_load * load, 0.0)
        return wall.moment - pipe.wall_moment_capacity(wall.force)

    return find_root(residual, 0.0, MAX_OVALIZATION_RATIO * radius / per_load)
