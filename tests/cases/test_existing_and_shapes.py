"""Ellipses, arches, installations and buried pipe in a schedule.

Each row is expected to agree with ``check_culvert`` on the inputs that its cells name.
"""

import pytest

import culvertjoints as cj
from tests.cases.samples import rows_of

SAND = {"backfill": "Class II 95%"}


def assert_same(row, pipe, joint=None, condition=None, **burial):
    alone = cj.check_culvert(pipe, cj.Burial(**burial), joint, condition=condition)
    assert row.error == ""
    assert row.ratios == pytest.approx({name: check.ratio for name, check in alone.checks.items()})
    assert dict(row.verdicts) == dict(alone.verdicts)


@pytest.mark.parametrize(
    ("cells", "name"),
    [
        ("60,38,Elliptical,RCP,III", "38 x 60 HERCP class III"),
        ("38,60,Elliptical,RCP,III", "60 x 38 VERCP class III"),
        ("59,39,,HERCP,III", "38 x 60 HERCP class III"),
        ("44,27,Arch,Concrete,III", "44 in span RC arch class III"),
        ("56,37,Pipe Arch,CMP,14", "57 x 38 CMPA 14 ga"),
    ],
)
def test_span_and_rise_choose_an_ellipse_or_an_arch(check, cells, name):
    table = f"Span (in),Rise (in),Shape,Material,Class,Cover (ft)\n{cells},4"
    [row] = check(table, values=SAND).rows
    assert row.pipe == cj.catalog.name_of(cj.standard_pipe(name))
    assert_same(row, name, cover="4 ft", embedment="Class II 95%")


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ("48,,,Arch,RCP", "may be the span or the round equivalent"),
        (",60,38,,RCP", "give the shape"),
        (",60,38,Round,HERCP", "is round, but"),
        (",60,20,Elliptical,RCP", "not within 10% of a standard horizontal ellipse"),
        (",60,38,Elliptical,CMP", "ellip"),
    ],
)
def test_a_size_that_could_mean_two_things_or_none_is_an_error(check, cells, message):
    table = f"Size (in),Span (in),Rise (in),Shape,Material,Cover (ft)\n{cells},4"
    assert message in check(table).errors[0]


@pytest.mark.parametrize("size", [36, 44])
def test_a_size_beside_a_span_and_a_rise_is_the_equivalent_or_the_span(check, size):
    table = f"Size (in),Span (in),Rise (in),Shape,Material,Cover (ft)\n{size},44,27,Arch,RCP,4"
    assert check(table).rows[0].pipe.startswith("44 x 27 in")


def test_the_levels_of_an_ellipse_lose_its_rise_and_not_its_span(check):
    table = "Pipe,US Rim (ft),US Invert (ft),DS Rim (ft),DS Invert (ft)\n"
    [row] = check(f"{table}38 x 60 HERCP class III,110,100,110,100").rows
    # ASTM C507's rise for this size is about 38 in., and its wall 5.5 in.
    assert row.covers[0].m_as("ft") == pytest.approx(10 - 43.5 / 12, abs=0.05)


def test_jacked_is_used_with_a_bore_and_named_without_one(check):
    table = "Description,Installation,Bore width (ft),Cover (ft)\n"
    rows = (
        "60 in RCP CLASS V-JACKED,,6.5,20",
        "60 in RCP CLASS V-JACKED,,,20",
        "60 in RCP V,Jacked,,20",
    )
    used, *named = check(table + "\n".join(rows)).rows
    assert_same(used, "60 in RCP class V jacked", cover="20 ft", arching=cj.Jacked(bore="6.5 ft"))
    assert all("to be jacked" in " ".join(row.warnings) for row in named)


def test_a_trench_a_footing_and_the_joints_new_fields_are_columns(check):
    cells = {
        "Pipe": "36 in CSP 12 ga",
        "Cover (ft)": "10",
        "trench_width (ft)": "6",
        "trench_depth (ft)": "4",
        "footing_load (kip)": "60",
        "footing_length (ft)": "6",
        "footing_width (ft)": "5",
        "Pull apart": "yes",
        "Tensile capacity (kip)": "4",
    }
    [row] = check(f"{','.join(cells)}\n{','.join(cells.values())}", values=SAND).rows
    assert_same(
        row,
        "36 in CSP 12 ga",
        cj.Joint(kind="transfer", tensile_capacity="4 kip"),
        cover="10 ft",
        embedment="Class II 95%",
        arching=cj.Trench(width="6 ft", depth="4 ft"),
        footings=[cj.Footing(load="60 kip", length="6 ft", width="5 ft")],
        pull_apart=True,
    )


def test_a_drawings_trench_and_a_joints_deflection_are_not_guessed(check):
    result = check("Pipe,Cover (ft),Trench Width (ft),Deflection (deg)\n36 in RCP III,10,6,2")
    assert_same(result.rows[0], "36 in RCP III", cover="10 ft")
    assert ("name it as trench width" in result.messages[0], result.rows[0].existing) == (1, 0)


