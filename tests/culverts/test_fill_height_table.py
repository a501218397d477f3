"""A fill-height table gives the verdicts of ``check_culvert``, and never hides a doubt."""

import csv
import pickle
from dataclasses import replace

import openpyxl
import pytest

import culvertjoints as cj
from culvertjoints.catalog.grid import MAX_CELLS, pipe_grid
from culvertjoints.materials import MATERIALS
from tests.sheets import pages

SAND = cj.Burial(cover="2 ft", embedment="Class II 95%")


@pytest.fixture(scope="module")
def hdpe():
    return cj.fill_height_table("HDPE", SAND, sizes=["8 in", "12 in", "36 in"])


@pytest.mark.parametrize(
    ("material", "size", "grade"),
    [
        ("RCP", "900 mm", "III"),
        ("HERCP", "38 x 60", "A"),
        ("VERCP", "48 in", 3),
        ("RC arch", "36 in equivalent", "class IV"),
        ("RCP", "84 in", "3750D"),
        ("CSP 3 x 1", "96 in", 14),
        ("CAP", "24 in", "14 ga"),
        ("CSPA", "57 x 38", 12),
        ("spiral rib", "36 in", 16),
        ("PVC", "8 in", 35),
        ("PP", "24 in", None),
        ("VCP", "12 in", None),
        ("plain concrete", "12 in", "2600 lbf/ft"),
    ],
)
def test_a_cell_passes_over_its_range_and_fails_a_step_outside_it(material, size, grade):
    table = cj.fill_height_table(material, SAND, sizes=size, grades=grade)
    [cell] = table.cells.values()
    if cell.minimum is None:
        assert (cell.text, cell.ready, table.ready) == ("none", False, False)
        assert not cj.cover_limits(cell.pipe, SAND).found
        return
    burial = SAND
    if material == "CSPA":
        burial = replace(SAND, embedment=replace(SAND.embedment, bearing_capacity="4000 psf"))
    whole = cj.check_culvert(
        cell.pipe, replace(burial, cover=cell.maximum), shallowest=cell.minimum
    )
    assert whole.verdicts["barrel"] == cell.verdict
    fine, coarse = (0.05, 0.1) if "mm" in size else (0.0762, 0.3048)
    outside = cj.Q([cell.minimum.m_as("m") - fine, cell.maximum.m_as("m") + coarse], "m")
    beyond = cj.check_culvert(cell.pipe, replace(burial, cover=outside))
    assert not beyond.checks[cell.minimum_check].ok[0]
    assert not beyond.checks[cell.maximum_check].ok[1]


def test_hdpe_gets_the_heights_that_ppi_prints(hdpe):
    """PPI (2019), Table 7.17, Class II at 95%."""
    assert hdpe.to_frame("maximum")["Cover"][["12 in", "36 in"]].tolist() == [21, 16]
    assert hdpe.cells["36 in", "Cover"].verdict == "SPECIFIED"
    assert "maker's certificate" in " ".join(hdpe.summary().split())


def test_an_unchecked_cell_never_looks_clean(hdpe, tmp_path):
    cell = hdpe.cells["8 in", "Cover"]
    assert (cell.verdict, cell.ready, hdpe.ready) == ("INCOMPLETE", False, False)
    assert cell.text == "[2 to 21] mark 1, 2"
    assert hdpe.to_frame("minimum")["Cover"].isna().tolist() == [True, False, False]
    assert "Mark 2: Not checked: fill height" in hdpe.summary()
    hdpe.save(tmp_path / "table.xlsx")
    rows = openpyxl.load_workbook(tmp_path / "table.xlsx").active.iter_rows()
    shaded = [one.value for row in rows for one in row if one.fill.fill_type]
    assert shaded == ["[2 to 21] mark 1, 2 (a, b)"]


def test_a_warning_marks_its_cells():
    table = cj.fill_height_table(
        "RCP", replace(SAND, unit_weight="12 pcf"), sizes="36 in", grades=3
    )
    assert [cell.text[0] for cell in table.cells.values()] == ["["]
    assert not table.complete


