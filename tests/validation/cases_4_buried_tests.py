"""Tests of buried joints."""

from collections import namedtuple
from functools import cache

import numpy as np

import culvertjoints as cj
from tests.validation.record import Group, Row

# Table J.1: the pipe, its area in in², the load in lbf. The flexible pipes' length is not given.
LABORATORY = {
    "Concrete": (
        cj.RigidPipe(inside_diameter="24 in", outside_diameter="30 in", length="8 ft"),
        254,
        18000,
    ),
    "Steel": (
        cj.CorrugatedMetalPipe(
            inside_diameter="36 in",
            outside_diameter="37 in",
            contact_diameter="37 in",
            flexural_rigidity="2.43e8 lbf*in^2",
            length="12 ft",
        ),
        5.48,
        22000,
    ),
    "HDPE": (
        cj.ThermoplasticPipe(
            material="HDPE",
            inside_diameter="60 in",
            outside_diameter="67 in",
            contact_diameter="67 in",
            flexural_rigidity="9.2e8 lbf*in^2",
            length="12 ft",
        ),
        141,
        22000,
    ),
}
#: The length in inches of the element that stands for each joint in the report's model.
JOINT_LENGTHS = {"Concrete": 3, "Steel": 9, "HDPE": 3}

# Each line is a test: the pipe, its cover in ft, where the load stood, and the springs in ksi
# (Table J.2). Then come the rotation in degrees (Table J.7) and the shear displacement in inches
# (Table J.6), each as measured and as the report's model gives it. Rotation is negative sagging.
TESTS = """
Concrete 2 centered 13  -0.0259 -0.0243 -0.0004 0
Concrete 2 north    13  -0.0077 -0.0089  0.0079  0.0082
Concrete 2 south    9.5 -0.0198 -0.0128 -0.0161 -0.0098
Concrete 4 centered 6.5 -0.0195 -0.0219 -0.0004 0
Concrete 4 north    15  -0.0015 -0.0045  0.0035  0.0043
Concrete 4 south    13  -0.0054 -0.0051 -0.0055 -0.0046
Steel    2 centered 8.3 -0.1586 -0.1418 -0.0067 0
Steel    2 north    22   0.0055  0.0272  0.0031  0.0040
Steel    2 south    6.7  0.0090  0.0507 -0.0276 -0.0160
Steel    4 centered 5.0 -0.0714 -0.0580  0.0018 0
Steel    4 north    6.2  0.0129 -0.0032  0.0077  0.0117
Steel    4 south    7.7 -0.0005 -0.0023 -0.0073 -0.0100
HDPE     2 centered 12  -0.0863 -0.0953  0.0063 0
HDPE     2 north    10   0.0123  0.0235  0.0213  0.0112
HDPE     2 south    12   0.0148  0.0295 -0.0112 -0.0089
HDPE     4 centered 42  -0.0168 -0.0119  0.0016 0
HDPE     4 north    24  -0.0030 -0.0054  0.0045  0.0067
HDPE     4 south    24   0.0038 -0.0037 -0.0008 -0.0067
"""
COLUMNS = "pipe feet place springs rotation model_rotation slip model_slip"
OFFSETS = {"centered": 0, "north": 3, "south": -3}

# The culvert and where the truck's rear wheels stood. Then the shear displacement in inches (Table
# J.9) and the rotation in radians (Table J.10), each as measured and as the report predicts it.
FIELD_TESTS = """
CMP-D4-F1.8    centered -2.4e-2  0       3.5e-4  1.9e-4
CMP-D4-F1.8    offset    1.8e-2  4.0e-3 -1.6e-4 -2.0e-4
CMP-D3-F2.5    centered -8.1e-3  0      -4.0e-5  4.0e-5
CMP-D3-F2.5    offset   -4.2e-3 -8.3e-4 -6.1e-5 -9.0e-5
HDPE-D3-F4.7   centered -1.1e-3  0      -1.4e-5 -6.7e-5
HDPE-D3-F4.7   offset   -4.0e-4 -1.5e-4  1.2e-5 -1.6e-5
HDPE-D3.5-F3.5 centered -3.3e-2  0      -2.4e-4  1.3e-4
HDPE-D3.5-F3.5 offset   -2.0e-3 -1.4e-3  1.3e-4 -1.6e-4
RC-D4.5-F2     centered  1.0e-3  0      -3.5e-5 -3.2e-5
RC-D4.5-F2     offset    4.2e-3  4.5e-4 -3.1e-5 -8.1e-5
RC-D7-F4.7     centered -3.0e-4  0       -      -1.5e-4
RC-D7-F4.7     offset    4.0e-4  3.3e-4  -      -1.4e-4
"""
LaboratoryTest = namedtuple("LaboratoryTest", COLUMNS)
LABORATORY_TESTS = [LaboratoryTest(*line.split()) for line in TESTS.strip().splitlines()]


def label(test):
    return f"{test.pipe}, {test.feet} ft, {test.place}"


@cache
def response(test, ends="free"):
    """Solve a test, whose load plate is spread to the crown (J.3). The joint lies at 12 ft."""
    pipe, area, pounds = LABORATORY[test.pipe]
    cover, diameter = cj.Q(float(test.feet), "ft"), pipe.outside_diameter
    cut = {"first_length": "4 ft", "last_length": "4 ft"} if test.pipe == "Concrete" else {}
    line = cj.Line(
        pipe=pipe,
        joint=cj.calibrated_joint(pipe, area=cj.Q(area, "in^2")),
        burial=cj.Burial(cover=cover, soil_stiffness=cj.Q(float(test.springs), "ksi") / diameter),
        segments=4 if cut else 2,
        ends=ends,
        **cut,
    )
    length = cj.loads.spread_length(length="20 in", depth=cover)
    width = cj.loads.spread_width(width="10 in", depth=cover)
    intensity = cj.loads.wheel_line_load(
        wheel_load=cj.Q(pounds, "lbf"),
        share=cj.loads.share_on_pipe(diameter=diameter, spread_width=width),
        spread_length=length,
    )
    start = cj.Q(12 + OFFSETS[test.place], "ft") - length / 2
    load = cj.PatchLoad(start=start, end=start + length, intensity=intensity)
    return cj.analyze_line(line, [load])


