"""Metal rings, shallow concrete and least cover."""

import culvertjoints as cj
from culvertjoints import Burial, Q, ring
from culvertjoints.properties import metals
from tests.samples import SAND, csp, rcp
from tests.validation import by_hand
from tests.validation.record import RETYPED, Group, Row

# Area in in²/ft, radius of gyration in in., and second moment in 10⁻³ in⁴/in.
SECTIONS = {
    ("1-1/2 x 1/4", 16): "0.761 0.0831 0.439",
    ("1-1/2 x 1/4", 14): "0.950 0.0846 0.566",
    ("2-2/3 x 1/2", 16): "0.775 0.1712 1.892",
    ("2-2/3 x 1/2", 14): "0.968 0.1721 2.392",
    ("2-2/3 x 1/2", 10): "1.744 0.1766 4.533",
    ("3 x 1", 16): "0.890 0.3417 8.659",
    ("3 x 1", 14): "1.113 0.3427 10.883",
    ("3 x 1", 10): "2.008 0.3472 20.183",
    ("5 x 1", 16): "0.794 0.3657 8.850",
    ("5 x 1", 14): "0.992 0.3663 11.092",
    ("5 x 1", 10): "1.788 0.3693 20.317",
}
# The truck's wheel, with no lane load.
BARE_TRUCK = cj.HS20_TRUCK


def step(result, symbol):
    return next(
        s.value for s in result.sheet.steps if s.equation.split(" ")[0].rstrip(":") == symbol
    )


def barrel(pipe, feet, **options):
    return cj.check_barrel(pipe, Burial(cover=Q(feet, "ft"), embedment=SAND), **options)


def sections():
    for (corrugation, gauge), printed in SECTIONS.items():
        pipe = cj.CorrugatedMetalPipe(inside_diameter="36 in", corrugation=corrugation, gauge=gauge)
        result, name = barrel(pipe, 5, vehicle=None), f"{corrugation}, {gauge} gauge"
        area, radius, inertia = printed.split()
        yield Row(f"{name}: A", area, "in**2/ft", step(result, "A"), 0.005)
        yield Row(f"{name}: r", radius, "in", step(result, "r"), 0.005)
        yield Row(f"{name}: 1000·I", inertia, "in**4/in", 1000 * step(result, "I"), 0.005)


def metal_examples():
    wall = ring.metal_slenderness(inside_diameter="1220 mm", gyration_radius="4.3713 mm")
    stress = ring.metal_buckling_stress(
        slenderness=wall, modulus="200 GPa", tensile_strength="310 MPa"
    )
    yield Row("USACE: buckling stress", "272", "MPa", stress, digits=0.5)
    service = barrel(csp(48), 20, vehicle=None, factors=cj.LoadFactors(earth=1))
    yield Row("CANDE: buckling stress", "39461", "psi", step(service, "f_cr"), 0.001)
    yield Row(
        "CANDE: flexibility over its limit",
        "0.98",
        "",
        service.checks["flexibility"].ratio,
        digits=0.5,
    )
    yield Row("CANDE: service thrust", "400", "lbf/in", service.checks["wall_yield"].demand, 1e-9)


def worked(label, by_hand_value, unit, computed, tolerance=0.001):
    return Row(label, f"{by_hand_value:.4g}", unit, computed, tolerance, 0.5)


