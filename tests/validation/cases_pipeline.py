"""Steel pipeline in three dimensions."""

from dataclasses import replace
from functools import cache

import numpy as np

import culvertjoints as cj
from tests.validation.record import Group, Row


def pipe_of(diameter, wall, strength, **more):
    return cj.SteelPipe(
        outside_diameter=f"{diameter} mm",
        thickness=f"{wall} mm",
        yield_stress=f"{strength} MPa",
        **more,
    )


def springs_of(stiffness, bearing, uplift, lateral_stiffness, lateral, friction, slip):
    """In kN and m, and the slip in mm."""
    return cj.SoilSprings(
        stiffness=f"{stiffness} kN/m^2",
        bearing_capacity=f"{bearing} kN/m",
        uplift_capacity=f"{uplift} kN/m",
        lateral_stiffness=f"{lateral_stiffness} kN/m^2",
        lateral_capacity=f"{lateral} kN/m",
        friction=f"{friction} kN/m",
        slip=f"{slip} mm",
    )


def meters(rows):
    return [tuple(cj.Q(float(value), "m") for value in row) for row in rows]


def route_of(points, radius=None, **more):
    return cj.Route(points=meters(points), bend_radius=radius and f"{radius} m", **more)


def straight(length, **more):
    return route_of([(0, 0, 0), (length, 0, 0)], **more)


def ramp(start, end, size):
    return meters([(start, 0), (end, size)])


def trough(start, width, depth):
    """A cosine in forty chords, as the reference models have it."""
    share = np.linspace(0, 1, 41)
    return meters(zip(start + width * share, depth * np.sin(np.pi * share) ** 2, strict=True))


def case(pipe, route, springs, pressure=0, heat=0, **ground):
    return {
        "pipe": pipe,
        "route": route,
        "springs": springs,
        "ground": cj.GroundMovement(**ground),
        "loads": cj.SectionLoads(pressure=f"{pressure} MPa"),
        "temperature_change": f"{heat} K",
    }


def fault(offset, degrees):
    """The strike-slip fault of Karamitros et al., with its offset in diameters."""
    x, y = 0.9144 * offset * np.array([np.cos(np.radians(degrees)), np.sin(np.radians(degrees))])
    return case(
        pipe_of(914.4, 11.9, 490, hardening_modulus="1088 MPa"),
        straight(80),
        springs_of(27950, 318.6, 318.6, 27950, 318.6, 40.5, 3),
        x=ramp(39.75, 40.25, x),
        y=ramp(39.75, 40.25, y),
    )