def deflections(test, inches, ends="free"):
    """Return the deflections in inches at some distances in inches from the joint."""
    return response(test, ends).deflection(cj.Q(144 + np.array(inches), "in")).m_as("in")


def chord_rotation(test, ends="free"):
    """Return the turn between the chords from 1.5 to 36 in. on each side of the joint."""
    far_left, left, right, far_right = deflections(test, [-36, -1.5, 1.5, 36], ends)
    return cj.Q((far_left - left + far_right - right) / 34.5, "rad")


def slip_across_element(test):
    half = JOINT_LENGTHS[test.pipe] / 2
    left, right = deflections(test, [-half, half])
    return round(right - left, 9)


def model_rotations():
    for test in LABORATORY_TESTS:
        tested = test.pipe != "Concrete" and test.place == "centered"
        yield Row(label(test), test.model_rotation, "deg", chord_rotation(test), digits=20 * tested)
    for test in LABORATORY_TESTS:
        if (test.pipe, test.place) == ("Concrete", "centered"):
            fixed = chord_rotation(test, "fixed")
            yield Row(f"{label(test)}, fixed ends", test.model_rotation, "deg", fixed)


def measured_rotations():
    for test in LABORATORY_TESTS:
        tested = test.pipe != "Concrete" and test.place == "centered"
        yield Row(label(test), test.rotation, "deg", chord_rotation(test), 0.2 * tested)


def model_slips():
    offset = [test for test in LABORATORY_TESTS if test.place != "centered"]
    for test in offset:
        allowed = () if (test.pipe, test.feet) == ("HDPE", "4") else (0.06, 0.5)
        yield Row(label(test), test.model_slip, "in", slip_across_element(test), *allowed)
    for test in offset:
        if test.pipe == "Steel":
            [slip] = response(test).joints.shear_displacement
            yield Row(f"{label(test)}, at the joint itself", test.model_slip, "in", slip)


def measured_slips():
    for test in LABORATORY_TESTS:
        yield Row(label(test), test.slip, "in", slip_across_element(test))


def field_tests(column, unit):
    for culvert, place, *values in map(str.split, FIELD_TESTS.strip().splitlines()):
        measured, predicted = values[column : column + 2]
        if measured != "-":
            yield Row(f"{culvert}, {place}", measured, unit, float(predicted))


GROUPS = [
    Group(
        "Laboratory rotations, measured",
        "NCHRP 190 Table J.7",
        "All 18 tests, with the load over the joint or 3 ft to one side. **These are not "
        "predictions.** The report fitted the springs of each test to its greatest measured "
        "displacement (Table J.2), and the joints' stiffnesses to the same tests. Under a centered "
        "load, which turns a joint most, the flexible pipes are within 20% and concrete is 13 and "
        "35% high. Of the 12 offset loads, one is within 20% (two in the report's own model), two "
        "have the wrong sign, and the worst is six times the measurement. No shear "
        "or moment was measured in a buried joint, so no measurement validates them.",
        measured_rotations,
        "Measured",
    ),
    Group(
        "Laboratory rotations, the report's model",
        "NCHRP 190 Table J.7",
        "The report reads rotation from displacements along the pipes, so it includes the barrel's "
        "bending. Ours is likewise between the chords from 1.5 to 36 in. on each side. The 36 in. "
        "was fitted to the centered values, and the flexible pipes are taken as 12 ft long. "
        "Under a centered load concrete is 20% high. The fixed outer ends of article 12.15.7.4 "
        "explain about half of that, as the last two rows show, and the rest is unexplained.",
        model_rotations,
    ),
    Group(
        "Laboratory shear displacements, measured",
        "NCHRP 190 Table J.6",
        "The same 18 tests, with the same fitted springs. A centered load gives no slip in a "
        "symmetric model, though every test measured some. Three of the offset loads are "
        "underestimated by 40% or more.",
        measured_slips,
        "Measured",
    ),
    Group(
        "Laboratory shear displacements, the report's model",
        "NCHRP 190 Table J.6",
        "The report's joint is a short element, 9 in. long for the band and 3 in. for the others, "
        "and ours is read across that length. It then includes the slope of the pipe. A calibrated "
        "band's own `shear_displacement`, in the last four rows, is much less and does not match. "
        "The allowance of 6% was set from these results, so it only guards against a change.",
        model_slips,
    ),
    Group(
        "Field shear displacements",
        "NCHRP 190 Table J.9",
        "Six culverts under a truck's rear wheels. The second column is the report's own model, "
        "with springs fitted to each culvert; the library was not run on these tests. It gives 11 "
        "to 83% of the slip under an offset load, and none under a centered one, where the "
        "greatest slips were measured. The sensors were at the crown, which bends locally in "
        "flexible pipe.",
        lambda: field_tests(0, "in"),
        "Measured in the field",
        "The report's model",
    ),
    Group(
        "Field rotations",
        "NCHRP 190 Table J.10",
        "Again the report's own model. Its rotations are 55 to 475% of the measured ones in size, "
        "and four of the ten have the wrong sign. One culvert's sensor failed.",
        lambda: field_tests(2, "rad"),
        "Measured in the field",
        "The report's model",
    ),
]
