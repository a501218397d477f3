"""Rule 1: a worse value of any input worsens a ratio or a requirement, or draws a warning."""

import dataclasses
import inspect
from dataclasses import replace

import pytest

import culvertjoints as cj
from culvertjoints.culverts.joint.demand import DEMANDS
from culvertjoints.materials import material_of
from tests.culverts.rules.pipes import (
    BY_NAME,
    FLEXIBLE,
    METAL,
    PIPES,
    PLASTIC,
    RIGID,
    feet,
    random_for,
    ratios,
)

EMBANKMENT = cj.Embankment(settlement_ratio=0.3, projection_ratio=0.5)
FOOTING = cj.Footing(load="60 kip", length="4 ft", width="4 ft", offset="2 ft")
WHEEL = cj.Wheel(load="30 kip")
AXLE = cj.Axle(load="40 kip")
TRUCK = cj.Vehicle(axles=[AXLE])
BY_MODULUS = {"soil_class": None, "compaction": None, "constrained_modulus": "3000 psi"}
DEEP = {"cover": "30 ft"}
WET = {"water_table": "4 ft"}


def change(better, worse, **context):
    """Two values of a field, and the other fields and inputs that it needs to bear on a pipe."""
    return better, worse, context


def spans(factor):
    """A width as so many times the pipe's outside span."""
    return lambda pipe: cj.Q(factor * material_of(pipe).outside.span, "m")


def times(field, factor):
    """A multiple of one of the pipe's own values, if it has that."""
    return lambda pipe: None if getattr(pipe, field) is None else factor * getattr(pipe, field)


def scaled(field, better, worse):
    return change(times(field, better), times(field, worse))


