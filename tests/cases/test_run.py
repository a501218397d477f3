import json
from dataclasses import replace
from pathlib import Path

import pytest

import culvertjoints as cj
from culvertjoints.cases.names import PROCEDURES
from tests.samples import BURIAL, CONCRETE, METAL, RATED, TRANSFER, bedding, patch
from tests.validation.cases_settlement import PIPE, RAMP, SPRINGS

CASE = json.loads((Path(__file__).parents[2] / "examples" / "joint.json").read_text())
LINE = cj.Line(
    pipe=CONCRETE,
    joint=RATED,
    burial=BURIAL,
    segments=4,
    bedding=[bedding(2, 3, 5)],
    cover_profile=[("0 m", "1 m"), ("30 ft", "2 m")],
    lift_off=True,
)
LOADS = cj.SectionLoads(pressure="2 MPa", earth_load="10 kN/m")
TRENCH = replace(BURIAL, arching=cj.Trench(width="5 ft"), cover=cj.Q([[2], [8]], "ft"))
CUSTOM = cj.CorrugatedMetalPipe(
    inside_diameter="900 mm",
    corrugation=cj.Corrugation(pitch="68 mm", depth="13 mm", inside_radius="17 mm"),
    thickness="1.6 mm",
)
CALLS = [
    ("joint", {"pipe": CONCRETE, "burial": TRENCH, "joint": RATED, "vehicle": cj.HL93_TANDEM}),
    ("joint", {"pipe": CUSTOM, "burial": BURIAL, "joint": TRANSFER, "vehicle": None}),
    (
        "joint",
        {
            "pipe": METAL,
            "burial": replace(BURIAL, stiffness_ratio=float("inf")),
            "joint": TRANSFER,
            "method": "simplified",
        },
    ),
    ("line", {"line": LINE, "vehicle": cj.DESIGN_WHEEL, "roadway": [cj.Q("2 m"), "7 m"]}),
    ("analyze_line", {"line": LINE, "loads": [patch(0, 8.9, 20)]}),
    (
        "fit_soil_stiffness",
        {
            "line": replace(LINE, lift_off=False),
            "loads": [patch(3, 6, 50)],
            "positions": "4 m",
            "deflections": "2 mm",
        },
    ),
    (
        "barrel",
        {
            "pipe": CONCRETE,
            "burial": replace(BURIAL, cover="9 ft"),
            "vehicle": cj.COOPER_E80,
            "fluid": False,
        },
    ),
    (
        "cover_limits",
        {
            "pipe": CONCRETE,
            "burial": BURIAL,
            "joint": replace(RATED, shear_capacity=cj.Q([1, 22], "kip")),
        },
    ),
    (
        "moment_rotation",
        {"pipe": PIPE, "bend": cj.Bend(radius="1 m", angle="45 deg"), "direction": "opening"},
    ),
    ("moment_curvature", {"pipe": PIPE, "loads": LOADS}),
    (
        "steel",
        {"pipe": PIPE, "loads": LOADS, "curvature": "0.02 1/m", "temperature_range": cj.Q("30 °C")},
    ),
    (
        "settlement",
        {
            "pipe": PIPE,
            "springs": replace(SPRINGS, uplift_capacity=[("0 m", "9 kN/m"), ("60 m", "40 kN/m")]),
            "settlement": RAMP,
            "ovalization": False,
        },
    ),
]


def test_every_procedure_is_tried_here():
    assert {check for check, _ in CALLS} | {
        "culvert",
        "select_pipe",
        "soil_springs",
        "pipeline",
        "rate_culvert",
        "fill_height_table",
    } == set(PROCEDURES)


