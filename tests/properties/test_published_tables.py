"""The look-ups of PPI's fill heights, spiral rib's sections and a band's tension."""

import numpy as np
import pytest

from culvertjoints import InputError, Q, properties
from culvertjoints.properties import spiral_rib
from culvertjoints.properties.fill_heights import FILL_HEIGHTS, nearest_fill_height
from culvertjoints.units.constants import FOOT, INCH


def feet(material, size, soil_class, compaction):
    return properties.maximum_fill_height(
        material=material, inside_diameter=size, soil_class=soil_class, compaction=compaction
    ).m_as("ft")


@pytest.mark.parametrize(
    ("case", "printed"),
    [
        (("HDPE", "12 in", "I", "compacted"), 29),
        (("HDPE", "24 in", "I", "dumped"), 18),
        (("HDPE", "24 in", "I", 95), 24),
        (("HDPE", "24 in", "I", 85), 18),
        (("HDPE", "36 in", "II", 100), 16),
        (("HDPE", "36 in", "II", 94), 11),
        (("HDPE", "21 in", "II", 95), 17),
        (("HDPE", "300 mm", "III", 95), 15),
        (("PP", "915 mm", "III", 90), 8),
        (("PP", "54 in", "III", 90), 6),
    ],
)
def test_a_size_or_compaction_between_two_cells_of_ppis_tables_takes_the_lower(case, printed):
    assert feet(*case) == pytest.approx(printed)


def test_no_larger_pipe_has_a_greater_fill_height():
    # The look-up takes the next larger row, which is the lower value only if this holds.
    assert all((np.diff(table, axis=0) <= 0).all() for table in FILL_HEIGHTS.values())


@pytest.mark.parametrize(
    ("case", "field"),
    [
        (("PVC", "24 in", "II", 95), "material"),
        (("PP", "10 in", "II", 95), "inside_diameter"),
        (("PP", "66 in", "II", 95), "inside_diameter"),
        (("PP", "24 in", "IV", 95), "soil_class"),
        (("PP", "24 in", "II", 85), "compaction"),
        (("PP", "24 in", "II", "dumped"), "compaction"),
        (("PP", "24 in", "II", 0.95), "compaction"),
        (("PP", "24 in", "II", 950), "compaction"),
        (("PP", "24 in", "I", float("nan")), "compaction"),
    ],
)
def test_what_the_tables_do_not_cover_is_refused(case, field):
    with pytest.raises(InputError, match=f"^{field}"):
        feet(*case)


def test_a_poorer_soil_is_bounded_by_the_poorest_column():
    found = nearest_fill_height("HDPE", 36 * INCH, "IV", np.array([85, 95]))
    assert found.height / FOOT == pytest.approx([7, 7])
    assert not found.embedment_listed.any()


def test_a_rib_section_is_unknown_in_a_gauge_that_is_not_made():
    section = spiral_rib.rib_section("3/4 x 1 x 11-1/2", np.array([12, 10]))
    assert section.inertia / INCH**3 == pytest.approx([0.00926, np.nan], nan_ok=True)


def test_a_band_over_42_inches_needs_twice_the_tension():
    tension = properties.band_tension(inside_diameter=Q([42, 48], "in"))
    assert tension.m_as("lbf") == pytest.approx([5000, 10000])
