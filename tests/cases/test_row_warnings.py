"""Rows that must not be a complete pass, and ordinary rows that must stay one."""

import pytest

import culvertjoints as cj

HEADER = "Pipe,Size (in),Material,Class,Cover (ft),Allowable shear (kip),Allowable rotation (deg)"


def table(heading="Remarks", cell="", grade="III", material="RCP", cover=5):
    return f'{HEADER},{heading}\nP1,24,{material},{grade},{cover},20,2,"{cell}"\n'


@pytest.mark.parametrize(
    ("heading", "cell", "grade", "words"),
    [
        ("Description", "24 in RCP CL III with FES", "", "pipe's class"),
        *((heading, "CL III", "", "pipe's class") for heading in ("Description", "Spec", "Rating")),
        ("Spec", "III", "", "pipe's class"),
        ("Spec", "1350-D", "", "pipe's class"),
        ("Class as built", "3", "", "pipe's class"),
        ("Remarks", "class II was delivered", "V", "pipe's class"),
        *((h, "Box", "III", "not round") for h in ("Structure Type", "Section")),
        ("SHAPE_CD", "HE", "III", "not round"),
        ("Description", "Twin 4 ft box culvert", "III", "not round"),
        ("Remarks", "Replace CMP with elliptical", "III", "not round"),
        ("Load", "Cooper E80", "III", "railway"),
        ("Load", "E-80", "III", "other traffic"),
        ("Load", "HS-25", "III", "other traffic"),
        ("Crossing", "Railroad", "III", "railway"),
        ("Railroad", "Yes", "III", "railway"),
        ("Traffic", "Rail", "III", "railway"),
        ("Remarks", "Cooper E80 loading", "III", "railway"),
        ("Remarks", "30 ft of fill in phase 2", "III", "a cover that is not checked"),
        *(
            (heading, "30", "III", "may bear on this pipe")
            for heading in ("Height of fill (ft)", "SHWT (ft)", "Height (in)", "Proposed size (in)")
        ),
        *(
            ("Backfill", cell, "III", "backfill is too poor")
            for cell in ("Class IV 85%", "Class III 90%", "Class II 85%")
        ),
    ],
)
def test_a_cell_that_speaks_against_the_check_draws_a_warning(check, heading, cell, grade, words):
    [row] = check(table(heading, cell, grade)).rows
    assert (row.verdict, row.complete) == ("pass", False)
    assert words in " ".join(row.warnings)


ORDINARY = {
    "From": ("junction box", "Box", "E-80", "Railroad Ave"),
    "To Structure": ("catch basin", "box culvert", "H-25"),
    "Upstream structure type": ("Box",),
    "Structure No.": ("E-80", "H-25", "CB-1", "II"),
    "Slope (%)": ("0.5",),
    "Grade": ("1.25",),
    "Road class": ("II", "Class 3"),
    "Railroad": ("No", "-"),
    "Load": ("HL-93", "HS-20"),
    "Backfill": ("Class II 95%", "Class I compacted", "Class III 95%"),
    "Remarks": (
        *("Main Street", "catch basin", "junction box", "Railroad Avenue", "Cooper Street"),
        *("Arch St", "guard rail", "H-20 grate", "Class B bedding", "Class II riprap"),
        *("Connect to existing box culvert", "5 ft of cover", "Sta 10+00 CL 2+50", "drop box"),
    ),
}


@pytest.mark.parametrize("heading", ORDINARY)
def test_ordinary_cells_draw_no_warning(check, heading):
    rows = "".join(f"P,24,RCP,,5,20,2,{cell}\n" for cell in ORDINARY[heading])
    result = check(f"{HEADER},{heading}\n{rows}")
    assert ([row.warnings for row in result.rows if row.warnings], result.complete) == ([], True)


def test_a_cell_that_agrees_or_is_dismissed_draws_no_warning(check):
    assert check(table("Remarks", "CL III with FES")).complete
    assert check(table("Crossing", "Railroad"), columns={"Crossing": None}).complete
    assert check(table("Backfill", "Class IV 85%"), values={"installation": 4}).complete
    under_track = check(table("Crossing", "Railroad"), values={"vehicle": "E80"})
    assert not any("Crossing" in warning for warning in under_track.rows[0].warnings)


def test_a_gauge_in_a_remark_is_not_replaced_by_a_chosen_one(check):
    [row] = check(table("Remarks", "16 GA", "", "CMP")).rows
    assert "pipe's gauge" in row.warnings[0]


