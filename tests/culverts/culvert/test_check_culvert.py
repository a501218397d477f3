import pickle
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import culvertjoints as cj
from culvertjoints import Burial, Q, check_culvert, standard_pipe
from culvertjoints.culverts.selection import lightest
from tests.samples import PROFILE_WALL, SAND, capacities_in, noted
from tests.sheets import assert_sound

CONCRETE = standard_pipe("36 in RCP class III")
RATED = cj.Joint(kind="release", shear_capacity="30 kip", rotation_capacity="2 deg")
PIPES = [
    CONCRETE,
    standard_pipe("15 in RCP class IV"),
    standard_pipe("72 in RCP class II"),
    standard_pipe("48 in CSP 2-2/3 x 1/2 14 ga double riveted"),
    standard_pipe("96 in CAP 3 x 1 10 ga"),
    standard_pipe("12 in PVC SDR 35"),
    replace(PROFILE_WALL, flexural_rigidity="300 kN*m^2", length="20 ft"),
]


def parts(pipe, burial, cover):
    burial = replace(burial, cover=cover)
    return {**cj.check_barrel(pipe, burial).checks, **cj.check_joint(pipe, burial, RATED).checks}


@pytest.mark.parametrize("pipe", PIPES, ids=cj.catalog.name_of)
def test_under_one_cover_it_is_its_two_parts(pipe):
    burial = Burial(cover="7 ft", embedment=SAND, water_table="2 ft")
    result = check_culvert(pipe, burial, RATED)
    expected = {name: check.ratio for name, check in parts(pipe, burial, "7 ft").items()}
    found = {name: check.ratio for name, check in result.checks.items()}
    assert ("barrel_moment" in found) == isinstance(pipe, cj.RigidPipe)
    found.pop("barrel_moment", None)
    assert found == expected
    assert result.complete
    assert_sound(result.sheet)


@settings(max_examples=20)
@given(st.sampled_from(PIPES), st.floats(1, 6), st.floats(0.1, 25), st.sampled_from([None, "4 ft"]))
def test_over_a_range_no_cover_is_worse_than_the_one_found(pipe, least, more, water_table):
    burial = Burial(cover=Q(least + more, "ft"), embedment=SAND, water_table=water_table)
    result = check_culvert(pipe, burial, RATED, shallowest=Q(least, "ft"))
    for name, check in parts(pipe, burial, Q(np.geomspace(least, least + more, 300), "ft")).items():
        # The scan can step over a jump, and so fall a little short.
        assert check.ratio.max() * 0.999 <= result.checks[name].ratio <= check.ratio.max() * 1.02
    as_beam = "barrel_moment" not in result.checks or result.checks["barrel_moment"].ok
    assert result.ok == (result.barrel.ok and result.joint.ok and as_beam)


def test_a_cover_between_two_that_pass_can_fail():
    pipe = cj.RigidPipe(
        inside_diameter="72 in", outside_diameter="86 in", length="8 ft", d_load="780 psf"
    )
    options = {"vehicle": cj.HL93_TANDEM}
    assert check_culvert(pipe, Burial(cover=["2 ft", "5 ft"]), **options).ok.all()
    assert not check_culvert(pipe, Burial(cover="5 ft"), shallowest="2 ft", **options).ok


def test_each_part_is_at_its_own_worst_cover():
    result = check_culvert(CONCRETE, Burial(cover="12 ft"), shallowest="3 ft")
    ends = Burial(cover=["3 ft", "12 ft"])
    joint = cj.check_joint(CONCRETE, ends, cj.Joint(kind="release"))
    assert result.barrel.d_load.m == pytest.approx(cj.check_barrel(CONCRETE, ends).d_load.m[1])
    assert result.joint.shear.m == pytest.approx(joint.shear.m.max())
    assert result.joint_demand.rotation.m == pytest.approx(joint.rotation.m.max())
    assert result.required.rotation.m == pytest.approx(joint.rotation.m.max() / 0.67)
    assert noted(result, "usual kind")
    assert_sound(pickle.loads(pickle.dumps(result)).sheet)


@pytest.mark.parametrize("name", ["36 in RCP class III", "1200 mm CSP 68 x 13 2.0 mm", "8 in PVC"])
def test_a_joint_with_the_specified_capacities_passes_and_a_weaker_one_fails(name):
    pipe, burial = standard_pipe(name), Burial(cover="12 ft", embedment=SAND)
    lines = check_culvert(pipe, burial, shallowest="3 ft").specification
    asked = capacities_in(lines)
    kind = "transfer" if "moment" in asked else "release"
    for share, verdict in ((1, "PASS"), (0.98, "FAIL")):
        joint = cj.Joint(kind=kind, **{f"{n}_capacity": share * v for n, v in asked.items()})
        assert check_culvert(pipe, burial, joint, shallowest="3 ft").sheet.verdict == verdict


def test_the_specification_gives_the_class_that_is_needed():
    """As in the guide, 48 in. pipe under 20 ft needs Class IV."""
    result = check_culvert(standard_pipe("48 in RCP"), Burial(cover="20 ft"), shallowest="3 ft")
    assert "Class IV or stronger" in " ".join(result.specification)
    assert "Cover: from 3 ft to 20 ft." in result.specification
    assert "d_load" in result.unchecked
    weak = check_culvert(standard_pipe("48 in RCP class II"), Burial(cover="20 ft"))
    assert weak.specification[0].endswith("[Not for the contract]")


