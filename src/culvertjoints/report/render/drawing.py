"""A sheet's sketch as inline SVG: a cross section, a line or a route."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from culvertjoints.report.record import Record
from culvertjoints.report.render import cross_section
from culvertjoints.report.render.svg import INK, LETTER_WIDTH, MARK, PIPE, SOIL, WATER, WIDTH, Pen
from culvertjoints.report.sketches import LineSketch, RouteSketch, SectionSketch
from culvertjoints.units import System, kinds

LEFT, RIGHT = 30.0, WIDTH - 30.0
#: With more than these, ticks and labels would run together.
MAX_JOINTS, MAX_LABELS = 150, 12


def figure(sheet: Record, system: System) -> str:
    """Return the sketch of a sheet of one case; empty if it has none."""
    sketch, pen = sheet.sketch, Pen(system)
    if sketch is None or sheet.shape:
        return ""
    if isinstance(sketch, SectionSketch):
        return cross_section.draw(pen, sketch)
    return _line(pen, sketch) if isinstance(sketch, LineSketch) else _route(pen, sketch)


def _line(pen: Pen, sketch: LineSketch) -> str:
    """Draw a line of pipe. The crown is at y = 0, and heights are not to the scale of lengths."""
    length, invert, top = sketch.length, 14.0, -22.0

    def across(position: Any) -> Any:
        return LEFT + (RIGHT - LEFT) * np.clip(np.asarray(position) / length, 0, 1)

    if sketch.cover is not None:
        x, cover = _profile(sketch.cover, length)
        y = -60 * cover / max(cover.max(), sketch.outside_diameter)
        pen.path([LEFT, *across(x), RIGHT], [0, *y, 0], "none", fill=SOIL)
        pen.path(across(x), y, width=1.6)
        deepest = int(np.argmax(cover)) if np.ptp(cover) else None
        at = (LEFT + RIGHT) / 2 if deepest is None else float(across(x[deepest]))
        pen.upward(at, 0, y.min(), f"cover {pen.size(cover)}", 1 if at < WIDTH * 0.7 else -1)
        top = y.min() - 8
    pen.box((LEFT, RIGHT), (0, invert), PIPE, INK)
    joints = np.atleast_1d(sketch.joints)
    for joint in joints if len(joints) <= MAX_JOINTS else ():
        pen.path(across(joint), [-3, invert + 3], width=1.5)
    pen.box((LEFT, RIGHT), (invert + 3, invert + 12), SOIL)
    taken = -np.inf
    for start, end, stiffness in sorted(sketch.bedding):
        zone = float(across(start)), float(across(end))
        pen.box(zone, (invert + 3, invert + 12), "#c9b48a" if stiffness else "#fff", INK)
        words = pen.size(stiffness, kinds.SOIL_STIFFNESS) if stiffness else "void"
        if (sum(zone) - LETTER_WIDTH * len(words)) / 2 > taken:
            pen.text(sum(zone) / 2, invert + 24, words, "middle")
            taken = (sum(zone) + LETTER_WIDTH * len(words)) / 2
    below = _settlement(pen, sketch.settlement, length, across, invert + 32)
    count = {0: "", 1: ", 1 joint"}.get(len(joints), f", {len(joints)} joints")
    size = pen.size(sketch.outside_diameter, kinds.SIZE)
    pen.across(LEFT, RIGHT, below + 14, f"{pen.size(length)} of pipe, {size} outside{count}")
    pen.text(RIGHT, below + 28, "Heights not to scale", "end")
    top = _marks(pen, sketch.marks, lambda position: (across(position), invert / 2), top)
    return pen.svg(top, below + 32, "The line from the side")


def _route(pen: Pen, sketch: RouteSketch) -> str:
    """Draw the route's profile, which hangs from y = 0, and below it the plan if it turns."""
    points = np.asarray(sketch.points, dtype=float)
    stations = np.append(0, np.cumsum(np.linalg.norm(np.diff(points, axis=0), axis=1)))
    length, heights = stations[-1], points[:, 2]

    def across(station: Any) -> Any:
        return LEFT + (RIGHT - LEFT) * np.clip(np.asarray(station) / length, 0, 1)

    rise = np.ptp(heights)
    y = (heights.max() - heights) * (min(3 * (RIGHT - LEFT) / length, 70 / rise) if rise else 0)
    pen.path(across(stations), y, "#57606a", width=4)
    taken = -np.inf
    crests = np.diff(np.diff(y) / np.diff(stations)) > 0
    for station, level, crest in zip(stations[1:-1], y[1:-1], crests, strict=True):
        if across(station) > taken:
            pen.circle(across(station), level, 3, "#fff")
            pen.text(across(station), level + (-8 if crest else 17), pen.size(station), "middle")
            taken = across(station) + LETTER_WIDTH * (len(pen.size(station)) + 1)
    below = _settlement(pen, sketch.settlement, length, across, y.max() + 28) + 14
    levels = f", {pen.size(rise)} from lowest to highest" if rise else ", level"
    pen.across(LEFT, RIGHT, below, f"Profile: {pen.size(length)} long{levels}")
    pen.text(RIGHT, below + 14, "Corners by station; heights not to scale", "end")
    top = _marks(pen, sketch.marks, lambda s: (across(s), np.interp(s, stations, y)), -20)
    plan = points[:, :2] - points[:, :2].min(axis=0)
    if np.linalg.matrix_rank(plan - plan[0], tol=1e-6 * length) > 1:
        below = _plan(pen, plan, stations, [station for _, station in sketch.marks], below + 44)
    return pen.svg(top, below + 20, "The route")


