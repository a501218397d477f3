"""Steel pipe."""

from culvertjoints import Q, plastic
from culvertjoints.inputs.steel import Bend, SectionLoads, SteelPipe
from culvertjoints.pipelines.steel.check import check_steel
from culvertjoints.pipelines.steel.curves import moment_curvature
from tests.validation.record import Group, Row


def pipe(diameter, thickness, yield_stress):
    return SteelPipe(
        outside_diameter=Q(diameter, "mm"),
        thickness=Q(thickness, "mm"),
        yield_stress=Q(yield_stress, "MPa"),
    )


def size(diameter, thickness):
    return {"radius": Q((diameter - thickness) / 2, "mm"), "thickness": Q(thickness, "mm")}


def hoop_ratio(diameter, thickness, bar, yield_stress):
    stress = plastic.hoop_stress(pressure=Q(bar, "bar"), **size(diameter, thickness))
    return stress.m_as("MPa") / yield_stress


def hoop_stresses():
    tests = {
        152.5: {14: "0.20", 29: "0.40", 43: "0.60", 58: "0.80", 72: "1.00", -0.99: "-0.014"},
        122: {28: "0.31", 36: "0.40", 72: "0.80"},
    }
    for diameter, printed in tests.items():
        for bar, ratio in printed.items():
            computed = hoop_ratio(diameter, 1.55, bar, 360)
            yield Row(f"Ø{diameter}, {bar} bar: σ_yp/σ_e", ratio, "", computed, 0.03, 0.5)
    yield Row("Test 75: σ_yp/σ_e", "0.60", "", hoop_ratio(160, 2.9, 86, 380), 0.03)


def bends():
    for diameter, wall, straight, radius, printed in (
        (261, 2.9, 3.0, 772, ("0.134", "12.75", "135")),
        (160, 2.9, 3.0, 480, ("0.226", "7.67", "173")),
        (322, 6.4, 6.4, 3040, ("0.779", "2.09", "169")),
    ):
        parameter = plastic.bend_parameter(bend_radius=Q(radius, "mm"), **size(diameter, wall))
        flexibility = plastic.flexibility_factor(bend_parameter=parameter)
        reach = plastic.stiffening_angle(
            outside_diameter=Q(diameter, "mm"),
            thickness=Q(wall, "mm"),
            straight_thickness=Q(straight, "mm"),
        )
        yield Row(f"Ø{diameter}: λ", printed[0], "", parameter, 0.003, 0.5)
        yield Row(f"Ø{diameter}: k_0", printed[1], "", flexibility, 0.003, 0.5)
        yield Row(f"Ø{diameter}: γ", printed[2], "deg", reach, digits=0.5)


def figures_in_the_text():
    sharp = plastic.bend_parameter(radius="35 mm", thickness="1 mm", bend_radius="210 mm")
    yield Row("λ at D/t = 70 and R = 3·D", "0.171", "", sharp, digits=0.5)
    g = plastic.bend_coefficients(bend_parameter=0.37).g
    yield Row("G_0 at λ = 0.37 (7.3-15)", "100", "", g, 0.01)
    burst = {"pressure": "110.1 bar", "thickness": "6.35 mm"}
    nominal = plastic.hoop_stress(radius=Q(609.6 / 2 - 6.35, "mm"), **burst)
    swollen = plastic.hoop_stress(radius=Q((609.6 + 55) / 2 - 6.35, "mm"), **burst)
    yield Row("Hoop stress at rupture, inner radius", "517", "MPa", nominal, digits=0.5)
    yield Row("The same, swollen by 55 mm", "565", "MPa", swollen, digits=0.5)
    yield Row("Its ratio to the tensile strength", "1.11", "", swollen.m_as("MPa") / 510, 0, 0.5)
    steel = {**size(152.5, 1.55), "yield_stress": "360 MPa", "modulus": "210 GPa"}
    tenfold = 10 * plastic.yield_curvature(
        radius=steel["radius"], yield_stress="360 MPa", modulus="210 GPa"
    )
    growth = plastic.diameter_growth(curvature=tenfold, pressure="72 bar", **steel)
    yield Row("Test 28: diameter growth at 10·K_e", "1.3", "%", growth.m_as("mm") / 1.525, 0, 1)


