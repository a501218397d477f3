"""Files as agencies keep them: no pipe is lost, misread or shown with another's verdict.

Each expected ratio is that of ``check_culvert`` on the pipe that a person reads in the file.
"""

import struct
from decimal import Decimal

import pandas as pd
import pytest

import culvertjoints as cj
from tests.cases.samples import DRAWING, rows_of

HEADER = "No.,Size (in),Material,Class,Cover (ft)"


def d_load(name, cover, **burial):
    result = cj.check_culvert(cj.standard_pipe(name), cj.Burial(cover=cover, **burial))
    return pytest.approx(result.checks["d_load"].ratio)


def feet(row):
    return tuple(round(cover.m_as("ft"), 4) for cover in row.covers)


@pytest.mark.parametrize(
    "upper",
    [
        "STORM\nNo.,Size (in),Material,Cover (ft)\nS-1,48,RCP CL II,35\n\nCULVERTS\n",
        "Station,Description,Cover (ft)\n10+00,48 in RCP CL II,35\n",
        "S-1,48,RCP,II,35\n",
    ],
)
def test_pipes_above_the_header_refuse_the_file(check, upper):
    with pytest.raises(cj.InputError, match="is a pipe above the header"):
        check(f"{upper}{HEADER}\nC-1,24,RCP,III,4\n")


def test_a_second_table_with_fewer_headings_refuses_the_file(check):
    with pytest.raises(cj.InputError, match="row 3: is a second header"):
        check(f"{HEADER}\nC-1,24,RCP,III,4\nStation,Description,Cover (ft)\n10+00,48 in RCP,35\n")


def test_a_title_block_above_the_header_is_passed_over_and_listed(check):
    result = check(f"Mill Road,2026\nMaterial:,RCP,Sheet,4\n\n{HEADER}\nC-1,24,RCP,III,4\n")
    assert (result.passed_over, len(result.rows)) == ((1, 2), 1)
    assert "passed over: 1, 2" in result.messages[-1]


def test_the_last_line_counts_every_filled_row(run):
    filled = sum(bool(line.strip(",")) for line in DRAWING.splitlines())
    total, _, parts = run(DRAWING)[2].splitlines()[-1].partition(" filled rows: ")
    counts = dict(reversed(part.split(" ", 1)) for part in parts.split(", "))
    assert (int(total.split()[-1]), sum(map(int, counts.values()))) == (filled, filled)
    assert (counts["of header"], counts["passed over"], counts["fail"]) == ("2", "3", "1")


@pytest.mark.parametrize("heading", ["Inlet_Structure_Type", "Type", "Xsec", "Upstream structure"])
def test_a_shape_is_found_by_its_cells_whatever_its_heading(check, heading):
    shapes = ("Box Culvert", "Pipe Arch/Elliptical Culvert", "Open Bottom Arch Bridge/Culvert")
    rows = "".join(f"4,Concrete,4,{shape}\n" for shape in (*shapes, "Round Culvert"))
    result = check(f"Size (ft),Material,Cover (ft),{heading}\n{rows}")
    assert [row.verdict for row in result.rows] == ["error"] * 3 + ["pass"]
    assert "may be an ellipse or an arch" in result.rows[1].error


def test_the_shapes_of_both_ends_must_agree(check):
    rows = "48,RCP,4,Round Culvert,Box Culvert\n48,RCP,4,Unknown,Box Culvert\n"
    rows += "48,RCP,4,Round Culvert,Round Culvert\n"
    result = check(f"Size (in),Material,Cover (ft),Inlet structure,Outlet structure\n{rows}")
    assert [row.verdict for row in result.rows] == ["error", "error", "pass"]


def test_one_box_among_the_words_for_an_inlet_draws_a_warning(check):
    rows = "".join(f"48,RCP,4,{cell}\n" for cell in ("Headwall", "Mitered", "Box Culvert"))
    result = check(f"Size (in),Material,Cover (ft),Inlet type\n{rows}")
    assert [bool(row.warnings) for row in result.rows] == [False, False, True]


