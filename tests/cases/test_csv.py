"""CSV as spreadsheets save it and as people type it. The expected shear is ``check_joint``'s."""

from dataclasses import replace

import pytest

import culvertjoints as cj
from tests.cases.samples import HEADER, PLAIN, ROW, cells_of, rows_of
from tests.samples import BURIAL, CONCRETE, RATED

SEMICOLONS = PLAIN.replace(",", ";").replace(".", ",")
WHOLE = PLAIN.replace("31.5,7.35", "31,8")
SHEAR = cj.check_joint(CONCRETE, replace(BURIAL, unit_weight="120 pcf"), RATED).shear.m_as("lbf")
BARE = "id,type,inside_diameter,outside_diameter,length,cover,kind,shear_capacity"


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        *(PLAIN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")),
        *(PLAIN.replace("\n", end) for end in ("\r\n", "\r", "\r\r\n")),
        PLAIN + HEADER,
        PLAIN.replace(",", "\t"),
        PLAIN.replace(",", ", "),
        SEMICOLONS,
        "sep=;\n" + SEMICOLONS.replace("7,35", "7,350"),
        PLAIN.replace("7.35", '"7,35"').replace("31.5", '"31,5"'),
        f"Pipe schedule, Mill Road,,\n,,,\n{HEADER}\n,,,\n\n{ROW}\n,,,\n",
        f"id{HEADER[2:].title().replace('_', ' ')}\n{ROW.replace('rigid', 'RIGID')}\n",
        f"id{HEADER[2:].upper()}\n{ROW}\n",
        PLAIN.replace("(", "[").replace(")", "]"),
        PLAIN.replace(" (", "_").replace(")", ""),
        f"{BARE}\n,,in,(in),FT,ft,-,kip\n{ROW}\nTotal,,24,31.5,7.35,,,22\n",
        f"{HEADER}\n-,-,-,-,-,-,-,-\n{ROW.replace('31.5', '３１．５')}\n",
        PLAIN.replace(",2,", ",609.6 mm,").replace("31.5", '31 1/2"'),
        PLAIN.replace("(kip)", "(lbf)").replace(",22", ',"22,000"'),
    ],
    ids=lambda value: ascii(value)[:12],
)
def test_a_schedule_reads_as_spreadsheets_save_it(run, content):
    status, output, _ = run(content)
    [row] = rows_of(output)
    assert (status, row["id"], row["verdict"], row["not_checked"]) == (
        0,
        "Café",
        "pass",
        "rotation",
    )
    assert float(row["shear (lbf)"].replace(",", ".")) == pytest.approx(SHEAR, rel=1e-5)
    assert float(row["shear_ratio"].replace(",", ".")) == pytest.approx(SHEAR / 14740, rel=1e-5)


@pytest.mark.parametrize(
    ("good", "old", "new", "message"),
    [
        (PLAIN, ",2,", ",-2,", "row 4, column cover (ft): must be zero or more"),
        (PLAIN, ",2,", ",,", "row 4, column cover (ft): is missing"),
        (PLAIN, ",2,", ",#N/A,", "row 4, column cover (ft): cannot read"),
        (PLAIN, ",2,", f",2{'0' * 20_000},", "20,001 characters, and the limit is 200"),
        (PLAIN, ",22", ",22 bogus", "column shear_capacity (kip): cannot read '22.0 bogus'"),
        (PLAIN, ",24,", ",24/30,", "looks like two values"),
        (PLAIN, "rigid", "iron", "row 4, column type: 'iron': IRON is"),
        (PLAIN, "rigid", "thermoplastic", "row 4, column material: is missing"),
        (PLAIN, "7.35", "7,35", "row 4: has more cells than the header"),
        (PLAIN, ",2,", ',"1,200 mm",', "ambiguous"),
        (SEMICOLONS, ";22", ";22,000 lbf", "22,000 is ambiguous in this file"),
        (WHOLE.replace(",", ";"), ";22", ";22,000", "22,000 is ambiguous in this file"),
        (WHOLE.replace(",", "\t"), "\t22", "\t22.000", "22.000 is ambiguous in this file"),
        (SEMICOLONS, ";22", ";22.000", "22.000 is ambiguous in this file"),
    ],
    ids=lambda value: value[:14],
)
def test_a_bad_row_is_reported_while_the_others_run(run, good, old, new, message):
    row = good.splitlines()[1]
    status, output, errors = run(f"{good}\n{row.replace(old, new)}\n{row}\n")
    assert (status, [row["verdict"] for row in rows_of(output)]) == (2, ["pass", "error", "pass"])
    assert message in errors
    assert message in rows_of(output)[1]["error"]
    assert len(errors) < 300


