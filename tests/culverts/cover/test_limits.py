import dataclasses
import math
import pickle

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import culvertjoints as cj
from culvertjoints.culverts.barrel import check_barrel
from culvertjoints.culverts.cover_limits import cover_limits
from culvertjoints.inputs.vehicle import COOPER_E80

CONCRETE = cj.RigidPipe(inside_diameter="24 in", outside_diameter="30 in", length="8 ft")
PLASTIC = cj.ThermoplasticPipe(
    material="HDPE",
    inside_diameter="36 in",
    outside_diameter="41.5 in",
    centroid_diameter="38.2 in",
    wall_area="0.40 in^2/in",
    wall_inertia="0.36 in^4/in",
    effective_area="0.30 in^2/in",
    weight="18 lbf/ft",
    length="20 ft",
)
STEEL = cj.CorrugatedMetalPipe(
    inside_diameter="36 in", corrugation="2-2/3 x 1/2", thickness="0.064 in"
)
BURIAL = cj.Burial(cover="5 ft")


def rated(d_load):
    return dataclasses.replace(CONCRETE, d_load=cj.Q(d_load, "lbf/ft/ft"))


def joint(kips):
    return cj.Joint(kind="release", shear_capacity=cj.Q(kips, "kip"))


def failures(pipe, burial, joint, cover, **options):
    """Which checks fail under each cover, by the two procedures themselves."""
    burial = dataclasses.replace(burial, cover=cover)
    checks = {
        **check_barrel(pipe, burial, **options).checks,
        **cj.check_joint(pipe, burial, joint, **options).checks,
    }
    return {name: np.logical_not(check.ok) for name, check in checks.items()}


@settings(max_examples=10)
@given(
    st.sampled_from([rated(1150), rated(2000), PLASTIC, STEEL]),
    st.floats(3, 25),
    st.floats(85, 95),
    st.sampled_from([None, "3 ft"]),
)
def test_checks_pass_at_the_limits_and_fail_just_outside(pipe, kips, compaction, water_table):
    soil = cj.Embedment(soil_class="II", compaction=compaction)
    burial = cj.Burial(cover="5 ft", embedment=soil, water_table=water_table)
    limits = cover_limits(pipe, burial, joint(kips))
    scan = cj.Q(np.geomspace(0.1, 200, 400), "ft")
    fails = np.any([*failures(pipe, burial, joint(kips), scan).values()], axis=0)
    if not limits.found:
        assert fails.all()
        return
    step = cj.Q("0.002 mm")
    covers = [limits.minimum - step, limits.minimum, limits.maximum, limits.maximum + step]
    failed = failures(pipe, burial, joint(kips), covers)
    assert np.any([*failed.values()], axis=0).tolist() == [True, False, False, True]
    assert failed[limits.minimum_check][0]
    assert failed[limits.maximum_check][3]
    inside = (scan >= limits.minimum) & (scan <= limits.maximum)
    assert fails[~inside].all()
    if not limits.ok:
        inside &= (scan <= limits.gap_start) | (scan >= limits.gap_end)
    assert not fails[inside].any()


def test_greatest_cover_against_the_d_load_equation_solved_for_it():
    limits = cover_limits(rated(1350), BURIAL, vehicle=None, fluid=False)
    cover = 1350 * 2 * 3.0 / (1.4 * 120 * 2.5) - 2.5 * (4 - math.pi) / 8
    assert limits.maximum.m_as("ft") == pytest.approx(cover, abs=1e-5)
    assert (limits.minimum_check, limits.maximum_check) == ("search_limit", "d_load")
    assert "still pass at 0 ft" in " ".join(limits.notes)


def test_a_published_least_cover_comes_back_exactly():
    burial = cj.Burial(cover="5 ft", embedment=cj.Embedment(soil_class="II", compaction=95))
    limits = cover_limits(PLASTIC, burial)
    assert limits.minimum.m_as("in") == pytest.approx(24, abs=1e-12)
    assert limits.minimum_check == "minimum_cover"


def test_a_limit_is_set_by_the_check_that_is_at_its_capacity():
    """Under 1 ft the load stops spreading, so d_load fails there too, and by more."""
    limits = cover_limits(rated(2000), BURIAL)
    assert limits.minimum.m_as("ft") == pytest.approx(1)
    assert limits.minimum_check == "minimum_cover"


def test_the_jump_at_two_feet_leaves_no_window_above_it():
    limits = cover_limits(rated(1150), BURIAL)
    assert (limits.ok, limits.minimum_check) == (True, "d_load")
    assert limits.minimum > cj.Q("2 ft")