@pytest.mark.parametrize(("check", "arguments"), CALLS)
def test_a_case_survives_json_and_gives_the_procedures_own_result(check, arguments):
    case = json.loads(json.dumps(cj.to_case(check, **arguments), allow_nan=False))
    back = cj.from_case(case)
    assert cj.to_case(**back) == case
    assert all(back[name] == value for name, value in arguments.items() if hasattr(value, "si"))
    answer, result = cj.run_case(case), PROCEDURES[check](**arguments)
    assert json.loads(json.dumps(answer, allow_nan=False)) == answer
    assert answer["notes"] == list(result.notes)
    quantities = {name: v for name, v in answer.items() if isinstance(v, dict) and "unit" in v}
    assert quantities
    for name, value in quantities.items():
        magnitude = getattr(result, name).m_as(value["unit"])
        assert value["value"] == getattr(magnitude, "tolist", lambda m=magnitude: m)()


def through_json(case):
    return json.loads(json.dumps(cj.run_case(json.loads(json.dumps(case))), allow_nan=False))


def test_a_culverts_pipe_may_be_its_designation():
    pipe = cj.standard_pipe("36 in CAP 14 ga")
    result = cj.check_culvert(pipe, BURIAL, vehicle=cj.HS20_TRUCK)
    case = cj.to_case("culvert", pipe=pipe, burial=BURIAL, vehicle="HS-20")
    answer = through_json({**case, "pipe": "36 in CAP 14 ga"})
    assert answer == through_json(case)
    assert answer["specification"] == list(result.specification)
    assert answer["required"]["shear"]["value"] == result.required.shear.m_as("N")
    assert (answer["complete"], answer["pipe"]["gauge"]) == (False, 14)


@pytest.mark.parametrize(
    "vehicles", ["EV3", ["EV3"], {"EV3": "EV3"}, {"EV3": {"wheels": [{"load": "40 kip"}]}}], ids=str
)
def test_a_rating_takes_vehicles_by_name_or_under_names(vehicles):
    case = {"check": "rate_culvert", "pipe": "24 in RCP class III", "method": "simplified"}
    case |= {"burial": {"cover": "3 ft"}, "condition": {"remaining": 0.9}, "vehicles": vehicles}
    answer, arguments = through_json(case), cj.from_case(case)
    assert through_json(cj.to_case(**arguments)) == answer
    del arguments["check"]
    rating = cj.rate_culvert(**arguments)
    assert (answer["factors"], answer["governing"]) == (
        dict(rating.factors),
        dict(rating.governing),
    )
    assert answer["safe_loads"]["EV3"]["value"] == rating.safe_loads["EV3"].m_as("N")


def test_a_table_of_fill_heights_answers_by_size_and_grade_and_is_saved(run, tmp_path):
    arguments = {"material": "RCP", "sizes": ["36 in"], "grades": ["III"]}
    case = {"check": "fill_height_table", "burial": {"cover": "2 ft"}, **arguments}
    cell = cj.fill_height_table(burial=cj.Burial(cover="2 ft"), **arguments).cells[
        "36 in", "Class III"
    ]
    answer = through_json(case)["cells"]["36 in"]["Class III"]
    assert (answer["text"], answer["maximum"]["value"]) == (cell.text, cell.maximum.m_as("m"))
    assert run(json.dumps(case | {"project": "Mill Road"}), "-o", tmp_path / "x.csv") == (0, "", "")
    saved = (tmp_path / "x.csv").read_text(encoding="utf-8-sig")
    assert (f'36 in,"{cell.text} (' in saved, "Mill Road" in saved) == (True, True)


def test_a_selection_answers_for_each_material():
    answer = through_json(
        {"check": "select_pipe", "diameter": "48 in", "burial": {"cover": "20 ft"}}
    )
    pipe = cj.select_pipe("48 in", cj.Burial(cover="20 ft"))["concrete"].pipe
    assert answer["options"]["concrete"]["pipe"]["pipe_class"] == pipe.pipe_class
    assert (answer["ok"], answer["complete"], answer["options"]["pvc"]) == (True, False, None)


