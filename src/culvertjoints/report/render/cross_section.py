"""The sketch of a buried pipe's cross section, with its bedding, trench, water and loads."""

from typing import Any

import numpy as np

from culvertjoints.report.render.svg import BEDDING, FILL, INK, PIPE, SOIL, WATER, WIDTH, Pen
from culvertjoints.report.sketches import SectionSketch
from culvertjoints.units import kinds

LEFT, MIDDLE, RIGHT = 60, WIDTH / 2, WIDTH - 60
#: More footings than these would hide one another.
MAX_FOOTINGS = 4


def draw(pen: Pen, sketch: SectionSketch) -> str:
    """Return the sketch as SVG. A deep cover or a wide trench is drawn shortened."""
    return _Drawing(pen, sketch).svg()


class _Drawing:
    """The pipe is centered on y = 0, and y grows downward. Its own outline is always to scale."""

    def __init__(self, pen: Pen, sketch: SectionSketch) -> None:
        self.pen, self.sketch = pen, sketch
        outer = sketch.outside
        self.span = sketch.outside_diameter if outer is None else outer.span
        self.rise = sketch.outside_diameter if outer is None else outer.rise
        self.half_rise = float(np.clip(55 * self.rise / max(sketch.cover, self.rise), 38, 48))
        self.scale = 2 * self.half_rise / self.rise
        self.half_span = self.span * self.scale / 2
        self.springline_height = self.rise / 2 if outer is None else outer.springline_height
        self.springline = self.half_rise - self.springline_height * self.scale
        self.to_scale = True
        self.ground = -self.half_rise - self._fitted(sketch.cover, 14, 100)
        self.floor = self.bottom = self.half_rise + 44
        #: Half the width of what stands around the pipe. Dimensions are drawn beyond it.
        self.clear = self.half_span

    def svg(self) -> str:
        pen, sketch = self.pen, self.sketch
        pen.box((LEFT, RIGHT), (self.ground, self.floor), SOIL)
        if sketch.trench_width is not None:
            self._trench()
        if sketch.bore is not None:
            self._bore()
        elif sketch.bedding:
            self._bedding()
        pen.path([LEFT, RIGHT], self.ground, width=1.6)
        if sketch.water_table is not None:
            self._water()
        self._pipe()
        self._heights()
        if sketch.footings:
            self._footings()
        if sketch.wheel:
            pen.circle(MIDDLE, self.ground - 16, 15, "#3a4048")
            pen.circle(MIDDLE, self.ground - 16, 6, "#fff")
            pen.text(MIDDLE + 22, self.ground - 27, sketch.wheel)
        if not self.to_scale:
            pen.text(RIGHT - 5, self.floor - 6, "Not to scale", "end")
        stands_above = sketch.wheel or sketch.water_table is not None or sketch.footings
        return pen.svg(self.ground - (42 if stands_above else 6), self.bottom + 2, "Cross section")

    def _fitted(self, length: float, least: float, most: float) -> float:
        """Return a length in pixels, within limits."""
        pixels = float(np.clip(length * self.scale, least, most))
        self.to_scale &= bool(np.isclose(pixels, length * self.scale))
        return pixels

    def _level(self, above_crown: float) -> float:
        """Return the y of a height above the crown. It may lie a little beyond the ground."""
        rise, cover = self.rise, self.sketch.cover
        heights = [-1.15 * rise, -rise, 0, cover, cover + rise / 2]
        levels = [self.half_rise + 12, self.half_rise, -self.half_rise, self.ground]
        return float(np.interp(above_crown, heights, [*levels, self.ground - 14]))

    def _trench(self) -> None:
        pen, width, depth = self.pen, self.sketch.trench_width, self.sketch.trench_depth
        half = self.clear = self._fitted(width / 2, self.half_span + 3, self.half_span + 60)
        top, bottom = self.ground, self.half_rise + 10
        if depth is not None and depth < self.sketch.cover:
            top = self._level(depth)
            pen.box((LEFT, RIGHT), (self.ground, top), FILL)
            pen.path([LEFT, MIDDLE - half], top)
            pen.path([MIDDLE + half, RIGHT], top)
            pen.text(RIGHT - 5, top + 12, "natural ground", "end")
            pen.text(RIGHT - 5, top + 24, f"{pen.size(depth)} above crown", "end")
        walls = MIDDLE + np.array([-half, -half, half, half])
        pen.path(walls, [top, bottom, bottom, top], fill=FILL)
        pen.across(MIDDLE - half, MIDDLE + half, bottom + 12, f"trench {pen.size(width)}", -14)

    def _bore(self) -> None:
        bore = self.sketch.bore
        radius = self.clear = self._fitted(bore / 2, self.half_span + 3, self.half_span + 12)
        self.pen.circle(MIDDLE, 0, radius, FILL)
        words = f"jacked, in a bore of {self.pen.size(bore, kinds.SIZE)}"
        self.pen.across(MIDDLE - radius, MIDDLE + radius, radius + 10, words, -14)

    def _bedding(self) -> None:
        pen, sketch, words = self.pen, self.sketch, str(self.sketch.bedding)
        self.to_scale = False  # The depth of the bedding is only schematic.
        in_trench = sketch.trench_width is not None
        widest = self.clear if in_trench else self.half_span + 60
        half = widest if in_trench else self.half_span + 30
        if sketch.bedding_width is not None:
            half = self._fitted(sketch.bedding_width / 2, self.half_span + 3, widest)
            words += f", {pen.size(sketch.bedding_width)} wide"
        top = -self.half_rise - 7 if sketch.bedding_covers_crown else self.springline
        bottom = self.half_rise + 10
        pen.box(
            (MIDDLE - half, MIDDLE + half), (top, bottom), BEDDING, INK if in_trench else "none"
        )
        self.clear = max(self.clear, half)
        end = MIDDLE - self.clear - 12
        pen.path([MIDDLE - half + 8, end], [bottom - 8, bottom + 6], width=0.5)
        pen.text(end - 3, bottom + 12, words, "end")

    def _water(self) -> None:
        pen, height = self.pen, self.sketch.water_table
        # The water table is measured from half the rise, which is above an arch's widest part.
        x, y = MIDDLE - self.clear - 22, self._level(height - self.rise / 2)
        datum = self._level(-self.rise / 2)
        pen.path([LEFT, RIGHT], y, WATER, dashed=True)
        triangle = LEFT + np.array([14, 26, 20, 14]), y + np.array([-9, -9, 0, -9])
        pen.path(*triangle, WATER, fill=WATER)
        pen.upward(x, datum, y, "", ink=WATER)
        pen.text(x - 8, y - 16, f"water {pen.size(abs(height))}", "end", WATER)
        pen.text(x - 8, y - 4, f"{'above' if height >= 0 else 'below'} springline", "end", WATER)
        pen.path([x - 6, MIDDLE - self.half_span], datum, width=0.5, dashed=True)

    def _pipe(self) -> None:
        pen, sketch, inner = self.pen, self.sketch, self.sketch.inside
        span = sketch.inside_diameter if inner is None else inner.span
        # A thin wall is drawn thicker, so that it shows.
        scale = min(self.scale, 2 * (self.half_span - 2) / span)
        if inner is None:
            pen.circle(MIDDLE, 0, self.half_rise, PIPE)
            pen.circle(MIDDLE, 0, span * scale / 2, "#fff")
            words = "inside"
        else:
            self._outline(sketch.outside, self.scale, PIPE)
            self._outline(inner, scale, "#fff")
            words = f"by {pen.size(inner.rise, kinds.SIZE)}"
        half = span * scale / 2
        pen.across(MIDDLE - half, MIDDLE + half, self.springline, pen.size(span, kinds.SIZE))
        pen.text(MIDDLE, self.springline + 13, words, "middle")

    def _outline(self, section: Any, scale: float, fill: str) -> None:
        across, up = section.outline()
        self.pen.path(MIDDLE + across * scale, (section.rise / 2 - up) * scale, fill=fill)

    def _heights(self) -> None:
        pen, cover, least = self.pen, self.sketch.cover, self.sketch.least_cover
        x, crown = MIDDLE + self.clear + 22, -self.half_rise
        for y in (crown, -crown):
            pen.path([MIDDLE + 8, x + 5], y, width=0.4)
        pen.upward(x, crown, -crown, f"{pen.size(self.rise, kinds.SIZE)} outside")
        covers = pen.size(cover)
        if least is not None and least < cover:
            covers = f"{pen.size(least)} to {covers}"
            pen.path([MIDDLE - self.clear - 12, x], self._level(least), dashed=True)
        pen.upward(x, self.ground, crown, "")
        # The words stand high, clear of the natural ground's.
        pen.text(x + 7, self.ground + 12, f"cover {covers}")

    def _footings(self) -> None:
        """Draw and number each footing, and give its place in a line below the drawing."""
        pen, footings = self.pen, self.sketch.footings[:MAX_FOOTINGS]
        reach = max(abs(offset) + width / 2 for offset, width, _ in footings)
        scale = min(self.scale, (MIDDLE - LEFT - 10) / reach)
        self.to_scale &= scale == self.scale
        for number, (offset, width, depth) in enumerate(footings, 1):
            # They lie mirrored where that keeps the first clear of the dimensions on the right.
            x = MIDDLE - offset * scale * (-1 if footings[0][0] < 0 else 1)
            half, base = max(width * scale / 2, 6), self._level(self.sketch.cover - depth)
            pen.box((x - 4, x + 4), (self.ground - 14, base - 7), PIPE, INK)
            pen.box((x - half, x + half), (base - 7, base), PIPE, INK)
            pen.text(x, self.ground - 18, str(number), "middle")
            place = f"{pen.size(abs(offset))} from the axis, {pen.size(depth)} deep"
            self.bottom += 13
            pen.text(LEFT, self.bottom - 2, f"{number}: footing, {place}")
        if more := len(self.sketch.footings) - len(footings):
            pen.text(RIGHT, self.bottom - 2, f"{more} more not drawn", "end")