def test_the_usual_words_for_round_are_checked(check):
    rows = "".join(f"24,RCP,4,{word}\n" for word in ("CIR", "Round Culvert", "Circular Pipe", "C"))
    result = check(f"Size (in),Material,Cover (ft),Shape\n{rows}")
    assert {(row.verdict, row.warnings) for row in result.rows} == {("pass", ())}


@pytest.mark.parametrize("headings", ["Cover In,Cover Out", "cover_in,cover_out", "Cover In,Note"])
def test_the_in_of_an_inlet_is_not_inches(check, headings):
    table = f"Size (in),Material,Class,{headings}\n36,RCP,III,30,32\n"
    assert "'30' has no unit" in check(table).errors[0]
    named = {headings.split(",")[0]: "cover"}
    assert "'30' has no unit" in check(table, columns=named).errors[0]


def test_inches_and_the_covers_of_both_ends_are_still_read(check):
    assert feet(check("Size (in),Material,cover_in\n36,RCP,30").rows[0]) == (2.5, 2.5)
    for headings in ("Cover In (ft),Cover Out (ft)", "Cover (Start) (ft),Cover (Stop) (ft)"):
        assert feet(check(f"Size (in),Material,{headings}\n36,RCP,3,6").rows[0]) == (3, 6)


def test_other_brackets_do_not_hide_a_unit_or_change_a_meaning_unseen(check):
    assert feet(check("Size (nominal) (in),Material,Cover (design) (ft)\n36,RCP,3").rows[0])[0] == 3
    with pytest.raises(cj.InputError, match="has no column for cover"):
        check("Size (in),Material,Cover (to invert) (ft)\n36,RCP,3")


def test_no_word_that_can_change_the_pipe_is_skipped(check):
    names = ["36 in CMP 16 GA AASHTO M196", "36 in CMP 16 GA ASTM B745", "24 in PVC dual wall"]
    names += ["24 in solid wall HDPE"]
    result = check("Description,Cover (ft)\n" + "".join(f"{name},5\n" for name in names))
    assert [row.pipe[:9] for row in result.rows] == ["36 in CAP"] * 2 + [""] * 2
    assert (len(result.errors), result.suggestions) == (2, ())


def test_a_welded_pipeline_is_not_covered_but_steel_with_a_gauge_is_corrugated(check):
    result = check("Size (in),Material,Gauge,Lining,Cover (ft)\n24,X52 STD,,,5\n24,Steel,14,tar,5")
    assert "not covered" in result.rows[0].error
    assert result.rows[1].pipe == "24 in CSP 2-2/3 x 1/2 14 ga helical"


def test_a_metric_ton_is_no_millitonne(check):
    table = "Size (mm),Material,Class,Cover (m),Surcharge (MT/m2)\n900,RCP,III,2,20\n"
    [row] = check(table).rows
    expected = d_load("900 mm RCP class III", "2 m", surcharge="196.133 kPa")
    assert row.verdict == "error" or row.ratios["d_load"] == expected


@pytest.mark.parametrize(("cell", "cover"), [("4'1", 4.0833), ("2 METERS", 6.5617)])
def test_lengths_are_read_as_people_type_them(check, cell, cover):
    assert feet(check(f"{HEADER}\nP,36,RCP,III,{cell}").rows[0]) == (cover, cover)


def test_a_decimal_is_a_number_and_a_databases_blanks_are_blank():
    frame = pd.DataFrame(
        {
            "Size (in)": [Decimal("36.0")] * 3,
            "Material": ["RCP"] * 3,
            "Cover (ft)": [Decimal("4.250"), "<Null>", "No Data"],
        }
    )
    rows = cj.check_schedule(frame).rows
    assert [row.verdict for row in rows] == ["pass", "not checked", "not checked"]
    assert feet(rows[0]) == (4.25, 4.25)