def test_a_joint_narrows_a_range_which_keeps_clear_of_covers_that_were_never_tested():
    joint = cj.Joint(kind="release", shear_capacity="20 kip")
    table = cj.fill_height_table("RCP", SAND, sizes="36 in", grades="V", joint=joint)
    cell = table.cells["36 in", "Class V"]
    assert (cell.minimum_check, cell.maximum_check, cell.ready) == ("warning", "shear", True)
    assert cell.minimum.m_as("ft") == pytest.approx(2)
    assert any("the least that NCHRP 190 tested" in note for note in table.notes)


def test_a_pipe_wider_than_the_trench_is_said_not_to_fit():
    burial = cj.Burial(cover="2 ft", arching=cj.Trench(width="5 ft"))
    table = cj.fill_height_table("RCP", burial, sizes=["24 in", "60 in"], grades="III")
    assert table.cells["60 in", "Class III"].text == "does not fit"
    assert "Trench: at most 5 ft wide" in table.summary()


def test_a_long_table_is_never_shortened_and_prints_on_a_page():
    table = cj.fill_height_table("CSP", SAND, grades=[8])
    frame = table.to_frame()
    assert (frame.index.name, frame.columns.name) == ("size", "grade")
    assert len(frame) > 20
    assert all(f"\n  {size} " in table.summary() for size in table.sizes)
    assert frame["Gauge 8"]["6 in"] == "–"
    assert pages(table.sheet, summary=True) == 1


def test_a_users_text_stays_text_in_every_file(hdpe, tmp_path):
    for ending in ("csv", "xlsx", "html"):
        hdpe.save(tmp_path / f"table.{ending}", project="=1+<b>", item="007")
    with (tmp_path / "table.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.reader(file))
    assert rows[1][1] == "'=1+<b>"
    assert ["36 in", "2 to 16 (a, b)"] in rows
    assert ["Backfill: Class II, at 95 % of standard Proctor density or more."] in rows
    sheet = openpyxl.load_workbook(tmp_path / "table.xlsx").active
    assert (sheet["B2"].value, sheet["B2"].data_type, sheet["B3"].value) == ("=1+<b>", "s", "007")
    assert "=1+&lt;b&gt;" in (tmp_path / "table.html").read_text(encoding="utf-8")


def test_a_table_can_be_pickled(hdpe):
    assert repr(pickle.loads(pickle.dumps(hdpe))) == repr(hdpe)


@pytest.mark.parametrize("units", ["US", "SI"])
@pytest.mark.parametrize(
    ("material", "key", "shape"),
    [
        ("RCP", "concrete", None),
        ("HERCP", "concrete", "horizontal ellipse"),
        ("VERCP", "concrete", "vertical ellipse"),
        ("RC arch", "concrete", "arch"),
        ("CSPA", "corrugated_steel", "arch"),
        ("PVC", "pvc", None),
        ("VCP", "clay", None),
    ],
)
def test_the_rows_are_by_default_every_standard_size(material, key, shape, units):
    grade = {"concrete": "III", "corrugated_steel": 12}.get(key)
    grid = pipe_grid(material, None, grade, units)
    assert len(grid.sizes) == len(MATERIALS[key].standard_sizes(shape))
    assert grid.sizes[0].endswith("in" if units == "US" else "mm")


@pytest.mark.parametrize(
    ("material", "options", "field"),
    [
        ("X52", {}, "material"),
        ("box culvert", {}, "material"),
        ("PVC", {"sizes": ["13 in"]}, "sizes"),
        ("PVC", {"sizes": [12]}, "sizes"),
        ("PVC", {"sizes": []}, "sizes"),
        ("36 in RCP", {"sizes": ["24 in"]}, "sizes"),
        ("RCP", {"sizes": ["24 in"] * (MAX_CELLS + 1)}, "sizes"),
        ("RCP", {"sizes": ["24 in"], "grades": ["IX"]}, "grades"),
        ("RCP", {"sizes": ["24 in"], "grades": ["wall B"]}, "grades"),
        ("RCP", {"sizes": ["36 in class IV", "24 in"]}, "sizes"),
        ("HDPE", {"grades": [16]}, "grades"),
        ("plain concrete", {}, "grades"),
    ],
)
def test_what_cannot_be_tabulated_is_refused(material, options, field):
    with pytest.raises(cj.InputError) as caught:
        cj.fill_height_table(material, SAND, **options)
    assert caught.value.field == field
