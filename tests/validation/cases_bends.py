"""Steel bends against solid models."""

from dataclasses import replace
from functools import cache, partial

import numpy as np

from culvertjoints import Bend, Q, SectionLoads, SteelPipe, check_steel
from culvertjoints.pipelines.steel.section import loaded_section
from culvertjoints.plastic.bends import states
from culvertjoints.plastic.bends.bend import LoadedBend
from culvertjoints.plastic.bends.curve import (
    read_bends,
    tabulate,
    tabulate_nearly_straight,
    trace_bend,
)
from culvertjoints.plastic.straight.curve import read_curve, trace
from culvertjoints.plastic.straight.states import section_limits
from tests.validation.record import Group, Row
from tests.validation.solid_bends import FITTED, FITTED_CURVES, FRESH, FRESH_CURVES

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


def describe(model):
    loads = (model.pressure, "MPa"), (model.earth_load, "kN/m"), (model.axial_force, "kN")
    return ", ".join(
        [
            f"Ø{model.diameter:g} × {model.thickness:g}, R {model.radius:g}, {model.angle:g}°",
            f"σ_e {model.yield_stress:g}",
            *(f"{value:g} {unit}" for value, unit in loads if value),
        ]
    )


def label(model):
    return f"{describe(model)}, {CAUSES[model.cause]}"


def curve_label(model):
    return f"{describe(model)}, {'closing' if model.rotation[-1] > 0 else 'opening'}"


def rotations(models):
    for model in models:
        greatest = SHARES[verdicts(model)[0]].max() * model.past
        # The models cannot buckle, so one that merely ran to its end sets no floor under buckling.
        comparable = model.cause != "end" or verdicts(model)[2] != "local_buckling"
        tolerance = 0.6 if comparable and model.axial_force >= 0 else 0
        yield Row(label(model), str(model.past), "deg", greatest, tolerance)


def strain_of_other_loads(model):
    """The tension that pressure and axial force add to the library's strains from bending."""
    radius = (model.diameter - model.thickness) / 2
    stress = 0.2 * model.pressure * radius + 1e3 * max(model.axial_force, 0) / (2 * np.pi * radius)
    return stress / model.thickness / 210e3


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
    other = strain_of_other_loads(model)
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


def library_curve(model):
    """Rotations in degrees, with the tension, compression and buckling strain at each."""
    bend = loaded_bend(model, model.rotation[-1])
    if bend.nearly_straight:
        curve = trace(bend.section)
        table = tabulate_nearly_straight(bend, curve)
        state = read_curve(bend.section, curve, curve.curvature).state
        compression, capacity = section_limits(bend.section, state)["local_buckling"]
    else:
        curve = trace_bend(bend)
        table = tabulate(bend, curve)
        limits = [states.bend_limits(bend, point)["local_buckling"] for point in curve.points]
        compression, capacity = np.transpose(limits)
    tension = table.body_strain + strain_of_other_loads(model)
    return table.rotation * model.angle, tension, compression, capacity


@cache
def strain_ratios(model):
    """The model's compression and tension over the library's, wherever the library's curve passes.

    Compression counts once the model's is half the buckling strain, and tension once it is 0.25%.
    The third ratio is that of compression at the last rotation that both reach, whatever its size.
    """
    rotation, *columns = library_curve(model)
    own = np.abs(model.rotation)
    common = np.linspace(own[0], min(own[-1], rotation[-1]), 50)
    tension, compression, capacity = (100 * np.interp(common, rotation, c) for c in columns)
    model_tension = np.interp(common, own, model.body_strain)
    model_compression = np.interp(common, own, model.compression)
    compression_ratio = model_compression / compression
    return (
        compression_ratio[model_compression >= capacity / 2],
        (model_tension / tension)[model_tension >= 0.25],
        compression_ratio[-1],
    )


def compression_rows():
    for model in FRESH_CURVES:
        near_buckling, _, last = strain_ratios(model)
        yield Row(curve_label(model), "1", "", max([*near_buckling, last]))


def curve_extremes():
    for index, name in enumerate(("compression", "tension")):
        for group, models in (("fitted", FITTED_CURVES), ("fresh", FRESH_CURVES)):
            values = np.concatenate([strain_ratios(model)[index] for model in models])
            yield Row(f"Least, {group}: {name}", "1", "", values.min())
            yield Row(f"Greatest, {group}: {name}", "1", "", values.max())


RULE = (
    "The model's rotation is where it is 10% past the ovalization limit or 20% past a strain limit "
    "of 0.5%, whichever is earlier, or else where its run ended. The computed one is the greatest "
    "that `check_steel` passes, and is meant to be less: tests hold it at 0.4 of the model's or "
    "more, and below it where the model is past a limit. It may be less than 0.4 of a run's end "
    "where local buckling governs. Closing is positive, and sizes are in mm."
)
GROUPS = [
    Group(
        "Bends that ovalization and tension were fitted to",
        "CalculiX",
        "Solid models with finite strain and no imperfection, which do not test buckling. " + RULE,
        partial(rotations, FITTED),
        "Model",
    ),
    Group(
        "Fresh bends",
        "CalculiX",
        "The same for bends that played no part in that fit: ten drawn at random, then the edges "
        "of the range, earth loads and axial forces. Under compression only the upper bound is "
        "held: the force keeps the model's tensile strain low, and the check must pass without it "
        "too.",
        partial(rotations, FRESH),
        "Model",
    ),
    Group(
        "The model's value over the library's",
        "CalculiX",
        "At one point of each bend's curve, the last before a limit of ovalization or tension. "
        "Below 1, the library's ovalization or strain is on the safe side.",
        extremes,
        "Model",
    ),
    Group(
        "Compression in fresh bends",
        "CalculiX",
        "The model's greatest compressive strain over the library's, for bends that played no part "
        "in the fit of that strain. It is the greatest ratio from where the model has half the "
        "buckling strain to where the library's curve or the run ends, or else the ratio at that "
        "end. Tests hold it at 1.15 or less. The models have no imperfection, so they bound the "
        "demand and say nothing of the buckling strain itself.",
        compression_rows,
        "Model",
    ),
    Group(
        "Strains along the curves: the model's over the library's",
        "CalculiX",
        "The range over all the curves, with compression counted as above and tension from a "
        "strain of 0.25%. They include bends of 1° to 5° and nearly straight ones. The fresh "
        "curves are fresh for compression only: the least tension of short bends was fitted to "
        "them.",
        curve_extremes,
        "Model",
    ),
]