def test_an_unknown_class_gets_the_weakest_verdict_and_what_it_would_need(check):
    rows = "36,RCP,Unknown,yes,18\n36,RCP,,Existing,4\n36,RCP,,no,18\n"
    deep, shallow, new = check(f"Size (in),Material,Class,Existing,Cover (ft)\n{rows}").rows
    assert_same(deep, "36 in RCP class II", condition=cj.Condition(), cover="18 ft")
    assert (deep.verdict, deep.selected, deep.warnings) == ("fail", "class IV", ())
    assert (shallow.verdict, shallow.selected, shallow.existing) == ("pass", "class II", True)
    assert (new.verdict, new.selected, new.existing) == ("pass", "class IV", False)


def test_what_was_measured_makes_a_condition(check):
    rows = "48 in CSP 12 ga,,60,4,8\n48 in CSP 12 ga,no,60,,8"
    result = check(f"Pipe,Existing,Remaining (%),Deflection (%),Cover (ft)\n{rows}", values=SAND)
    worn = cj.Condition(remaining=0.6, deflection="4 %")
    assert_same(
        result.rows[0], "48 in CSP 12 ga", None, worn, cover="8 ft", embedment="Class II 95%"
    )
    assert "says that the pipe is new" in result.rows[1].error


def test_the_verdicts_by_part_and_new_ratios_follow_the_released_columns(run):
    table = "Pipe,Cover (ft),Remark\n36 in RCP III,8,\n18 in HDPE,8,\n36 in RCP III,8,Cooper E80\n"
    concrete, plastic, doubtful = rows_of(run(table, "--set", "backfill=Class II 95%")[1])
    assert (concrete["barrel_verdict"], concrete["joint_verdict"]) == ("PASS", "SPECIFIED")
    assert (doubtful["barrel_verdict"], doubtful["joint_verdict"]) == ("INCOMPLETE",) * 2
    order = list(plastic).index
    assert (
        order("barrel_d_load_ratio") < order("barrel_verdict") < order("barrel_fill_height_ratio")
    )
    assert float(plastic["barrel_fill_height_ratio"]) < 1


def test_the_designations_of_drawings_and_bid_lists_are_read(check):
    names = {
        '15" HDPE N-12': "15 in HDPE",
        "18 in CPP": "18 in HDPE",
        "8 in HDPE": "8 in HDPE",
        "60 in HDPE": "60 in HDPE",
        '2-24" RCP': "24 in RCP",
        '51 LF 15" RCP CLASS V': "15 in RCP class V",
        'Pipe Culvert, SRCP-Class III, 36"': "36 in RCP class III",
        '24" CS PIPE CULVERT': "24 in CSP",
        '18" CP PIPE SEWER (SMOOTH)': "18 in HDPE",
        '60" RC PIPE CULVERT CLASS V-JACKED': "60 in RCP class V",
        "800 mm CSP": "800 mm CSP",
        "975 mm RCP": "975 mm RCP",
        "12 in VCP extra strength": "12 in VCP",
        "36 in spiral rib steel 16 ga": "36 in spiral rib",
        '12" pipe cap': "",
    }
    result = check("Description;Cover (ft)\n" + "".join(f"{name};5\n" for name in names))
    read = [
        row.pipe[: len(name) or None] for row, name in zip(result.rows, names.values(), strict=True)
    ]
    assert read == list(names.values())


def test_a_class_is_not_chosen_in_silence_for_a_pipe_that_seems_to_be_buried(check):
    header = "Size (ft),Material,Class,Cover (ft),Status"
    rows = "3,RCP,,25,Existing\n3.1,RCP,,25,\n3,RCP,,25,Proposed\n3.1,RCP,IV,25,Existing"
    verdicts = [row.verdicts["barrel"] for row in check(f"{header}\n{rows}").rows]
    assert verdicts == ["INCOMPLETE", "INCOMPLETE", "PASS", "PASS"]
    [new] = check(f"{header}\n3.1,RCP,,25,", values={"existing": "no"}).rows
    assert new.warnings == ()


def test_a_culvert_numbered_as_a_standard_is_does_not_make_its_column_the_pipes(check):
    table = "Culvert,Span (in),Shape,Material,Class,Cover (ft)\n"
    result = check(table + "C13,36,Round,RCP,III,5\nC14,36,Round,RCP,III,5")
    assert [(row.label, row.verdict) for row in result.rows] == [("C13", "pass"), ("C14", "pass")]


def test_a_round_pipes_size_may_hold_both_of_its_measures(check):
    header = "Size (ft),Shape,Material,Class,Cover (ft)"
    rows = "3.1 x 2.9,Round,RCP,III,5\n4 x 3,Round,RCP,III,5\n3 x 3,,RCP,III,5"
    near, far, unnamed = check(f"{header}\n{rows}").rows
    assert near.pipe.startswith("36 in RCP")
    assert "Size (ft): 4 ft by 3 ft is not within 10%" in far.error
    assert unnamed.verdict == "error"


def test_the_height_beside_a_span_is_not_passed_over_in_silence(check):
    table = "Inlet_Width,Inlet_Height,Shape,Material,Class,Cover (ft)\n4,5.8,Round,RCP,III,5"
    [row] = check(table, columns={"Inlet_Width": "span (ft)"}).rows
    assert "'Inlet_Height' is not used" in row.warnings[0]