NO_STRENGTH = dict.fromkeys(("pipe_class", "d_load", "bearing_strength"))
#: For each input, a better and a worse value of each field.
WORSE = {
    "burial": {
        "cover": change("8 ft", "16 ft"),
        "unit_weight": change("120 pcf", "140 pcf"),
        "soil_stiffness": change("30 MN/m^3", "8 MN/m^3"),
        "stiffness_ratio": change(2, 4),
        "installation": change(2, 4),
        "arching": change(1.0, 1.8),
        "embedment": change("Class II 95%", "Class IV 85%"),
        "water_table": change(None, "4 ft"),
        "saturated_unit_weight": change("125 pcf", "150 pcf", burial=WET),
        "surcharge": change(None, "500 psf"),
        "bedding_class": change("B", "D"),
        "surface": change("unpaved", "roadway"),
        "pull_apart": change(False, True),
        "footings": change((), [FOOTING]),
    },
    "embedment": {
        "soil_class": change("II", "IV", embedment={"compaction": 90}),
        "compaction": change(95, 85, embedment={"soil_class": "III"}),
        "constrained_modulus": change("3000 psi", "400 psi", embedment=BY_MODULUS),
        "aggregate": change(
            "granite 0.75 in",
            "limestone 0.75 in",
            embedment={"soil_class": "I", "compaction": "compacted"},
        ),
        "native_modulus": change("3000 psi", "300 psi", embedment={"width": spans(1.5)}),
        "width": change(spans(4), spans(1.5), embedment={"native_modulus": "800 psi"}),
        "soil_type": change("gravel", "sand"),
        "shape_factor": change(3, 8),
        "poisson_ratio": change(0.2, 0.45),
        "bearing_capacity": change("8000 psf", "2000 psf"),
    },
    "trench": {
        "width": change(spans(2), spans(3), burial=DEEP),
        "friction": change(0.19, 0.11, burial=DEEP),
        "settlement_ratio": change(0.1, 1, trench={"width": "40 ft"}),
        "projection_ratio": change(
            0.2, 0.9, trench={"width": "40 ft", "settlement_ratio": 0.7}, burial=DEEP
        ),
        "depth": change(None, "1 ft", burial=DEEP),
    },
    "embankment": {
        "settlement_ratio": change(0.1, 1),
        "projection_ratio": change(0.2, 0.9),
        "friction": change(0.1, 0.19),
    },
    "bore": {
        "bore": change(spans(1.5), spans(2)),
        "friction": change(0.19, 0.11),
        "cohesion": change("100 psf", "0 psf"),
    },
    "footing": {
        "load": change("60 kip", "120 kip"),
        "length": change("10 ft", "3 ft"),
        "width": change("12 ft", "3 ft"),
        "offset": change("12 ft", "1 ft"),
        "depth": change("0 ft", "3 ft"),
    },
    "joint": {
        "kind": change("release", "transfer"),
        "rotational_stiffness": change("20 kN*m/rad", "2000 kN*m/rad"),
        "shear_stiffness": change("2 kN/mm", "200 kN/mm"),
        "shear_capacity": change("60 kip", "30 kip"),
        "moment_capacity": change("60 kip*ft", "30 kip*ft", joint={"kind": "transfer"}),
        "rotation_capacity": change("3 deg", "1 deg"),
        "shear_displacement_capacity": change("9 mm", "3 mm", joint={"shear_stiffness": "9 kN/mm"}),
        "opening_capacity": change("1 in", "0.5 in"),
        "resistance_factor": change(0.67, 0.5),
        "laying_rotation": change(None, "1 deg"),
        "tensile_capacity": change("20 kip", "5 kip", joint={"kind": "transfer"}),
    },
    "criteria": {
        "minimum_cover": change("2 ft", "4 ft"),
        "drop_deep_live_load": change(True, False, burial={"cover": "9 ft"}),
        "bedding_factor": change(2.2, 1.5),
        "live_bedding_factor": change(2.2, 1.5),
        "safety_factor": change(1.6, 2),
        "installation_factor": change(1, 1.2),
        "deflection_limit": change(0.05, 0.03),
        "lag_factor": change(1.5, 2.5),
        "bedding_constant": change(0.1, 0.11),
        "metal_flexibility_limit": change("43 in/kip", "20 in/kip"),
        "inspection_factor": change(1.5, 2),
        "minimum_earth_factor": change(0.9, 0.7, burial=WET),
        "water_table_factor": change(1, 1.3, burial=WET),
        "service_stress_limit": change("500 psi", "300 psi"),
        "flexibility_limit": change("0.095 in/lbf", "0.05 in/lbf"),
        "live_load_modulus": change(None, "30 ksi"),
        "construction_axle_load": change(None, "140 kip"),
    },
    "factors": {
        "earth": change(2, 2.5),
        "live": change(1.75, 2.2),
        "multiple_presence": change(1.2, 1.5),
        "distribution": change(1.15, 1.0),
        "impact": change(0.1, 0.5),
        "impact_depth": change("springline", "crown", burial={"cover": "4 ft"}),
    },
    "condition": {
        "remaining": change(1, 0.6),
        "deflection": change(None, "9 %"),
        "top_radius": change(None, "70 in"),
    },
    "vehicle": {
        "axles": change([AXLE], [AXLE, replace(AXLE, position="4 ft")]),
        "wheels": change((), [replace(WHEEL, position="1 ft")]),
        "lane_load": change(None, "200 psf"),
        "highway": change(
            True, False, burial={"cover": "9 ft"}, criteria={"drop_deep_live_load": True}
        ),
        "alternatives": change((), [cj.Vehicle(axles=[replace(AXLE, load="48 kip")])]),
        "multiple_presence": change(False, True),
        "impact": change(False, True, burial={"cover": "4 ft"}),
        "standing": change(False, True),
    },
    "options": {
        "shallowest": change(None, "2 ft"),
        "direction": change("across", "both"),
        "limit_state": change("strength II", "strength I"),
        "fluid": change(False, True),
        "method": change("simplified", "governing"),
    },
    "pipe": {
        "inside_diameter": scaled("inside_diameter", 1, 0.99),
        "outside_diameter": scaled("outside_diameter", 1, 1.005),
        "length": change("8 ft", "14 ft"),
        "modulus": scaled("modulus", 1, 0.8),
        "flexural_rigidity": change("500 kN*m^2", "20000 kN*m^2"),
        "pipe_class": change("IV", "II", pipe=NO_STRENGTH),
        "d_load": change("2000 psf", "1000 psf", pipe=NO_STRENGTH),
        "bearing_strength": change("9 kip/ft", "3 kip/ft", pipe=NO_STRENGTH),
        "longitudinal_moment_capacity": change("90 kip*ft", "40 kip*ft"),
        "compressive_strength": change("6 ksi", "4 ksi"),
        "corrugation": change("3 x 1", "2-2/3 x 1/2"),
        "thickness": change("0.105 in", "0.075 in", pipe={"gauge": None}),
        "gauge": change(12, 16),
        "metal": change("steel", "aluminum"),
        "wall_inertia": change("0.002 in^3", "0.001 in^3"),
        "yield_stress": change("24 ksi", "18 ksi"),
        "tensile_strength": change("45 ksi", "34 ksi"),
        "seam": change("helical", "single riveted"),
        "seam_strength": change("30 kip/ft", "15 kip/ft"),
        "material": change("PP", "HDPE"),
        "centroid_diameter": scaled("centroid_diameter", 1, 1.005),
        "wall_area": scaled("wall_area", 1, 0.9),
        "effective_area": scaled("effective_area", 1, 0.7),
        "design_life": change(50, 100),
    },
}
#: Fields that have no better or worse value here, with the reason.
NOT_WALKED = {
    "name": "It is only a label.",
    "assumed": "It only says where values came from.",
    "as_published": "It chooses the equations, and is stated in the specification.",
    "shape": "Each shape is one of the pipes that are walked.",
    "rib": "Spiral rib is one of the pipes that are walked.",
    "jacked": "It stands for a bore, which is walked.",
    "contact_diameter": "A wider contact takes more load and has more support.",
    "weight": "It stands for the flexural rigidity, which is walked.",
    "profile": "It stands for the effective area, which is walked.",
    "stub_capacity": "It stands for the effective area, which is walked.",
    "time_factor": "It stands for the effective area, which is walked.",
}
#: A size or a stiffness helps one check and harms another, so it need only change something.
EITHER_WAY = {"inside_diameter", "length", "modulus", "shear_stiffness"}

