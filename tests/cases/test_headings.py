"""Which column is read as what. Expected inputs are what the headings say."""

import pytest

import culvertjoints as cj
from culvertjoints.schedules.batches import arguments
from culvertjoints.schedules.headings import meanings_of, split_heading
from culvertjoints.schedules.meanings import MEANINGS, SYNONYMS
from tests.cases.samples import HEADER, ROW, rows_of

BASE = "No.,Size (in),Material,Class"
PIPE = "P,24,RCP,III"


def inputs(result):
    return arguments([result.rows[0]._call])


def covers(result):
    given = inputs(result)
    ends = given.get("shallowest", given["burial"].cover), given["burial"].cover
    return tuple(round(end.m_as("ft"), 6) for end in ends)


def test_every_synonym_leads_to_its_meaning_alone():
    for meaning, names in SYNONYMS.items():
        unit = MEANINGS[meaning].metric if MEANINGS[meaning] else ""
        for name in names.split(","):
            assert meanings_of(split_heading(name.strip(" *")).name, unit) == [meaning], name


@pytest.mark.parametrize(
    ("heading", "meaning"),
    [
        ("I.D. (mm)", "inside_diameter"),
        ("ID", None),
        ("Ø [MM]", "inside_diameter"),
        ("DIA_IN", "inside_diameter"),
        ("Fill (ft)", "cover"),
        ("Fill (pcf)", "unit_weight"),
        ("Fill", None),
        ("Weight (kN/m3)", "unit_weight"),
        ("Weight (plf)", "weight"),
        ("Wall (mm)", "thickness"),
        ("Wall", "wall"),
        ("Cover (max.), m", "greatest_cover"),
        ("MinCover", "least_cover"),
        ("U/S Cover (ft)", "upstream_cover"),
        ("Max. Ht. of Fill", "greatest_cover"),
        ("Allowable deflection (deg)", "rotation_capacity"),
        ("Allowable deflection (%)", None),
        ("Live load (kip)", None),
    ],
)
def test_a_units_dimension_tells_meanings_apart(heading, meaning):
    assert meanings_of(*split_heading(heading)) == ([meaning] if meaning else [])


@pytest.mark.parametrize(
    "table",
    [
        f"{BASE},Min. Cover (ft),Max. Cover (ft)\n{PIPE},3,12",
        f"{BASE},Cover (ft),\n,,,,Min,Max\n{PIPE},3,12",
        f",,,,Cover,\n{BASE},Min,Max\n,,,,ft,ft\n{PIPE},3,12",
        f"Pipe,Pipe,,,Min.,Max.\nNo.,Size,Material,Class,Cover,Cover\n,in,,,ft,ft\n{PIPE},3,12",
        f"{BASE},Cover US (ft),Cover DS (in)\n{PIPE},12,36",
        *(f"{BASE},Cover (ft)\n{PIPE},{cell}" for cell in ("3-12", "3 to 12", "3/12", "12/3")),
        *(f"{BASE},Cover\n{PIPE},{cell}" for cell in ("3 – 12 ft", "3'-12'", "36 in to 12 ft")),
        'Pipe,Description,Fill height (ft)\nP-1,24" RCP CL III,3-12',
        "Asset,Shape,Span (in),Rise (in),Type,Material,Cover (ft)\n7,Round,24,24,Storm,RCP,3-12",
        "No.,Size,Cover (ft)\n1,24 in RCP,3-12",
    ],
    ids=range(15),
)
def test_a_range_of_cover_is_read_however_it_is_laid_out(check, table):
    result = check(table, values={"method": "simplified"})
    assert (covers(result), inputs(result)["pipe"].inside_diameter.m_as("in")) == ((3, 12), 24)


@pytest.mark.parametrize(("cell", "feet"), [("2 1/2", 2.5), ("2-1/2", 2.5), ('''5'-6"''', 5.5)])
def test_one_cover_is_not_taken_for_a_range(check, cell, feet):
    assert covers(check(f"{BASE},Cover (ft)\n{PIPE},{cell}")) == (feet, feet)


@pytest.mark.parametrize(
    "cell", ["1/2", "3/8", "5-3", "5'-6", '5-6"', "3-6-9", "<3", "3+", "nan", "-1 to 3"]
)
def test_a_cover_with_two_readings_is_refused(check, cell):
    assert check(f"{BASE},Cover (ft)\n{PIPE},{cell}").errors[0].startswith("row 2, column Cover")