def steel_by_hand():
    site = Burial(cover="2 ft", embedment=SAND)
    for label, vehicle in (("no traffic", None), ("HL-93", cj.HL93)):
        limits = cj.cover_limits(csp(48), site, vehicle=vehicle)
        feet = by_hand.cover_at_yield(4, traffic=vehicle is not None)
        yield worked(f"48 in.: greatest cover with {label}", feet, "ft", limits.maximum, 0.003)
    for feet in (1, 2):
        thrust = barrel(csp(48), feet, vehicle=BARE_TRUCK).checks["wall_yield"].demand
        pounds = by_hand.earth_thrust(4, feet) + by_hand.wheel_thrust(4, feet)
        yield worked(f"48 in.: thrust under {feet} ft and a truck", pounds / 1000, "kip/ft", thrust)
    crushed = cj.Embedment(soil_class="I", compaction="compacted")
    deep = cj.check_barrel(csp(144), Burial(cover="150 ft", embedment=crushed), vehicle=None)
    ratio = by_hand.earth_thrust(12, 150) / by_hand.YIELD_THRUST
    yield worked(
        "144 in. under 150 ft: thrust over yield", ratio, "", deep.checks["wall_yield"].ratio
    )
    wet = Burial(cover="1 ft", water_table="5 ft", embedment=SAND)
    floats = cj.check_barrel(csp(96, 0.168), wet).checks["buoyancy"].ratio
    yield worked("96 in. under water: uplift over resistance", by_hand.flotation(), "", floats)


def concrete_by_hand():
    def least(pipe, feet):
        return barrel(pipe, feet).checks["minimum_cover"].demand

    strip = cj.check_barrel(rcp(12, 17.5), Burial(cover="1 ft"), vehicle=BARE_TRUCK)
    needed = by_hand.d_load(12, 17.5, 1, by_hand.strip_load(12, 17.5), (3.2, 3.2))
    yield worked("12 in. under 1 ft: D-load", needed, "lbf/ft/ft", strip.d_load)
    shallow = cj.check_barrel(rcp(24, 30, "II"), Burial(cover="0.60 m"))
    needed = by_hand.d_load(24, 30, 2, by_hand.wheel_load(24, 30, 2), (3.0, 2.4))
    yield worked("24 in. under 0.60 m: D-load", needed, "lbf/ft/ft", shallow.d_load)
    for inside, outside, pipe_class in ((144, 170, "III"), (60, 72, None)):
        cover = least(rcp(inside, outside, pipe_class), 1)
        yield worked(f"{inside} in.: least cover", by_hand.least_cover(outside), "in", cover)
    joint = cj.Joint(kind="release", shear_capacity="500 kip")
    limits = cj.cover_limits(rcp(60, 72), Burial(cover="2 ft"), joint)
    yield worked("The same, by a search over cover", by_hand.least_cover(72), "in", limits.minimum)
    void = cj.Bedding(start="14 ft", end="18 ft", soil_stiffness="0 MN/m^3")
    pipe = cj.standard_pipe("36 in RCP class III")
    line = cj.Line(pipe=pipe, joint=joint, burial=Burial(cover="8 ft"), segments=4, bedding=[void])
    cracks = cj.check_line(line, vehicle=None).checks["barrel_moment"].capacity
    yield worked("36 in.: cracking moment", by_hand.cracking_moment(36, 44), "kip*ft", cracks)


def acpa_shallow():
    found = cj.check_barrel(rcp(30, 37), Burial(cover="1 ft", installation=3))
    yield Row("30 in. under 1 ft: D-load", "1350", "lbf/ft/ft", found.d_load)


#: The D-load of that pipe under one wheel that drives along it.
DRIVEN_ALONG = by_hand.d_load(30, 37, 1, by_hand.wheel_load(30, 37, 1, along=True), (2.35, 2.2))


def load_factors():
    cradle = {"bedding_class": "A", "projection_ratio": 0.7, "side_pressure_ratio": 1 / 3}
    yield Row("USACE: a cradle", "6.098", "", ring.projection_bedding_factor(**cradle), digits=0.5)
    fill = cj.Embankment(settlement_ratio=0.5, projection_ratio=0.8)
    result = cj.check_barrel(rcp(36, 41.25), Burial(cover="3 ft", arching=fill), vehicle=None)
    yield Row("Hsu's example 3: ordinary bedding", "2.2", "", step(result, "B_FE"), 0.025)


