"""The three rules of every verdict, on seeded random pipelines.

A pipeline has no lines of specification. Its sheet's inputs take their place, so the third rule is
that a pipe and a duty no worse than those still pass.
"""

import inspect
from dataclasses import replace

import numpy as np
import pytest

import culvertjoints as cj
from tests.validation.cases_pipeline import meters, pipe_of, route_of, straight

LENGTH = 40


def random_line(seed):
    """The arguments of ``check_pipeline`` for a straight line over a step."""
    rng = np.random.default_rng(seed)
    diameter = rng.choice([219.1, 323.9, 508.0])
    wall, strength = diameter / rng.uniform(30, 60), rng.choice([290, 360, 415])
    pipe = pipe_of(diameter, wall, strength)
    clay = {"cohesion": f"{rng.uniform(20, 50)} kPa"}
    soil = cj.Soil(unit_weight="18 kN/m^3", **(clay if seed % 2 else {"friction_angle": "31 deg"}))
    depth = f"{rng.uniform(0.03, 0.4)} m"
    pressure = rng.uniform(0.2, 0.6) * 2 * strength * wall / diameter
    return {
        "pipe": pipe,
        "route": straight(LENGTH),
        "springs": cj.soil_springs(pipe, soil, cover=f"{rng.uniform(0.9, 1.6)} m").springs,
        "ground": cj.GroundMovement(
            settlement=cj.settlement_step(depth=depth, width="2 m", length=f"{LENGTH} m")
        ),
        "loads": cj.SectionLoads(pressure=f"{pressure} MPa"),
        "tensile_strain_limit": 0.005,
        "pressure_range": cj.Q(pressure / 2, "MPa"),
        "increments": 10,
    }


def ratios(result):
    return {name: check.ratio for name, check in result.checks.items()}


def scaled(profile, factor):
    return [(at, factor * value) for at, value in profile]


# Rule 1. Each entry makes one field or argument worse, given its value.
WORSE = {
    "pipe.thickness": lambda value: 0.8 * value,
    "pipe.yield_stress": lambda value: 0.8 * value,
    "pipe.modulus": lambda value: 0.8 * value,
    "pipe.thermal_expansion": lambda value: 1.4 * value,
    "pipe.lining": lambda _: "mortar",
    "route.ends": lambda _: ("fixed", "fixed"),
    "route.voids": lambda _: meters([(2, 16)]),
    "springs.stiffness": lambda value: 3 * value,
    "springs.bearing_capacity": lambda value: 0.01 * value,
    "springs.uplift_capacity": lambda value: 2 * value,
    "springs.uplift_stiffness": lambda value: 10 * value,
    "springs.lateral_stiffness": lambda value: 0.001 * value,
    "springs.friction": lambda value: 4 * value,
    "springs.slip": lambda value: 0.2 * value,
    "springs.cover": lambda value: 0.3 * value,
    "springs.earth_load": lambda value: 2 * value,
    "springs.submerged": lambda _: True,
    "ground.settlement": lambda value: scaled(value, 1.5),
    "ground.x": lambda _: meters([(19, 0), (21, 0.3)]),
    "ground.y": lambda _: meters([(19, 0), (21, 0.2)]),
    "loads.pressure": lambda value: 1.3 * value,
    "loads.earth_load": lambda _: "30 kN/m",
    "loads.loading_angle": lambda _: "60 deg",
    "loads.bearing_angle": lambda _: "20 deg",
    "loads.support_angle": lambda _: "30 deg",
    "loads.axial_force": lambda _: "300 kN",
    "loads.shear": lambda _: "150 kN",
    "loads.torsion": lambda _: "30 kN*m",
    "temperature_change": lambda _: "40 K",
    "temperature_range": lambda value: 3 * value,
    "pressure_range": lambda _: "3 MPa",
    "tensile_strain_limit": lambda value: value / 2,
    "vehicle": lambda _: "HL-93",
    "soil_modulus": lambda _: "200 psi",
    "design_factor": lambda _: 0.72,
}
#: What cannot worsen a straight line on its own, and where it is tested instead.
EXCEPTIONS = {
    "pipe.outside_diameter": "Springs for another diameter are refused.",
    "springs.outside_diameter": "Springs for another diameter are refused.",
    "pipe.hardening_modulus": "It only strengthens the steel, and is absent by default.",
    "route.points": "See the test of a bend, below.",
    "route.bend_radius": "See the test of a bend, below.",
    "route.bend_thickness": "See the test of a bend, below.",
    "springs.lateral_capacity": "It acts only on a pipe that moves sideways: see the bend, below.",
    "springs.contents_unit_weight": "Soil carries it, except over a void: see test_support.py.",
    "loads.support_load": "It is refused, since the analysis finds it.",
    "roadway": "It can only take traffic away: see test_ring.py.",
    "ovalization": "Leaving it out is listed as unchecked.",
    "increments": "It is a setting of the solver.",
    "element_length": "It is a setting of the solver.",
}
INPUTS = {
    "pipe": cj.SteelPipe,
    "route": cj.Route,
    "springs": cj.SoilSprings,
    "ground": cj.GroundMovement,
    "loads": cj.SectionLoads,
}


def changed(line, name, change):
    argument, _, field = name.partition(".")
    if not field:
        return line | {name: change(line.get(name))}
    given = line[argument]
    return line | {argument: replace(given, **{field: change(getattr(given, field))})}


