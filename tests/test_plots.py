from dataclasses import replace

import matplotlib
import numpy as np
import pytest
from matplotlib import pyplot

import culvertjoints as cj
from culvertjoints import plots
from tests.samples import BURIAL, CONCRETE, RATED, bedding, patch
from tests.validation.cases_pipeline import round_result
from tests.validation.cases_settlement import PIPE, RAMP, SPRINGS

matplotlib.use("Agg")
LINE = cj.Line(pipe=CONCRETE, joint=RATED, burial=BURIAL, segments=4, bedding=[bedding(3, 4, 5)])


@pytest.fixture(autouse=True)
def close_figures():
    yield
    pyplot.close("all")


def drawn(ax, start):
    [line] = [line for line in ax.lines if line.get_label().startswith(start)]
    return line.get_xydata().T


def test_demand_is_drawn_in_order_and_in_the_users_units():
    result = cj.check_joint(CONCRETE, replace(BURIAL, cover=cj.Q([8, 2, 4], "ft")), RATED)
    ax = plots.demand_against_cover(result)
    cover, shear = drawn(ax, "Beam")
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("Cover (ft)", "Factored shear (lbf)")
    assert cover == pytest.approx([2, 4, 8])
    assert shear == pytest.approx(result.beam.shear.m_as("lbf")[[1, 2, 0]])
    assert drawn(ax, "Factored capacity")[1] == pytest.approx(14740)
    _, given = pyplot.subplots()
    assert plots.demand_against_cover(result, given, effect="rotation", units="SI") is given
    assert given.get_xlabel() == "Cover (m)"


def test_a_second_result_keeps_the_units_of_the_axes():
    burial = replace(BURIAL, cover=cj.Q([2, 4], "ft"))
    us, metric = (
        cj.check_joint(replace(CONCRETE, inside_diameter=size), burial, RATED)
        for size in ("24 in", "609.6 mm")
    )
    ax = plots.demand_against_cover(metric, plots.demand_against_cover(us))
    assert ax.get_ylabel() == "Factored shear (lbf)"
    np.testing.assert_allclose(ax.lines[0].get_xydata(), ax.lines[3].get_xydata())
    with pytest.raises(cj.InputError, match="units"):
        plots.demand_against_cover(metric, ax, units="SI")


def test_what_cannot_be_drawn_is_refused():
    single = cj.check_joint(CONCRETE, BURIAL, RATED)
    for call, field in (
        (lambda: plots.demand_against_cover(single), "result: .*array of covers"),
        (lambda: plots.demand_against_cover(single, effect="moment"), "effect"),
        (lambda: plots.ditch_chart("shear"), "axes: must be matplotlib"),
        (lambda: plots.line_profile(single), "result: must be of type"),
        (lambda: plots.line_profile(cj.analyze_line(LINE), pyplot.gca()), "axes: must be 4"),
    ):
        with pytest.raises(cj.InputError, match=field):
            call()


def test_a_line_is_drawn_with_deflection_downward():
    for result in (cj.check_line(LINE), cj.analyze_line(LINE, [patch(0, 8, 20)])):
        _, deflection, _, moment = plots.line_profile(result)
        assert deflection.yaxis_inverted()
        assert drawn(deflection, "Pipe")[1] == pytest.approx(result.profile.deflection.m_as("in"))
        assert moment.get_ylabel() == "Moment (lbf·ft)"


def test_steel_curves_end_at_their_named_limits():
    curve = cj.moment_curvature(PIPE)
    x, _ = drawn(plots.moment_curvature(curve), "Moment, up to local buckling")
    assert x[-1] == pytest.approx(curve.limit_curvature.m_as("1/m"))
    bend = cj.moment_rotation(PIPE, cj.Bend(radius="1 m", angle="45 deg"), direction="opening")
    x, _ = drawn(plots.moment_rotation(bend), "Opening")
    assert x[-1] == pytest.approx(abs(bend.limit_rotation.m_as("deg")))