THICK, FIRM = pipe_of(323.9, 12.7, 360), springs_of(4000, 120, 40, 3000, 90, 15, 5)
DYKE = [(0, 0, 0), (20, 0, 0), (32, 0, 4), (42, 0, 4), (54, 0, 0), (74, 0, 0)]
OFFSET = [(0, 0, 0), (25, 0, 0), (25, 6, 0), (50, 6, 0)]
CASES = {
    "Deep trough": case(THICK, straight(80), FIRM, 4, settlement=trough(20, 40, 2)),
    "Warm step": case(
        pipe_of(323.9, 7.1, 360),
        straight(70),
        springs_of(500, 30, 8, 400, 20, 4, 5),
        6,
        60,
        settlement=ramp(34.5, 35.5, 0.5),
    ),
    "Upheaval": case(
        pipe_of(168.3, 4.5, 360),
        straight(60),
        springs_of(300, 15, 3, 300, 10, 2, 5),
        2,
        80,
        settlement=ramp(29.5, 30.5, 0.5),
    ),
    "Warm corner": case(
        pipe_of(508, 9.5, 415),
        route_of([(0, 0, 0), (25, 0, 0), (25, 25, 0)], 5),
        springs_of(6000, 300, 40, 3000, 150, 12, 3),
        6,
        40,
    ),
    "Dyke crossing": case(
        pipe_of(406.4, 9.5, 360),
        route_of(DYKE, 4),
        springs_of(2000, 90, 20, 1500, 60, 8, 5),
        4,
        20,
        settlement=trough(15, 44, 1),
    ),
    "Offset leg": case(THICK, route_of(OFFSET, 1.6), FIRM, 4, 20, settlement=ramp(27, 29, 0.35)),
    "Strike-slip fault": fault(1, 45),
}
# Moment (kN·m), greatest and least axial force (kN), curvature (1/m), and the same two strains (%).
OPENSEES = {
    "Deep trough": ("291.7", "2329", "1832", "0.02379", "0.6061", "-0.1343"),
    "Warm step": ("175.0", "-1001", "-1134", "0.01964", "0.1384", "-0.4838"),
    "Upheaval": ("31.24", "-373.4", "-430.5", "0.05613", "0.1727", "-0.7467"),
    "Warm corner": ("152.3", "-622.0", "-883.1", "0.001569", "0.0192", "-0.05908"),
    "Dyke crossing": ("397.9", "-773.2", "-868.3", "0.008916", "0.1352", "-0.2186"),
    "Offset leg": ("140.2", "20.76", "-390.8", "0.004441", "0.06942", "-0.06877"),
    "Strike-slip fault": ("1560", "13470", "11750", "0.01863", "1.633", "-0.0496"),
}
KARAMITROS = {
    30: {0.2: "0.195", 0.5: "0.588", 1.0: "1.452", 1.5: "2.719"},
    45: {0.2: "0.207", 0.5: "0.667", 1.0: "1.454", 1.5: "1.790"},
}

VOID_PIPE = pipe_of(610, 7.9, 360)
VOID_SPRINGS = replace(
    springs_of(6000, 300, 40, 3000, 150, 12, 3),
    earth_load="16.5 kN/m",
    contents_unit_weight="8 kN/m^3",
)
# By the length of the void in m: the moment (kN·m), the sag (mm) and the axial force (kN), from
# tests/benchmarks/pipeline.py.
VOIDS = {
    10: ("205.9", "26.51", "4.539"),
    20: ("553.7", "173.2", "111.3"),
    26: ("877.8", "376.2", "396.4"),
}


def void_result(length):
    """A void in the middle of 80 m of pipe."""
    route = straight(80, voids=meters([(40 - length / 2, 40 + length / 2)]))
    return cj.check_pipeline(VOID_PIPE, route, VOID_SPRINGS, ovalization=False, increments=10)


def void_rows():
    for length, (moment, sag, force) in VOIDS.items():
        result = void_result(length)
        yield Row(f"{length} m: peak moment", moment, "kN*m", result.peak_moment, 0.05)
        yield Row(f"{length} m: sag", sag, "mm", result.profile.deflection.max(), 0.05)
        # The shortest span's force is a thousandth of the yield force, and is only reported.
        tolerance = 0.05 if length > 10 else 0.0
        yield Row(f"{length} m: axial force", force, "kN", result.greatest_axial_force, tolerance)


def ring_rows():
    wall = {"outside_diameter": "24 in", "thickness": "0.375 in", "modulus": "29000 ksi"}
    depth = {"cover": "3 ft", "outside_diameter": "24 in"}
    point = cj.loads.rectangle_stress(
        load="10000 lbf",
        length="0.1 in",
        width="0.1 in",
        depth="3 ft",
        position="0 in",
        offset="0 in",
    )
    pressure = cj.Q(100, "pcf") * cj.Q(3, "ft") + 1.15 * point
    ovality = cj.ring.steel_ovality(pressure=pressure, soil_modulus="500 psi", **wall)
    support = cj.ring.steel_support_coefficient(**depth)
    buckling = cj.ring.steel_buckling_pressure(
        support_coefficient=support, soil_modulus="500 psi", **wall
    )
    yield Row("Pressure of the wheel", "3.7", "psi", point, digits=0.5)
    yield Row("Whole pressure, with impact", "6.32", "psi", pressure, digits=0.5)
    yield Row("Ovality", "0.009", "", ovality, digits=0.5)
    stress = cj.ring.steel_bending_stress(ovality=0.009, **wall)
    yield Row("Bending stress, from that rounded ovality", "16313", "psi", stress, digits=0.6)
    yield Row("B′", "0.216", "", support, digits=0.5)
    yield Row("Buckling pressure, before the factor of safety", "178", "psi", buckling, digits=0.6)


