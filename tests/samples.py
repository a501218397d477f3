"""Inputs that many tests share."""

import re

import culvertjoints as cj

CONCRETE = cj.RigidPipe(inside_diameter="24 in", outside_diameter="31.5 in", length="7.35 ft")
METAL = cj.CorrugatedMetalPipe(
    inside_diameter="0.9 m", outside_diameter="0.93 m", flexural_rigidity="700 kN*m^2"
)
BURIAL = cj.Burial(cover="2 ft", unit_weight="140 pcf")
RELEASE = cj.Joint(kind="release")
TRANSFER = cj.Joint(kind="transfer")
BAND = cj.Joint(kind="transfer", rotational_stiffness="47 kN*m/rad")
RATED = cj.Joint(kind="release", shear_capacity="22 kip", rotation_capacity="3.8 deg")


SAND = cj.Embedment(soil_class="II", compaction=95)
# An invented wall, of about the size that is sold.
PROFILE_WALL = cj.ThermoplasticPipe(
    material="PP",
    inside_diameter="36 in",
    outside_diameter="41.5 in",
    centroid_diameter="38.2 in",
    wall_area="0.40 in^2/in",
    wall_inertia="0.36 in^4/in",
    effective_area="0.30 in^2/in",
)


def rcp(inside, outside, pipe_class=None):
    """Concrete pipe 8 ft long, from inches."""
    sizes = {"inside_diameter": f"{inside} in", "outside_diameter": f"{outside} in"}
    return cj.RigidPipe(**sizes, length="8 ft", pipe_class=pipe_class)


def csp(inside, thickness=0.064, corrugation="2-2/3 x 1/2", **fields):
    """Corrugated steel pipe, from inches."""
    sizes = {"inside_diameter": f"{inside} in", "thickness": f"{thickness} in"}
    return cj.CorrugatedMetalPipe(**sizes, corrugation=corrugation, **fields)


def patch(start, end, intensity):
    """A patch load from meters and kN/m."""
    return cj.PatchLoad(
        start=cj.Q(start, "m"), end=cj.Q(end, "m"), intensity=cj.Q(intensity, "kN/m")
    )


def bedding(start, end, stiffness):
    """A zone of bedding from meters and MN/m³."""
    return cj.Bedding(
        start=cj.Q(start, "m"), end=cj.Q(end, "m"), soil_stiffness=cj.Q(stiffness, "MN/m^3")
    )


def noted(result, words):
    """Whether any of a result's notes holds some words."""
    return any(words in note for note in result.notes)


def capacities_in(specification):
    """The capacities that a specification asks of the joint, by the name of the effect."""
    pattern = r"Joint: (\w+) capacity of at least ([\d,.]+ [\w·]+)"
    found = (re.match(pattern, line) for line in specification)
    return {match[1]: cj.Q(match[2]) for match in found if match}
