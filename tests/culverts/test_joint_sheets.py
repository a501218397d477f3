"""Each equation on a joint's or a line's sheet gives the value beside it."""

from dataclasses import replace

import pytest

import culvertjoints as cj
from tests.samples import BAND, BURIAL, CONCRETE, METAL, RATED, RELEASE, TRANSFER, bedding, patch
from tests.sheets import assert_sound

GASKET = replace(BAND, shear_stiffness="5 kN/mm", moment_capacity="9 kN*m", opening_capacity="9 mm")
JOINTS = [(CONCRETE, RATED), (CONCRETE, replace(GASKET, kind="release")), (CONCRETE, TRANSFER)]
JOINTS += [(METAL, RELEASE), (METAL, TRANSFER), (METAL, GASKET)]


@pytest.mark.parametrize(("pipe", "joint"), JOINTS)
@pytest.mark.parametrize(
    "options",
    [
        {},
        {"as_published": True, "vehicle": None},
        {"vehicle": "HL-93", "factors": cj.LoadFactors(impact_depth="crown")},
        {"vehicle": "HS-20", "direction": "across", "factors": cj.LoadFactors(impact=0.2)},
    ],
)
def test_a_joint(pipe, joint, options):
    for burial in (BURIAL, replace(BURIAL, cover="9 ft", stiffness_ratio=0.3)):
        assert_sound(cj.check_joint(pipe, burial, joint, **options).sheet)


def test_a_line():
    line = cj.Line(
        pipe=replace(CONCRETE, longitudinal_moment_capacity="90 kN*m"),
        joint=GASKET,
        burial=BURIAL,
        segments=4,
        cover_profile=[("0 m", "1 m"), ("9 m", "3 m")],
        bedding=[bedding(3, 4, 5)],
    )
    loads = [patch(2, 4, 50)]
    assert_sound(cj.check_line(line).sheet)
    assert_sound(cj.analyze_line(line, loads).sheet)
    assert_sound(cj.fit_soil_stiffness(line, loads, positions="3 m", deflections="2 mm").sheet)