def is_worse(result, base):
    before = ratios(base)
    higher = (ratio > 1.002 * before.get(name, 0) + 1e-9 for name, ratio in ratios(result).items())
    return any(higher) or len(result.warnings) > len(base.warnings)


# Without pressure there are few load cases, and a low strain limit soon ends the search.
BASE = random_line(2) | {
    "loads": cj.SectionLoads(),
    "pressure_range": "0 MPa",
    "temperature_range": cj.Q(0, "K"),
    "tensile_strain_limit": 0.0015,
}


@pytest.fixture(scope="module")
def base_results():
    """The results before any change, by whether the ground moves."""
    return {True: cj.check_pipeline(**BASE), False: cj.check_pipeline(**BASE | {"ground": None})}


def test_the_walk_covers_every_field_and_argument():
    fields = {f"{name}.{field}" for name, cls in INPUTS.items() for field in cls.specs}
    arguments = set(inspect.signature(cj.check_pipeline).parameters) - set(INPUTS)
    assert fields | arguments == set(WORSE) | set(EXCEPTIONS)


#: The fields that matter even in still ground, where a check is far quicker.
AT_REST = {
    "pipe.thickness",
    "pipe.yield_stress",
    "pipe.modulus",
    "pipe.thermal_expansion",
    "pipe.lining",
    "route.voids",
    "springs.bearing_capacity",
    "springs.cover",
    "springs.earth_load",
    "springs.submerged",
    "loads.pressure",
    "loads.earth_load",
    "loads.loading_angle",
    "loads.bearing_angle",
    "loads.axial_force",
    "loads.shear",
    "loads.torsion",
    "temperature_change",
    "temperature_range",
    "pressure_range",
    "vehicle",
    "soil_modulus",
    "design_factor",
}
#: The fields that matter only along with another load.
NEEDS = {
    "pipe.thermal_expansion": {"temperature_change": "20 K"},
    "temperature_range": {"temperature_range": cj.Q(10, "K")},
    "loads.pressure": {"loads": cj.SectionLoads(pressure="3 MPa")},
    "design_factor": {"loads": cj.SectionLoads(pressure="3 MPa")},
}


@pytest.mark.parametrize("name", WORSE)
def test_nothing_given_is_dropped(base_results, name):
    moves = name not in AT_REST
    line, before = BASE if moves else BASE | {"ground": None}, base_results[moves]
    if name in NEEDS:
        line = line | NEEDS[name]
        before = cj.check_pipeline(**line)
    assert is_worse(cj.check_pipeline(**changed(line, name, WORSE[name])), before)


def test_nothing_given_is_dropped_at_a_bend():
    route = route_of([(0, 0, 0), (15, 0, 0), (25, 6, 0)], 3)
    line = BASE | {"route": route, "ground": None, "ovalization": False}
    line |= {"temperature_change": "80 K", "tensile_strain_limit": 0.003}
    del line["pressure_range"], line["temperature_range"]
    before = cj.check_pipeline(**line)
    for name, change in {
        "route.points": lambda _: meters([(0, 0, 0), (15, 0, 0), (25, 14, 0)]),
        "route.bend_radius": lambda value: value / 2,
        "route.bend_thickness": lambda _: 0.8 * line["pipe"].thickness,
        "springs.lateral_capacity": lambda value: value / 4,
    }.items():
        assert is_worse(cj.check_pipeline(**changed(line, name, change)), before), name


@pytest.mark.parametrize(
    ("seed", "more"),
    [
        (
            0,
            {
                "vehicle": "HL-93",
                "roadway": ("10 m", "25 m"),
                "design_factor": 0.6,
                "tensile_strain_limit": 0.002,
            },
        ),
        (
            1,
            {
                "temperature_range": "50 K",
                "temperature_change": "50 K",
                "tensile_strain_limit": 0.002,
            },
        ),
        (
            4,
            {
                "loads": cj.SectionLoads(pressure="3 MPa", axial_force="-300 kN"),
                "tensile_strain_limit": 0.002,
            },
        ),
    ],
)
def test_one_pipe_has_one_verdict(seed, more):
    line = random_line(seed) | more
    whole = cj.check_pipeline(**line)
    del line["route"]
    straight_line = cj.check_settlement(settlement=line.pop("ground").settlement, **line)
    assert (straight_line.verdict, straight_line.unchecked) == (whole.verdict, whole.unchecked)
    assert straight_line.sheet.governing[1] == pytest.approx(whole.sheet.governing[1], rel=0.01)
    if "loads" not in more:
        assert ratios(straight_line) == pytest.approx(ratios(whole))


@pytest.mark.parametrize("seed", [5, 6])
def test_a_line_at_its_limit_passes_with_a_thicker_wall_or_a_lighter_duty(seed):
    line = random_line(seed) | {"tensile_strain_limit": 0.003}
    factor = 0.97 * cj.check_pipeline(**line).checks["settlement"].capacity
    line = changed(line, "ground.settlement", lambda value: scaled(value, factor))
    assert cj.check_pipeline(**line).ok
    share = np.random.default_rng(seed).uniform(0.1, 0.9)
    for name, change in {
        "pipe.thickness": lambda value: (1 + share / 4) * value,
        "loads.pressure": lambda value: share * value,
    }.items():
        assert cj.check_pipeline(**changed(line, name, change)).ok, name
