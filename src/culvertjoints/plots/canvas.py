"""Axes, and values in the units that they are labeled in."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any
from weakref import WeakKeyDictionary

from culvertjoints import lazy
from culvertjoints.errors import InputError
from culvertjoints.report import Result
from culvertjoints.units import Kind, System, in_display_units

pyplot = lazy.module("matplotlib.pyplot", extra="plot")

if TYPE_CHECKING:
    from matplotlib.axes import Axes

LIMIT_COLOR, GROUND_COLOR, GUIDE_COLOR = "tab:red", "tab:brown", "0.6"
_DRAWN_IN: "WeakKeyDictionary[Axes, System]" = WeakKeyDictionary()


class Scale:
    """The system of units that one plot is drawn in. Axes keep that of their first plot."""

    def __init__(self, result: Result, units: str | None, ax: "Axes") -> None:
        self.system = result.sheet.system_for(units)
        drawn = _DRAWN_IN.get(ax) if ax.has_data() else None
        if drawn and units is not None and drawn != self.system:
            raise InputError("units", f"these axes already hold a plot in {drawn} units")
        _DRAWN_IN[ax] = self.system = drawn or self.system

    def __call__(self, value: Any, kind: Kind) -> Any:
        """A result's value, which is in SI, as plain numbers to draw."""
        return in_display_units(getattr(value, "magnitude", value), kind, self.system)

    def label(self, words: str, kind: Kind) -> str:
        """An axis label."""
        return f"{words} ({kind.shown_in(self.system)})"


def one_panel(ax: "Axes | None") -> "Axes":
    """The given axes, or new ones, with a light grid."""
    return panels(None if ax is None else [ax], 1)[0]


def panels(axes: "Sequence[Axes] | None", count: int, *, shared: bool = True) -> "list[Axes]":
    """The given axes, or a new stack, whose horizontal axis may be ``shared``."""
    if axes is None:
        size = (7, 4.2) if count == 1 else (8, (1.9 if shared else 2.8) * count)
        figure, _ = pyplot.subplots(count, sharex=shared, figsize=size, layout="constrained")
        axes = figure.axes
    if not hasattr(axes, "__len__") or len(axes) != count:
        raise InputError("axes", f"must be {count} axes, one for each panel")
    for ax in axes:
        if not hasattr(ax, "plot"):
            raise InputError("axes", f"must be matplotlib axes; got {type(ax).__name__}")
        ax.grid(visible=True, color="0.92")
        ax.set_axisbelow(True)
    return list(axes)


def point_down(ax: "Axes") -> None:
    """Make values grow downward, once."""
    ax.yaxis.set_inverted(True)
