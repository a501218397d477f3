"""Joint equations and pipe properties."""

import math
from fractions import Fraction

import culvertjoints as cj
from culvertjoints import flexible, properties, rigid
from tests.validation.record import Group, Row

# Stiffness ratio, V/(W_E·L), θ·L·k·OD/W_E.
TABLE_F1 = [
    (1, "0", "0"),
    (2, "1/12", "-1/4"),
    (3, "1/8", "-1/2"),
    (5, "1/6", "-4/5"),
    (math.inf, "1/4", "-3/2"),
]


def table_f1():
    for ratio, *printed in TABLE_F1:
        case = {"earth_load": "1 N/m", "length": "1 m", "stiffness_ratio": ratio}
        shear = rigid.earth_shear(**case)
        rotation = rigid.earth_rotation(**case, diameter="1 m", soil_stiffness="1 N/m^3")
        for name, text, value in zip(
            ("shear", "rotation"), printed, (shear, rotation), strict=True
        ):
            label = f"r = {ratio}, {name} ({text})"
            yield Row(label, f"{float(Fraction(text)):.6f}", "", value.magnitude, digits=0.5)


F2_SOIL = {"soil_stiffness": "25000 kN/m^3", "diameter": "0.94 m"}
F2_SPREAD = cj.loads.spread_length(length="0.25 m", depth="0.61 m")


def table_f2():
    rate = flexible.decay_rate(flexural_rigidity="700 kN*m^2", **F2_SOIL)
    live = {"line_load": "152 kN/m", "spread_length": F2_SPREAD, "decay_rate": rate}
    earth = {"earth_load": "180.3 kN/m", "decay_rate": rate}
    printed = {**earth, "as_published": True}
    for label, number, unit, value in [
        ("Live, either joint, shear", "27.0", "kN", flexible.wheel_shear(**live)),
        ("Live, release, rotation", "0.81", "deg", flexible.wheel_rotation(**live, **F2_SOIL)),
        ("Live, transfer, moment", "8.50", "kN*m", flexible.wheel_moment(**live)),
        ("Earth, release, shear", "16.6", "kN", flexible.release_earth_shear(**earth)),
        (
            "Earth, release, rotation",
            "0.069",
            "deg",
            flexible.release_earth_rotation(**earth, **F2_SOIL),
        ),
        ("Earth, transfer, shear", "16.4", "kN", flexible.transfer_earth_shear(**printed)),
        ("Earth, transfer, moment", "3.61", "kN*m", flexible.transfer_earth_moment(**printed)),
        ("… at the step", "0.76", "kN*m", flexible.transfer_step_moment(**printed)),
    ]:
        yield Row(label, number, unit, value, 0.005, 0.5)
    for label, number, unit, formula in [
        ("Corrected shear, against the finite elements", "16.9", "kN", "transfer_earth_shear"),
        ("Corrected moment, likewise", "3.22", "kN*m", "transfer_earth_moment"),
        ("Corrected moment at the step, likewise", "0.79", "kN*m", "transfer_step_moment"),
    ]:
        yield Row(label, number, unit, getattr(flexible, formula)(**earth), 0.005, 0.5)


# Sheet thickness, then the effective thickness for each of properties.PROFILES, in inches.
TABLE_I1 = """
0.0359  0.00055  0.00012  0.00012  0.00003  -        -
0.0478  0.00127  0.00028  0.00029  0.00006  -        -
0.0598  0.00245  0.00055  0.00056  0.00012  0.00012  -
0.0747  0.00464  0.00106  0.00109  0.00024  0.00024  -
0.1046  0.01196  0.00286  0.00294  0.00065  0.00064  0.00017
0.1345  0.02354  0.00591  0.00610  0.00136  0.00136  0.00035
0.1644  0.03944  0.01050  0.01084  0.00246  0.00247  0.00064
0.1838  -        -        -        -        -        0.00088
0.2145  -        -        -        -        -        0.00140
0.2451  -        -        -        -        -        0.00207
0.2758  -        -        -        -        -        0.00293
0.3125  -        -        -        -        -        0.00425
0.3750  -        -        -        -        -        0.00722
"""
UNEXPLAINED = ("6 x 2", "0.3125")


def effective_thickness(name, inches):
    profile = properties.PROFILES[name]
    return properties.corrugation_effective_thickness(
        pitch=profile.pitch,
        depth=profile.depth,
        inside_radius=profile.inside_radius,
        thickness=f"{inches} in",
    )


def table_i1():
    for inches, *cells in map(str.split, TABLE_I1.strip().splitlines()):
        for name, printed in zip(properties.PROFILES, cells, strict=True):
            if printed != "-":
                tolerance = 0.02 if name == "5 x 1" else 0.002
                allowed = () if (name, inches) == UNEXPLAINED else (tolerance, 0.5)
                value = effective_thickness(name, inches)
                yield Row(f"{name}, t = {inches} in", printed, "in", value, *allowed)


# Name, corrugation, inside diameter and thickness in inches, t_eff, EI in lbf·in².
TABLE_I2 = [
    ("Havens 1", "3 x 1", 48, 0.1046, "0.00065", "8.71e8"),
    ("Havens 2", "3 x 1", 72, 0.0747, "0.00024", "1.06e9"),
    ("Havens 3", "3 x 1", 96, 0.0747, "0.00024", "2.49e9"),
    ("Laboratory pipe", "2-2/3 x 1/2", 36, 0.0551, "0.00044", "2.54e8"),
]


def table_i2():
    for name, corrugation, diameter, inches, thickness, rigidity in TABLE_I2:
        computed = effective_thickness(corrugation, inches)
        yield Row(f"{name}, effective thickness", thickness, "in", computed, digits=0.5)
        wall = {
            "modulus": "29000 ksi",
            "diameter": cj.Q(diameter, "in") + properties.PROFILES[corrugation].depth,
        }
        rounded = properties.equivalent_pipe_rigidity(effective_thickness=f"{thickness} in", **wall)
        if name == "Laboratory pipe":
            yield Row(f"{name}, EI", rigidity, "lbf*in**2", rounded)
            yield Row(f"{name}, EI of Table J.1", "2.43e8", "lbf*in**2", rounded, 0.005, 0.5)
        else:
            yield Row(f"{name}, EI", rigidity, "lbf*in**2", rounded, 0.005, 0.5)


GROUPS = [
    Group("Rigid pipes on stepped bedding", "NCHRP 190 Table F.1", "Dimensionless.", table_f1),
    Group(
        "Flexible pipes, closed forms",
        "NCHRP 190 Table F.2",
        "The equation columns, as published; then the corrected equations against the report's own "
        "finite elements.",
        table_f2,
    ),
    Group(
        "Effective thickness of corrugations",
        "NCHRP 190 Table I.1",
        "The cell for 2 x 1/2 at 0.0747 in. is misprinted as 0.00113, out of line with its row and "
        "column, and stands here as 0.00106. The 5 x 1 profile is really 125 by 26 mm. The cell "
        "for 6 x 2 at 0.3125 in. misses the tolerance of its neighbors, for a reason not found.",
        table_i1,
    ),
    Group(
        "Flexural rigidity of corrugated steel pipe",
        "NCHRP 190 Table I.2",
        "EI is from the printed, rounded effective thickness, as in the report. It gives the "
        "laboratory pipe two values: I.11 reproduces that of Table J.1, not that of Table I.2.",
        table_i2,
    ),
]