def test_a_class_under_its_standard_is_read(check):
    text = table("ASTM C76 Class", "CL III", cover=30).replace(",Class,", ",Other,")
    alone = cj.check_culvert(cj.standard_pipe("24 in RCP class III"), cj.Burial(cover="30 ft"))
    assert check(text).rows[0].governing == ("d_load", pytest.approx(alone.checks["d_load"].ratio))


@pytest.mark.parametrize(
    ("cell", "complete"), [("Unknown", False), ("/", False), ("TBD", True), ("-", True)]
)
def test_a_class_that_is_unknown_is_not_one_to_choose(check, cell, complete):
    assert check(table(grade=cell)).complete is complete


@pytest.mark.parametrize("mark", ["do", "Do.", "same", "//", '",,"'])
def test_a_ditto_word_repeats_the_cell_above(check, mark):
    rows = [f"P,24,RCP,{grade},5,20,2,{mark}" for grade in (mark, "", mark)]
    _, second, _, fourth = check(table(cell="Railroad") + "\n".join(rows)).rows
    assert (second.pipe, second.selected) == ("24 in RCP class III wall B", "")
    assert "railway" in second.warnings[0]
    assert "The class is" in fourth.warnings[1]
    assert "no pipe above it" in check(table(grade=mark)).errors[0]


@pytest.mark.parametrize("heading", ["Rise (in)", "Span (in)"])
def test_a_span_or_rise_must_be_the_size(check, heading):
    assert "differs from the size" in check(table(heading, "19")).errors[0]
    assert all(check(table(heading, cell)).complete for cell in ("24", "0"))


def test_a_square_concrete_section_must_say_that_it_is_round(check):
    rows = "4,4,Concrete,,5\n4,4,Concrete,Round,5\n4,4,RCP,,5"
    result = check(f"Span (ft),Rise (ft),Material,Shape,Cover (ft)\n{rows}")
    assert ["square box" in " ".join(row.warnings) for row in result.rows] == [True, False, False]


@pytest.mark.parametrize("heading", ["Cover (ft)", "Min Cover (ft)"])
def test_a_greatest_cover_for_all_rows_joins_a_rows_own_cover(check, heading):
    [row] = check(table().replace("Cover (ft)", heading), values={"greatest_cover": "30 ft"}).rows
    assert (row.verdict, row.ratios) == ("fail", check(table(cover="5-30")).rows[0].ratios)


def test_a_class_for_all_rows_is_the_class_of_each_concrete_pipe(check):
    result = check(table(grade="") + "P2,24,CMP,,5", values={"class": "III"})
    assert [row.selected for row in result.rows] == ["", "16 ga"]
    assert result.messages[-1].startswith(
        "the strength that is set for all rows is not used in 1 of 2 rows"
    )


@pytest.mark.parametrize(
    ("name", "value"),
    [("cover", "30 ft"), ("pipe_class", "II"), ("gauge", "12"), ("material", "PVC"), ("sdr", 35)],
)
def test_a_value_for_all_rows_that_a_row_does_not_take_is_reported(check, name, value):
    assert (
        "that is set for all rows is not used in 1 of 1"
        in check(table(), values={name: value}).messages[-1]
    )


@pytest.mark.parametrize(
    "values",
    [{"size": "24 in", "diameter": "30 in"}, {"backfill": "Class II 95%", "compaction": 85}],
)
def test_two_values_for_one_thing_are_refused(check, values):
    with pytest.raises(cj.InputError, match="gives two values"):
        check(table(), values=values)


def test_existing_and_proposed_pipes_are_told_apart_by_the_advice_given(check):
    text = "Pipe,Existing,,,Proposed,,\n,Size (in),Material,Class,Size (in),Material,Cover (ft)\n"
    text += "P1,18,RCP,V,24,RCP,5"
    with pytest.raises(cj.InputError, match=r"'Proposed Size \(in\)': 'inside_diameter'"):
        check(text)
    [row] = check(
        text, columns={"Proposed Size (in)": "size", "Proposed Material": "material"}
    ).rows
    assert (row.label, row.pipe[:9], row.selected) == ("P1", "24 in RCP", "class II")


@pytest.mark.parametrize("heading", ["No. of barrels", "Cross Section", "Height (in)"])
def test_a_heading_gets_no_false_advice(check, heading):
    said = " ".join(check(table(heading, "2")).messages)
    assert ("with a unit" in said, "weight" in said) == (False, False)


def test_a_value_too_large_to_compute_with_is_refused_by_name(check):
    assert "Cover (ft): is too large" in check(table(cover="1e300")).errors[0]
    with pytest.raises(cj.InputError, match=r"cover: is too large.* at index 1"):
        cj.Burial(cover=cj.Q([1, 1e300], "m"))