#: Some pipes, the fields that have no bearing on them, and the physical reason.
EXCEPTIONS = [
    (
        FLEXIBLE,
        "burial.installation burial.bedding_class criteria.bedding_factor criteria.safety_factor "
        "criteria.live_bedding_factor criteria.installation_factor",
        "These turn a three-edge bearing test into a strength. The embedment holds flexible pipe.",
    ),
    (FLEXIBLE, "options.fluid", "The water's weight goes straight to the bedding."),
    (FLEXIBLE, "bore.bore bore.friction bore.cohesion", "Flexible pipe gets no relief in a bore."),
    (
        PLASTIC,
        "trench.width trench.friction trench.depth",
        "PPI's arching factor holds in any trench, and Marston's theory never lowers it.",
    ),
    (
        RIGID,
        "embedment.aggregate embedment.native_modulus embedment.width criteria.deflection_limit "
        "criteria.lag_factor criteria.bedding_constant",
        "Rigid pipe does not deflect enough to lean on the soil at its sides.",
    ),
    (
        RIGID | METAL,
        "burial.saturated_unit_weight criteria.water_table_factor",
        "The fill acts at its full weight, which is more than any soil weighs under water.",
    ),
    (RIGID | METAL, "burial.surface", "The least cover under pavement is used under any surface."),
    (
        RIGID | METAL,
        "criteria.live_load_modulus vehicle.standing criteria.service_stress_limit",
        "Only plastic creeps.",
    ),
    (
        RIGID | METAL,
        "embedment.soil_type embedment.shape_factor embedment.poisson_ratio "
        "criteria.inspection_factor",
        "These belong to the strains and the buckling of a thermoplastic wall.",
    ),
    (RIGID | PLASTIC, "criteria.metal_flexibility_limit", "It is for metal."),
    (RIGID | METAL | {"pvc"}, "criteria.flexibility_limit", "It is for corrugated plastic."),
    (set(PIPES) - {"pipe-arch"}, "embedment.bearing_capacity", "Only a pipe-arch has corners."),
    (BY_NAME, "embedment.soil_type", "PPI's tables hold for either type in a class."),
    (BY_NAME, "pipe.design_life", "PPI's tables are for 100 years."),
    (BY_NAME, "criteria.drop_deep_live_load", "PPI's tables have their own live load."),
    (
        BY_NAME,
        "burial.saturated_unit_weight embedment.shape_factor embedment.poisson_ratio "
        "condition.remaining vehicle.lane_load vehicle.highway vehicle.standing",
        "With either value the pipe is outside PPI's tables, so it is unchecked already.",
    ),
]


