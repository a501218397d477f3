"""The search on made-up ratios, whose roots are known exactly."""

import numpy as np
import pytest

from culvertjoints.culverts import cover_search as search


def edges(*curves):
    samples = search.passing_covers(
        lambda h: np.array([curve(h) for curve in curves]), 0.0, 60.0, ()
    )
    passing = samples.passing
    changes = np.flatnonzero(passing[1:] != passing[:-1])
    return samples.covers[np.where(passing[changes], changes, changes + 1)]


def test_a_window_far_narrower_than_the_first_samples():
    assert edges(lambda h: 0.9999 + (h - 7.3) ** 2) == pytest.approx([7.29, 7.31], abs=2e-6)


def test_a_narrow_window_between_two_checks():
    found = edges(lambda h: 2 - h / 9.1, lambda h: h / 9.1001)
    assert found == pytest.approx([9.1, 9.1001], abs=2e-6)


def test_a_narrow_gap_at_a_smooth_peak():
    found = edges(lambda h: 1.0001 - np.minimum((h - 7.3) ** 2, 1))
    assert found == pytest.approx([7.29, 7.31], abs=2e-6)


def test_a_narrow_gap_after_a_small_jump():
    found = edges(lambda h: np.maximum(1 - 0.1 * (h - 1.24) + 0.002 * (h > 1.25), 0))
    assert found == pytest.approx([1.24, 1.25, 1.26], abs=2e-6)


def test_a_flat_ratio_near_one_does_not_hide_another_check():
    found = edges(np.ones_like, lambda h: 1.0001 - np.minimum((h - 7.3) ** 2, 1))
    assert found == pytest.approx([7.29, 7.31], abs=2e-6)


def test_nan_never_passes():
    assert edges(lambda h: np.where(h < 3, np.nan, 0.5)) == pytest.approx([3], abs=2e-6)