def test_it_makes_what_checks_it_can_and_says_who_has_the_rest():
    pipe = cj.ThermoplasticPipe(material="PVC", inside_diameter="36 in", outside_diameter="39 in")
    result = check_culvert(pipe, Burial(cover="6 ft", embedment=SAND), shallowest="1 ft")
    assert (result.joint, result.checks["minimum_cover"].ok) == (None, False)
    needs = {left.name: left.needs for left in result.sheet.left_out}
    assert {"thrust", "deflection", "flexibility", "shear", "rotation"} <= set(needs)
    assert all("from its maker" in words for words in needs.values())
    assert all("Not for the contract" in line for line in result.specification)
    steel = check_culvert(standard_pipe("48 in CSP 16 ga"), Burial(cover="60 ft"))
    assert (steel.checks["wall_yield"].ok, steel.unchecked[0]) == (False, "deflection")
    railway = check_culvert(CONCRETE, Burial(cover="6 ft"), RATED, vehicle="E-80")
    assert set(railway.unchecked) == {"minimum_cover", "shear", "rotation"}


def test_a_pipe_under_the_road_has_the_whole_vehicle_on_its_joint():
    pipe, burial = standard_pipe("24 in RCP"), Burial(cover="4 ft")
    across, along = (
        check_culvert(pipe, burial, direction=way).joint.shear for way in (None, "along")
    )
    joint = cj.Joint(kind="release")
    assert across == cj.check_joint(pipe, burial, joint).shear
    assert along == cj.check_joint(pipe, burial, joint, vehicle=cj.HL93, direction="along").shear
    assert along > 1.5 * across


def test_arrays_agree_with_scalars():
    sizes, least, covers = [18, 72], [1.5, 3, 9], [9, 14, 9]
    pipes = cj.catalog.concrete(Q(np.c_[sizes], "in"), "III")
    whole = check_culvert(pipes, Burial(cover=Q(covers, "ft")), RATED, shallowest=Q(least, "ft"))
    for i, j in np.ndindex(2, 3):
        pipe, burial = cj.catalog.concrete(f"{sizes[i]} in", "III"), Burial(cover=f"{covers[j]} ft")
        one = check_culvert(pipe, burial, RATED, shallowest=f"{least[j]} ft")
        for name, check in one.checks.items():
            assert whole.checks[name].ratio[i, j] == pytest.approx(check.ratio, rel=1e-3)
        assert whole.sheet.case(i, j).specification() == one.specification
    assert_sound(whole.sheet)


def test_the_lightest_grade_case_by_case():
    burial = Burial(cover=Q([5, 20, 200], "ft"), embedment=SAND)
    assert lightest(standard_pipe("48 in RCP"), burial).pipe.pipe_class.tolist() == [
        "II",
        "IV",
        "V",
    ]
    steel = lightest(standard_pipe("48 in CSP 2-2/3 x 1/2"), replace(burial, cover="60 ft"))
    assert (steel.pipe.gauge, steel.ok) == (14, True)


@pytest.mark.parametrize(
    ("field", "options"),
    [
        ("shallowest", {"shallowest": "13 ft"}),
        ("shallowest", {"shallowest": 3}),
        ("direction", {"direction": "up"}),
        ("vehicle", {"vehicle": "a lorry"}),
        ("joint", {"joint": "release"}),
    ],
)
def test_errors_name_their_field(field, options):
    with pytest.raises(cj.InputError) as error:
        check_culvert(CONCRETE, Burial(cover="12 ft"), **options)
    assert error.value.field == field


STRONG = replace(standard_pipe("48 in CSP 16 ga"), yield_stress="50 ksi", tensile_strength="65 ksi")


@pytest.mark.parametrize(
    ("words", "pipe", "burial", "options"),
    [
        ("pipes 12 ft long", replace(CONCRETE, length="12 ft"), {}, {}),
        ("yield stress, 50,000 psi", STRONG, {}, {}),
        ("effective wall area, 0.3", PIPES[-1], {}, {}),
        ("Fill: 60 pcf", CONCRETE, {"unit_weight": "60 pcf"}, {}),
        ("at most 6 ft wide at the crown", CONCRETE, {"arching": cj.Trench(width="6 ft")}, {}),
        ("water table above the springline, 2 ft", CONCRETE, {"water_table": "2 ft"}, {}),
        ("earth load, 3.4", CONCRETE, {}, {"criteria": cj.BarrelCriteria(bedding_factor=3.4)}),
        ("Traffic on the barrel: none", CONCRETE, {}, {"vehicle": None}),
        ("Class II or stronger", standard_pipe("18 in RCP"), {"installation": 1}, {}),
    ],
)
def test_the_specification_states_what_the_verdict_rests_on(words, pipe, burial, options):
    result = check_culvert(pipe, Burial(cover="5 ft", embedment=SAND, **burial), **options)
    assert words in " ".join(result.specification)


def test_the_sheet_names_the_side_of_a_jump():
    result = check_culvert(CONCRETE, Burial(cover="12 ft"), shallowest="1.5 ft")
    assert "just less than 2 ft" in result.checks["d_load"].case


@pytest.mark.parametrize("arching", [0.14, cj.Trench(width="44 in")])
def test_a_relief_that_cannot_be_built_draws_a_warning(arching):
    result = check_culvert(CONCRETE, Burial(cover="25 ft", arching=arching), RATED)
    assert (result.ok, result.sheet.verdict) == (True, "INCOMPLETE")