def culvert(key, owner, field, value, context):
    random = random_for(key)
    given = {name: dict(fields) for name, fields in context.items()}
    given.setdefault(owner, {})[field] = value
    for fields in given.values():
        fields |= {name: make(PIPES[key]) for name, make in fields.items() if callable(make)}
    pipe = replace(PIPES[key], **given.get("pipe", {}))
    soil = cj.Embedment(**{"soil_class": "II", "compaction": 95, **given.get("embedment", {})})
    burial = {"cover": feet(random, 5, 7), "embedment": soil, **given.get("burial", {})}
    archings = {
        "trench": cj.Trench(width=spans(2)(pipe)),
        "embankment": EMBANKMENT,
        "bore": cj.Jacked(bore=spans(1.5)(pipe)),
    }
    for name, arching in archings.items():
        if name in given:
            burial["arching"] = replace(arching, **given[name])
    if "footing" in given:
        burial["footings"] = [replace(FOOTING, **given["footing"])]
    options = given.get("options", {})
    types = {"criteria": cj.BarrelCriteria, "factors": cj.LoadFactors, "condition": cj.Condition}
    options |= {name: made(**given[name]) for name, made in types.items() if name in given}
    if "vehicle" in given:
        options["vehicle"] = replace(TRUCK, **given["vehicle"])
    joint = cj.Joint(**{"kind": "release", **given.get("joint", {})})
    return cj.check_culvert(pipe, cj.Burial(**burial), joint, **options)


def demands(result):
    """Every ratio, and everything that a supplier is asked to meet."""
    asked = {name: getattr(result.required, name, None) for name in DEMANDS}
    asked["d_load"] = result.barrel.d_load
    return ratios(result) | {f"asked {n}": v.m for n, v in asked.items() if v is not None}


def is_noticed(key, owner, field):
    """Whether the worse value tells on the result. A refusal does so too."""
    better, worse, context = WORSE[owner][field]
    try:
        before, after = (culvert(key, owner, field, value, context) for value in (better, worse))
    except cj.InputError:
        return True
    return is_worse(before, after) or (field in EITHER_WAY and is_worse(after, before))


def is_worse(before, after):
    old = demands(before)
    rises = any(size > old.get(name, 0) * (1 + 1e-6) for name, size in demands(after).items())
    doubts = {*after.warnings, *after.unchecked} - {*before.warnings, *before.unchecked}
    return rises or bool(doubts)


@pytest.mark.parametrize(("owner", "field"), [(o, f) for o in WORSE for f in WORSE[o]])
def test_a_worse_value_tells_on_every_pipe(owner, field):
    name = f"{owner}.{field}"
    exempt = {key for pipes, names, _ in EXCEPTIONS if name in names.split() for key in pipes}
    pipes = {key for key, pipe in PIPES.items() if owner != "pipe" or has(pipe, field)} - exempt
    assert pipes
    assert {key for key in pipes if not is_noticed(key, owner, field)} == set()


def has(pipe, field):
    """Whether a pipe has a field. One that is walked by a factor must also have a value."""
    scales = callable(WORSE["pipe"][field][0])
    return field in pipe.specs and not (scales and getattr(pipe, field) is None)


def test_every_field_is_walked():
    owners = {
        "burial": [cj.Burial],
        "embedment": [cj.Embedment],
        "trench": [cj.Trench],
        "embankment": [cj.Embankment],
        "bore": [cj.Jacked],
        "footing": [cj.Footing],
        "joint": [cj.Joint],
        "criteria": [cj.BarrelCriteria],
        "factors": [cj.LoadFactors],
        "condition": [cj.Condition],
        "vehicle": [cj.Vehicle],
        "pipe": {type(pipe) for pipe in PIPES.values()},
    }
    for owner, types in owners.items():
        fields = {field.name for made in types for field in dataclasses.fields(made)}
        assert fields - set(NOT_WALKED) == set(WORSE[owner]), owner
    arguments = set(inspect.signature(cj.check_culvert).parameters)
    assert arguments - {*owners, *NOT_WALKED} == set(WORSE["options"])
