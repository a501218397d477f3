"""Welded steel pipe, the loads on its cross-section, and smooth bends."""

import math
from typing import Literal, TypeAlias

from culvertjoints.inputs.base import Input, OptionalQuantityField, QuantityField, field
from culvertjoints.units import Range, below, kinds, require
from culvertjoints.units.limits import ANY, NON_NEGATIVE

ARC = Range("from 0 to 180 degrees", 0.0, math.pi)
BEND_ANGLE = Range("greater than 0 and at most 180 degrees", 0.0, math.pi, low_allowed=False)
PRESSURES = ("20 kPa", "100 MPa")
_WALLS = ("1 mm", "80 mm")
_ARCS = ("5 deg", None)
Lining: TypeAlias = Literal["mortar", "mortar and mortar coating"]


class SteelPipe(Input):
    """A plain-walled steel pipe. The steel is elastic-perfectly plastic, with ν = 0.3.

    ``hardening_modulus`` is the slope of stress against strain after yield. Only the analysis of a
    line uses it: Gresnigt's curves and limit states take no credit for hardening. A ``lining`` of
    mortar lowers the ovality that is allowed, and adds no strength.
    """

    outside_diameter: QuantityField = field(
        "Outside diameter", "D_u", kinds.SIZE, usual=("20 mm", "5 m")
    )
    thickness: QuantityField = field("Wall thickness", "t", kinds.SIZE, usual=_WALLS)
    yield_stress: QuantityField = field(
        "Yield stress", "σ_e", kinds.STRESS, usual=("150 MPa", "900 MPa")
    )
    modulus: QuantityField = field(
        "Modulus of elasticity", "E", kinds.STRESS, default="210 GPa", usual=("150 GPa", "230 GPa")
    )
    thermal_expansion: QuantityField = field(
        "Thermal expansion",
        "α_T",
        kinds.THERMAL_EXPANSION,
        default="1.2e-5 1/K",
        usual=("8e-6 1/K", "2e-5 1/K"),
    )
    hardening_modulus: OptionalQuantityField = field(
        "Hardening modulus",
        "E_h",
        kinds.STRESS,
        NON_NEGATIVE,
        default=None,
        usual=("50 MPa", "20 GPa"),
    )
    lining: Lining | None = field("Lining", options=Lining, default=None)

    def _validate(self) -> None:
        require(
            below(2 * self.si.thickness, self.si.outside_diameter),
            "thickness",
            "must be less than half of outside_diameter",
            thickness=self.thickness,
            outside_diameter=self.outside_diameter,
        )
        self._require_less("yield_stress", "modulus")
        self._require_less("hardening_modulus", "modulus")


class SectionLoads(Input):
    """Design (factored) loads on a cross-section, which stay constant while it bends.

    ``pressure`` is inside minus outside, so a vacuum is negative. ``earth_load`` (Q_d) passes
    straight through the ring, from ``loading_angle`` at the top to ``bearing_angle`` beneath.
    ``support_load`` (Q_i) is the magnitude of the net soil reaction that bends the pipe as a beam;
    it acts over ``support_angle``, which defaults to ``loading_angle``.

    ``axial_force`` is the effective force N = F − P·π·r², tension positive, where F is the force
    in the steel. It is zero in a capped pipe that is free to lengthen.
    """

    pressure: QuantityField = field(
        "Pressure, inside minus outside",
        "P",
        kinds.PIPE_PRESSURE,
        ANY,
        default="0 MPa",
        usual=PRESSURES,
    )
    earth_load: QuantityField = field(
        "Directly transferred earth load",
        "Q_d",
        kinds.LINE_LOAD,
        NON_NEGATIVE,
        default="0 kN/m",
        usual=("0.3 kN/m", "3000 kN/m"),
    )
    support_load: QuantityField = field(
        "Indirectly transferred earth load",
        "Q_i",
        kinds.LINE_LOAD,
        NON_NEGATIVE,
        default="0 kN/m",
        usual=("0.1 kN/m", "3000 kN/m"),
    )
    loading_angle: QuantityField = field(
        "Loading angle", "α", kinds.ANGLE, ARC, default="180 deg", usual=_ARCS
    )
    bearing_angle: QuantityField = field(
        "Bearing angle", "β", kinds.ANGLE, ARC, default="70 deg", usual=_ARCS
    )
    support_angle: OptionalQuantityField = field(
        "Angle over which Q_i acts", "γ", kinds.ANGLE, ARC, default=None, usual=_ARCS
    )
    axial_force: QuantityField = field(
        "Effective axial force, tension positive",
        "N",
        kinds.FORCE,
        ANY,
        default="0 kN",
        usual=("5 kN", "100 MN"),
    )
    shear: QuantityField = field(
        "Shear force", "D", kinds.FORCE, ANY, default="0 kN", usual=("1 kN", "30 MN")
    )
    torsion: QuantityField = field(
        "Torsional moment",
        "M_t",
        kinds.MOMENT,
        ANY,
        default="0 kN*m",
        usual=("0.5 kN*m", "20 MN*m"),
    )


class Bend(Input):
    """A smooth bend between two straight pipes.

    ``radius`` is that of its centerline. The ``SteelPipe`` that goes with it describes the bend's
    own wall; ``straight_thickness`` is that of the attached straights, by default the same.
    """

    radius: QuantityField = field("Radius of the bend", "R", kinds.SIZE, usual=("25 mm", "200 m"))
    angle: QuantityField = field(
        "Angle of the bend", "α_b", kinds.ANGLE, BEND_ANGLE, usual=("1 deg", None)
    )
    straight_thickness: OptionalQuantityField = field(
        "Wall thickness of the straights", "t_r", kinds.SIZE, default=None, usual=_WALLS
    )
