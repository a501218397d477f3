"""Expected values are cells of AASHTO's tables (second-hand)."""

import numpy as np
import pytest

import culvertjoints as cj
from culvertjoints.properties import metals
from culvertjoints.units.constants import FOOT, INCH, POUND


def test_a_specified_thickness_names_its_gauge_in_either_unit():
    for millimeters in ([1.32, 1.63, 2.01, 2.77, 3.51, 4.27], [1.3, 1.6, 2.0, 2.8, 3.5, 4.2]):
        gauges = metals.gauge_of_thickness("steel", np.array(millimeters) / 1000)
        assert gauges.tolist() == [18, 16, 14, 12, 10, 8]
    assert metals.gauge_of_thickness("aluminum", 0.105 * INCH) == 12


def test_a_base_thickness_is_not_taken_for_a_coated_one():
    bases = metals.base_thickness("steel", np.array(metals.GAUGES))
    assert bases[1] == pytest.approx(0.0598 * INCH)
    assert np.isnan(metals.gauge_of_thickness("steel", bases)).all()
    pipe = cj.CorrugatedMetalPipe(
        inside_diameter="4 ft", corrugation="3 x 1", thickness=cj.Q(bases, "m")
    )
    assert tuple(metals.gauge_of(pipe)) == metals.GAUGES


def test_seam_strengths_broadcast_and_are_nan_where_unpublished():
    corrugations, seams = np.array([["2-2/3 x 1/2"], ["3 x 1"]]), "single riveted"
    strengths = metals.seam_strength("steel", corrugations, seams, np.array([18, 12]))
    expected = [[np.nan, 23_400], [np.nan, np.nan]]
    np.testing.assert_allclose(strengths * FOOT / POUND, expected)
    assert np.isnan(metals.seam_strength("aluminum", "3 x 1", "double riveted", 12))
    assert np.isnan(metals.seam_strength("steel", "3 x 1", None, np.nan))


def test_the_shape_of_an_array_of_corrugations():
    shape = metals.corrugation_shape(np.array(["3 x 1", "2 x 1/2"]))
    np.testing.assert_allclose(np.array(shape) / INCH, [[3, 2], [1, 0.5], [0.5625, 0.375]])
