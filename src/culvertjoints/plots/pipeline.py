"""Pictures of a steel pipeline in moving ground."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from culvertjoints.docstrings import public
from culvertjoints.inputs.arguments import expect
from culvertjoints.pipelines.route.result import PipelineProfile, PipelineResult, SettlementResult
from culvertjoints.pipelines.steel.limit_states import in_words
from culvertjoints.plots.canvas import (
    GROUND_COLOR,
    GUIDE_COLOR,
    LIMIT_COLOR,
    Scale,
    panels,
    point_down,
)
from culvertjoints.units import Kind, System, kinds

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Places that are marked as most strained lie at least this share of the route apart.
_MIN_MARK_SPACING = 0.1
_MAX_MARKS = 3


@public
def settlement_profile(
    result: SettlementResult, axes: "Sequence[Axes] | None" = None, *, units: System | None = None
) -> "list[Axes]":
    """Draw the values along a pipeline, with a vertical line at the governing place.

    The panels show the deflection, soil reaction, moment, curvature and any ovalization. A result
    of ``check_pipeline`` adds the axial force, and any lateral movement and torsion.

    Parameters
    ----------
    result : SettlementResult or PipelineResult
        The result to draw, under its loads as given.
    axes : sequence of matplotlib.axes.Axes
        One for each panel. Left out, a new figure is made.

    Returns
    -------
    list of matplotlib.axes.Axes
        The panels, from the top down.
    """
    expect(result, "result", SettlementResult)
    profile = result.profile
    rows: list[tuple[str, Any, Kind]] = [
        ("Deflection", profile.deflection, kinds.SIZE),
        ("Soil reaction", profile.soil_reaction, kinds.LINE_LOAD),
        ("Moment", profile.moment, kinds.MOMENT),
        ("Curvature", profile.curvature, kinds.CURVATURE),
        ("Ovalization", profile.ovalization, kinds.SIZE),
        ("Axial force", getattr(profile, "axial_force", None), kinds.FORCE),
    ]
    rows = [row for row in rows if row[1] is not None]
    stack = panels(axes, len(rows))
    scale = Scale(result, units, stack[0])
    x = scale(profile.position, kinds.LENGTH)
    place = scale(result.governing_position, kinds.LENGTH)
    for ax, (words, values, kind) in zip(stack, rows, strict=True):
        ax.plot(x, scale(values, kind), label="Pipe")
        ax.axvline(place, color=LIMIT_COLOR, linewidth=0.8, label="Governing place")
        ax.set_ylabel(scale.label(words, kind))
    stack[0].plot(
        x, scale(profile.settlement, kinds.SIZE), "--", color=GROUND_COLOR, label="Ground"
    )
    if isinstance(profile, PipelineProfile):
        others = (
            ("Lateral", profile.lateral_deflection),
            ("Lateral", profile.lateral_reaction),
            ("Torsion", profile.torsion),
        )
        for ax, (_, main, kind), (words, values) in zip(stack, rows, others, strict=False):
            if np.abs(scale(values, kind)).max() > 1e-3 * np.abs(scale(main, kind)).max():
                ax.plot(x, scale(values, kind), label=words)
                ax.legend(fontsize="small")
    stack[0].legend(fontsize="small")
    point_down(stack[0])
    _add_title(stack[0], result)
    spatial = isinstance(result, PipelineResult)
    stack[-1].set_xlabel(scale.label("Station" if spatial else "Position", kinds.LENGTH))
    return stack


@public
def pipeline_route(
    result: PipelineResult, axes: "Sequence[Axes] | None" = None, *, units: System | None = None
) -> "list[Axes]":
    """Draw a route in plan and in elevation, colored by how near the pipe is to a limit state.

    The most strained places are marked with their strain, tension positive.

    Parameters
    ----------
    result : PipelineResult
        The result to draw, under its loads as given.
    axes : pair of matplotlib.axes.Axes
        The axes for the plan and the elevation. Left out, a new figure is made.

    Returns
    -------
    list of matplotlib.axes.Axes
        The plan and the elevation.
    """
    expect(result, "result", PipelineResult)
    profile = result.profile
    plan, elevation = stack = panels(axes, 2, shared=False)
    scale = Scale(result, units, plan)
    station, x, y, z = (
        scale(v, kinds.LENGTH) for v in (profile.position, profile.x, profile.y, profile.z)
    )
    tensile = profile.greatest_strain > -profile.least_strain
    strain = np.where(tensile, profile.greatest_strain, profile.least_strain)
    marked = _most_strained(station, np.abs(strain))
    order = np.argsort(profile.usage)
    for ax, across, up, words in (
        (plan, x, y, ("x", "y")),
        (elevation, station, z, ("Station", "z")),
    ):
        ax.plot(across, up, color=GUIDE_COLOR, zorder=1, label="Route")
        colors = ax.scatter(
            across[order], up[order], c=profile.usage[order], s=14, vmin=0, vmax=1, cmap="plasma_r"
        )
        ax.plot(
            across[marked],
            up[marked],
            "o",
            color=LIMIT_COLOR,
            fillstyle="none",
            markersize=11,
            label="Most strained",
        )
        for at in marked:
            label = f"{100 * strain[at]:+.2g}%"
            ax.annotate(
                label, (across[at], up[at]), xytext=(0, 9), textcoords="offset points", ha="center"
            )
        ax.set(
            xlabel=scale.label(words[0], kinds.LENGTH), ylabel=scale.label(words[1], kinds.LENGTH)
        )
        ax.margins(y=0.25)
    plan.set_aspect("equal", adjustable="datalim")
    plan.legend(fontsize="small")
    plan.figure.colorbar(colors, ax=stack, label="Usage (1 at a limit state)")
    _add_title(plan, result)
    return stack


def _most_strained(station: Any, strain: Any) -> list[int]:
    """Return the highest peaks of the strain that lie well apart, down to half the greatest."""
    beside = np.pad(strain, 1)
    peaks = (strain >= np.maximum(beside[:-2], beside[2:])) & (strain > strain.max() / 2)
    marked: list[int] = []
    for at in sorted(np.flatnonzero(peaks).tolist(), key=lambda at: -strain[at]):
        if np.all(np.abs(station[marked] - station[at]) > _MIN_MARK_SPACING * np.ptp(station)):
            marked.append(at)
    return marked[:_MAX_MARKS]


def _add_title(ax: "Axes", result: SettlementResult) -> None:
    if result.applied_factor < 1:
        movement = "ground's movement" if isinstance(result, PipelineResult) else "settlement"
        words = in_words(str(result.limit))
        ax.set_title(f"Stopped by {words} at {result.applied_factor:.3g} times the {movement}")