def test_named_headings_find_the_header(run):
    table = "OBJECTID,MATERIAL,STRUCT_SHAPE,WIDTH_in,HEIGHT_in\n"
    table += "1,Reinforced Concrete Pipe (RCP),Circular,24,24\n"
    columns = ("WIDTH_in=span", "HEIGHT_in=rise", "STRUCT_SHAPE=shape")
    flags = [word for column in columns for word in ("--column", column)]
    [row] = rows_of(run(table, *flags, "--set", "cover=4 ft")[1])
    assert (row["verdict"], row["pipe_checked"][:9]) == ("pass", "24 in RCP")


def test_a_row_of_data_is_not_taken_for_the_header(check):
    table = "Survey,Crossing,Stuff,Opening,Above\n1,Culvert,Concrete,3,4\n2,Culvert,Metal,2,3\n"
    columns = {"Opening": "size (ft)", "Above": "cover (ft)", "Stuff": "material"}
    rows = check(table, columns=columns).rows
    assert ([row.number for row in rows], rows[0].pipe[:9]) == ([2, 3], "36 in RCP")


def test_a_header_may_have_years_among_its_headings(check):
    result = check("Pipe,Cover (ft),2019,2020,2021\n24 in RCP,4,good,fair,poor")
    assert result.rows[0].verdict == "pass"


@pytest.mark.parametrize("delimiter", [",", ";"])
def test_a_long_geometry_passes_through(run, delimiter):
    geometry = "LINESTRING (" + "1 2, " * 28_000 + "1 2)"
    cell = f'"{geometry}"' if delimiter == "," else geometry
    table = f"{HEADER},WKT\nP,24,RCP,III,4,".replace(",", delimiter) + cell
    status, output, _ = run(table)
    assert (status, geometry in output) == (0, True)


def test_a_line_of_millions_of_cells_is_refused_wherever_it_stands(run):
    table = f"{HEADER}\n" + "P,24,RCP,III,4\n" * 150 + "P" + "," * 2_000_000 + "x\n"
    assert "columns or more, and the limit is 1,000" in run(table)[2]


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (b'<?xml version="1.0"?>\n<LandXML version="1.2"><PipeNetworks/></LandXML>', "LandXML"),
        ('<?xml version="1.0"?><LandXML/>'.encode("utf-16"), "LandXML"),
        (b";; a model\n[TITLE]\nMill Road\n\n[CONDUITS]\nC1 J1 J2 400\n", "SWMM"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", ".xls"),
        (struct.pack("<4BI2H20x", 3, 124, 5, 17, 12, 97, 21) + b"SIZE\0", ".dbf"),
        (b"\0\0\x27\x0a" + bytes(96), "shapefile"),
        (b'{"type": "FeatureCollection", "features": []}', "GeoJSON"),
    ],
    ids=range(7),
)
def test_another_format_is_named_with_how_to_export_it(run, content, name):
    status, _, errors = run(content)
    assert (status, name in errors, "CSV" in errors) == (2, True, True)


@pytest.mark.parametrize(
    ("cells", "name", "said"),
    [
        ("3.1,2.9,Round,CMP", "36 in CSP", "3.1 ft by 2.9 ft is taken as"),
        ("1.3,1.3,Round,HDPE", "15 in HDPE", "nearest standard size, 15 in"),
        ("3.9,,Round,Concrete", "48 in RCP", "3.9 ft is taken as"),
    ],
)
def test_a_measured_size_is_the_nearest_standard_one_and_says_so(check, cells, name, said):
    [row] = check(f"Span (ft),Rise (ft),Shape,Material,Cover (ft)\n{cells},4").rows
    assert (row.pipe.startswith(name), said in " ".join(row.notes)) == (True, True)
    assert not any("round" in warning for warning in row.warnings)


def test_a_measured_size_must_be_within_a_tenth(check):
    rows = "4,2,Round,CMP,4\n3.1,2.9,,Concrete,4\n7,7,Round,HDPE,4\n3.25,2.75,Round,CMP,4\n"
    *refused, flattened = check(f"Span (ft),Rise (ft),Shape,Material,Cover (ft)\n{rows}").rows
    assert [row.verdict for row in refused] == ["error"] * 3
    assert "8% out of round" in flattened.warnings[0]
