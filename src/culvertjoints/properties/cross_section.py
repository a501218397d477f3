"""The outline of a pipe: a circle, an ellipse or an arch, all made of four tangent arcs."""

from typing import NamedTuple

import numpy as np

from culvertjoints.docstrings import public
from culvertjoints.units.annotations import Numbers


class _Arc(NamedTuple):
    """An arc of the outline's right half.

    Its center is ``across`` from the axis and ``up`` from the invert. Its angles are measured at
    the center, from straight down and turning toward the right.
    """

    radius: Numbers
    across: Numbers
    up: Numbers
    start: Numbers
    end: Numbers

    def moment_of_area(self, order: int) -> Numbers:
        """Integrate height to the power ``order`` over the area between the arc and the axis."""
        # Gauss's rule is exact to rounding here, as the integrand is a short trigonometric sum.
        radius, across, up, start, end = (np.asarray(value)[..., None] for value in self)
        angle = start + (end - start) * (_NODES + 1) / 2
        width = across + radius * np.sin(angle)
        height = up - radius * np.cos(angle)
        integrand = width * height**order * radius * np.sin(angle) * (end - start) / 2
        return integrand @ _WEIGHTS

    def area_below(self, height: Numbers) -> Numbers:
        """Return the area between the arc and the axis that lies below a height."""
        reached = np.arccos(np.clip((self.up - height) / self.radius, -1, 1))
        end = np.clip(reached, self.start, self.end)
        rectangle = self.across * self.radius * (np.cos(self.start) - np.cos(end))
        sweep = end - self.start - (np.sin(2 * end) - np.sin(2 * self.start)) / 2
        return rectangle + self.radius**2 * sweep / 2


_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(16)


