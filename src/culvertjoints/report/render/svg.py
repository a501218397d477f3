"""Lines, shapes, text and dimensions as inline SVG. Coordinates are pixels, with y downward."""

from html import escape
from typing import Any

import numpy as np

from culvertjoints.report import numbers
from culvertjoints.units import Kind, System, kinds

WIDTH = 720
INK = "#1b1f24"
SOIL = "#efe6d5"
FILL = "#faf6ec"
BEDDING = "#d9c7a0"
PIPE = "#aab2bb"
WATER = "#1f6fb5"
MARK = "#c01c28"
#: About the width of a letter, to keep words on the paper and clear of each other.
LETTER_WIDTH = 6.0
MAX_LABEL_LENGTH = 60


class Pen:
    """A drawing being made, whose dimensions are in a ``system`` of units."""

    def __init__(self, system: System) -> None:
        self.system = system
        self._strokes: list[str] = []

    def size(self, si: Any, kind: Kind = kinds.LENGTH) -> str:
        """Return a dimension with its unit."""
        return numbers.spread(si, kind, self.system)

    def path(
        self,
        x: Any,
        y: Any,
        ink: str = INK,
        *,
        fill: str = "none",
        dashed: bool = False,
        width: float = 1,
    ) -> None:
        """Draw a line through points. Those that fall on the one before are left out."""
        points = np.round(np.column_stack(np.broadcast_arrays(x, y)) * 2) / 2
        points = points[np.append(True, np.diff(points, axis=0).any(axis=1))]
        listed = " ".join(f"{a:g},{b:g}" for a, b in points)
        dashes = ' stroke-dasharray="5 3"' if dashed else ""
        self._strokes.append(
            f'<polyline points="{listed}" fill="{fill}" '
            f'stroke="{ink}" stroke-width="{width}"{dashes}/>'
        )

    def box(
        self, x: tuple[float, float], y: tuple[float, float], fill: str, ink: str = "none"
    ) -> None:
        """Draw a rectangle between two x and two y."""
        self.path(np.take(x, [0, 1, 1, 0, 0]), np.take(y, [0, 0, 1, 1, 0]), ink, fill=fill)

    def circle(self, x: float, y: float, radius: float, fill: str, ink: str = INK) -> None:
        """Draw a disc."""
        self._strokes.append(
            f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius:.1f}" fill="{fill}" stroke="{ink}"/>'
        )

    def text(self, x: float, y: float, words: str, anchor: str = "start", ink: str = INK) -> None:
        """Draw words whose start, middle or end is at a point, kept within the drawing."""
        if not words:
            return
        words = words if len(words) <= MAX_LABEL_LENGTH else words[: MAX_LABEL_LENGTH - 1] + "…"
        length = LETTER_WIDTH * len(words)
        before = {"start": 0.0, "middle": length / 2, "end": length}[anchor]
        x = min(max(x, before + 2), WIDTH - 2 - length + before)
        self._strokes.append(
            f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" fill="{ink}">'
            f"{escape(words)}</text>"
        )

    def across(self, start: float, end: float, y: float, words: str, lift: float = 4) -> None:
        """Draw a horizontal dimension."""
        self._dimension([start, end], [y, y], INK)
        self.text((start + end) / 2, y - lift, words, "middle")

    def upward(
        self, x: float, start: float, end: float, words: str, side: int = 1, ink: str = INK
    ) -> None:
        """Draw a vertical dimension, with its words on the right (1) or the left (-1)."""
        self._dimension([x, x], [start, end], ink)
        self.text(x + 7 * side, (start + end) / 2 + 4, words, "start" if side > 0 else "end", ink)

    def _dimension(self, xs: list[float], ys: list[float], ink: str) -> None:
        self.path(xs, ys, ink, width=0.7)
        for x, y in zip(xs, ys, strict=True):
            self.path([x - 3, x + 3], [y + 3, y - 3], ink, width=1.3)

    def svg(self, top: float, bottom: float, title: str) -> str:
        """Return the finished drawing, between two heights."""
        return (
            f'<svg viewBox="0 {top:.0f} {WIDTH} {bottom - top:.0f}" role="img" font-size="11" '
            f'stroke-linejoin="round" aria-label="{title}">\n'
            + "\n".join(self._strokes)
            + "\n</svg>"
        )
