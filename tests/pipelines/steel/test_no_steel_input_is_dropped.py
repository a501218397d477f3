"""Nothing given to ``check_steel`` is dropped: a worse value raises a ratio or draws a warning."""

import inspect
from dataclasses import replace

import numpy as np
import pytest

from culvertjoints import Bend, Q, SectionLoads, SteelPipe, check_steel, moment_rotation

SEED = 1986
KINDS = ("straight", "bend", "nearly straight")
#: For each input, the factor that makes it worse and the loads without which it means nothing.
WORSE = {
    "pipe.outside_diameter": (1.1, ()),
    "pipe.thickness": (0.9, ()),
    "pipe.yield_stress": (0.9, ()),
    # A stiffer steel has more stress for the same change of temperature.
    "pipe.modulus": (1.05, ()),
    "pipe.thermal_expansion": (1.2, ()),
    "loads.pressure": (1.2, ("pressure",)),
    "loads.earth_load": (1.2, ("earth_load",)),
    "loads.support_load": (1.2, ("support_load",)),
    "loads.loading_angle": (0.7, ("earth_load",)),
    "loads.bearing_angle": (0.7, ("earth_load",)),
    "loads.support_angle": (0.7, ("support_load",)),
    "loads.axial_force": (1.2, ("axial_force",)),
    "loads.shear": (1.2, ("shear",)),
    "loads.torsion": (1.2, ("torsion",)),
    "bend.radius": (0.8, ("pressure",)),
    "bend.angle": (0.8, ()),
    "bend.straight_thickness": (0.8, ()),
    "curvature": (1.1, ()),
    "rotation": (1.1, ()),
    "tensile_strain_limit": (0.9, ()),
    "pressure_range": (1.2, ("pressure",)),
    "temperature_range": (1.2, ()),
    "design_factor": (0.9, ("pressure",)),
}
EXCEPTIONS = {
    "pipe.hardening_modulus": "The method takes no credit for hardening, so less is never worse.",
    "as_published": "It chooses the method, and is no property of the pipe or its loads.",
}


def random_design(generator, kind, loads):
    """Return the arguments of an ordinary design that has only the named loads."""
    uniform, sign = generator.uniform, generator.choice([-1.0, 1.0])
    diameter = uniform(0.3, 1.0)
    thickness, strength = diameter / uniform(30, 70), uniform(300e6, 480e6)
    wall_force = thickness * strength
    earth = Q(uniform(0.1, 0.3) * wall_force * thickness / diameter, "N/m")
    pressure = Q(uniform(0.3, 0.55) * 2 * wall_force / diameter, "Pa")
    sizes = {
        "pressure": pressure,
        "earth_load": earth,
        "support_load": earth,
        "axial_force": Q(generator.choice([-0.4, 0.4]) * wall_force * diameter, "N"),
        "shear": Q(sign * uniform(0.05, 0.2) * wall_force * diameter, "N"),
        "torsion": Q(sign * uniform(0.05, 0.15) * wall_force * diameter**2, "N*m"),
    }
    design = {
        "pipe": SteelPipe(
            outside_diameter=Q(diameter, "m"),
            thickness=Q(thickness, "m"),
            yield_stress=Q(strength, "Pa"),
        ),
        "loads": SectionLoads(support_angle="120 deg", **{name: sizes[name] for name in loads}),
        "design_factor": 1.0,
        "tensile_strain_limit": uniform(0.004, 0.02),
        "pressure_range": pressure * (uniform(0.3, 0.8) if "pressure" in loads else 0.0),
        "temperature_range": Q(uniform(10, 60), "K"),
    }
    curvature = sign * uniform(0.001, 0.004) / diameter
    if kind == "straight":
        return design | {"curvature": Q(curvature, "1/m")}
    radius = diameter * (uniform(5, 15) if kind == "bend" else uniform(60, 150))
    angle = np.radians(uniform(10, 45))
    bend = Bend(radius=Q(radius, "m"), angle=Q(angle, "rad"), straight_thickness=Q(thickness, "m"))
    return design | {"bend": bend, "rotation": Q(curvature * radius * angle, "rad")}


def scaled(design, name, factor):
    owner, _, field = name.partition(".")
    given = design[owner]
    worse = replace(given, **{field: factor * getattr(given, field)}) if field else factor * given
    return design | {owner: worse}


def takes(kind, name):
    if name == "curvature":
        return kind == "straight"
    return kind != "straight" or not name.startswith(("bend.", "rotation"))


def test_every_input_is_either_tried_or_excepted():
    inputs = {"pipe": SteelPipe, "loads": SectionLoads, "bend": Bend}
    fields = {f"{owner}.{name}" for owner, given in inputs.items() for name in given.specs}
    arguments = set(inspect.signature(check_steel).parameters) - set(inputs)
    assert fields | arguments == {
        *WORSE,
        *EXCEPTIONS,
        "pipe.lining",
    }  # The lining has its own test.


@pytest.mark.parametrize(
    ("kind", "name"), [(kind, name) for kind in KINDS for name in WORSE if takes(kind, name)]
)
def test_a_worse_value_raises_a_ratio_or_draws_a_warning(kind, name):
    factor, loads = WORSE[name]
    generator = np.random.default_rng([SEED, KINDS.index(kind), list(WORSE).index(name)])
    design = random_design(generator, kind, loads)
    before, after = check_steel(**design), check_steel(**scaled(design, name, factor))
    rises = [after.checks[key].ratio > 1.0001 * check.ratio for key, check in before.checks.items()]
    assert any(rises) or set(after.warnings) - set(before.warnings)
    if name.startswith("loads.") or name in ("curvature", "rotation"):
        assert after.limit_curvature <= 1.05 * before.limit_curvature


@pytest.mark.parametrize("kind", KINDS)
def test_a_cycle_that_exceeds_the_design_pressure_draws_a_warning(kind):
    design = random_design(np.random.default_rng(SEED), kind, ["pressure"])
    pressure = design["loads"].pressure
    within, above = (check_steel(**design | {"pressure_range": f * pressure}) for f in (1, 1.1))
    assert not within.warnings
    assert "rises above the design pressure" in " ".join(above.warnings)
    assert above.checks["peak_hoop_stress"].ratio == pytest.approx(
        1.1 * above.checks["hoop_stress"].ratio
    )


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("lining", "limit"), [("mortar", 0.03), ("mortar and mortar coating", 0.02)]
)
def test_a_mortar_lining_limits_the_change_of_diameter(kind, lining, limit):
    # The limits are those of the ALA guidelines, section 4. Gresnigt's own is 15%.
    design = random_design(np.random.default_rng(SEED), kind, ["earth_load"])
    assert "lining_ovality" not in check_steel(**design).checks
    checks = check_steel(**design | {"pipe": replace(design["pipe"], lining=lining)}).checks
    assert checks["lining_ovality"].ratio == pytest.approx(
        checks["ovalization"].ratio * 0.15 / limit
    )


def test_a_curve_that_passes_the_limit_of_its_lining_draws_a_warning():
    design = random_design(np.random.default_rng(SEED), "bend", [])
    (warning,) = moment_rotation(replace(design["pipe"], lining="mortar"), design["bend"]).warnings
    assert "that the lining allows, 3" in warning
