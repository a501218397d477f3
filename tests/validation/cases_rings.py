"""Metal rings, shallow concrete and least cover."""

import culvertjoints as cj
from culvertjoints import Burial, Q, ring
from culvertjoints.properties import metals
from tests.samples import SAND, csp, rcp
from tests.validation.record import Group, Row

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


def separate_calculations():
    limits = cj.cover_limits(csp(48), Burial(cover="2 ft", embedment=SAND), vehicle=None)
    yield Row("Steel: cover at yield", "54.6", "ft", limits.maximum, 0.001, digits=0.5)
    for feet, printed in ((1, "11.18"), (2, "5.92")):
        thrust = barrel(csp(48), feet, vehicle=BARE_TRUCK).checks["wall_yield"].demand
        yield Row(
            f"Steel: thrust under {feet} ft and a truck", printed, "kip/ft", thrust, digits=0.5
        )
    result = cj.check_barrel(rcp(12, 17.5), Burial(cover="1 ft"), vehicle=BARE_TRUCK)
    shoulders = result.earth_load - Q(1.4 * 120 * 17.5 / 12, "lbf/ft")
    without = result.d_load - shoulders / 3.2 / Q("1 ft")
    yield Row("Concrete: D-load under 1 ft", "1492", "lbf/ft/ft", without, digits=0.5)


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


def verdicts():
    def least(pipe, feet, **options):
        return barrel(pipe, feet, **options).checks["minimum_cover"].demand

    crushed = cj.Embedment(soil_class="I", compaction="compacted")
    deep = cj.check_barrel(csp(144), Burial(cover="150 ft", embedment=crushed))
    yield Row(
        "144 in. steel under 150 ft: thrust over yield",
        "8.24",
        "",
        deep.checks["wall_yield"].ratio,
        0.005,
    )
    limits = cj.cover_limits(csp(48), Burial(cover="2 ft", embedment=SAND))
    yield Row("48 in. steel under HL-93: greatest cover", "54", "ft", limits.maximum, digits=0.5)
    axle = cj.Vehicle(axles=[cj.Axle(load="100 kip")])
    yield Row(
        "48 in. steel under 100 kip: least cover",
        "3.5",
        "ft",
        least(csp(48), 1, vehicle=axle),
        1e-9,
    )
    wet = Burial(cover="1 ft", water_table="5 ft", embedment=SAND)
    floats = cj.check_barrel(csp(96, 0.168), wet).checks["buoyancy"]
    yield Row(
        "96 in. steel under water: uplift over resistance", "4.16", "", floats.ratio, digits=0.5
    )
    shallow = cj.check_barrel(rcp(24, 30, "II"), Burial(cover="0.60 m"))
    yield Row("24 in. concrete under 0.60 m: D-load", "1198", "lbf/ft/ft", shallow.d_load, 0.002)
    yield Row("144 in. concrete: least cover", "21.25", "in", least(rcp(144, 170, "III"), 1), 1e-9)
    yield Row("60 in. concrete of no class: least cover", "12", "in", least(rcp(60, 72), 0.2), 1e-9)
    joint = cj.Joint(kind="release", shear_capacity="500 kip")
    by_joint = cj.cover_limits(rcp(60, 72), Burial(cover="2 ft"), joint)
    yield Row("The same, from cover_limits with a joint alone", "12", "in", by_joint.minimum, 1e-9)
    solid = cj.cover_limits(
        cj.standard_pipe("8 in PVC SDR 35"), Burial(cover="2 ft", embedment=SAND)
    )
    yield Row("8 in. SDR 35 PVC: least cover, by PPI Table 7.19", "18", "in", solid.minimum, 1e-9)
    void = cj.Bedding(start="14 ft", end="18 ft", soil_stiffness="0 MN/m^3")
    pipe = cj.standard_pipe("36 in RCP class III")
    line = cj.Line(pipe=pipe, joint=joint, burial=Burial(cover="8 ft"), segments=4, bedding=[void])
    cracks = cj.check_line(line, vehicle=None).checks["barrel_moment"].capacity
    yield Row("36 in. concrete over a void: cracking moment", "184.6", "kip*ft", cracks, digits=0.5)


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
        "Metal thrust and shallow concrete",
        "separate calculations by AASHTO 12.7 and 4.6.2.10 (second-hand)",
        "The steel pipe is CANDE's. The concrete pipe is 12 in. wall C, less the soil at its "
        "shoulders. Neither has a lane load.",
        separate_calculations,
        "Calculated",
    ),
    Group(
        "Load factors of projecting conduits",
        "USACE EM 1110-2-2902 (second-hand) and Hsu",
        "Hsu reads his from a chart.",
        load_factors,
    ),
    Group("Riveted seams", "AASHTO (second-hand)", "As the check reads the table.", seams),
    Group(
        "Least cover over steel pipe in construction",
        "NCSPA (second-hand)",
        "As the check reads the table.",
        construction,
    ),
    Group(
        "Checks that decide a verdict",
        "separate calculations by AASHTO 12.7 and 4.6.2.10 (second-hand)",
        "Flotation is by PPI 7.41, and cracking at 0.24·√f′c. Concrete under 0.60 m needs what "
        "it does under 0.61 m.",
        verdicts,
        "Calculated",
    ),
]
