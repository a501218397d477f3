"""Earth and vehicle loads."""

from culvertjoints import Q, loads, ring
from culvertjoints.inputs.vehicle import HL93_TRUCK, Axle, Vehicle
from tests.validation.record import Group, Row

# Hsu and Moser read their coefficients from charts.
CHART = 0.025


def embankment(cover, diameter, product):
    coefficient = loads.projection_coefficient(
        depth_ratio=cover / diameter, settlement_projection=product
    )
    load = loads.projection_load(
        coefficient=coefficient, unit_weight="120 pcf", outside_diameter=Q(diameter, "ft")
    )
    return coefficient, load


def hsu_examples():
    coefficient, load = embankment(18, 3, 0.7 * 0.7)
    yield Row("Example 1, C_c", "9", "", coefficient, CHART)
    yield Row("Example 1, earth load", "9720", "lbf/ft", load, CHART)

    coefficient = loads.ditch_coefficient(depth_ratio=6, friction=0.13)
    load = loads.rigid_ditch_load(
        coefficient=coefficient, unit_weight="120 pcf", trench_width="3 ft"
    )
    strength = ring.bearing_strength(earth_load=load, bedding_factor=1.5, safety_factor=1.25)
    yield Row("Example 2, C_d", "3", "", coefficient, CHART)
    yield Row("Example 2, earth load", "3240", "lbf/ft", load, CHART)
    yield Row("Example 2, bearing strength", "2700", "lbf/ft", strength, CHART)

    coefficient, load = embankment(3, 3.44, 0.5 * 0.8)
    wheels = {
        "vehicle": Vehicle(axles=[Axle(load="24000 lbf")]),
        "cover": "3 ft",
        "outside_diameter": "3.44 ft",
        "offset": "3 ft",
        "concentrated": True,
    }
    strength = ring.bearing_strength(
        earth_load=load,
        bedding_factor=2.2,
        live_load=loads.boussinesq_load(**wheels, impact=0.5),
        safety_factor=1.5,
    )
    on_pipe = loads.boussinesq_load(**wheels) * Q("3 ft")
    yield Row("Example 3, C_c", "1.05", "", coefficient, CHART)
    yield Row("Example 3, earth load", "1500", "lbf/ft", load, CHART)
    yield Row("Example 3, two wheels on 3 ft", "4650", "lbf", on_pipe, CHART)
    yield Row("Example 3, bearing strength", "3300", "lbf/ft", strength, CHART)

    coefficient, load = embankment(20, 5, 0)
    deflection = ring.iowa_deflection(
        load=load,
        radius="30 in",
        modulus="30000 ksi",
        wall_inertia="0.0045 in^4/in",
        soil_modulus="700 psi",
        bedding_constant=ring.bedding_constant(half_angle="30 deg"),
        lag_factor=1.25,
    )
    yield Row("Example 4, C_c", "4.0", "", coefficient, digits=0.5)
    yield Row("Example 4, earth load", "12000", "lbf/ft", load, digits=0.5)
    yield Row("Example 4, deflection", "2.68", "in", deflection, digits=1)


def spangler_lines():
    lines = {0.1: "12.28", 0.5: "14.93", 1.0: "16.78", -0.3: "7.01", -0.7: "5.75"}
    for product, printed in lines.items():
        computed = loads.projection_coefficient(depth_ratio=10, settlement_projection=product)
        yield Row(f"C_c at r_sd·p = {product:+}", printed, "", computed, 0.006)


def point_load_coefficients():
    table = {(0.2, 0.2): "0.072", (0.5, 1.0): "0.481", (1.0, 1.0): "0.701", (2.0, 2.0): "0.930"}
    for (m, n), printed in table.items():
        computed = loads.surface_load_coefficient(
            width=Q(2 * m, "ft"), length=Q(2 * n, "ft"), depth="1 ft"
        )
        yield Row(f"B/2H = {m}, L/2H = {n}", printed, "", computed, digits=0.5)


DIAMETERS = (12, 15, 18, 24, 30, 36, 42, 48, 54, 60)
TABLE_7_12 = {
    1: "30.6 30.4 30.3 29.9 29.6 29.4 29.1 28.8 28.5 28.2",
    1.5: "19.6 19.5 19.4 19.3 19.1 18.9 18.8 18.6 18.5 18.3",
    2: "13.6 13.6 13.5 13.4 13.3 13.2 13.2 13.1 13.0 12.9",
    2.5: "10.0 10.0 10.0 9.9 9.8 9.8 9.7 9.7 9.6 9.6",
    3: "7.7 7.7 7.7 7.6 7.6 7.5 7.5 7.5 7.4 7.4",
    4: "5.1 5.1 5.1 5.1 5.0 5.0 5.0 5.0 5.0 5.0",
    5: "3.8 3.8 3.8 3.8 3.8 3.8 3.8 3.8 3.8 3.8",
    6: "3.0 3.0 3.0 3.0 3.0 3.0 3.0 3.0 3.0 3.0",
    7: "2.4 2.4 2.4 2.4 2.4 2.4 2.4 2.4 2.4 2.4",
    8: "2.0 2.0 2.0 2.0 2.0 2.0 2.0 2.0 2.0 2.0",
}


def truck_pressures():
    for cover, row in TABLE_7_12.items():
        pressures = loads.vehicle_pressure(
            vehicle=HL93_TRUCK, cover=Q(cover, "ft"), inside_diameter=Q(DIAMETERS, "in")
        )
        for diameter, printed, computed in zip(DIAMETERS, row.split(), pressures, strict=True):
            yield Row(f"{diameter} in. under {cover} ft", printed, "psi", computed, digits=0.5)


GROUPS = [
    Group(
        "Hsu's four examples",
        "Hsu (1972), numerical examples",
        "Examples 1 to 3 read coefficients from charts. Example 4's own figures give 2.67 in.",
        hsu_examples,
    ),
    Group(
        "Spangler's straight lines for C_c",
        "Moser, Table 2.2 (second-hand)",
        "Each printed value is the line's slope times H/B_c = 10, plus its intercept.",
        spangler_lines,
    ),
    Group(
        "Share of a point load on a rectangle",
        "Moser, Table 2.6 (second-hand)",
        "Holl's and Newmark's integral of Boussinesq's solution.",
        point_load_coefficients,
    ),
    Group(
        "Pressure under the HL-93 truck and lane",
        "PPI Table 7.12",
        "Every cell, with impact and multiple presence on the truck and neither on the lane.",
        truck_pressures,
    ),
]
