"""Barrel design."""

from culvertjoints import Burial, Q, RigidPipe, loads, ring
from culvertjoints.culverts.barrel import check_barrel
from culvertjoints.inputs.burial import Trench
from culvertjoints.inputs.criteria import BarrelCriteria
from tests.validation.record import RETYPED, Group, Row

EARTH_ONLY = {"vehicle": None, "fluid": False}


def acpa_example():
    pipe = RigidPipe(inside_diameter="48 in", outside_diameter="58 in", length="8 ft")
    result = check_barrel(
        pipe,
        Burial(cover="35 ft", installation=1),
        criteria=BarrelCriteria(installation_factor=1),
        **EARTH_ONLY,
    )
    factor = ring.earth_bedding_factor(installation=1, inside_diameter="48 in")
    yield Row("Earth load", "27791", "lbf/ft", result.earth_load, 0.001)
    yield Row("Bedding factor", "3.93", "", factor, digits=0.5)
    yield Row("D-load", "1768", "lbf/ft/ft", result.d_load, 0.001)


def moser_example():
    # The wall is not given. In a trench this narrow it has no effect.
    pipe = RigidPipe(inside_diameter="15 in", outside_diameter="19.5 in", length="8 ft")
    trench, criteria = Trench(width="3 ft", friction=0.165), BarrelCriteria(safety_factor=1.5)
    yield Row("C_d", "2.4", "", loads.ditch_coefficient(depth_ratio=14 / 3, friction=0.165), 0.01)
    for name, printed in {"B": "1637", "C": "2074", "D": "2828"}.items():
        burial = Burial(cover="14 ft", arching=trench, bedding_class=name)
        result = check_barrel(pipe, burial, criteria=criteria, **EARTH_ONLY)
        yield Row(f"D-load, class {name} bedding", printed, "lbf/ft/ft", result.d_load, 0.01)
    yield Row("Earth load", "2592", "lbf/ft", result.earth_load, 0.01)


def bedding_factors():
    table = {
        1: "4.4 4.2 4.0 3.8 3.6",
        2: "3.2 3.0 2.9 2.8 2.8",
        3: "2.5 2.4 2.3 2.2 2.2",
        4: "1.7 1.7 1.7 1.7 1.7",
    }
    for installation, row in table.items():
        for inches, printed in zip((12, 24, 36, 72, 144), row.split(), strict=True):
            factor = ring.earth_bedding_factor(
                installation=installation, inside_diameter=Q(inches, "in")
            )
            yield Row(f"Installation {installation}, {inches} in.", printed, "", factor, 1e-9)


def springline_strains():
    ring_load = {"load": "1 kN/m", "radius": "1 m"}
    ratio = (ring.springline_moment(**ring_load) / ring.crown_moment(**ring_load)).m_as("")
    for cover, crown, printed in (("1.2 m", 42.6, "-24.3"), ("0.6 m", 116.5, "-66.5")):
        yield Row(f"Microstrain under {cover}", printed, "", ratio * crown, digits=0.5)


GROUPS = [
    Group(
        "Concrete pipe in a Standard Installation",
        "ACPA example 4-2 (second-hand)",
        "The example has no live or fluid load, and leaves out AASHTO's factor of 1.10.",
        acpa_example,
    ),
    Group(
        "Rigid pipe in a trench",
        "Moser, example 3.1 (second-hand)",
        "The example reads C_d from a chart, 0.8% above the equation.",
        moser_example,
    ),
    Group(
        "Bedding factors of the Standard Installations",
        "AASHTO (second-hand)",
        "The table as it is stored.",
        bedding_factors,
        RETYPED,
    ),
    Group(
        "Springline strain in the concrete barrel",
        "NCHRP 190 Table E.1",
        "The report omits the modulus behind the table, so each is found from the crown's strain.",
        springline_strains,
    ),
]
