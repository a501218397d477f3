"""The sheets of every procedure and kind of pipe are true to their own equations."""

import re
from dataclasses import replace
from functools import partial

import pytest

import culvertjoints as cj
from culvertjoints.report.render import transliterate
from docs.reference.topics import topics
from tests.samples import BAND, BURIAL, CONCRETE, METAL, RATED, RELEASE, TRANSFER, bedding, patch
from tests.sheets import assert_sound, pages, python_names, underived, us_units_in_working

SAND = cj.Embedment(soil_class="II", compaction=95)
DRY = cj.Burial(cover="6 ft", embedment=SAND)
WET = replace(DRY, cover="3 ft", water_table="2.5 ft", surcharge="200 psf")
NARROW = replace(DRY, embedment=replace(SAND, native_modulus="3 ksi", width="83 in"))
TRENCH = replace(DRY, arching=cj.Trench(width="6 ft"))
FILL = replace(
    DRY, cover="20 ft", arching=cj.Embankment(settlement_ratio=0.7, projection_ratio=0.7)
)
UNDER_FILL = cj.Trench(width="5 ft", depth="2 ft", settlement_ratio=-0.3)
BORE = cj.Jacked(bore="46 in", cohesion="50 psf")
BEARING = replace(SAND, bearing_capacity="6000 psf")
COVERS = replace(WET, cover=cj.Q([1, 6, 30], "ft"))
FOOTING = cj.Footing(load="30 kip", length="4 ft", width="3 ft")
FOOTINGS = [FOOTING, replace(FOOTING, offset="5 ft", depth="2 ft")]
BUILT_OVER = replace(DRY, surcharge="100 psf", footings=FOOTINGS)
DISTORTED = cj.Condition(remaining=0.8, deflection="6 %", top_radius="30 in")
CRANE = [cj.Vehicle.tracked("120 kip", "14 ft", "30 in", "11 ft"), "fire truck"]

RCP, CSP, PVC = map(
    cj.standard_pipe, ("36 in RCP class III", "48 in CSP 2-2/3 x 1/2 16 ga", "8 in PVC SDR 35")
)
ALUMINUM = cj.catalog.corrugated_aluminum("600 mm", "2-2/3 x 1/2", 14, seam="single riveted")
# An invented wall, of about the size that is sold.
HDPE = cj.ThermoplasticPipe(
    material="HDPE",
    inside_diameter="36 in",
    outside_diameter="41.5 in",
    centroid_diameter="38.2 in",
    wall_area="0.40 in^2/in",
    wall_inertia="0.36 in^4/in",
    effective_area="0.30 in^2/in",
    flexural_rigidity="200 kN*m^2",
)
RIB = cj.WallElement(width="2 in", thickness="0.2 in", count=4)
RIBBED = replace(HDPE, effective_area=None, profile=cj.WallProfile(period="4 in", elements=[RIB]))
GASKET = replace(RATED, shear_stiffness="20 kN/mm", shear_displacement_capacity="0.2 in")

LINE = cj.Line(pipe=CONCRETE, joint=RATED, burial=BURIAL, segments=4)
UNEVEN = replace(
    LINE,
    joint=replace(RATED, opening_capacity="1 in"),
    cover_profile=[("0 m", "1 m"), ("9 m", "2 m")],
    bedding=[bedding(2, 3, 5)],
    settlement=[("0 m", "0 mm"), ("4 m", "20 mm"), ("9 m", "0 mm")],
    spreading=[("0 m", "0 mm"), ("9 m", "20 mm")],
)

STEEL = cj.SteelPipe(outside_diameter="323.9 mm", thickness="8 mm", yield_stress="360 MPa")
BEND = cj.Bend(radius="1.5 m", angle="45 deg")
LOADS = cj.SectionLoads(
    pressure="2 MPa",
    earth_load="10 kN/m",
    support_load="5 kN/m",
    axial_force="100 kN",
    shear="20 kN",
    torsion="10 kN*m",
)
PRESSURE = cj.SectionLoads(pressure="2 MPa")
CYCLES = {"tensile_strain_limit": "0.5 %", "pressure_range": "2 MPa", "temperature_range": "20 K"}
SPRINGS = cj.SoilSprings(stiffness="4 MPa", bearing_capacity="120 kN/m", uplift_capacity="30 kN/m")
SOIL = cj.Soil(unit_weight="18 kN/m^3", friction_angle="32 deg", cohesion="5 kPa")
STEP = [("0 m", "0 m"), ("19.5 m", "0 m"), ("20.5 m", "0.2 m"), ("40 m", "0.2 m")]


