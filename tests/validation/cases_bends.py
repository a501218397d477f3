"""Steel bends against solid models."""

from dataclasses import replace
from functools import cache, partial

import numpy as np

from culvertjoints import Bend, Q, SectionLoads, SteelPipe, check_steel
from culvertjoints.pipelines.steel.section import loaded_section
from culvertjoints.plastic.bends import states
from culvertjoints.plastic.bends.bend import LoadedBend
from culvertjoints.plastic.bends.curve import read_bends, tabulate_nearly_straight
from culvertjoints.plastic.straight.curve import trace
from tests.validation.record import Group, Row
from tests.validation.solid_bends import FITTED, FRESH

#: The rotations that are tried, as shares of the model's.
SHARES = np.arange(1, 121) / 100
CAUSES = {"oval": "ovalization", "strain": "strain", "end": "end of run"}


def inputs(model):
    pipe = SteelPipe(
        outside_diameter=Q(model.diameter, "mm"),
        thickness=Q(model.thickness, "mm"),
        yield_stress=Q(model.yield_stress, "MPa"),
    )
    loads = SectionLoads(
        pressure=Q(model.pressure, "MPa"),
        earth_load=Q(model.earth_load, "kN/m"),
        axial_force=Q(model.axial_force, "kN"),
    )
    bend = Bend(radius=Q(model.radius, "mm"), angle=Q(model.angle, "deg"))
    return {"pipe": pipe, "loads": loads, "bend": bend}


def loaded_bend(model, rotation):
    given = inputs(model)
    return LoadedBend(
        section=loaded_section(given["pipe"], given["loads"]),
        radius=model.radius / 1e3,
        angle=np.radians(model.angle),
        straight_thickness=model.thickness / 1e3,
        sense=np.sign(rotation),
    )


@cache
def verdicts(model):
    """Whether the bend passes at each of ``SHARES``, its warnings, and what ends its curve."""
    rotation = Q(SHARES * model.past, "deg")
    result = check_steel(**inputs(model), rotation=rotation, tensile_strain_limit="0.5 %")
    return result.ok, result.warnings, result.limit[0]


def label(model):
    loads = (model.pressure, "MPa"), (model.earth_load, "kN/m"), (model.axial_force, "kN")
    return ", ".join(
        [
            f"Ø{model.diameter} × {model.thickness}, R {model.radius}, {model.angle}°",
            f"σ_e {model.yield_stress}",
            *(f"{value} {unit}" for value, unit in loads if value),
            CAUSES[model.cause],
        ]
    )


def rotations(models):
    for model in models:
        greatest = SHARES[verdicts(model)[0]].max() * model.past
        yield Row(label(model), str(model.past), "deg", greatest, 0.6 * (model.axial_force >= 0))


def envelope_state(model):
    """The bend as SI numbers, and its state at the model's point under the same loads.

    That point may lie past the buckling that ends the library's curve. The published curve takes
    the same path and goes further, so the envelope is applied to that.
    """
    bend = loaded_bend(model, model.past)
    relative_rotation = abs(model.rotation) / model.angle
    published = read_bends(replace(bend, as_published=True), relative_rotation).state
    return bend, states.bend_state(bend, published.rotation, published.path)


@cache
def ratios(model):
    """The model's values over the library's under the same loads."""
    bend, state = envelope_state(model)
    if bend.nearly_straight:
        table = tabulate_nearly_straight(bend, trace(bend.section))
        columns = table.diameter_change, table.body_strain, table.end_strain, table.moment
        change, body, ends, moment = (np.interp(state.rotation, table.rotation, c) for c in columns)
    else:
        change, moment = states.diameter_change(state), state.moment
        body, ends = states.bend_strains(bend, state)
    # The library's strains are those of bending, so add that of the other loads on an elastic pipe.
    radius = (model.diameter - model.thickness) / 2
    stress = 0.2 * model.pressure * radius + 1e3 * max(model.axial_force, 0) / (2 * np.pi * radius)
    other = stress / model.thickness / 210e3
    found = {
        "change of diameter": model.diameter_change / (1e5 * change / model.diameter),
        "strain in the body": model.body_strain / (100 * (body + other)),
        "strain at the ends": model.end_strain / (100 * (ends + other)),
    }
    if model.moment:
        found["moment"] = 1e3 * abs(model.moment) / moment
    return found


def extremes():
    for name in ratios(FITTED[0]):
        for group, models in (("fitted", FITTED), ("fresh", FRESH)):
            values = [ratios(model)[name] for model in models if name in ratios(model)]
            yield Row(f"Least, {group}: {name}", "1", "", min(values))
            yield Row(f"Greatest, {group}: {name}", "1", "", max(values))


RULE = (
    "The model's rotation is where it is 10% past the ovalization limit or 20% past a strain limit "
    "of 0.5%, whichever is earlier, or else where its run ended. The computed one is the greatest "
    "that `check_steel` passes, and is meant to be less: tests hold it at 0.4 of the model's or "
    "more, and below it where the model is past a limit. Closing is positive, and sizes are in mm."
)
GROUPS = [
    Group(
        "Bends that the envelope was fitted to",
        "CalculiX",
        "Solid models with finite strain and no imperfection, which do not test buckling. " + RULE,
        partial(rotations, FITTED),
        "Model",
    ),
    Group(
        "Fresh bends",
        "CalculiX",
        "The same for bends that played no part in the fit: ten drawn at random, then the edges of "
        "the range, earth loads and axial forces. Under compression only the upper bound is held: "
        "the force keeps the model's tensile strain low, and the check must pass without it too.",
        partial(rotations, FRESH),
        "Model",
    ),
    Group(
        "The model's value over the library's",
        "CalculiX",
        "At one point of each bend's curve, the last before a limit. Below 1, the library's "
        "ovalization or strain is on the safe side.",
        extremes,
        "Model",
    ),
]
