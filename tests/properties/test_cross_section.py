"""The outline's properties against closed forms and against a fine polygon."""

import numpy as np
import pytest

from culvertjoints.properties import CrossSection, shapes
from culvertjoints.units.constants import INCH

ARCHES = (*shapes.CONCRETE_ARCHES, *shapes.PIPE_ARCHES["2-2/3 x 1/2"], *shapes.PIPE_ARCHES["3 x 1"])
STANDARD = [
    *(size.section(vertical=turned) for size in shapes.ELLIPSES for turned in (False, True)),
    *(size.section() for size in ARCHES),
]
EVERY_SIZE = CrossSection(*np.transpose(STANDARD))
PROPERTIES = [
    "area",
    "perimeter",
    "inertia",
    "centroid_height",
    "springline_height",
    "shoulder_area",
]


def test_every_standard_outline_agrees_with_a_polygon_through_its_points():
    x, y = EVERY_SIZE.outline(4001)
    area = np.trapezoid(x, y)
    centroid = np.trapezoid(x * y, y) / area
    assert EVERY_SIZE.area == pytest.approx(area, rel=1e-5)
    assert EVERY_SIZE.centroid_height == pytest.approx(centroid, rel=1e-5)
    inertia = np.trapezoid(x * (y - centroid[:, None]) ** 2, y)
    assert EVERY_SIZE.inertia == pytest.approx(inertia, rel=1e-4)
    length = np.hypot(np.diff(x), np.diff(y)).sum(axis=1)
    assert EVERY_SIZE.perimeter == pytest.approx(length, rel=1e-5)
    for share in (0.02, 0.3, 0.8):
        level = share * EVERY_SIZE.rise
        below = np.trapezoid(x, np.minimum(y, level[:, None]))
        assert EVERY_SIZE.area_below(level) == pytest.approx(below, rel=1e-3)


def test_every_standard_outline_reaches_its_span_and_rise_and_closes_at_the_crown():
    x, y = EVERY_SIZE.outline(4001)
    # In two pipe-arches of nominal size the top arc passes its own widest point, a little beyond
    # the corners.
    bulges = EVERY_SIZE.rise - EVERY_SIZE.top_radius > EVERY_SIZE.springline_height
    bulges &= EVERY_SIZE.span > EVERY_SIZE.rise
    assert bulges.sum() == 2
    width = np.where(bulges, 2 * EVERY_SIZE.top_radius, EVERY_SIZE.span)
    assert 2 * x.max(axis=1) == pytest.approx(width, rel=1e-5)
    assert y[:, 2000] == pytest.approx(EVERY_SIZE.rise)
    assert x[:, 2000] == pytest.approx(0, abs=1e-9)
    widest = y[np.arange(len(y)), x.argmax(axis=1)]
    assert widest[~bulges] == pytest.approx(EVERY_SIZE.springline_height[~bulges], rel=5e-3)


@pytest.mark.parametrize(
    "name",
    ["area", "perimeter", "inertia", "centroid_height", "springline_height", "shoulder_area"],
)
def test_the_arcs_of_a_round_outline_give_the_closed_forms_of_a_circle(name):
    # The second outline is an arch, so the first is worked out from its arcs too.
    mixed = CrossSection.of_arcs(*np.array([[2, 58.5], [2, 36], [1, 8.75], [1, 84]]))
    assert not mixed.is_circle
    assert getattr(mixed, name)[0] == pytest.approx(getattr(CrossSection.circle(2.0), name))


def test_a_parallel_outline_follows_steiners_formula():
    outer = EVERY_SIZE.offset(0.1)
    assert outer.area == pytest.approx(EVERY_SIZE.area + 0.1 * EVERY_SIZE.perimeter + np.pi / 100)
    assert outer.springline_height == pytest.approx(EVERY_SIZE.springline_height + 0.1)


def test_the_top_radius_of_an_arch_is_the_published_one():
    # FEQUTL's radii, in inches, for the 48 in. equivalents.
    radii = [size.section().top_radius / INCH for size in ARCHES if size.equivalent == 48]
    assert radii == pytest.approx([30.0, 28.9, 25.9], abs=0.05)


def test_a_vertical_ellipse_is_the_level_one_turned():
    level, upright = (shapes.ELLIPSES[9].section(vertical=turned) for turned in (False, True))
    assert (upright.area, upright.perimeter) == pytest.approx((level.area, level.perimeter))
    again = CrossSection.of_arcs(upright.span, upright.rise, *upright[3:])
    assert again == pytest.approx(upright)