@cache
def default_fault_result(degrees):
    return cj.check_pipeline(**fault(1, degrees), increments=10)


def default_fault_rows():
    for degrees in KARAMITROS:
        result = default_fault_result(degrees)
        yield Row(f"Offset taken at {degrees}°, in diameters", "2", "", result.limit_factor)


@cache
def round_result(name):
    return cj.check_pipeline(**CASES[name], ovalization=False, increments=10)


def opensees_rows():
    for name, (moment, greatest, least, curvature, tension, compression) in OPENSEES.items():
        result = round_result(name)
        yield Row(f"{name}: peak moment", moment, "kN*m", result.peak_moment, 0.04)
        peak = max(abs(float(greatest)), abs(float(least)))
        for words, printed in (("greatest", greatest), ("least", least)):
            force, share = getattr(result, f"{words}_axial_force"), peak / abs(float(printed))
            yield Row(f"{name}: {words} axial force", printed, "kN", force, 0.04 * share)
        yield Row(f"{name}: peak curvature", curvature, "1/m", result.peak_curvature, 0.1)
        yield Row(f"{name}: greatest strain", tension, "%", 100 * result.greatest_strain, 0.1)
        yield Row(f"{name}: least strain", compression, "%", 100 * result.least_strain, 0.1)
    yield Row(
        "Offset leg: peak torsion", "41.4", "kN*m", round_result("Offset leg").peak_torsion, 0.04
    )
    yield Row(
        "Upheaval: factor at which it snaps",
        "0.4958",
        "",
        round_result("Upheaval").limit_factor,
        0.1,
    )


def closed_form_rows():
    pipe = pipe_of(508, 9.53, 5000, modulus="207 GPa", thermal_expansion="1.17e-5 1/K")
    springs = springs_of(3000, 1e4, 1e4, 3000, 1e4, 12, 3)

    def run(route):
        return cj.check_pipeline(**case(pipe, route, springs, 8, 50), ovalization=False)

    profile = run(straight(700, ends="free")).profile
    yield Row("Movement of a free, capped end", "79.71", "mm", profile.axial_movement[-1], 0.02)
    corner = run(route_of([(0, 0, 0), (30, 0, 0), (30, 30, 0)], 1e-3))
    yield Row("Moment at a sharp right angle", "852.6", "kN*m", corner.peak_moment, 0.02)


def karamitros_rows():
    for degrees, strains in KARAMITROS.items():
        for offset, printed in strains.items():
            # The strain limit only cuts short the search beyond the given offset.
            limit = 1.3 * float(printed) / 100
            result = cj.check_pipeline(
                **fault(offset, degrees),
                ovalization=False,
                increments=10,
                tensile_strain_limit=limit,
            )
            assert result.applied_factor == 1
            yield Row(
                f"{offset} diameters at {degrees}°", printed, "%", 100 * result.greatest_strain, 0.2
            )


