"""A slip of units draws a warning or a refusal, and ordinary inputs draw neither."""

import importlib
import inspect
import math
import pkgutil
import pydoc
from dataclasses import replace

import pytest

import culvertjoints as cj
from culvertjoints import catalog, inputs
from culvertjoints.catalog.choices import standard_materials
from culvertjoints.culverts.joint.demand import DEMANDS
from culvertjoints.inputs.base import Input, warnings_of
from culvertjoints.inputs.line import Stretch
from culvertjoints.materials.dual_wall import HDPE_OUTSIDE
from culvertjoints.materials.pvc import PVC_OUTSIDE
from tests import samples
from tests.validation import examples

MODULES = [
    importlib.import_module(module.name)
    for module in pkgutil.walk_packages(inputs.__path__, f"{inputs.__name__}.")
]
CLASSES = sorted(
    {
        cls
        for module in MODULES
        for _, cls in inspect.getmembers(module, inspect.isclass)
        if issubclass(cls, Input) and getattr(cls, "specs", None)
    },
    key=lambda cls: cls.__name__,
)

RCP = cj.RigidPipe(inside_diameter="36 in", outside_diameter="44 in", length="8 ft")
CSP = cj.CorrugatedMetalPipe(inside_diameter="48 in", corrugation="68 x 13", thickness="0.064 in")
PP = cj.ThermoplasticPipe(
    material="PP",
    inside_diameter="36 in",
    outside_diameter="41.5 in",
    centroid_diameter="38.2 in",
    wall_area="0.40 in^2/in",
    wall_inertia="0.36 in^4/in",
)
PLATE = cj.WallElement(width="1.2 in", thickness="0.15 in")
LINE = cj.Line(pipe=RCP, joint=samples.RELEASE, burial=samples.BURIAL, segments=10)
#: Ordinary inputs, which between them give every field that has a unit.
ORDINARY = [
    replace(RCP, flexural_rigidity="1.3e6 kN*m^2", d_load="1350 psf", compressive_strength="4 ksi"),
    replace(RCP, bearing_strength="4050 lbf/ft", longitudinal_moment_capacity="180 kip*ft"),
    replace(CSP, yield_stress="33 ksi", seam_strength="16.7 kip/ft", wall_inertia="0.00189 in^3"),
    replace(examples.STEEL, contact_diameter="36.5 in", length="20 ft", tensile_strength="45 ksi"),
    cj.properties.PROFILES["3 x 1"],
    replace(PP, effective_area="0.3 in", weight="22 lbf/ft", length="20 ft"),
    replace(examples.HDPE, stub_capacity="1500 lbf/in"),
    cj.Material(
        short_term_modulus="400 ksi", long_term_modulus="140 ksi", long_term_strength="3.7 ksi"
    ),
    PLATE,
    cj.WallProfile(period="4 in", elements=[PLATE]),
    cj.Trench(width="6 ft", depth="4 ft"),
    cj.Jacked(bore="46 in", cohesion="100 psf"),
    cj.Footing(load="55 kip", length="5 ft", width="5 ft", offset="4 ft", depth="2 ft"),
    cj.Condition(top_radius="30 in"),
    cj.standard_pipe("57 x 38 CSPA 14 ga").shape,
    cj.Embedment(soil_class="II", compaction=95, bearing_capacity="4000 psf"),
    cj.Embedment(constrained_modulus="2000 psi", native_modulus="1500 psi", width="6 ft"),
    cj.Burial(
        cover="40 ft", water_table="5 ft", saturated_unit_weight="136 pcf", surcharge="12 kPa"
    ),
    cj.BarrelCriteria(
        minimum_cover="2 ft",
        metal_flexibility_limit="43 in/kip",
        live_load_modulus="50 ksi",
        construction_axle_load="100 kip",
    ),
    replace(
        cj.properties.TESTED_JOINTS["steel"].joint,
        kind="release",
        shear_stiffness="2.3 kN/mm",
        shear_displacement_capacity="5 mm",
        opening_capacity="0.5 in",
        laying_rotation="0.5 deg",
        tensile_capacity="5 kip",
    ),
    cj.Wheel(load="16 kip", position="4 ft", offset="3 ft"),
    cj.HL93.axles[2],
    cj.HL93,
    cj.COOPER_E80,
    samples.bedding(4, 6, 5),
    samples.patch(4, 6, 50),
    replace(
        LINE,
        cover_profile=[("0 m", "0 m"), ("1 m", "0.02 m"), ("12 m", "8 m")],
        settlement=[("0 m", "0.001 mm"), ("12 m", "100 mm")],
        spreading=[("0 m", "-20 mm"), ("24 m", "20 mm")],
        first_length="4 ft",
        last_length="4 ft",
    ),
    cj.SteelPipe(
        outside_diameter="610 mm",
        thickness="8 mm",
        yield_stress="360 MPa",
        hardening_modulus="1 GPa",
    ),
    cj.SectionLoads(
        pressure="4 MPa",
        earth_load="20 kN/m",
        support_load="20 kN/m",
        support_angle="90 deg",
        axial_force="-500 kN",
        shear="100 kN",
        torsion="100 kN*m",
    ),
    cj.Bend(radius="1.8 m", angle="90 deg", straight_thickness="8 mm"),
    cj.Soil(unit_weight="18 kN/m^3", friction_angle="32 deg", cohesion="20 kPa"),
    cj.SoilSprings(
        stiffness="5 MN/m^2",
        bearing_capacity="400 kN/m",
        uplift_capacity="30 kN/m",
        uplift_stiffness="2 MN/m^2",
        lateral_stiffness="3 MN/m^2",
        lateral_capacity="150 kN/m",
        friction="15 kN/m",
        slip="4 mm",
        cover="1.2 m",
        earth_load="7 kN/m",
        outside_diameter="323.9 mm",
        contents_unit_weight="8 kN/m^3",
    ),
    cj.Route(
        points=[("0 m", "0 m", "0 m"), ("20 m", "0 m", "0 m"), ("32 m", "0 m", "4 m")],
        bend_radius="4 m",
        bend_thickness="8 mm",
        voids=[("5 m", "12 m")],
    ),
    cj.GroundMovement(
        **dict.fromkeys(("settlement", "x", "y"), (("0 m", "0 m"), ("40 m", "0.5 m")))
    ),
]
#: Slips that need no warning: they bring wheels together, or move one end of a stretch, which
#: the line's own length then bounds. A joint's capacity that is too small fails its check.
HARMLESS = {
    *((f"{effect}_capacity", 0.001) for effect in (*DEMANDS, "tensile")),
    ("position", 0.001),
    ("offset", 0.001),
    ("start", 0.001),
    ("end", 1000),
}