def _plan(pen: Pen, plan: Any, stations: Any, marked: Sequence[float], top: float) -> float:
    """Draw the plan to scale, and return its foot."""
    wide, deep = plan.max(axis=0)
    scale = min(440 / wide, 130 / deep)
    x, y = WIDTH / 2 + (plan[:, 0] - wide / 2) * scale, top + (deep - plan[:, 1]) * scale
    pen.path(x, y, "#57606a", width=4)
    pen.text(x[0] - 7, y[0] - 6, "start", "end")
    for station in marked[:MAX_LABELS]:
        pen.circle(
            np.interp(station, stations, x), np.interp(station, stations, y), 4, MARK, "#fff"
        )
    pen.upward(x.max() + 20, y.min(), y.max(), f"{pen.size(deep)} in y")
    pen.across(x.min(), x.max(), y.max() + 24, f"Plan: {pen.size(wide)} in x")
    return float(y.max() + 14)


def _profile(given: Any, length: float) -> tuple[Any, Any]:
    """Return a value or a profile, as positions and values along the whole line."""
    x, values = given if np.ndim(given) else ([0.0], [given])
    x, values = np.asarray(x), np.asarray(values)
    within = (x > 0) & (x < length)
    first, last = np.interp([0, length], x, values)
    return np.r_[0, x[within], length], np.r_[first, values[within], last]


def _settlement(
    pen: Pen, given: Any, length: float, across: Callable[[Any], Any], top: float
) -> float:
    """Draw the ground's settlement below a height, if it has any, and return the drawing's foot."""
    if given is None or not np.size(given):
        return top
    x, values = _profile(given, length)
    if not values.any():
        return top
    highest = min(values.min(), 0.0)
    scale = 34 / (max(values.max(), 0.0) - highest)
    y, datum, peak = top + (values - highest) * scale, top - highest * scale, np.argmax(abs(values))
    pen.path([LEFT, RIGHT], datum, width=0.5, dashed=True)
    pen.path(across(x), y, WATER, width=1.6)
    at, words = float(across(x[peak])), "settlement" if values[peak] > 0 else "heave"
    pen.upward(at, datum, y[peak], "", ink=WATER)
    pen.text(at, top + 48, f"{words} {pen.size(abs(values[peak]), kinds.SIZE)}", "middle", WATER)
    return top + 54


def _marks(
    pen: Pen, marks: Sequence[tuple[str, float]], place: Callable[[float], Any], top: float
) -> float:
    """Point at places from above a height, each on its own line, and return the new top."""

    # Words run toward the middle from their leader. The outermost go highest, so none is crossed.
    def outward(mark: tuple[str, float]) -> float:
        return float(abs(place(mark[1])[0] - WIDTH / 2))

    for words, position in sorted(marks[:MAX_LABELS], key=outward):
        x, y = map(float, place(position))
        side = 1 if x < WIDTH / 2 else -1
        top -= 14
        pen.path(x, [top + 2, y], MARK, width=0.7)
        pen.circle(x, y, 4, MARK, "#fff")
        label = f"{words} at {pen.size(position)}"
        pen.text(x + 4 * side, top + 10, label, "start" if side > 0 else "end", MARK)
    return top - 2
