"""Beam on springs."""

import dataclasses

import culvertjoints as cj
from tests.samples import BAND, RELEASE, TRANSFER, patch
from tests.validation.cases_2_equations import F2_SPREAD
from tests.validation.record import Group, Row

UNITS = {"shear": "kN", "moment": "kN*m", "rotation": "rad"}
CONCRETE = cj.RigidPipe(
    inside_diameter="0.6096 m",
    outside_diameter="0.8001 m",
    length="2.24 m",
    flexural_rigidity="395000 kN*m^2",
)
METAL = cj.CorrugatedMetalPipe(
    inside_diameter="0.9144 m",
    outside_diameter="0.9398 m",
    length="6 m",
    flexural_rigidity="700 kN*m^2",
)

# Name, pipe, cover in m, joint, and for each effect its earth and live parts.
OPENSEES_JOINTS = [
    (
        "Concrete",
        CONCRETE,
        0.6096,
        RELEASE,
        {"shear": "6.913 25.444", "rotation": "0.00041753 0.0023332"},
    ),
    (
        "Steel, release",
        METAL,
        1.2192,
        RELEASE,
        {"shear": "5.9149 4.0288", "rotation": "0.0015162 0.0012094"},
    ),
    (
        "Steel, transfer",
        METAL,
        1.2192,
        TRANSFER,
        {"shear": "6.0027 4.0288", "moment": "1.0975 0.75193"},
    ),
    (
        "Steel, band",
        METAL,
        0.6096,
        BAND,
        {"shear": "3.7757 9.7851", "moment": "0.042676 0.18258", "rotation": "0.000908 0.0038847"},
    ),
]


def opensees_joints():
    for name, pipe, cover, joint, effects in OPENSEES_JOINTS:
        burial = cj.Burial(cover=cj.Q(cover, "m"), unit_weight="22 kN/m^3")
        demand = cj.check_joint(pipe, burial, joint, method="beam").beam
        for effect, printed in effects.items():
            for part, number in zip(("earth", "live"), printed.split(), strict=True):
                value = getattr(getattr(demand, part), effect)
                yield Row(f"{name}, {part} {effect}", number, UNITS[effect], value, 0.01)


def opensees_line():
    line = cj.Line(
        pipe=dataclasses.replace(CONCRETE, outside_diameter="0.8 m", length="2.4 m"),
        joint=RELEASE,
        burial=cj.Burial(cover="1 m"),
        segments=6,
        bedding=[cj.Bedding(start="4 m", end="6 m", soil_stiffness="0 kN/m^3")],
    )
    joints = cj.analyze_line(line, [patch(0, 14.4, 60), patch(6.5, 8, 45)]).joints
    for effect, printed in {
        "shear": "42.1 22.789 27.13 2.3885 0.58992",
        "rotation": "0.0091782 0.013657 0.0061698 0.00010357 0.00010257",
    }.items():
        for index, number in enumerate(printed.split()):
            value = abs(getattr(joints, effect)[index])
            yield Row(f"Joint {index}, {effect}", number, UNITS[effect], value, 0.01)


def table_f2():
    pipe = dataclasses.replace(
        METAL, outside_diameter="0.94 m", contact_diameter="0.94 m", length="3 m"
    )
    burial = cj.Burial(cover="1 m", soil_stiffness="25000 kN/m^3")
    stiffer = [cj.Bedding(start="3 m", end="6 m", soil_stiffness="50000 kN/m^3")]
    spread = F2_SPREAD.m_as("m")

    def solve(joint, load, bedding=()):
        line = cj.Line(pipe=pipe, joint=joint, burial=burial, segments=2, bedding=bedding)
        return cj.analyze_line(line, [load])

    beside, over = patch(3 - spread, 3, 152), patch(3 - spread / 2, 3 + spread / 2, 152)
    release, transfer = (solve(joint, patch(0, 6, 180.3), stiffer) for joint in (RELEASE, TRANSFER))
    for label, number, unit, value, tolerance in [
        ("Live, release, shear", "26.7", "kN", solve(RELEASE, beside).joints.shear[0], 0.015),
        ("Live, transfer, shear", "26.8", "kN", solve(TRANSFER, beside).joints.shear[0], 0.015),
        ("Live, transfer, moment", "8.41", "kN*m", solve(TRANSFER, over).joints.moment[0], 0.015),
        ("Earth, release, shear", "16.5", "kN", release.joints.shear[0], 0.015),
        ("Earth, transfer, shear", "16.9", "kN", transfer.joints.shear[0], 0.015),
        ("Earth, transfer, moment", "3.22", "kN*m", transfer.barrel_moment, 0.015),
        ("… at the step", "0.79", "kN*m", transfer.joints.moment[0], 0.015),
        ("Live, release, rotation", "0.76", "deg", solve(RELEASE, over).joints.rotation[0], 0),
        ("Earth, release, rotation", "0.057", "deg", release.joints.rotation[0], 0),
    ]:
        yield Row(label, number, unit, abs(value), tolerance)


OPENSEES = "OpenSees 3.7.1, Euler-Bernoulli beams on springs every 25 to 40 mm"
GROUPS = [
    Group(
        "The middle joint of a long line",
        OPENSEES,
        "The worst position of the step in the bedding (earth) and of the wheel (live). The "
        "reference is good to about 0.3%.",
        opensees_joints,
        "OpenSees",
    ),
    Group(
        "Six concrete pipes over a void",
        OPENSEES,
        "Pipes 2.4 m long with no bedding from 4 to 6 m, under 60 kN/m and a patch of 45 kN/m.",
        opensees_line,
        "OpenSees",
    ),
    Group(
        "Flexible pipes, finite elements",
        "NCHRP 190 Table F.2",
        "The report's 0.1 m elements differ from its own closed forms by up to 1.1% in shear and "
        "moment, hence 1.5%. It calls its rotations sensitive to the mesh, so they are not tested.",
        table_f2,
    ),
]
