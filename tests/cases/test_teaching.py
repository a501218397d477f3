"""Terms, suggestions and files of flags: how a user teaches the reader an agency's words."""

import shlex

import pytest

import culvertjoints as cj
from tests.cases.samples import rows_of

SURVEY = """Id,Crossing,Opening_Width,Road_Fill,Material,Inlet_Structure
1,Culvert,3,4,Concrete,Round Culvert
2,Culvert,2,3.5,Metal,Round Culvert
3,Culvert,1.5,-1,Concrete,Round Culvert
4,Culvert,2.1,2,Metal,Round Culvert
5,Bridge,20,1,Concrete,Box/Bridge with Abutments
"""
ITEMS = "No.,Description,Cover (ft)\nP-1,24 in RC PIPE SEWER DESIGN 3006 CL V,3-11\n"


def test_a_term_replaces_a_word_or_a_cell_and_is_listed_with_the_results(check):
    table = f"{ITEMS}P-2,18 in plastic,4\nP-3,24 in RCP,-1.0\n"
    result = check(table, terms={"Plastic": "HDPE", "DESIGN 3006": "", "-1": "", "Tin": "CMP"})
    first, second, third = result.rows
    assert (first.label, first.pipe, second.pipe) == (
        "P-1",
        "24 in RCP class V wall B",
        "18 in HDPE",
    )
    assert [cover.m_as("ft") for cover in first.covers] == pytest.approx([3, 11])
    assert (third.verdict, "'-1.0'" in third.needs[0]) == ("not checked", True)
    assert "'18 in plastic' is read as '18 in HDPE'" in second.notes[0]
    assert (
        result.messages[0] == "the term 'Plastic' is read as 'HDPE' in 1 cell under 'Description'"
    )
    assert "the term 'Tin' is in no cell" in result.messages
    assert result.to_frame().loc[3, "Description"] == "18 in plastic"


def test_a_term_may_hold_in_one_column_alone(check):
    [row] = check("Size (in),Material,Cover (ft)\n24,4,4", terms={"Material:4": "RCP"}).rows
    assert (row.pipe[:9], row.covers[0].m_as("ft")) == ("24 in RCP", pytest.approx(4))


@pytest.mark.parametrize("terms", [{"": "x"}, {1: "x"}, {"a": 1}, {"Tin": "CMP", "TIN": "CAP"}])
def test_a_bad_term_is_refused_by_name(check, terms):
    with pytest.raises(cj.InputError, match=r"^terms: "):
        check(ITEMS, terms=terms)


def test_a_refused_file_ends_with_flags_that_free_the_rows_that_they_say(run):
    status, output, errors = run(SURVEY)
    *lines, together = errors.splitlines()
    freed = {line.split('"')[1]: int(line.split()[-2]) for line in lines if " frees " in line}
    assert (status, output) == (2, "")
    assert freed == {
        "Road_Fill=cover (ft)": 3,
        "Opening_Width=inside_diameter (ft)": 3,
        "Metal=CMP": 2,
        "-1=": 1,
    }
    rows = rows_of(run(SURVEY, *shlex.split(together.partition("together: ")[2]))[1])
    assert [row["pipe_checked"][:9] for row in rows] == [
        *("36 in RCP", "24 in CSP", "", "24 in CSP", "")
    ]
    assert [row["verdict"] for row in rows[2::2]] == ["not checked", "error"]


def test_a_suggestion_is_never_applied_and_a_script_is_told_no_flag(check):
    result = check(ITEMS)
    assert result.rows[0].verdict == "error"
    assert [*map(str, result.suggestions)] == ["terms={'DESIGN 3006': ''} frees 1 row"]
    with pytest.raises(cj.InputError, match=r"columns=\{'Road_Fill': 'cover \(ft\)'\}") as caught:
        check(SURVEY)
    assert "--" not in str(caught.value)


def test_flags_can_be_kept_in_a_file(run, tmp_path):
    flags = tmp_path / "agency.txt"
    text = '# The county\'s words\n--column "Road_Fill=cover (ft)"\n--term "-1=" --term Metal=CMP\n'
    flags.write_text(f"{text}\n--column “Opening_Width=size (ft)”\n", encoding="utf-8-sig")
    output = run(SURVEY, f"@{flags}", "--project", "@home", "--summary")[1]
    assert ("@home" in output, output.count("24 in CSP")) == (True, 2)
    flags.write_text('--term "Metal=CMP\n', encoding="utf-8")
    assert "line 1: has an unclosed quotation mark" in run(SURVEY, f"@{flags}")[2]
    assert "No such file" in run(SURVEY, f"@{flags}x")[2]
