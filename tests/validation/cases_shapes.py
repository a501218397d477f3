"""Ellipses, arches and existing pipe."""

import numpy as np

from culvertjoints import Q, ring
from culvertjoints.properties import PROFILES, shapes
from culvertjoints.ring.concrete import shape_bedding_terms
from culvertjoints.units.constants import FOOT, INCH
from tests.validation import ring_statics
from tests.validation.record import Group, Row

# The published waterways in ft², in the order of each table of sizes.
ELLIPSE_AREAS = """
1.29 1.83 3.28 4.12 5.1 6.33 7.36 8.78 10.2 12.9 16.7 20.5 24.8 29.4 34.6 40.1 46.1 52.4 59.1
66.4 73.9 82.1 99.2 118
"""
ARCH_AREAS = """
1.1 1.65 2.2 2.8 4.4 6.4 8.8 11.4 14.3 17.7 25.6 34.6 44.5 51.7 66 81.8 99.1
"""
SHALLOW_PIPE_ARCH_AREAS = """
1.1 1.6 2.2 2.9 4.5 6.5 8.9 11.6 14.7 18.1 21.9 26
"""
DEEP_PIPE_ARCH_AREAS = """
7 9.4 12.3 15.6 19.3 23.2 27.4 32.1 37 42.4 48 54.2 60.5 67.4 74.5
"""


def areas(sizes, printed, tolerance, untested=0):
    for index, (size, area) in enumerate(zip(sizes, printed.split(), strict=True)):
        allowed = (tolerance, 0.5) if index >= untested else ()
        computed = size.section().area / FOOT**2
        yield Row(f"{size.equivalent} in. equivalent", area, "ft**2", computed, *allowed)


def spangler_circle():
    test, reactions, sides = ring_statics.bedding_constants(1, 1, 0.5, 0.5, 0.5)
    yield Row("C_A", "1.431", "", test, 0.002)
    yield Row("C_N, first class bedding", "0.707", "", reactions[0], 0.002)
    yield Row("C_N, ordinary bedding", "0.840", "", reactions[1], 0.012)
    printed = ("0.217", "0.423", "0.594", "0.655")
    for ratio, number, side in zip(ring_statics.PROJECTION_RATIOS, printed, sides, strict=True):
        yield Row(f"x at p = {ratio}", number, "", side)


def stored_constants():
    [ellipse] = (size for size in shapes.ELLIPSES if size.equivalent == 48)
    [arch] = (size for size in shapes.CONCRETE_ARCHES if size.equivalent == 48)
    for shape, inside, wall in (
        ("horizontal ellipse", ellipse.section(), ellipse.wall),
        ("vertical ellipse", ellipse.section(vertical=True), ellipse.wall),
        ("arch", arch.section(), shapes.concrete_arch_wall(arch)),
    ):
        derived = ring_statics.bedding_constants(*inside.offset(wall * INCH / 2))
        ratios = np.array(ring_statics.PROJECTION_RATIOS)
        test, reactions, sides = shape_bedding_terms(shape, np.array([2, 3]), ratios)
        labels = ["C_A", "C_N, installation 2", "C_N, installation 3"]
        labels += [f"x at p = {ratio}" for ratio in ratios]
        pairs = zip(labels, np.hstack(derived), np.hstack([test, reactions, sides]), strict=True)
        for label, number, stored in pairs:
            yield Row(f"{shape.capitalize()}, {label}", f"{number:.4f}", "", stored, 0.003, 5)


def aashto_bedding_factors():
    # C_A, C_N in installations 2 and 3, and x at a projection ratio of 0.7.
    level, upright = (1.337, 0.630, 0.763, 0.369), (1.021, 0.516, 0.615, 0.639)
    for shape, side, (test, *reactions, push) in (
        ("horizontal ellipse", 0.13, level),
        ("arch", 0.13, level),
        ("vertical ellipse", 0.28, upright),
    ):
        for installation, reaction in zip((2, 3), reactions, strict=True):
            ours = ring.shape_bedding_factor(
                shape=shape, installation=installation, side_pressure_ratio=side
            )
            label = f"{shape.capitalize()}, installation {installation}, q = {side}"
            yield Row(label, f"{test / (reaction - push * side):.3f}", "", ours)