def test_half_a_range_is_not_complete_and_a_reversed_one_is_refused(check):
    result = check(f"{BASE},Min cover (ft),Max cover (ft)\n{PIPE},3,N/A\n{PIPE},9,4")
    assert "Only the least cover is given" in result.rows[0].warnings[0]
    assert "is more than the greatest" in result.rows[1].error


def test_a_runs_length_is_not_one_pipes(check):
    table = f"{BASE},Cover (ft),Length (ft),Invert (ft),Remark\n{PIPE},5,12,101.5,x"
    result = check(table)
    assert inputs(result)["pipe"].length.m_as("ft") == 8  # the usual length
    read, length, others = result.messages
    assert "'Size (in)' as inside diameter" in read
    assert "name it as length" in length
    assert others.endswith("not used: 'Invert (ft)'")
    assert inputs(check(table, columns={"length": "length"}))["pipe"].length.m_as("ft") == 12


def test_a_heading_with_two_meanings_waits_to_be_settled(run):
    table = "No.,Size,Material,Fill,Groundwater (ft)\nP,24,RCP,5,4"
    status, _, errors = run(table)
    assert (status, "name it as cover" in errors) == (2, True)
    assert "has no unit" in run(table, "--column", "Fill=cover")[2]
    flags = ("--column", "Fill=cover (ft)", "--column", "size=size (in)")
    assert "'Groundwater (ft)' is not used" in rows_of(run(table, *flags)[1])[0]["warnings"]
    assert not rows_of(run(table, *flags, "--column", "Groundwater=")[1])[0]["warnings"]


def test_an_unknown_heading_that_may_be_a_cover_puts_its_rows_in_doubt(check):
    result = check(f"{BASE},Cover (ft),Future cover at road (ft)\n{PIPE},5,30\n{PIPE},5,-")
    assert [len(row.warnings) for row in result.rows] == [1, 0]


@pytest.mark.parametrize(
    ("cell", "selected"), [('24" RCP CL IV', ""), ("Replace old CMP", "class II")]
)
def test_a_description_counts_only_if_it_is_a_designation(check, cell, selected):
    [row] = check(f"Size (in),Material,Description,Cover (ft)\n24,RCP,{cell},6").rows
    assert (row.error, row.selected) == ("", selected)


def test_two_headings_for_one_thing_are_refused_unless_one_is_our_own(check):
    with pytest.raises(cj.InputError, match="two columns for inside_diameter"):
        check(f"{BASE},Cover (ft),Diameter (mm)\n{PIPE},5,900")
    result = check(f"{HEADER},Size (mm)\n{ROW},900")
    assert inputs(result)["pipe"].inside_diameter.m_as("in") == 24
    assert "'Size (mm)' is not used" in result.messages[0]


@pytest.mark.parametrize("units", [",mm,,,m", ",in,,,m"])
def test_units_that_change_or_disagree_are_refused(check, units):
    with pytest.raises(cj.InputError, match=r"row 2: gives|row 4: is a second header"):
        check(f"{BASE},Cover\n{units}\n{PIPE},5\n,in,,,ft\n{PIPE},5")


@pytest.mark.parametrize(
    ("heading", "cell", "harmless"),
    [
        ("Soil density (pcf)", "160", "110"),
        ("Design vehicle", "Cooper E-80", "none"),
        ("Allowable rotation (deg)", "0.01", "3"),
    ],
)
def test_a_load_or_a_capacity_under_another_heading_decides_the_verdict(
    check, heading, cell, harmless
):
    pipe = "P,24,RCP,III," + ("3" if "vehicle" in heading else "14")
    result = check(f"{BASE},Cover (ft),{heading}\n{pipe},{cell}\n{pipe},{harmless}")
    assert [row.verdict for row in result.rows] == ["fail", "pass"]


@pytest.mark.parametrize(
    ("heading", "field"),
    [
        ("Instalation", "installation"),
        ("burial.unit_weight", "unit weight"),
        ("impact", "factors impact"),
        *((plain, None) for plain in ("station", "location", "owner", "notes", "road", "slope")),
    ],
)
def test_only_a_heading_near_a_field_gets_a_warning(run, heading, field):
    errors = run(f"{HEADER},{heading}\n{ROW},1\n")[2]
    assert f"did you mean {field!r}" in errors if field else "warning" not in errors


def test_words_that_release_0_1_0_passed_through_draw_a_warning_and_no_error(run):
    status, output, _ = run(
        f"{HEADER},surface,pipe_class,Live load,rise\n{ROW},grass,50,heavy,steep\n"
    )
    warnings = rows_of(output)[0]["warnings"]
    assert (status, warnings.count("is not used")) == (0, 4)