def curvature_coefficients():
    """With r, t, E, σ_e and K all 1, a plate force over a moment is its coefficient."""
    unit = {"radius": 1.0, "thickness": 1.0}
    oval = plastic.elastic_ovalization.si(curvature=1.0, modulus=1.0, **unit)
    wall = plastic.wall_moment_change.si(ovalization_change=oval, modulus=1.0, **unit)
    elastic = wall / plastic.flexural_rigidity.si(modulus=1.0, **unit)
    yield Row("Elastic m_yk/(M·K) (6.1-23)", "0.080", "", elastic, digits=0.5)
    yield Row("Elastic n_yk·r/(M·K) (6.1-24), by 6.1-15", "0.32", "", 4 * elastic, digits=0.5)
    moment = plastic.plastic_moment.si(yield_stress=1.0, **unit)
    wall = plastic.curvature_wall_moment.si(moment=moment, curvature=1.0)
    yield Row("Plastic m_yk/(r²·t·σ_e·K) (6.1-25)", "0.285", "", wall, 0.004)
    yield Row("Plastic m_yk/(M_p·K) (6.1-27)", "0.071", "", wall / moment, digits=0.5)


def buckling_ratio(steel, bar=0):
    curve = moment_curvature(steel, SectionLoads(pressure=Q(bar, "bar")))
    assert curve.limit == "local_buckling"
    return float(curve.limit_curvature / curve.yield_curvature)


def measurements():
    for diameter in (152.5, 122):
        ratio = buckling_ratio(pipe(diameter, 1.55, 360))
        yield Row(f"Ø{diameter}, P = 0: K/K_e at buckling (least measured)", "2.0", "", ratio)
    for stress in (360, 380):
        ratio = buckling_ratio(pipe(609.6, 6.4, stress), -1)
        yield Row(f"Ø609.6, −1 bar, σ_e = {stress} MPa: K/K_e at buckling", "1.5", "", ratio)
    burst = plastic.rupture_pressure(tensile_strength="510 MPa", **size(609.6, 6.35))
    yield Row("Ø609.6: rupture pressure, estimated", "110.1", "bar", burst)


# Each row: the loads, then a at K = 0, M and a at K_e, and K/K_e at buckling.
STRAIGHT = (
    ({}, None, "651.08", "2.117", "1.476"),
    ({"earth_load": "30 N/mm"}, "9.093", "611.54", "12.481", "1.203"),
    ({"earth_load": "30 N/mm", "pressure": "1 MPa"}, "3.038", "642.12", "4.961", "1.529"),
    ({"earth_load": "30 N/mm", "pressure": "4 MPa"}, "1.013", "626.76", "1.392", "2.988"),
    ({"torsion": "300 kN*m"}, None, "629.99", "2.926", None),
    (
        {
            "earth_load": "20 N/mm",
            "support_load": "10 N/mm",
            "pressure": "4 MPa",
            "axial_force": "-500 kN",
            "shear": "100 kN",
            "torsion": "100 kN*m",
        },
        "0.815",
        "607.02",
        "1.154",
        None,
    ),
)
HINGES, YIELDING = "circumferential hinges", "longitudinal yielding"
# Each row: η and the loads, then M, M_max, the mean w_v and w_h, and the mechanism.
BENDS = (
    (0.05, {}, "12.343", "13.967", "3.896", "-4.183", HINGES),
    (-0.05, {}, "-17.157", "20.153", "-3.786", "4.201", YIELDING),
    (0.05, {"earth_load": "10 N/mm"}, "11.626", "13.089", "3.922", "-4.208", HINGES),
    (-0.05, {"pressure": "8.6 MPa"}, "-23.458", "23.519", "-2.405", "2.640", YIELDING),
)


def words(loads):
    return ", ".join(f"{name} {value}" for name, value in loads.items()) or "no loads"