def pipeline():
    points = [("0 m", "0 m", "0 m"), ("20 m", "0 m", "0 m"), ("38 m", "6 m", "2 m")]
    return cj.check_pipeline(
        STEEL,
        cj.Route(points=points, bend_radius="4 m"),
        cj.soil_springs(STEEL, SOIL, cover="1.2 m", coating="polyethylene"),
        cj.GroundMovement(settlement=STEP),
        temperature_change="20 K",
        increments=10,
        tensile_strain_limit="0.5 %",
    )


def sample(procedure, *arguments, **options):
    return lambda: getattr(cj, procedure)(*arguments, **options)


joint, barrel, culvert, steel = (
    partial(sample, f"check_{name}") for name in ("joint", "barrel", "culvert", "steel")
)
#: Each name starts with its procedure's, less "check_".
SAMPLES = {
    "joint: rigid": joint(CONCRETE, BURIAL, GASKET),
    "joint: rigid, trench": joint(CONCRETE, TRENCH, RATED, vehicle=None),
    "joint: rigid, embankment": joint(CONCRETE, FILL, RATED, method="simplified"),
    "joint: rigid, covers": joint(CONCRETE, COVERS, RATED, method="simplified"),
    "joint: metal, transfer": joint(CSP, WET, TRANSFER),
    "joint: metal, band": joint(METAL, BURIAL, BAND),
    "joint: metal, band as published": joint(METAL, BURIAL, BAND, as_published=True),
    "joint: plastic, release": joint(HDPE, DRY, RELEASE),
    "joint: solid plastic": joint(PVC, DRY, RELEASE, method="simplified"),
    "barrel: rigid": barrel(RCP, WET),
    "barrel: rigid, covers": barrel(RCP, COVERS),
    "barrel: rigid, trench": barrel(RCP, replace(TRENCH, bedding_class="B")),
    "barrel: rigid, railway": barrel(RCP, FILL, vehicle=cj.COOPER_E80),
    "barrel: steel": barrel(CSP, WET),
    "barrel: steel, narrow": barrel(CSP, NARROW, vehicle=None),
    "barrel: aluminum": barrel(ALUMINUM, DRY),
    "barrel: plastic": barrel(HDPE, NARROW),
    "barrel: plastic, covers": barrel(HDPE, COVERS),
    "barrel: ribbed plastic, flood": barrel(RIBBED, WET, limit_state="flood"),
    "barrel: solid plastic": barrel(PVC, DRY),
    "barrel: vertical ellipse": barrel("60 x 38 VERCP class IV", COVERS),
    "barrel: ellipse, embankment": barrel("965 x 1525 mm HERCP class IV", FILL),
    "barrel: pipe-arch": barrel("53 x 41 CAPA 12 ga", replace(WET, embedment=BEARING)),
    "barrel: clay": barrel("300 mm VCP", TRENCH),
    "barrel: rigid, trench under a fill": barrel(RCP, replace(WET, arching=UNDER_FILL)),
    "culvert: arch": culvert("44 in span RC arch class III", WET),
    "culvert: pipe-arch": culvert("57 x 38 CSPA 12 ga", DRY),
    "culvert: spiral rib": culvert("36 in spiral rib steel 16 ga", DRY),
    "culvert: plain concrete": culvert("18 in plain concrete", DRY),
    "culvert: jacked": culvert("36 in RCP class V jacked", replace(WET, arching=BORE)),
    "cover_limits": sample("cover_limits", RCP, DRY, RATED, method="simplified"),
    "fill_height_table": sample("fill_height_table", "HDPE", DRY, sizes=["8 in", "36 in"]),
    "culvert: rigid": culvert(RCP, replace(DRY, cover="12 ft"), RATED, shallowest="3 ft"),
    "culvert: steel": culvert(CSP, WET, BAND, direction="both"),
    "culvert: plastic, covers": culvert(PVC, COVERS),
    "rate_culvert": sample("rate_culvert", CSP, DRY, condition=cj.Condition(remaining=0.8)),
    "rate_culvert: crane": sample("rate_culvert", RCP, BUILT_OVER, RATED, vehicles=CRANE),
    "culvert: buried, footings": culvert(CSP, BUILT_OVER, BAND, condition=DISTORTED),
    "barrel: buried plastic": barrel(HDPE, BUILT_OVER, vehicle="fire truck", condition=DISTORTED),
    "barrel: buried rigid, footings in a trench": barrel(
        "36 in RCP", replace(TRENCH, footings=FOOTINGS), condition=cj.Condition(remaining=0.8)
    ),
    "select_pipe": lambda: cj.select_pipe("36 in", DRY)["corrugated_steel"],
    "line": sample("check_line", UNEVEN),
    "line: metal": sample(
        "check_line", replace(LINE, pipe=replace(CSP, length="20 ft"), joint=BAND), vehicle=None
    ),
    "analyze_line": sample("analyze_line", replace(LINE, lift_off=True), [patch(0, 8.9, 20)]),
    "fit_soil_stiffness": sample(
        "fit_soil_stiffness", LINE, [patch(3, 6, 50)], positions="4 m", deflections="2 mm"
    ),
    "moment_curvature": sample("moment_curvature", STEEL, LOADS),
    "moment_rotation: closing": sample("moment_rotation", STEEL, BEND, LOADS),
    "moment_rotation: opening": sample("moment_rotation", STEEL, BEND, direction="opening"),
    "steel: elastic": steel(STEEL, PRESSURE, curvature="0.001 1/m", **CYCLES),
    "steel: plastic": steel(STEEL, LOADS, curvature="0.03 1/m", **CYCLES),
    "steel: bend": steel(STEEL, PRESSURE, bend=BEND, rotation="-1 deg", **CYCLES),
    "settlement": sample("check_settlement", STEEL, SPRINGS, STEP, PRESSURE, **CYCLES),
    "settlement: round": sample("check_settlement", STEEL, SPRINGS, STEP, ovalization=False),
    "soil_springs": sample("soil_springs", STEEL, SOIL, cover="1.2 m", coating="polyethylene"),
    "pipeline": pipeline,
}


