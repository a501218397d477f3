"""Each line of a sheet is true to its value, in symbols that are defined above it."""

import dataclasses
import re

import pytest

from culvertjoints import (
    Bend,
    Q,
    SectionLoads,
    SteelPipe,
    check_steel,
    moment_curvature,
    moment_rotation,
)
from tests.sheets import assert_sound, python_names

PIPE = SteelPipe(outside_diameter="609.6 mm", thickness="8.7 mm", yield_stress="360 MPa")
LINED = dataclasses.replace(PIPE, lining="mortar")
US = SteelPipe(outside_diameter="24 in", thickness="0.375 in", yield_stress="52 ksi")
BEND = Bend(radius="3 m", angle="45 deg")
WIDE = Bend(radius="60 m", angle="10 deg")
LOADS = SectionLoads(pressure="4 MPa", earth_load="20 kN/m", axial_force="-500 kN")
TWISTED = SectionLoads(
    support_load="10 kN/m", support_angle="0 deg", shear="90 kN", torsion="99 kN*m"
)
OPTIONS = {"tensile_strain_limit": "0.5 %", "pressure_range": "5 MPa", "temperature_range": "30 K"}
PUBLISHED = {"as_published": True}
SHEETS = {
    "unloaded": lambda: check_steel(PIPE),
    "straight": lambda: check_steel(PIPE, LOADS, curvature="-0.006 1/m", **OPTIONS),
    "past the end": lambda: check_steel(US, TWISTED, curvature="0.1 1/m", **PUBLISHED),
    "collapsed": lambda: check_steel(PIPE, SectionLoads(pressure="-2 MPa"), **PUBLISHED),
    "burst": lambda: check_steel(PIPE, SectionLoads(pressure="20 MPa"), bend=BEND, **PUBLISHED),
    "unusual": lambda: check_steel(PIPE, tensile_strain_limit="20 %", pressure_range="1 kPa"),
    "lined": lambda: check_steel(LINED, curvature="0.01 1/m"),
    "lined bend": lambda: check_steel(LINED, bend=BEND, rotation="1 deg"),
    "bend at rest": lambda: check_steel(PIPE, bend=BEND),
    "closed": lambda: check_steel(US, LOADS, bend=BEND, rotation="2 deg", **OPTIONS),
    "opened": lambda: check_steel(PIPE, TWISTED, bend=BEND, rotation="-2 deg", **PUBLISHED),
    "nearly straight": lambda: check_steel(PIPE, LOADS, bend=WIDE, rotation="-3 deg", **OPTIONS),
    "both kinds of bend": lambda: check_steel(
        PIPE, bend=Bend(radius=Q([3, 60], "m"), angle="20 deg"), rotation="1 deg", **OPTIONS
    ),
    "nearly straight curve": lambda: moment_rotation(US, WIDE, LOADS),
    "straight curve": lambda: moment_curvature(US, LOADS),
    "bend curve": lambda: moment_rotation(PIPE, BEND, TWISTED, direction="opening"),
}


@pytest.mark.parametrize("name", SHEETS)
def test_the_sheet_is_sound_and_in_words(name):
    sheet = SHEETS[name]().sheet
    assert_sound(sheet)
    text = sheet.text()
    assert not python_names(sheet)
    assert {*sheet.checks, *sheet.unchecked} <= set(dict(sheet.labels))
    assert sheet.system == "US" or not re.findall(r"\b(?:psi|ksi|lbf|kip|ft)\b", text)


def test_only_the_load_cases_that_govern_are_worked():
    result = SHEETS["straight"]()
    worked = set(re.findall(r"^Load case: (.*)$", result.sheet.text(), re.MULTILINE))
    # The case with all the loads gives the moment and the ovalization of the result.
    assert worked == {check.case for check in result.checks.values()} | {"all loads"}


@pytest.mark.parametrize(
    "procedure", [check_steel, moment_curvature, lambda pipe: moment_rotation(pipe, BEND)]
)
def test_the_sheet_says_that_hardening_is_not_used(procedure):
    plain, hard = procedure(PIPE), procedure(dataclasses.replace(PIPE, hardening_modulus="1 GPa"))
    (note,) = set(hard.notes) - set(plain.notes)
    assert note.startswith("The hardening modulus is not used")
    assert hard.limit_curvature == plain.limit_curvature