def worn_pipe():
    profile = PROFILES["3 x 1"]
    sheet = {name: getattr(profile, name) for name in ("pitch", "depth", "inside_radius")}
    area = ring.corrugation_area(**sheet, thickness="0.1046 in")
    inertia = ring.corrugation_inertia(**sheet, thickness="0.1046 in")
    radius = ring.gyration_radius(wall_inertia=inertia, wall_area=area)
    stress = ring.metal_buckling_stress(
        slenderness=ring.metal_slenderness(inside_diameter="60 in", gyration_radius=radius),
        modulus="29000 ksi",
        tensile_strength="45 ksi",
    )
    yield Row("Buckling stress", "42.87", "ksi", stress, 0.001, 0.5)
    for label, printed, limit in (("Wall", "41.2", Q("33 ksi")), ("Buckling", "53.5", stress)):
        new = ring.wall_resistance(wall_area=area, stress=limit)
        left = ring.remaining_resistance(resistance=new, remaining=0.8)
        yield Row(f"{label} capacity", printed, "kip/ft", left, 0.001, 0.5)


GROUPS = [
    Group(
        "Waterway of elliptical concrete pipe",
        "ASTM C507 (second-hand)",
        "Each area is computed from four tangent arcs.",
        lambda: areas(shapes.ELLIPSES, ELLIPSE_AREAS, 0.005),
    ),
    Group(
        "Waterway of concrete arch",
        "EPA SWMM (second-hand)",
        "The radii are from another program, FEQUTL.",
        lambda: areas(shapes.CONCRETE_ARCHES, ARCH_AREAS, 0.02),
    ),
    Group(
        "Waterway of pipe-arch, 2-2/3 × 1/2",
        "EPA SWMM (second-hand)",
        "Only the nominal span and rise are known, so the areas are high. The four smallest are "
        "reported only.",
        lambda: areas(shapes.PIPE_ARCHES["2-2/3 x 1/2"], SHALLOW_PIPE_ARCH_AREAS, 0.05, 4),
    ),
    Group(
        "Waterway of pipe-arch, 3 × 1 and 5 × 1",
        "EPA SWMM (second-hand)",
        "The true spans, rises and radii are from another program, FEQUTL.",
        lambda: areas(shapes.PIPE_ARCHES["3 x 1"], DEEP_PIPE_ARCH_AREAS, 0.02),
    ),
    Group(
        "The statics of a ring against Spangler's circle",
        "USACE EM 1110-2-2902 (second-hand)",
        "This tests the working in `tests/validation/ring_statics.py`, from which the other "
        "shapes' bedding constants come. Its side pressure helps less than Spangler's does, which "
        "is the safe side, for a reason not found.",
        spangler_circle,
    ),
    Group(
        "Bedding constants of ellipses and arches",
        "the statics of a thin ring",
        "The stored constants beside those derived in `tests/validation/ring_statics.py`, for the "
        "48 in. equivalents at mid-wall.",
        stored_constants,
        "Calculated",
    ),
    Group(
        "Bedding factors against AASHTO's constants",
        "AASHTO (second-hand)",
        "AASHTO's constants could not be confirmed, so they are not used. Ours give lower factors, "
        "and so ask for stronger pipe. The projection ratio is 0.7.",
        aashto_bedding_factors,
        "Unconfirmed",
    ),
    Group(
        "A corroded steel pipe",
        "Colorado Division of Reclamation (second-hand), document 1234226 (2017)",
        "A rating sheet that follows NCSPA's Design Data Sheet 19, for 60 in. pipe of 3 × 1 in. "
        "corrugation and 12 gauge with 80% of its metal left.",
        worn_pipe,
    ),
]
