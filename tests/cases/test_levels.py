"""Covers from levels. A 24 in. pipe with ASTM C76's 3 in. wall B is 2.25 ft from invert to top."""

import pytest

import culvertjoints as cj
from tests.cases.samples import rows_of

PIPE = "Size (in),Material"
LEVELS = "US Rim (ft),US Invert (ft),DS Rim (ft),DS Invert (ft)"


def feet(row):
    return tuple(round(cover.m_as("ft"), 4) for cover in row.covers)


@pytest.mark.parametrize(
    "headings",
    [
        LEVELS,
        "Rim Up (ft),Inv. Up (ft),Rim Dn (ft),Inv. Dn (ft)",
        "Upstream Ground Elev (ft),Upstream Invert (ft),DS Grate (ft),Downstream Invert (ft)",
        "Elevation Ground (Start) (ft),Invert (Start) (ft),Elevation Ground (Stop) (ft),"
        "Invert (Stop) (ft)",
        "FromRim_ft,FromInv_ft,ToRim_ft,ToInv_ft",
        "U/S Cover Level (ft),U/S IL (ft),D/S Cover Level (ft),D/S IL (ft)",
        "upstream_ground (ft),upstream_invert (ft),downstream_ground (ft),downstream_invert (ft)",
        "Upstream,,Downstream,\n,,Rim,Invert,Rim,Invert\n,,ft,ft,ft,ft",
    ],
    ids=range(8),
)
def test_the_usual_headings_give_the_cover_at_each_end(check, headings):
    [row] = check(f"{PIPE},{headings}\n24,RCP,110,104,112.5,103.5").rows
    assert (feet(row), row.warnings) == ((3.75, 6.75), ())
    assert "3.75 ft upstream and 6.75 ft downstream" in row.notes[0]


def test_ends_may_stand_in_a_tier_above_the_header(check):
    table = f",,Upstream,,Downstream,\n{PIPE},Rim (ft),Invert (ft),Rim (ft),Invert (ft)\n"
    assert feet(check(f"{table}24,RCP,110,104,112.5,103.5").rows[0]) == (3.75, 6.75)


def test_a_culvert_has_its_inverts_and_the_roads_level(run):
    table = f"{PIPE},Inlet Invert (ft),Outlet Invert (ft),Road Elev (ft)\n24,RCP,-2,-2.5,8\n"
    [row] = rows_of(run(table)[1])
    assert (row["least_cover_checked (ft)"], row["greatest_cover_checked (ft)"]) == ("7.75", "8.25")
    assert "7.75 to 8.25" in run(table, "--summary")[1]


def test_ground_below_the_pipe_and_half_the_levels_are_never_a_complete_pass(check):
    rows = "24,RCP,110,104,105.5,103.5\n24,RCP,110,104,,103.5\n24,RCP,110,,,\n"
    below, half, none = check(f"{PIPE},{LEVELS}\n{rows}").rows
    assert below.error == "row 2, column DS Rim (ft): is 0.25 ft below the top of the pipe"
    assert "Only the upstream cover is given" in half.warnings[0]
    assert none.error == "row 4, column US Invert (ft): is missing"


def test_a_cover_beside_the_levels_is_checked_with_them(check):
    table = f"{PIPE},Cover (ft),{LEVELS}\n24,RCP,9,110,104,112.5,103.5"
    assert feet(check(table).rows[0]) == (3.75, 9)
    without_units = check(table.replace(LEVELS, LEVELS.replace(" (ft)", "")))
    assert feet(without_units.rows[0]) == (9, 9)
    assert "the levels have no unit" in without_units.messages[-1]


def test_levels_without_a_unit_are_refused_with_the_likely_one(check):
    result = check(f"{PIPE},US Rim,US Invert,DS Rim,DS Invert\n24,RCP,110,104,112.5,103.5")
    assert "has no unit" in result.errors[0]
    assert {one.option.value[-4:] for one in result.suggestions} == {"(ft)"}
    assert len(result.suggestions) == 4


def test_a_script_gets_the_same_covers(check):
    ground, invert = cj.Q([110, 112.5], "ft"), cj.Q([104, 103.5], "ft")
    assert cj.cover_from_levels("24 in RCP", ground, invert).m == pytest.approx([3.75, 6.75])
    # Metal stands a corrugation's 0.5 in. above its bore.
    metal = cj.cover_from_levels(cj.standard_pipe("24 in CSP 16 ga"), ground, invert)
    assert metal.m == pytest.approx([6 - 24.5 / 12, 9 - 24.5 / 12], abs=0.001)
    row = check(f"{PIPE},{LEVELS}\n24,CSP 16 ga,110,104,112.5,103.5").rows[0]
    assert feet(row) == pytest.approx(metal.m, abs=1e-4)
    with pytest.raises(cj.InputError, match="ground: is below the top of the pipe"):
        cj.cover_from_levels("24 in RCP", "106 ft", "104 ft")


def test_the_headings_of_a_storm_sewer_program_are_read(check):
    header = "Size (in),Material,Invert Dn (ft),Invert Up (ft),"
    header += "Gnd/Rim El Dn (ft),Gnd/Rim El Up (ft)"
    assert feet(check(f"{header}\n24,RCP,103.5,104,112.5,110").rows[0]) == (3.75, 6.75)


def test_a_level_is_never_suggested_for_the_other_end(run):
    header = f"{PIPE},Invert Dn (ft),Invert Up (ft),Top Rim Dn (ft),Top Rim Up (ft)"
    messages = run(f"{header}\n24,RCP,103.5,104,112.5,110")[2]
    assert "Top Rim Up (ft)=upstream_ground" in messages
    assert "Top Rim Dn (ft)=upstream_ground" not in messages


def test_levels_without_a_unit_draw_a_warning_where_they_belie_the_cover(check):
    header = f"{PIPE},Cover (ft),{LEVELS.replace(' (ft)', '')}"
    agrees, deeper = check(f"{header}\n24,RCP,4,110,104,110,103.5\n24,RCP,4,140,104,,").rows
    assert agrees.warnings == ()
    assert "a cover of 33.8 ft" in deeper.warnings[0]
    assert deeper.verdicts["barrel"] == "INCOMPLETE"


@pytest.mark.parametrize(
    ("heading", "warns"),
    [("Finished Grade (ft)", True), ("Hydraulic Grade (ft)", False), ("Road Width (ft)", False)],
)
def test_another_level_of_the_ground_is_not_passed_over_in_silence(check, heading, warns):
    [row] = check(f"{PIPE},{LEVELS},{heading}\n24,RCP,110,104,112.5,103.5,140").rows
    assert bool(row.warnings) == warns