REMARKS = HEADER.replace("type,", "type,remark,")


@pytest.mark.parametrize(
    "rows",
    [
        ['B,rigid,",24,31.5,7.35,40,release,5', 'C,rigid,",24,31.5,7.35,2,release,22'],
        ['B,",",",",",40,",5', 'C,",",",",",2,",22'],
        ['B,"""",,24,31.5,7.35,40,release,5', "C,ditto,,24,31.5,7.35,2,release,22"],
        [
            'B,rigid,"two\nlines, here",24,31.5,7.35,40,release,5',
            'C,rigid,",",24,31.5,7.35,2,release,22',
        ],
        ["B,rigid,,24,31.5,7.35,40,release,5", 'C,rigid,,24,31.5,7.35,2,release,22\nD,-,,-,,,-,,"'],
    ],
    ids=range(5),
)
def test_ditto_marks_neither_merge_rows_nor_shift_cells(run, rows):
    status, output, _ = run("\n".join([REMARKS, "A,rigid,Main,24,31.5,7.35,2,release,22", *rows]))
    verdicts = [(row["id"], row["verdict"]) for row in rows_of(output)][:3]
    assert (status, verdicts) == (1, [("A", "pass"), ("B", "fail"), ("C", "pass")])


def test_an_inch_mark_that_opens_a_cell_is_refused_by_its_row(run):
    rows = ['A,rigid,"Main,24,31.5,7.35,40,release,5', 'B,rigid,6" drain,24,31.5,7.35,2,release,22']
    status, _, errors = run("\n".join([REMARKS, *rows]))
    assert (status, "row 2: has a quotation mark" in errors) == (2, True)


def test_other_columns_pass_through_as_text(run):
    content = f"{HEADER},unit wieght (pcf),remark,offset,shear\n{ROW},140,=HYPERLINK(1),-3.5,@x\n"
    _, output, errors = run(content)
    [row] = rows_of(output)
    assert (row["remark"], row["offset"], row["shear"]) == ("'=HYPERLINK(1)", "-3.5", "'@x")
    assert float(row["result_shear (lbf)"]) == pytest.approx(SHEAR, rel=1e-5)
    assert "did you mean 'unit weight'" in errors
    assert "remark" not in errors
    assert "'unit wieght (pcf)' is not used" in row["warnings"]


@pytest.mark.parametrize(
    "own", ["Check notes,Verdict", "check_notes,verdict", "shear_ratio,not_checked", "error,error"]
)
def test_the_users_own_columns_survive_any_number_of_runs(run, own):
    once = run(f"{HEADER},{own}\n{ROW},seen 3 May,approved\n")[1]
    header, row = cells_of(once)
    assert (header[8:10], row[8:10]) == (own.split(","), ["seen 3 May", "approved"])
    assert run(once)[1] == once


def test_a_checked_schedule_can_be_edited_and_run_again(run):
    output = run(f"Title\n{PLAIN}{ROW}\n")[1]
    assert run(output)[1] == output
    title, header, first, second = cells_of(output)
    cut = header.index("verdict") + 1
    first[5], second[1:8] = "60", [""] * 7
    rows = [title, [*header[:cut], "warnings"], [*first[:cut], "mine"], second[:cut]]
    again = run("\n".join(map(",".join, rows)))[1]
    [row] = rows_of(again)
    assert (row["verdict"], row["warnings"], "result_verdict" in row) == ("fail", "mine", False)
