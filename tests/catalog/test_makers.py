"""Dimensions are those of ASTM C76, D3034 and F679 and AASHTO M 294 (second-hand)."""

from dataclasses import replace

import numpy as np
import pytest

import culvertjoints as cj
from culvertjoints import catalog


def test_lists_broadcast_into_a_table():
    pipes = catalog.concrete([["24 in"], ["60 in"]], ["III", "Class 5"], length="6 ft")
    assert pipes.outside_diameter.m_as("in").tolist() == [[30, 30], [72, 73.5]]
    assert catalog.name_of(pipes)[1].tolist() == [
        "60 in RCP class III wall B",
        "60 in RCP class V wall C",
    ]
    assert "length" not in pipes.assumed


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: catalog.concrete(["24 in", "10 in"]), r"diameter: 10 in .*\(at index 1\)"),
        (lambda: catalog.concrete(["24 in"] * 2, ["II"] * 3), "pipe_class: its shape"),
        (lambda: catalog.concrete("24 in", wall=["B", "D"]), "wall: .* at index 1"),
        (lambda: catalog.pvc(["8 in"] * 2, ["SDR 35"] * 3), "sdr: its shape"),
        (lambda: catalog.concrete(24), "diameter: .*no unit"),
        (lambda: catalog.corrugated_aluminum("48 in", "5 x 1"), "corrugation: "),
        (lambda: catalog.corrugated_steel("4 ft", cj.properties.PROFILES["3 x 1"]), "corrugation"),
        (lambda: catalog.candidates("concrete", ["24 in", "30 in"]), "diameter: .*single"),
        (lambda: catalog.candidates("wood", "24 in"), "material: "),
        (lambda: catalog.grades(catalog.pvc("8 in")), "pipe: .* has no classes"),
    ],
)
def test_bad_input_names_its_argument(make, message):
    with pytest.raises(cj.InputError, match=message):
        make()


@pytest.mark.parametrize("maker", ["concrete", "corrugated_steel", "pvc", "hdpe"])
def test_a_metric_size_is_the_inch_pipe_in_millimeters(maker):
    metric, inch = (getattr(catalog, maker)(size) for size in ("600 mm", "24 in"))
    assert f"{metric.inside_diameter.units:~}" == "mm"
    for name, value in vars(inch.si).items():
        assert getattr(metric.si, name) == pytest.approx(value), name


def test_pvc_has_a_solid_wall():
    pipe = catalog.pvc(["8 in", "24 in"])
    wall = np.array([8.4 / 35, 0.661])
    assert pipe.wall_area.m_as("in") == pytest.approx(wall)
    assert pipe.effective_area.m_as("in") == pytest.approx(wall)
    assert pipe.wall_inertia.m_as("in**3") == pytest.approx(wall**3 / 12)
    assert pipe.inside_diameter.m_as("in") == pytest.approx([7.92, 23.481])
    # A thin tube has I = π·R³·t.
    thin = 400e3 * np.pi * (pipe.centroid_diameter.m_as("in") / 2) ** 3 * wall
    assert pipe.flexural_rigidity.m_as("lbf*in**2") == pytest.approx(thin, rel=0.001)


@pytest.mark.parametrize("maker", [catalog.hdpe, catalog.pp])
def test_corrugated_plastic_gets_no_wall(maker):
    pipe = maker("36 in")
    assert pipe.outside_diameter.m_as("in") == 42.5
    assert pipe.wall_area is pipe.wall_inertia is pipe.flexural_rigidity is pipe.weight is None


def test_classes_are_made_by_size_and_wall():
    pipe = cj.RigidPipe(
        inside_diameter=cj.Q([600, 1500, 1500, 2100], "mm"),
        outside_diameter=cj.Q([750, 1800, 1838, 2500], "mm"),
        length="2.4 m",
        d_load="65 N/m/mm",
    )
    made = {graded.pipe_class: mask.tolist() for graded, mask in catalog.grades(pipe)}
    assert list(made) == ["I", "II", "III", "IV", "V"]
    assert made["I"] == [False, True, True, True]
    assert made["V"] == [True, False, True, False]


def test_gauges_replace_all_that_belonged_to_the_sheet():
    pipe = replace(
        catalog.corrugated_steel(["8 in", "18 in"]), thickness="1.6 mm", seam_strength="99 klf"
    )
    found = catalog.grades(pipe)
    assert [graded.gauge for graded, _ in found] == [16, 14, 12, 10, 8]
    assert [made.tolist() for _, made in found[1:3]] == [[True, True], [False, True]]
    assert all(p.seam_strength is None and "gauge" not in p.assumed for p, _ in found)


def test_candidates_are_in_order_of_weight():
    # The published areas are 0.775, 0.794, 0.890, 0.968, 0.992 and 1.113 in²/ft.
    pipes = catalog.candidates("corrugated_steel", "48 in").pipes
    corrugations = ["2-2/3 x 1/2", "5 x 1", "3 x 1"]
    assert [(p.gauge, p.corrugation) for p in pipes[:6]] == [
        (gauge, name) for gauge in (16, 14) for name in corrugations
    ]
    assert (
        catalog.candidates("pvc", "60 in") == catalog.candidates("concrete", "20 in") == ([], None)
    )


def test_other_pipes_claim_no_standard_wall():
    pipes = {
        "24 in RCP class II": replace(catalog.concrete("2 ft", 2), outside_diameter="29 in"),
        "500 mm CSP 68 x 13 3 mm": cj.CorrugatedMetalPipe(
            inside_diameter="0.5 m", corrugation="68 x 13", thickness="3 mm"
        ),
        "7.92 in PVC": replace(catalog.pvc("8 in"), wall_area="0.1 in", effective_area=None),
    }
    assert [catalog.name_of(pipe) for pipe in pipes.values()] == list(pipes)
