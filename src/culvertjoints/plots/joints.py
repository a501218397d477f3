"""Pictures of joints and of lines of pipe."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from culvertjoints.culverts.joint.check import JointResult
from culvertjoints.culverts.joint.demand import EFFECTS
from culvertjoints.culverts.line.analyze import LineResponse
from culvertjoints.culverts.line.check import LineResult
from culvertjoints.docstrings import public
from culvertjoints.errors import InputError
from culvertjoints.inputs.arguments import expect, read_option
from culvertjoints.plots.canvas import (
    GROUND_COLOR,
    GUIDE_COLOR,
    LIMIT_COLOR,
    Scale,
    one_panel,
    panels,
    point_down,
)
from culvertjoints.units import System, kinds

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@public
def demand_against_cover(
    result: JointResult,
    ax: "Axes | None" = None,
    *,
    effect: str = "shear",
    units: System | None = None,
) -> "Axes":
    """Plot each method's demand for one effect, and the factored capacity, against cover.

    Parameters
    ----------
    result : JointResult
        The result of ``check_joint`` over an array of covers.
    effect : str
        The name of one of the result's demands, such as "shear", "rotation" or "moment".
    """
    expect(result, "result", JointResult)
    effect = read_option(effect, "effect", [n for n in EFFECTS if getattr(result, n) is not None])
    if np.ndim(result.cover.magnitude) != 1 or np.ptp(result.cover.magnitude) == 0:
        raise InputError("result", "must come from a one-dimensional array of covers")
    ax = one_panel(ax)
    scale, (words, _, kind, _) = Scale(result, units, ax), EFFECTS[effect]
    cover = scale(result.cover, kinds.LENGTH)
    order = np.argsort(cover)
    for demand, label, style in (
        (result.simplified, "Simplified", "--"),
        (result.beam, "Beam on springs", "-"),
    ):
        if demand is not None:
            ax.plot(cover[order], scale(getattr(demand, effect), kind)[order], style, label=label)
    if effect in result.checks:
        capacity = scale(result.checks[effect].capacity, kind)[order]
        ax.plot(cover[order], capacity, color=LIMIT_COLOR, label="Factored capacity")
    ax.set(xlabel=scale.label("Cover", kinds.LENGTH), ylabel=scale.label(f"Factored {words}", kind))
    ax.update_datalim([(cover.min(), 0)])
    ax.autoscale_view()
    ax.legend()
    return ax


@public
def line_profile(
    result: LineResponse | LineResult,
    axes: "Sequence[Axes] | None" = None,
    *,
    units: System | None = None,
) -> "list[Axes]":
    """Plot four panels along a line: its ground and bedding, deflection, shear and moment.

    Vertical lines are joints. For a check, the bands are the envelopes under traffic.

    Parameters
    ----------
    result : LineResponse or LineResult
        The result of ``analyze_line`` or ``check_line``.
    axes : sequence of matplotlib.axes.Axes
        Four axes to draw on. Left out, a new figure is made.
    """
    expect(result, "result", LineResponse, LineResult)
    ground, deflection, *forces = stack = panels(axes, 4)
    scale, profile = Scale(result, units, deflection), result.profile
    x, joints = (scale(part.position, kinds.LENGTH) for part in (profile, result.joints))

    # Soft and hard spots shade the first panel, beneath the cover.
    stiffness = scale(profile.soil_stiffness, kinds.SOIL_STIFFNESS)
    bedding = ground.twinx() if isinstance(result, LineResult) else ground
    bedding.fill_between(x, stiffness, color="0.5", alpha=0.35, linewidth=0)
    top = stiffness.max() * (1.15 if bedding is ground else 3)
    bedding.set(ylabel=scale.label("Bedding", kinds.SOIL_STIFFNESS), ylim=(0, top or 1))

    settlement = scale(profile.settlement, kinds.SIZE)
    deflection.plot(x, scale(profile.deflection, kinds.SIZE), label="Pipe")
    deflection.plot(x, settlement, "--", color=GROUND_COLOR, label="Ground beneath")
    deflection.set_ylabel(scale.label("Deflection", kinds.SIZE))
    deflection.legend(fontsize="small")
    point_down(deflection)

    for ax, name in zip(forces, ("shear", "moment"), strict=True):
        kind, label = EFFECTS[name].kind, "Earth load" if isinstance(result, LineResult) else None
        ax.plot(x, scale(getattr(profile, name), kind), label=label)
        ax.set_ylabel(scale.label(name.capitalize(), kind))
    if isinstance(result, LineResult):
        _envelopes(result, scale, ground, forces)
    for ax in stack:
        ax.vlines(
            joints, 0, 1, transform=ax.get_xaxis_transform(), color=GUIDE_COLOR, linewidth=0.6
        )
        ax.grid(visible=False, axis="x")
    stack[-1].set_xlabel(scale.label("Position", kinds.LENGTH))
    return stack


def _envelopes(result: LineResult, scale: Scale, ground: "Axes", forces: "list[Axes]") -> None:
    envelope = result.envelope
    x = scale(envelope.position, kinds.LENGTH)
    ground.plot(x, scale(envelope.cover, kinds.LENGTH), color=GROUND_COLOR)
    ground.set_ylabel(scale.label("Cover", kinds.LENGTH), color=GROUND_COLOR)
    ground.set_ylim(0, 1.15 * scale(envelope.cover, kinds.LENGTH).max() or 1)
    for ax, name in zip(forces, ("shear", "moment"), strict=True):
        ends = (getattr(envelope, f"{end}_{name}") for end in ("lowest", "highest"))
        low, high = (scale(values, EFFECTS[name].kind) for values in ends)
        ax.fill_between(x, low, high, alpha=0.3, linewidth=0, label="With traffic")
    if result.governing_joint is not None:
        place = scale(result.joints.position, kinds.LENGTH)[result.governing_joint]
        forces[0].axvline(place, color=LIMIT_COLOR, linewidth=1, label="Governing joint", zorder=3)
    forces[0].legend(fontsize="small")
