"""Pictures of steel pipe: its curves and its interaction diagram."""

from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from culvertjoints import plastic
from culvertjoints.docstrings import public
from culvertjoints.inputs.arguments import expect, read_option
from culvertjoints.inputs.steel import SectionLoads
from culvertjoints.pipelines.steel.curves import MomentCurvature, MomentRotation
from culvertjoints.pipelines.steel.limit_states import in_words
from culvertjoints.pipelines.steel.section import loaded_section
from culvertjoints.plots.canvas import (
    GUIDE_COLOR,
    Scale,
    one_panel,
)
from culvertjoints.units import Kind, System, kinds

if TYPE_CHECKING:
    from matplotlib.axes import Axes

VaryingLoad = Literal["axial_force", "shear", "torsion", "pressure", "earth_load"]


@public
def moment_curvature(
    result: MomentCurvature,
    ax: "Axes | None" = None,
    *,
    label: str | None = None,
    units: System | None = None,
) -> "Axes":
    """Draw a straight pipe's curve, with the limit state that ends it.

    Parameters
    ----------
    result : MomentCurvature
        The result of ``moment_curvature``.
    label : str
        The name of the curve in the legend.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on.
    """
    expect(result, "result", MomentCurvature)
    across = ("Curvature", result.curvature, kinds.CURVATURE)
    return _curve(result, one_panel(ax), units, across, label)


@public
def moment_rotation(
    result: MomentRotation,
    ax: "Axes | None" = None,
    *,
    label: str | None = None,
    units: System | None = None,
) -> "Axes":
    """Draw a bend's curve as magnitudes, with its mechanism and the limit state that ends it.

    Parameters
    ----------
    result : MomentRotation
        The result of ``moment_rotation``.
    label : str
        The name of the curve in the legend.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on.
    """
    expect(result, "result", MomentRotation)
    label = label or f"{result.direction.capitalize()} ({result.mechanism})"
    across = ("Rotation of the bend", result.rotation, kinds.ANGLE)
    return _curve(result, one_panel(ax), units, across, label)


def _curve(
    result: MomentCurvature | MomentRotation,
    ax: "Axes",
    units: System | None,
    across: tuple[str, Any, Kind],
    label: str | None,
) -> "Axes":
    scale, (words, values, kind) = Scale(result, units, ax), across
    sign = -1 if getattr(result, "direction", None) == "opening" else 1
    x, y = sign * scale(values, kind), sign * scale(result.moment, kinds.MOMENT)
    full = scale(result.plastic_moment, kinds.MOMENT)
    if not any(np.array_equal(line.get_ydata(), [full, full]) for line in ax.lines):
        ax.axhline(full, color=GUIDE_COLOR, linestyle=":", label="Plastic moment $M_p$")
    ax.set(xlabel=scale.label(words, kind), ylabel=scale.label("Moment", kinds.MOMENT))
    ax.plot(
        x, y, "-o", markevery=[-1], label=f"{label or 'Moment'}, up to {in_words(result.limit)}"
    )
    ax.legend(loc="lower right")
    return ax


@public
def interaction_diagram(
    result: MomentCurvature,
    ax: "Axes | None" = None,
    *,
    against: VaryingLoad = "axial_force",
    label: str | None = None,
    units: System | None = None,
) -> "Axes":
    """Draw the plastic moment of a section as one load varies and the others stay as given.

    The line is for the section before it bends and ovalizes. The dot is the peak that its curve
    reaches.

    Parameters
    ----------
    result : MomentCurvature
        The result of ``moment_curvature``, which supplies the pipe and its loads.
    against : {"axial_force", "shear", "torsion", "pressure", "earth_load"}
        The load that varies.
    label : str
        The name of the curve in the legend.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on.
    """
    expect(result, "result", MomentCurvature)
    section = loaded_section(result.pipe, result.loads)
    wall = {
        "radius": section.radius,
        "thickness": section.thickness,
        "yield_stress": section.yield_stress,
    }
    strengths = section.strengths
    # Each span is long enough to exhaust the section.
    spans = {
        "axial_force": strengths.plastic_axial_force,
        "shear": strengths.plastic_shear,
        "torsion": strengths.plastic_torsion,
        "pressure": 1.01 * plastic.yield_pressure.si(**wall),
        "earth_load": 20 * strengths.plastic_wall_moment / section.radius,
    }
    name = read_option(against, "against", VaryingLoad)
    spec = SectionLoads.specs[name]
    assert spec.kind is not None
    values = np.linspace(-1 if name == "axial_force" else 0, 1, 401) * spans[name]
    capacity = plastic.moment_capacity.si(**wall, **{**vars(result.loads.si), name: values})
    drawn = np.convolve(capacity > 0, [1, 1, 1], "same") > 0
    ax = one_panel(ax)
    scale = Scale(result, units, ax)
    [line] = ax.plot(
        scale(values[drawn], spec.kind),
        scale(capacity[drawn], kinds.MOMENT),
        label=label or "Capacity of the round section",
    )
    given = getattr(result.loads.si, name)
    x = scale(abs(given) if name in ("shear", "torsion") else given, spec.kind)
    peak = scale(result.peak_moment, kinds.MOMENT)
    ax.plot(x, peak, "o", color=line.get_color(), label=None if label else "Peak of the curve")
    ax.set(
        xlabel=scale.label(spec.description, spec.kind), ylabel=scale.label("Moment", kinds.MOMENT)
    )
    ax.legend()
    return ax