@pytest.mark.parametrize("name", SAMPLES)
def test_a_sheet_is_sound_and_can_be_shown(name):
    result = SAMPLES[name]()
    sheet = result.sheet.case(0) if result.sheet.shape else result.sheet
    assert_sound(result.sheet)
    text = sheet.text()
    assert transliterate.spelled(text, "ascii").count("?") == text.count("?")
    assert sheet.title in sheet.markdown()
    assert python_names(sheet) == python_names(result.sheet) == []
    assert underived(sheet) == []
    assert us_units_in_working(sheet) == []
    summary = result.summary().splitlines()
    assert len(summary) <= 40 or (not sheet.checks and any(s.whole for s in sheet.sections))
    assert max(map(len, summary)) <= 100
    assert len(result.to_frame()) > 0
    if name.startswith(("joint", "barrel", "culvert", "line", "settlement", "pipeline")):
        assert "<figure>" in sheet.html()


@pytest.mark.parametrize(
    ("pipe", "burial", "most"),
    [
        (RCP, cj.Burial(cover="12 ft"), 5),
        (PVC, replace(DRY, cover="12 ft", water_table="6 ft"), 8),
    ],
)
def test_an_ordinary_culvert_prints_on_a_few_pages(pipe, burial, most):
    sheet = cj.check_culvert(pipe, burial, shallowest="3 ft").sheet.with_header(project="Route 9")
    assert pages(sheet) <= most
    assert pages(sheet, summary=True) == 1


def test_the_covers_and_water_levels_that_are_tried_are_not_listed_as_given():
    sheet = cj.check_culvert(PVC, replace(DRY, water_table="4 ft"), shallowest="3 ft").sheet
    given = re.findall(r"^  (Water table|Cover to).* (\S+)  ft +given$", sheet.text(), re.M)
    assert set(given) == {("Water table", "4")}


def test_every_procedure_has_a_sample():
    procedures = {name.removeprefix("check_") for _, name, _ in topics()["procedures"]}
    assert procedures == {name.partition(":")[0] for name in SAMPLES}


def test_a_coefficient_that_drifts_from_its_code_is_caught(monkeypatch):
    formula = cj.loads.dynamic_allowance
    monkeypatch.setattr(formula, "equation", formula.equation.replace("0.125", "0.126"))
    with pytest.raises(AssertionError, match="Dynamic load allowance"):
        assert_sound(SAMPLES["joint: rigid"]().sheet)
