"""The joints that NCHRP 190 and Wang tested, and the stiffnesses calibrated on them."""

from types import MappingProxyType
from typing import NamedTuple

from culvertjoints.formula import formula
from culvertjoints.inputs.joint import Joint
from culvertjoints.sources import nchrp_190, wang
from culvertjoints.units import Q, Quantity
from culvertjoints.units.annotations import (
    Area,
    FlexuralRigidity,
    Modulus,
    RotationalStiffness,
    Share,
    ShearStiffness,
    Size,
)
from culvertjoints.units.constants import FOOT, INCH, POUND


class TestedJoint(NamedTuple):
    """One tested product.

    The capacities of ``joint`` are the proof loads of NCHRP 190, which did not break it: see the
    ``description`` for where Wang differs. They do not carry over to other products.
    Beyond ``service_rotation`` the joint's moment fell away.
    ``secant_shear_stiffness`` is peak shear over actuator stroke, so it includes the frame and the
    flattening of the pipe, and understates the gasket. ``greatest_moment`` is the most that any
    of the report's tests applied, and is None for a joint that releases moment.
    """

    description: str
    joint: Joint
    service_rotation: Quantity
    secant_shear_stiffness: Quantity
    source: str
    inside_diameter: Quantity | None = None
    greatest_moment: Quantity | None = None


_SOURCE = f"{nchrp_190('Tables H.1 to H.3')}; {wang('sections 3.4, 4.3 and 4.4')}"

TESTED_JOINTS = MappingProxyType(
    {
        "concrete": TestedJoint(
            "24 in. reinforced concrete pipe, gasketed bell and spigot. The gasket began to leave "
            "the bell at 2.8°, and was clear of it at 3.8°.",
            Joint(kind="release", shear_capacity="22000 lbf", rotation_capacity="3.8 deg"),
            Q("2.7 deg"),
            Q(100.2 / 44, "kN/mm"),
            _SOURCE,
            inside_diameter=Q("24 in"),
        ),
        "steel": TestedJoint(
            "36 in. corrugated steel pipe, hugger band. Wang reports less for the same tests: "
            "21.5 kN, and a moment that peaked at 2.9 kN·m. Another test reached 6 kN·m.",
            Joint(
                kind="transfer",
                rotational_stiffness="47 kN*m/rad",
                shear_capacity="5200 lbf",
                moment_capacity="2700 lbf*ft",
                rotation_capacity="4 deg",
            ),
            Q("2.8 deg"),
            Q(21.5 / 60, "kN/mm"),
            _SOURCE,
            inside_diameter=Q("36 in"),
            greatest_moment=Q("4400 lbf*ft"),
        ),
        "PVC": TestedJoint(
            "36 in. PVC pipe, gasketed bell and spigot",
            Joint(kind="release", shear_capacity="6700 lbf", rotation_capacity="4 deg"),
            Q("3.6 deg"),
            Q(30.0 / 73, "kN/mm"),
            _SOURCE,
            inside_diameter=Q("36 in"),
        ),
    }
)


class TestedWall(NamedTuple):
    """A thermoplastic pipe that NCHRP 190 buried and loaded, in SI.

    ``wall_area`` is per length of pipe. ``flexural_rigidity`` is that of the whole pipe as a beam,
    at the short-term modulus; the report calculated it and did not measure it.
    """

    inside_diameter: float
    outside_diameter: float
    contact_diameter: float
    wall_area: float
    flexural_rigidity: float
    source: str


TESTED_WALLS = MappingProxyType(
    {
        "HDPE": TestedWall(
            60 * INCH,
            67 * INCH,
            5.26 * FOOT,
            0.0480833 * FOOT,
            6_396_875 * POUND * FOOT**2,
            nchrp_190("Figure E.8, Table J.1"),
        ),
        "PVC": TestedWall(
            36 * INCH,
            3.18 * FOOT,
            3.09 * FOOT,
            0.0144357 * FOOT,
            1_448_349 * POUND * FOOT**2,
            nchrp_190("Figure E.7"),
        ),
    }
)


class JointCalibration(NamedTuple):
    """A joint as a short beam of the pipe's material: its ``length``, and the numbers
    that divide the pipe's second moment and area."""

    kind: str
    length: Quantity
    inertia_divisor: float
    area_divisor: float
    poisson_ratio: float
    source: str


JOINT_CALIBRATIONS = MappingProxyType(
    {
        "concrete": JointCalibration(
            "release", Q("3 in"), 28000, 570, 0.2, nchrp_190("J.11, J.12")
        ),
        "HDPE": JointCalibration("release", Q("3 in"), 42, 35, 0.4, nchrp_190("J.13, J.14")),
        "steel": JointCalibration("transfer", Q("9 in"), 1.7, 100, 0.3, nchrp_190("J.15, J.16")),
    }
)


@formula("r_B = EI_j/L_j", source=nchrp_190("J.11 to J.16"))
def element_rotational_stiffness(
    *, flexural_rigidity: FlexuralRigidity, length: Size
) -> RotationalStiffness:
    """The rotational spring that equals a short beam standing in for a joint."""
    return flexural_rigidity / length


@formula("k_G = 1/(2·(1 + ν)·L_j/(E·A_j) + L_j³/(12·EI_j))", source=nchrp_190("J.11 to J.16"))
def element_shear_stiffness(
    *,
    flexural_rigidity: FlexuralRigidity,
    area: Area,
    length: Size,
    modulus: Modulus,
    poisson_ratio: Share,
) -> ShearStiffness:
    """The shear spring that equals a short beam standing in for a joint.

    The report gives no shear coefficient, so the whole area is taken to carry shear.
    """
    in_shear = 2 * (1 + poisson_ratio) * length / (modulus * area)
    return 1 / (in_shear + length**3 / (12 * flexural_rigidity))