def spring_rows():
    pipe = cj.SteelPipe(outside_diameter="4 ft", thickness="0.375 in", yield_stress="35 ksi")
    springs = cj.soil_springs(
        pipe, cj.Soil(unit_weight="100 pcf", friction_angle="35 deg"), cover="3 ft"
    )
    weight = cj.Q(np.pi * 47.625 * 0.375, "in^2") * cj.Q(490, "pcf")
    yield Row(
        "8.3: uplift, without the pipe's weight",
        "1.99",
        "kip/ft",
        springs.uplift_capacity - weight,
        digits=0.5,
    )
    yield Row("8.3: bearing", "102.4", "kip/ft", springs.bearing_capacity, digits=0.5)
    pipe = cj.SteelPipe(outside_diameter="2 ft", thickness="0.375 in", yield_stress="35 ksi")
    sand = cj.Soil(unit_weight="115 pcf", friction_angle="33 deg")
    springs = cj.soil_springs(pipe, sand, cover="3 ft", coating="rough steel")
    yield Row("11.3: friction", "1435", "lbf/ft", springs.friction, digits=0.5)


GROUPS = [
    Group(
        "Seven pipelines",
        "OpenSees 3.7.1, corotational fiber beams on elastic-perfectly plastic springs",
        "Sections stay round, and each pipe runs on past its ends. Halving the reference's "
        "elements moves its peaks by under 3%. An axial force is allowed 4% of the larger of the "
        "two. The upheaval is compared where it loses stability.",
        opensees_rows,
        "OpenSees",
    ),
    Group(
        "Heat and pressure",
        "closed forms for an elastic pipe with small displacements",
        "A 508 by 9.53 mm pipe under 50 K and 8 MPa has a restrained force F of 2,408 kN, with the "
        "pressure on its bore; ours acts to the mean radius, which gives 1% more. With "
        "friction T = 12 kN/m at Δ = 3 mm, a free end moves F²/(2·E·A·T) + Δ/2. On lateral springs "
        "of k = 3000 kN/m², with β = (k/4EI)^¼ and C = F + β·E·A·T/k, a corner between long legs "
        "carries the moment (C − √(C² − F² − E·A·T·Δ))/(2β).",
        closed_form_rows,
        "Closed form",
    ),
    Group(
        "Greatest strain at a strike-slip fault",
        "Karamitros, Bouckovalas and Kouretzis (2007), Soil Dynamics and Earthquake Engineering "
        "27, Figure 10 (second-hand readings of the figure)",
        "Their shell model of a 914.4 by 11.9 mm pipe, by the fault's offset and its angle to the "
        "pipe. Ours is a beam whose sections stay round.",
        karamitros_rows,
        "Shell model",
    ),
    Group(
        "The same fault, with ovalization",
        "Karamitros, Bouckovalas and Kouretzis (2007), whose shell model goes on to an offset of "
        "two diameters (second-hand)",
        "These are the default options, and the method stops far too soon. Gresnigt's ring has no "
        "soil at its sides, so bending and the soil's push of 319 kN/m flatten the empty pipe "
        "until its moment peaks. Without that push it would still stop at 0.48 diameters, and "
        "just past the peak it has no equilibrium. We know of no rule for side support under "
        "bending, so none is credited. A sheet that fails in this way says so, and gives the "
        "factor for round sections.",
        default_fault_rows,
        "Shell model",
    ),
    Group(
        "A void under the pipe",
        "OpenSees 3.7.1, corotational fiber beams on elastic-perfectly plastic springs",
        "A 610 by 7.9 mm pipe with oil in it lies under 16.5 kN/m of cover, and its sections stay "
        "round. The reference carries the whole weight all along, and its sag is counted from the "
        "pipe far from the void. The longest span has yielded. The shortest has next to no "
        "axial force.",
        void_rows,
        "OpenSees",
    ),
    Group(
        "The ring under a wheel",
        "American Lifelines Alliance (2001), example 4.3 (second-hand)",
        "A 24 by 0.375 in. pipe lies under 3 ft of cover and a point load of 10,000 lbf, with an "
        "impact factor of 1.15. The procedures take AASHTO's pressure of a vehicle in its place.",
        ring_rows,
    ),
    Group(
        "Soil springs",
        "American Lifelines Alliance (2001), examples 8.3 and 11.3 (second-hand)",
        "Both are in sand. The guideline's uplift leaves out the weight of the pipe.",
        spring_rows,
    ),
]