def warnings(given):
    return [text for text, _ in warnings_of(given)]


def with_units(cls):
    return [name for name, spec in cls.specs.items() if spec.kind and not spec.kind.plain]


def is_given(value):
    return value is not None and not (isinstance(value, tuple) and not value)


GIVEN = [
    (given, name)
    for given in ORDINARY
    for name in with_units(type(given))
    if is_given(getattr(given, name))
]


def is_noticed(given, name, value):
    try:
        return bool(warnings(replace(given, **{name: value})))
    except cj.InputError:
        return True


@pytest.mark.parametrize("cls", CLASSES, ids=lambda cls: cls.__name__)
def test_every_number_has_a_usual_range_or_a_tight_allowed_one(cls):
    for name, spec in cls.specs.items():
        if spec.kind and not spec.reader:
            assert spec.usual or math.isfinite(spec.allowed.high - spec.allowed.low), name


def test_the_ordinary_inputs_give_every_field():
    fields = {(cls, name) for cls in CLASSES for name in with_units(cls) if cls is not Stretch}
    assert fields == {(type(given), name) for given, name in GIVEN}


@pytest.mark.parametrize(
    ("given", "name"), GIVEN, ids=[f"{type(given).__name__}.{name}" for given, name in GIVEN]
)
def test_a_thousandfold_slip_either_way_is_noticed(given, name):
    assert not warnings(given)
    value = getattr(given, name)
    for factor in (0.001, 1000):
        if name in ("points", "voids"):
            assert is_noticed(given, name, [[factor * x for x in point] for point in value])
        elif isinstance(value, tuple):
            assert is_noticed(given, name, [(x, factor * y) for x, y in value]), factor
            # Only the route can tell that a ground movement's stations are too far apart.
            if factor < 1 or not isinstance(given, cj.GroundMovement):
                assert is_noticed(given, name, [(factor * x, y) for x, y in value]), factor
        elif (name, factor) not in HARMLESS:
            assert is_noticed(given, name, factor * value), factor


def barrel(pipe, **burial):
    return cj.check_barrel(pipe, cj.Burial(**{"cover": "40 ft", **burial}))


def joint(pipe=RCP, **fields):
    return cj.check_joint(pipe, samples.BURIAL, cj.Joint(kind="release", **fields))


def sized(inside, outside):
    return replace(RCP, inside_diameter=inside, outside_diameter=outside)


