"""Pictures of a whole culvert."""

import dataclasses
import textwrap
from typing import TYPE_CHECKING, Any

import numpy as np

from culvertjoints.catalog import name_of
from culvertjoints.culverts.culvert import check_culvert
from culvertjoints.docstrings import public
from culvertjoints.inputs.arguments import expect, read_single
from culvertjoints.inputs.base import require_scalars
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.joint import Joint
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.inputs.vehicle import Railway
from culvertjoints.loading.load_cases import culvert_traffic
from culvertjoints.plots.canvas import LIMIT_COLOR, Scale, one_panel
from culvertjoints.report import numbers
from culvertjoints.report.verdict import left_out, listed
from culvertjoints.ring.metal import USUAL_CORNER_PRESSURE
from culvertjoints.units import QuantityLike, System, from_si, kinds, require
from culvertjoints.units.limits import POSITIVE

if TYPE_CHECKING:
    from matplotlib.axes import Axes

#: The covers are spaced evenly, and as many again by ratio, to follow the live load near the top.
POINTS = 60
#: The axis shows ratios up to this, so that the region around 1 can be read.
MAX_RATIO = 2.0
_COLORS = [f"tab:{name}" for name in ("blue", "orange", "green", "purple", "brown", "cyan", "gray")]
_STYLES = ("-", "--", "-.", ":")


@public
def ratios_against_cover(
    pipe: Pipe | str,
    burial: Burial,
    joint: Joint | None = None,
    *,
    shallowest: QuantityLike = "0.5 ft",
    ax: "Axes | None" = None,
    units: System | None = None,
    **options: Any,
) -> "Axes":
    """Plot the ratio of each of a culvert's checks, from ``shallowest`` to the burial's cover.

    Covers that fail are shaded red, and those that are warned of or unchecked amber. A check that
    is not made is named above the plot and has no curve, except a pipe-arch's corner pressure.
    Under a railway, the plot starts where its table of pressures does.

    Parameters
    ----------
    **options : any
        Any other arguments of ``check_culvert``, such as ``vehicle`` or ``condition``.

    Returns
    -------
    matplotlib.axes.Axes
        The axes.
    """
    expect(burial, "burial", Burial)
    require_scalars("one culvert is drawn", pipe=pipe, burial=burial, joint=joint, **options)
    low, high = read_single(shallowest, kinds.LENGTH, "shallowest", POSITIVE), burial.si.cover
    traffic = culvert_traffic(options.get("vehicle"), None)[0].vehicle
    if isinstance(traffic, Railway):
        low = max(low, traffic.si.pressures[0, 0])
    require(low < high, "shallowest", "must be less than the burial's cover, which is the greatest")
    covers = np.union1d(np.linspace(low, high, POINTS), np.geomspace(low, high, POINTS))
    burial = dataclasses.replace(burial, cover=from_si(covers, kinds.LENGTH))
    result = check_culvert(pipe, burial, joint, **options)
    sheet, ax = result.sheet, one_panel(ax)
    scale = Scale(result, units, ax)
    x, greatest = scale(covers, kinds.LENGTH), 1.0
    for number, (name, check) in enumerate(sheet.checks.items()):
        ratios = np.where(check.compared().made, check.ratio, np.nan)
        greatest = max(greatest, np.nanmax(ratios))
        style, color = divmod(number, len(_COLORS))
        ax.plot(x, ratios, _STYLES[style], color=_COLORS[color], label=sheet.label(name))
    if "corner_pressure" in sheet.unchecked:
        # It usually sets a pipe-arch's limits of cover, so it is drawn against what those assume.
        ratios = result.barrel.corner_pressure.m_as("Pa") / USUAL_CORNER_PRESSURE
        greatest = max(greatest, np.max(ratios))
        usual = numbers.spread(USUAL_CORNER_PRESSURE, kinds.PRESSURE, sheet.system_for(units))
        ax.plot(x, ratios, "--", color="black", label=f"Corner pressure, if {usual} is borne")
    ax.axhline(1, color=LIMIT_COLOR, linewidth=1)
    fails = np.broadcast_to(sheet.verdict == "FAIL", x.shape)
    doubtful = np.logical_not(sheet.ready) & ~fails
    _shade(ax, x, fails, LIMIT_COLOR, "Fails")
    _shade(ax, x, doubtful, "orange", "Warned of or unchecked")
    ax.set(xlabel=scale.label("Cover", kinds.LENGTH), ylabel="Demand over capacity")
    ax.set(xlim=(0, x[-1]), ylim=(0, min(1.1 * greatest, MAX_RATIO)))
    title = [name_of(result.pipe)]
    for words, specified in (("Not checked", False), ("Left to the supplier", True)):
        if names := listed(sheet.label(one.name) for one in left_out(sheet, specified=specified)):
            title.append(textwrap.fill(f"{words}: {names}", 80))
    ax.set_title("\n".join(title), fontsize="small", loc="left")
    ax.legend(fontsize="small", loc="upper left", bbox_to_anchor=(1.01, 1))
    return ax


def _shade(ax: "Axes", x: Any, where: Any, color: str, label: str) -> None:
    """Shade some covers, out to the samples beside them, so that a single one shows too."""
    if np.any(where):
        wider = np.convolve(where, np.ones(3), "same") > 0
        style = {"color": color, "alpha": 0.13, "linewidth": 0, "label": label}
        ax.fill_between(x, 0, 1, where=wider, transform=ax.get_xaxis_transform(), **style)  # type: ignore[arg-type]
