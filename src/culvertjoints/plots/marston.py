"""Marston's charts of load coefficients, computed. Depth runs up the page, as in the originals."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from culvertjoints import loads
from culvertjoints.docstrings import public
from culvertjoints.plots.canvas import one_panel

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@public
def ditch_chart(ax: "Axes | None" = None) -> "Axes":
    """Plot the trench coefficient C_d against cover over width, for the usual soils.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that hold the chart.
    """
    ax, depth = one_panel(ax), np.linspace(0, 15, 151)
    for soil, friction in loads.TRENCH_FRICTION.items():
        coefficient = loads.ditch_coefficient(depth_ratio=depth, friction=friction)
        ax.plot(coefficient, depth, label=f"{soil.capitalize()}, {friction:g}")
    ax.set(xlabel="Load coefficient $C_d$", ylabel="Cover over trench width, $H/B_d$")
    ax.margins(0.02, 0)
    ax.legend(title="Kμ′")
    return ax


@public
def projection_chart(
    ax: "Axes | None" = None,
    *,
    settlement_projections: Sequence[float] = (-1, -0.3, -0.1, 0, 0.1, 0.3, 1, 2),
) -> "Axes":
    """Plot the embankment coefficient C_c against cover over diameter.

    Parameters
    ----------
    settlement_projections : sequence of float
        The values of r_sd·p, each of which gets a curve.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that hold the chart.
    """
    ax, depth = one_panel(ax), np.linspace(0, 10, 101)
    for value in settlement_projections:
        coefficient = loads.projection_coefficient(depth_ratio=depth, settlement_projection=value)
        ax.plot(coefficient, depth, "--" if value < 0 else "-", label=f"{value:g}")
    ax.set(xlabel="Load coefficient $C_c$", ylabel="Cover over outside diameter, $H/B_c$")
    ax.margins(0.02, 0)
    ax.legend(title="$r_{sd}·p$", ncols=2)
    return ax