CLASS_III = replace(RCP, pipe_class="III")
STIFF = cj.Embedment(constrained_modulus="2000 ksi", shape_factor=4)
SLIPS = {
    "Unit weight of soil is 19 pcf, outside the usual 50 to 165 pcf: was kN/m³ meant?": lambda: (
        barrel(CLASS_III, unit_weight="19 pcf")
    ),
    "Unit weight of soil is 1.1768 kN/m³": lambda: barrel(CLASS_III, unit_weight="120 kg/m^3"),
    "0.12 pcf, outside the usual 50 to 165 pcf: was kcf meant?": lambda: barrel(
        CLASS_III, unit_weight="0.12 pcf"
    ),
    "2000 ksi, outside the usual 0.1 to 15 ksi: was kPa or psi meant?": lambda: barrel(
        replace(PP, effective_area="0.3 in"), cover="100 ft", embedment=STIFF
    ),
    "is 600 m, outside the usual 0.0762 to 5.08 m: was mm meant?": lambda: joint(
        sized("600 m", "750 m")
    ),
    "is 0.6 mm, outside the usual 76.2 to 5080 mm: was m or ft meant?": lambda: joint(
        sized("0.6 mm", "0.75 mm")
    ),
    "D-load of the pipe is 1350 psi, outside the usual 2.08 to 55.6 psi: was lbf/ft/ft": lambda: (
        barrel(replace(RCP, d_load="1350 psi"))
    ),
    "2 rad, over the usual 0.262 rad: was deg meant?": lambda: joint(rotation_capacity="2 rad"),
    "Friction on the trench wall is 30, outside the usual 0.08 to 0.2: check its value.": lambda: (
        barrel(CLASS_III, arching=cj.Trench(width="6 ft", friction=30))
    ),
}


@pytest.mark.parametrize("words", SLIPS)
def test_a_slip_is_named_and_never_passes(words):
    result = SLIPS[words]()
    assert any(words in warning for warning in result.warnings), result.warnings
    assert not result.complete


@pytest.mark.parametrize("pipe", [RCP, CSP, PP], ids=lambda pipe: type(pipe).__name__)
def test_a_length_that_no_pipe_has_is_refused(pipe):
    with pytest.raises(cj.InputError, match=r"length: must be at least 50 mm.*got 2\.4 mm"):
        replace(pipe, length="2.4 mm")


@pytest.mark.parametrize(
    ("given", "words"),
    [
        (sized("36 in", "111.8 in"), "Outside diameter is 111.8 in"),
        (replace(sized("144 in", "170 in"), length="2.4 ft"), "for its diameter: was m meant?"),
        (replace(RCP, flexural_rigidity="4.4e11 lbf*ft^2"), "lbf·in² meant?"),
        (replace(RCP, longitudinal_moment_capacity="180 lbf*ft"), "kip·ft meant?"),
        (replace(CSP, modulus="10000 ksi"), 'was metal="aluminum" meant?'),
        (replace(CSP, metal="aluminum", modulus="200 GPa"), 'was metal="steel" meant?'),
        (replace(PP, wall_inertia="36 in^3"), "Second moment of the wall's area is 36 in³"),
        (replace(PP, effective_area="0.025 in"), "for its wall_area"),
    ],
)
def test_a_value_that_is_usual_alone_is_held_against_the_others(given, words):
    (warning,) = warnings(given)
    assert words in warning


def test_a_warning_marks_its_own_cases_of_an_array():
    ((text, where),) = warnings_of(cj.Burial(cover="1 m", unit_weight=cj.Q([120, 19, 21], "pcf")))
    assert "is as low as 19 pcf" in text
    assert where.tolist() == [False, True, True]


def test_foamed_glass_is_real():
    assert cj.Burial(cover="2 m", unit_weight="2.5 kN/m^3").si.unit_weight == 2500


def test_standard_and_published_inputs_draw_no_warning():
    found = [
        *(value for module in (samples, examples) for value in vars(module).values()),
        *(getattr(cj, name) for name in cj.__all__ if name.isupper()),
        *(tested.joint for tested in cj.properties.TESTED_JOINTS.values()),
        *cj.properties.PROFILES.values(),
        *(
            catalog.candidates(m, f"{d} in").array
            for m in standard_materials()[:4]
            for d in (4, 12, 48, 144)
        ),
        catalog.hdpe(cj.Q(list(HDPE_OUTSIDE), "in")),
        catalog.pvc(cj.Q(list(PVC_OUTSIDE), "in")),
        cj.calibrated_joint(catalog.concrete(["12 in", "72 in"])),
        cj.calibrated_joint(replace(CSP, inside_diameter=["12 in", "144 in"])),
        cj.LoadFactors(),
    ]
    assert [text for given in found for text in warnings(given)] == []


@pytest.mark.parametrize("cls", CLASSES, ids=lambda cls: cls.__name__)
def test_help_shows_the_names_and_defaults_alone(cls):
    signature = inspect.signature(cls)
    assert list(signature.parameters) == list(cls.specs)
    assert ":" not in str(signature)
    assert str(signature) in pydoc.render_doc(cls)