@pytest.mark.parametrize("against", ["axial_force", "shear", "torsion", "pressure", "earth_load"])
def test_the_interaction_diagram_runs_from_the_plastic_moment_to_nothing(against):
    curve = cj.moment_curvature(PIPE)
    _, moment = drawn(plots.interaction_diagram(curve, against=against), "Capacity")
    assert (moment.max(), moment[-1]) == pytest.approx(
        (curve.plastic_moment.m_as("kN*m"), 0), abs=1e-3
    )


def test_the_settlement_profile_has_a_panel_for_each_value():
    result = cj.check_settlement(PIPE, SPRINGS, RAMP, ovalization=False)
    stack = plots.settlement_profile(result)
    assert len(stack) == 4
    assert drawn(stack[0], "Ground")[1].max() == pytest.approx(500)


def test_a_pipelines_profile_adds_what_acts_in_space():
    stack = plots.settlement_profile(round_result("Offset leg"))
    assert stack[-1].get_ylabel() == "Axial force (kN)"
    assert np.abs(drawn(stack[2], "Torsion")[1]).max() == pytest.approx(41.4, rel=0.04)  # OpenSees


def test_the_route_marks_its_most_strained_places():
    result = round_result("Dyke crossing")
    plan, elevation = plots.pipeline_route(result, units="US")
    assert drawn(elevation, "Route")[1].max() == pytest.approx(4 / 0.3048)
    assert drawn(plan, "Route")[0].max() == pytest.approx(74 / 0.3048, rel=0.01)
    # OpenSees has the greatest strain, −0.2186%, at station 25.33 m.
    assert drawn(elevation, "Most strained")[0][0] * 0.3048 == pytest.approx(25.33, abs=0.3)
    assert elevation.texts[0].get_text() == "-0.22%"


def test_marstons_charts_follow_their_limits():
    coefficient, depth = drawn(plots.ditch_chart(), "Granular")
    assert coefficient[-1] == pytest.approx(1 / (2 * 0.1924), rel=0.01)
    coefficient, depth = drawn(plots.projection_chart(settlement_projections=[0]), "0")
    np.testing.assert_allclose(coefficient, depth)


def test_each_check_of_a_culvert_is_drawn_against_cover():
    ax = plots.ratios_against_cover("36 in RCP class III", cj.Burial(cover="25 ft"))
    cover, ratio = drawn(ax, "D-load")
    assert (ax.get_xlabel(), cover[-1]) == ("Cover (ft)", pytest.approx(25))
    deep = cover > 8
    greatest = cj.cover_limits("36 in RCP class III", cj.Burial(cover="2 ft")).maximum.m_as("ft")
    assert np.interp(1, ratio[deep], cover[deep]) == pytest.approx(greatest, rel=1e-3)
    assert "Left to the supplier: joint shear" in ax.get_title("left")
    assert ax.collections[0].get_label() == "Fails"


def test_a_culvert_that_is_not_checked_is_not_drawn_as_clean():
    ax = plots.ratios_against_cover("8 in HDPE", cj.Burial(cover="9 ft", embedment="Class II 95%"))
    assert "Not checked: " in ax.get_title("left")
    assert "Warned of or unchecked" in [shade.get_label() for shade in ax.collections]
    ax = plots.ratios_against_cover("36 in RCP class V", cj.Burial(cover="9 ft"), vehicle="E-80")
    assert drawn(ax, "D-load")[0][0] == pytest.approx(2)
    with pytest.raises(cj.InputError, match="shallowest"):
        plots.ratios_against_cover("8 in HDPE", BURIAL, shallowest="90 ft")


def test_a_pipe_arch_is_drawn_with_its_corner_pressure():
    burial = cj.Burial(cover="15 ft", embedment="Class II 95%")
    cover, ratio = drawn(plots.ratios_against_cover("57 x 38 CSPA 12 ga", burial), "Corner")
    deep = cover > 8
    greatest = cj.cover_limits("57 x 38 CSPA 12 ga", burial).maximum.m_as("ft")
    assert np.interp(1, ratio[deep], cover[deep]) == pytest.approx(greatest, rel=1e-3)