def test_a_gap_where_the_axles_of_the_tandem_start_to_overlap():
    pipe = cj.RigidPipe(
        inside_diameter="72 in", outside_diameter="86 in", length="8 ft", d_load="780 psf"
    )
    limits = cover_limits(pipe, BURIAL, vehicle=cj.HL93_TANDEM)
    assert (limits.found, limits.ok, limits.failing_check) == (True, False, "d_load")
    assert limits.minimum < limits.gap_start < limits.gap_end < limits.maximum
    assert limits.gap_start.m_as("ft") == pytest.approx((4 - 10 / 12) / 1.55, abs=1e-5)
    assert "HAVE A GAP" in str(limits)
    assert limits.sheet.verdict == "FAIL"
    assert cover_limits(pipe, BURIAL, vehicle=cj.HL93_TANDEM, shallowest=limits.gap_end).ok


def test_no_cover_passes():
    limits = cover_limits(rated(500), BURIAL)
    assert (limits.found, limits.ok, limits.failing_check) == (False, False, "d_load")
    assert limits.minimum is limits.maximum is limits.minimum_check is None
    assert "NO COVER PASSES" in str(limits)
    with pytest.raises(TypeError):
        bool(limits)


def test_arrays_agree_with_scalars_and_mask_what_has_no_answer():
    def rated(d_load):
        sizes = {"inside_diameter": "72 in", "outside_diameter": "86 in", "length": "8 ft"}
        return cj.RigidPipe(**sizes, d_load=cj.Q(d_load, "psf"))

    d_loads, kips = [500, 780, 2000], [30, 60]
    table = cover_limits(rated(np.c_[d_loads]), BURIAL, joint(kips), method="simplified")
    table = pickle.loads(pickle.dumps(table))
    for i, j in np.ndindex(3, 2):
        one = cover_limits(rated(d_loads[i]), BURIAL, joint(kips[j]), method="simplified")
        for name in ("minimum", "maximum", "gap_start", "gap_end"):
            cell, expected = getattr(table, name).m_as("m").tolist()[i][j], getattr(one, name)
            assert cell == (None if expected is None else pytest.approx(expected.m, abs=2e-6))
        for name in ("ok", "found", "minimum_check", "maximum_check", "failing_check"):
            assert getattr(table, name)[i, j] == getattr(one, name)
    assert np.all(np.asarray(table.minimum.m)[0] > np.asarray(table.maximum.m)[0])
    assert "nan" not in str(table).lower()
    assert "NO COVER PASSES" in table.sheet.case(0, 0).html()
    assert "NO COVER PASSES" not in table.sheet.case(2, 1).markdown()


def test_the_burials_own_cover_plays_no_part():
    other = cj.Burial(cover=cj.Q([1, 2, 3], "m"))
    assert cover_limits(rated(1350), other).maximum == cover_limits(rated(1350), BURIAL).maximum


def test_a_given_vehicle_loads_both_checks():
    options = {"vehicle": cj.HL93_TANDEM}
    limits = cover_limits(rated(3000), BURIAL, joint(12), deepest="30 ft", **options)
    covers = [limits.maximum, limits.maximum + cj.Q("0.002 mm")]
    assert failures(rated(3000), BURIAL, joint(12), covers, **options)["shear"].tolist() == [0, 1]


def test_one_part_with_nothing_to_check():
    by_joint = cover_limits(CONCRETE, BURIAL, joint(15))
    assert by_joint.maximum_check == "shear"
    assert by_joint.sheet.verdict == "INCOMPLETE"
    assert cover_limits(CONCRETE, BURIAL, joint(100)).minimum.m_as("in") == pytest.approx(12)
    assert "the joint alone sets the limits" in " ".join(by_joint.notes)
    by_barrel = cover_limits(rated(1350), BURIAL, cj.Joint(kind="release"))
    assert by_barrel.maximum == cover_limits(rated(1350), BURIAL).maximum
    assert by_barrel.unchecked == ("shear", "rotation")


def test_a_railway_is_searched_from_the_start_of_its_table():
    limits = cover_limits(rated(3000), BURIAL, vehicle=COOPER_E80)
    assert limits.minimum.m_as("ft") == pytest.approx(2)
    assert limits.minimum_check == "search_limit"


@pytest.mark.parametrize(
    ("field", "pipe", "options"),
    [
        ("pipe", CONCRETE, {}),
        ("pipe", CONCRETE, {"joint": cj.Joint(kind="release")}),
        ("joint", rated(1350), {"joint": "release"}),
        ("vehicle", rated(1350), {"vehicle": "a lorry"}),
        ("vehicle", rated(1350), {"vehicle": COOPER_E80, "joint": joint(10)}),
        ("method", rated(1350), {"method": "best"}),
        ("deepest", rated(1350), {"shallowest": "3 m", "deepest": "2 m"}),
        ("deepest", rated(1350), {"deepest": ["2 m", "3 m"]}),
        ("shallowest", rated(1350), {"shallowest": 1}),
    ],
)
def test_errors_name_their_field(field, pipe, options):
    with pytest.raises(cj.InputError) as error:
        cover_limits(pipe, BURIAL, **options)
    assert error.value.field == field