def test_the_springs_of_one_answer_serve_a_pipelines_case():
    soil = cj.Soil(unit_weight="18 kN/m^3", friction_angle="32 deg")
    springs = cj.soil_springs(PIPE, soil, cover="1.2 m")
    route = cj.Route(points=[("0 m", "0 m", "0 m"), ("20 m", "0 m", "0 m")])
    ground = cj.GroundMovement(settlement=[("8 m", "0 mm"), ("12 m", "20 mm")])
    given = {
        "pipe": PIPE,
        "route": route,
        "springs": springs,
        "ground": ground,
        "ovalization": False,
    }
    case = cj.to_case("pipeline", **given)
    found = through_json(cj.to_case("soil_springs", pipe=PIPE, soil=soil, cover="1.2 m"))
    assert found["springs"] == case["springs"]
    peak = cj.check_pipeline(**given).peak_moment.m_as("N*m")
    assert through_json(case)["peak_moment"]["value"] == pytest.approx(peak)


def test_labels_are_kept_and_a_list_gives_a_list():
    labeled = {**CASE, "name": "C-1", "comment": "north", "pipe": {**CASE["pipe"], "name": "old"}}
    first, second = cj.run_case([labeled, CASE])
    labels = {"name": "C-1", "comment": "north", "labels": {"pipe.name": "old"}}
    assert first == second | labels
    assert cj.to_case(**cj.from_case(labeled))["comment"] == "north"


def test_an_answer_nests_like_the_result():
    answer, result = cj.run_case(CASE), cj.check_joint(CONCRETE, BURIAL, RATED)
    assert (answer["ok"], answer["moment"], answer["governs"]["shear"]) == (True, None, "beam")
    assert answer["beam"]["live"]["shear"] == {
        "value": result.beam.live.shear.magnitude,
        "unit": "N",
    }
    assert set(answer["checks"]["shear"]) == {"demand", "capacity", "ratio", "ok", "source", "case"}


def test_an_answer_says_what_was_not_checked():
    answer = cj.run_case({**CASE, "joint": {"kind": "release", "shear_capacity": "22 kip"}})
    assert (answer["ok"], answer["unchecked"]) == (True, ["rotation"])
    limits = cj.run_case(cj.to_case("cover_limits", pipe=CONCRETE, burial=BURIAL, joint=RATED))
    assert limits["unchecked"] == ["d_load"]


def test_what_json_cannot_hold_is_refused():
    with pytest.raises(cj.InputError, match="type set"):
        cj.to_case("joint", pipe=CONCRETE, burial=BURIAL, joint={1})


def test_presets_go_by_name():
    assert cj.from_case({**CASE, "vehicle": "HL-93 truck"})["vehicle"] is cj.HL93_TRUCK


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"metod": "beam"}, "case: unknown key 'metod'; did you mean 'method'"),
        ({"burial": {"covr": "2 ft"}}, "burial: unknown key 'covr'; did you mean 'cover'"),
        ({"burial": {}}, "burial.cover: is missing"),
        ({"burial": {"cover": 2}}, "burial.cover: .*no unit"),
        ({"burial": {"cover": {"value": 2, "units": "ft"}}}, "did you mean 'unit'"),
        ({"burial": {"cover": {"value": 2}}}, "burial.cover: a quantity is"),
        ({"burial": {"cover": {"value": 2, "unit": "bogus"}}}, "burial.cover: .*not a known unit"),
        ({"burial": "deep"}, "burial: must be of type Burial"),
        ({"pipe": {"inside_diameter": "2 ft"}}, "pipe.type: is missing"),
        ({"pipe": {**CASE["pipe"], "type": "steel"}}, "pipe.type: must be one of 'rigid'"),
        ({"vehicle": "tank"}, "vehicle: must be .*HL-93 truck"),
        ({"vehicle": {"axles": [{"lod": "1 kip"}]}}, r"vehicle.axles\[0\]: unknown key 'lod'"),
        ({"pipe": "25 in PVC"}, "pipe: 25 in is no size"),
        ({"format": 2}, "format: "),
        ({"check": "joints"}, "check: must be one of 'joint'"),
        ({"check": "line"}, "unknown key"),
    ],
)
def test_a_bad_case_names_the_key(change, message):
    with pytest.raises(cj.InputError, match=message):
        cj.run_case({**CASE, **change})