def straight_regression():
    steel = pipe(609.6, 6.4, 360)
    for loads, *expected in STRAIGHT:
        curve = moment_curvature(steel, SectionLoads(**loads))
        bent = check_steel(
            steel, SectionLoads(**loads), curvature=curve.yield_curvature, as_published=True
        )
        found = (
            ("a at K = 0", "mm", curve.ovalization[0]),
            ("M at K_e", "kN*m", bent.moment),
            ("a at K_e", "mm", bent.ovalization),
            ("K/K_e at buckling", "", float(curve.limit_curvature / curve.yield_curvature)),
        )
        for printed, (label, unit, value) in zip(expected, found, strict=True):
            if printed:
                yield Row(f"{words(loads)}: {label}", printed, unit, value, 0.002)
    ultimate = plastic.earth_load_capacity(
        **size(149, 1.62),
        yield_stress="354 MPa",
        pressure="-1 bar",
        loading_angle="30 deg",
        bearing_angle="30 deg",
    )
    yield Row("Pipe of test 112: ultimate Q_d", "12.96", "N/mm", ultimate, 0.002)


def bend_regression():
    bend = Bend(radius="480 mm", angle="30 deg", straight_thickness="3 mm")
    for eta, loads, moment, capacity, in_plane, lateral, mechanism in BENDS:
        result = check_steel(
            pipe(160, 2.9, 380),
            SectionLoads(**loads),
            bend=bend,
            rotation=eta * bend.angle,
            as_published=True,
        )
        assert result.mechanism == mechanism
        steps = {step.description: step for step in result.sheet.steps}
        label = f"η = {eta}, {words(loads)}"
        yield Row(f"{label}: M", moment, "kN*m", result.moment, 0.002)
        yield Row(f"{label}: M_max", capacity, "kN*m", result.moment_capacity, 0.002)
        yield Row(f"{label}: mean w_v", in_plane, "mm", steps["Mean ovalization"].value, 0.002)
        yield Row(f"{label}: mean w_h", lateral, "mm", steps["The same, laterally"].value, 0.002)


REGRESSION = (
    "Regression values, not published ones: they come from a separate prototype that fills the "
    "paper's gaps in the same way."
)
GROUPS = [
    Group(
        "Hoop stress in the bending tests",
        "Gresnigt (1986), Tables 2.2-1 and 7.6-1",
        "The printed ratios are nominal. Those of Table 2.2-1 fit a 1.5 mm wall on the inner "
        "radius, which gives about 3% more than the stated 1.55 mm on the mean radius.",
        hoop_stresses,
    ),
    Group(
        "Parameters of the tested bends",
        "Gresnigt (1986), Table 7.2-1",
        "The table does not state its radius r; the mean radius fits within 0.3%.",
        bends,
    ),
    Group(
        "Figures in Gresnigt's text",
        "Gresnigt (1986), sections 2.2.2, 3.3.2, 7.2.2 and 7.3.2",
        "E = 210 GPa is assumed.",
        figures_in_the_text,
    ),
    Group(
        "Plate forces from curvature",
        "Gresnigt (1986), section 6.1.2.1",
        "The elastic values follow from the library's ovalization. The plastic coefficient is "
        "used as printed in 6.1-27, whose rounding gives 0.284 in 6.1-25.",
        curvature_coefficients,
    ),
    Group(
        "Buckling and rupture tests",
        "Gresnigt (1986), sections 2.2.2 and 3.3.2",
        "The design rules are meant to fall below the tests. The text gives only the least "
        "buckling curvature of the two small sizes together. The rupture pressure is an estimate "
        "that the paper does not make, from the greatest measured tensile strength. Test 112 "
        "cannot be compared, as the text gives its load only as about 90% of the ultimate.",
        measurements,
        "Measured",
    ),
    Group(
        "Straight pipe Ø609.6 × 6.4 mm", "Prototype", REGRESSION, straight_regression, "Regression"
    ),
    Group(
        "Bend Ø160 × 2.9 mm, R = 480 mm, 30°",
        "Prototype",
        REGRESSION,
        bend_regression,
        "Regression",
    ),
]