class CrossSection(NamedTuple):
    """An outline of a top arc, two corner arcs and a bottom arc, each tangent to the next.

    All fields are lengths in meters, as plain numbers or arrays that broadcast. The corner arcs
    are those at the sides: the small arcs of an arch or a horizontal ellipse, and the large arcs
    of a vertical ellipse. Build one with `circle` or `of_arcs`.

    >>> round(float(CrossSection.circle(2.0).area), 5)
    3.14159
    """

    span: Numbers
    rise: Numbers
    top_radius: Numbers
    corner_radius: Numbers
    bottom_radius: Numbers

    @classmethod
    @public
    def circle(cls, diameter: Numbers) -> "CrossSection":
        """Return the circle of this diameter.

        Parameters
        ----------
        diameter : float or array
            The diameter, in meters.
        """
        radius = diameter / 2
        return cls(diameter, diameter, radius, radius, radius)

    @classmethod
    @public
    def of_arcs(
        cls, span: Numbers, rise: Numbers, corner_radius: Numbers, bottom_radius: Numbers
    ) -> "CrossSection":
        """Return the outline whose top arc is tangent to the corners and reaches the rise.

        Parameters
        ----------
        span : float or array
            The greatest width, in meters.
        rise : float or array
            The greatest height, in meters.
        corner_radius : float or array
            The radius of the arcs at the sides, in meters.
        bottom_radius : float or array
            The radius of the arc at the invert, in meters.
        """
        across = span / 2 - corner_radius
        above = rise - _corner_height(span, corner_radius, bottom_radius)
        # Corners centered on the axis are one circle with the top, where the quotient is 0/0.
        centered = np.abs(across) <= 1e-9 * span
        divisor = np.where(centered, 1.0, 2 * (above - corner_radius))
        tangent = (across**2 + above**2 - corner_radius**2) / divisor
        top_radius = np.where(centered, corner_radius, tangent)[()]
        return cls(span, rise, top_radius, corner_radius, bottom_radius)

    @classmethod
    @public
    def ellipse(cls, span: Numbers, rise: Numbers, corner_radius: Numbers) -> "CrossSection":
        """Return the four-arc "ellipse" with these side arcs, whose top and bottom are alike.

        Parameters
        ----------
        span : float or array
            The greatest width, in meters.
        rise : float or array
            The greatest height, in meters.
        corner_radius : float or array
            The radius of the arcs at the sides, in meters.
        """
        across = span / 2 - corner_radius
        centered = np.abs(across) <= 1e-9 * span
        divisor = np.where(centered, 1.0, rise - 2 * corner_radius)
        tangent = (across**2 + rise**2 / 4 - corner_radius**2) / divisor
        radius = np.where(centered, corner_radius, tangent)[()]
        return cls(span, rise, radius, corner_radius, radius)

    @public
    def offset(self, distance: Numbers) -> "CrossSection":
        """Return the parallel outline that lies ``distance`` outside this one.

        Parameters
        ----------
        distance : float or array
            The distance in meters, which is negative for an outline inside.
        """
        return CrossSection(
            self.span + 2 * distance,
            self.rise + 2 * distance,
            self.top_radius + distance,
            self.corner_radius + distance,
            self.bottom_radius + distance,
        )

    @property
    def is_circle(self) -> bool:
        """Whether the outline is a circle; for arrays, whether every one is."""
        same = (self.span == self.rise) & (self.span == 2 * self.corner_radius)
        return bool(same.all() if isinstance(same, np.ndarray) else same)

    @property
    def area(self) -> Numbers:
        """The enclosed area."""
        if self.is_circle:
            return np.pi * self.span**2 / 4
        return self.area_below(self.rise)

    @property
    def perimeter(self) -> Numbers:
        """The length of the outline."""
        if self.is_circle:
            return np.pi * self.span
        return 2 * sum(arc.radius * (arc.end - arc.start) for arc in self._arcs())

    @property
    def centroid_height(self) -> Numbers:
        """The height of the enclosed area's centroid above the invert."""
        if self.is_circle:
            return self.rise / 2
        return self._moment_of_area(1) / self.area

    @property
    def inertia(self) -> Numbers:
        """The second moment of the enclosed area about the level axis through its centroid."""
        if self.is_circle:
            return np.pi * self.span**4 / 64
        return self._moment_of_area(2) - self._moment_of_area(1) ** 2 / self.area

    @property
    def springline_height(self) -> Numbers:
        """The height above the invert of the corner arcs' centers, where the pipe is widest."""
        if self.is_circle:
            return self.rise / 2
        return _corner_height(self.span, self.corner_radius, self.bottom_radius)

    @property
    def shoulder_area(self) -> Numbers:
        """The area of soil within the span, between the springline and the level of the crown."""
        if self.is_circle:
            return self.span**2 * (4 - np.pi) / 8
        springline = self.springline_height
        return self.span * (self.rise - springline) - (self.area - self.area_below(springline))

    @public
    def area_below(self, height: Numbers) -> Numbers:
        """Return the enclosed area below a level that lies ``height`` above the invert.

        Parameters
        ----------
        height : float or array
            The level's height above the invert, in meters.
        """
        if self.is_circle:
            radius = self.span / 2
            return 2 * _Arc(radius, 0.0, radius, 0.0, np.pi).area_below(height)
        return 2 * sum(arc.area_below(height) for arc in self._arcs())

    @public
    def outline(self, count: int = 120) -> tuple[Numbers, Numbers]:
        """Return ``count`` points at equal distances round the outline, along the last axis.

        The two arrays hold the distance to the right of the axis and the height above the
        invert. The points run counterclockwise, and both the first and the last are the invert.

        Parameters
        ----------
        count : int, default 120
            The number of points.
        """
        share = np.linspace(0, 1, count)
        left = np.minimum(share, 1 - share) * np.asarray(self.perimeter)[..., None]
        across = up = np.zeros(())
        for arc in self._arcs():
            radius, _, _, start, end = (np.asarray(value)[..., None] for value in arc)
            angle = start + np.clip(left / radius, 0, end - start)
            across = across + radius * (np.sin(angle) - np.sin(start))
            up = up + radius * (np.cos(start) - np.cos(angle))
            left = left - radius * (end - start)
        return np.where(share > 0.5, -across, across), up

    def _moment_of_area(self, order: int) -> Numbers:
        return 2 * sum(arc.moment_of_area(order) for arc in self._arcs())

    def _arcs(self) -> tuple[_Arc, _Arc, _Arc]:
        """Return the bottom, corner and top arcs of the right half."""
        across = self.span / 2 - self.corner_radius
        up = _corner_height(self.span, self.corner_radius, self.bottom_radius)
        top_center = self.rise - self.top_radius
        # Two tangent arcs meet on the line through their centers.
        lower = np.arctan2(np.abs(across), np.abs(self.bottom_radius - up))
        climb = np.sign(self.top_radius - self.corner_radius) * (up - top_center)
        upper = np.maximum(np.pi - np.arctan2(np.abs(across), climb), lower)
        return (
            _Arc(self.bottom_radius, 0.0, self.bottom_radius, 0.0, lower),
            _Arc(self.corner_radius, across, up, lower, upper),
            _Arc(self.top_radius, 0.0, top_center, upper, np.pi),
        )


def _corner_height(span: Numbers, corner_radius: Numbers, bottom_radius: Numbers) -> Numbers:
    """Return the height above the invert of the corner arcs' centers."""
    across = span / 2 - corner_radius
    between_centers = bottom_radius - corner_radius
    drop = np.sqrt(np.maximum(between_centers**2 - across**2, 0))
    return bottom_radius - np.sign(between_centers) * drop