def construction():
    table = {42: "2 2.5 3 3", 48: "3 3 3.5 4", 120: "3 3.5 4 4", 126: "3.5 4 4.5 4.5"}
    for inches, row in table.items():
        for kips, printed in zip((50, 75, 110, 150), row.split(), strict=True):
            criteria = cj.BarrelCriteria(construction_axle_load=Q(kips, "kip"))
            cover = barrel(csp(inches), 5, criteria=criteria).construction_cover
            yield Row(f"{inches} in., {kips} kip", printed, "ft", cover, 1e-9)
    crossing = barrel(csp(48), 1, vehicle=cj.Vehicle(axles=[cj.Axle(load="100 kip")]))
    least = crossing.checks["minimum_cover"].demand
    yield Row("48 in., 100 kip as the vehicle", "3.5", "ft", least, 1e-9)


def seams():
    table = {
        ("2-2/3 x 1/2", "single riveted"): "16.7 18.2 23.4 24.5 25.6",
        ("2-2/3 x 1/2", "double riveted"): "21.6 29.8 46.8 49.0 51.3",
        ("3 x 1", "double riveted"): "28.7 35.7 53.0 63.7 70.7",
    }
    for (corrugation, seam), row in table.items():
        pipe = cj.CorrugatedMetalPipe(
            inside_diameter="48 in", corrugation=corrugation, gauge=metals.GAUGES[1:], seam=seam
        )
        factored = barrel(pipe, 5).checks["seam_strength"].capacity
        for gauge, printed, size in zip(pipe.gauge, row.split(), factored, strict=True):
            yield Row(
                f"{corrugation}, {seam}, {gauge:g} gauge", printed, "kip/ft", size / 0.67, 1e-9
            )


GROUPS = [
    Group(
        "Sections of corrugated steel",
        "AASHTO appendix A12 (second-hand)",
        "Computed from the arcs and tangents of each corrugation, with the base metal.",
        sections,
    ),
    Group(
        "Strength of a metal ring",
        "USACE EM 1110-2-2902 appendix B, and CANDE 2025 (both second-hand)",
        "CANDE's pipe is 48 in., 2-2/3 × 1/2, 16 gauge, under 20 ft at 120 pcf with slip. Bonded "
        "to the soil its thrust is 423 to 530 lbf/in., which AASHTO's load factor must cover.",
        metal_examples,
    ),
    Group(
        "Steel pipe, worked separately",
        "AASHTO (second-hand), article 12.7; PPI 7.41",
        "The working is in `tests/validation/by_hand.py`. It reads the same equations as the "
        "library does, so it tests the code and not the method.",
        steel_by_hand,
        "Calculated",
    ),
    Group(
        "Concrete pipe, worked separately",
        "AASHTO (second-hand), articles 12.10 and 4.6.2.10",
        "The working is in the same file. Concrete under 0.60 m needs what it does under 2 ft.",
        concrete_by_hand,
        "Calculated",
    ),
    Group(
        "Concrete pipe under 1 ft, against ACPA's table",
        "one producer's summary of ACPA's fill heights (second-hand)",
        "**The library asks less here than ACPA does.** The summary asks Class IV of 30 in. pipe "
        "in installation 3, which means a D-load over Class III's 1,350. The table itself was not "
        "opened, and the cause is not confirmed. A likely one is the direction of travel: the "
        "library spreads an axle that crosses the pipe over AASHTO's strip, and does not drive it "
        "along the pipe. One wheel that drives along, spread by PPI 7.16 and 7.17, needs "
        f"{DRIVEN_ALONG:,.0f}, so that case alone could account for the difference. Under less "
        "than 2 ft of cover, compare the class with your agency's table.",
        acpa_shallow,
        "More than",
    ),
    Group(
        "Load factors of projecting conduits",
        "USACE EM 1110-2-2902 (second-hand) and Hsu",
        "Hsu reads his from a chart.",
        load_factors,
    ),
    Group("Riveted seams", "AASHTO (second-hand)", "As the check reads the table.", seams, RETYPED),
    Group(
        "Least cover over steel pipe in construction",
        "NCSPA (second-hand)",
        "As the check reads the table.",
        construction,
        RETYPED,
    ),
]
