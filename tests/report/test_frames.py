"""Frames hold a result's own values: each is compared with pint's conversion of the field."""

import sys
from dataclasses import replace

import numpy as np
import pytest

import culvertjoints as cj
from tests.samples import BURIAL, CONCRETE, RATED


def test_an_array_result_has_a_row_for_each_case():
    covers = cj.Q([2, 8, 60], "ft")
    result = cj.check_joint(CONCRETE, replace(BURIAL, cover=covers), RATED, method="simplified")
    frame = result.to_frame()
    assert frame["Cover to the crown (ft)"].tolist() == pytest.approx([2, 8, 60])
    assert frame["shear (lbf)"].to_numpy() == pytest.approx(result.shear.m_as("lbf"))
    assert frame["shear_ratio"].to_numpy() == pytest.approx(result.checks["shear"].ratio)
    assert frame["verdict"].tolist() == result.sheet.verdict.tolist()
    assert frame["verdict"].iloc[-1] == "FAIL"
    metric = result.to_frame("simplified", units="SI")
    live = result.simplified.live.rotation.m_as("deg")
    assert metric["live.rotation (deg)"].to_numpy() == pytest.approx(live)
    assert metric["shear (kN)"].to_numpy() == pytest.approx(result.shear.m_as("kN"))


def test_a_grid_is_indexed_like_its_arrays_and_one_case_is_one_row():
    burial = cj.Burial(cover=cj.Q([[2], [8]], "ft"), unit_weight=cj.Q([110, 120, 130], "pcf"))
    result = cj.check_barrel(CONCRETE, burial)
    frame = result.to_frame()
    assert frame.loc[(1, 2), "Unit weight of soil (pcf)"] == pytest.approx(130)
    assert frame.loc[(1, 2), "d_load (lbf/ft/ft)"] == pytest.approx(result.d_load[1, 2].m_as("psf"))
    assert len(cj.check_barrel(CONCRETE, BURIAL).to_frame()) == 1


def test_a_line_gives_its_profile_and_its_other_tables():
    line = cj.Line(pipe=CONCRETE, joint=RATED, burial=BURIAL, segments=4)
    result = cj.check_line(line)
    deflection = result.profile.deflection.m_as("in")
    assert result.to_frame()["deflection (in)"].to_numpy() == pytest.approx(deflection)
    assert result.to_frame("joints")["position (ft)"].tolist() == pytest.approx([7.35, 14.7, 22.05])
    assert "highest_moment (lbf·ft)" in result.to_frame("envelope")
    with pytest.raises(cj.InputError, match=r"part: must be one of 'joints', .*got 'joint'"):
        result.to_frame("joint")


def test_a_curve_has_a_row_for_each_point():
    pipe = cj.SteelPipe(outside_diameter="324 mm", thickness="12.7 mm", yield_stress="360 MPa")
    curve = cj.moment_curvature(pipe)
    assert curve.to_frame()["moment (kN·m)"].to_numpy() == pytest.approx(curve.moment.m_as("kN*m"))


def test_a_limit_that_does_not_exist_is_missing_and_not_infinite():
    joint = replace(RATED, shear_capacity=cj.Q([1, 22000], "lbf"))
    limits = cj.cover_limits(replace(CONCRETE, pipe_class="V"), BURIAL, joint)
    assert np.isnan(limits.to_frame()["maximum (ft)"]).tolist() == [True, False]


def test_without_pandas_the_error_names_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(ImportError, match=r"extra 'frames'.*pip install pandas"):
        cj.check_barrel(CONCRETE, BURIAL).to_frame()
