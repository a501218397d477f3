"""The standard sizes of elliptical pipe, concrete arch and corrugated pipe-arch, in inches.

No standard was opened, so all are second-hand. The ellipses are from one transcription of ASTM
C507-22, with the designations of EPA's SWMM and FHWA's HY-8. The arches (ASTM C506) and the
pipe-arches (AASHTO M 36) are from the USGS program FEQUTL.
"""

from typing import NamedTuple

from culvertjoints.properties.cross_section import CrossSection
from culvertjoints.units.constants import INCH


class Ellipse(NamedTuple):
    """An elliptical concrete pipe, laid with its long axis level.

    ``equivalent`` is the round size that carries as much. ``designation`` is rise by span, as
    drawings give it. The ``wall`` is unconfirmed, and None where none is known.
    """

    equivalent: int
    designation: tuple[int, int] | None
    rise: float
    span: float
    small_radius: float
    large_radius: float
    wall: float | None

    def section(self, *, vertical: bool = False) -> CrossSection:
        """Return the inside outline in meters, with the long axis level or ``vertical``."""
        # The published radii are rounded, so the large one is found again to make the arcs meet.
        level = CrossSection.ellipse(self.span * INCH, self.rise * INCH, self.small_radius * INCH)
        if not vertical:
            return level
        small = level.corner_radius
        return CrossSection(level.rise, level.span, small, level.top_radius, small)


class Arch(NamedTuple):
    """A concrete arch or a corrugated pipe-arch.

    ``equivalent`` is the round size that carries as much. ``designation`` is the nominal span by
    rise, as drawings give it.
    """

    equivalent: int
    designation: tuple[int, int]
    span: float
    rise: float
    bottom_radius: float
    corner_radius: float

    def section(self) -> CrossSection:
        """Return the inside outline in meters."""
        return CrossSection.of_arcs(
            self.span * INCH, self.rise * INCH, self.corner_radius * INCH, self.bottom_radius * INCH
        )


ELLIPSES = (
    Ellipse(15, None, 12, 19, 5.25, 16.25, None),
    Ellipse(18, (14, 23), 14.25, 22.75, 6, 20, 2.75),
    Ellipse(24, (19, 30), 19.25, 30.25, 8.25, 26.25, 3.25),
    Ellipse(27, (22, 34), 21.5, 34, 9.25, 29.25, 3.5),
    Ellipse(30, (24, 38), 24, 37.75, 10.25, 32.75, 3.75),
    Ellipse(33, (27, 42), 26.75, 42, 11.5, 36.25, 3.75),
    Ellipse(36, (29, 45), 28.75, 45.5, 12.25, 39.25, 4.5),
    Ellipse(39, (32, 49), 31.5, 49.5, 13.5, 42.75, 4.75),
    Ellipse(42, (34, 53), 34, 53.25, 14.5, 46, 5),
    Ellipse(48, (38, 60), 38.25, 60, 16.5, 51.5, 5.5),
    Ellipse(54, (43, 68), 43.5, 68, 18.75, 58.5, 6),
    Ellipse(60, (48, 76), 48.25, 75.5, 20.75, 65, 6.5),
    Ellipse(66, (53, 83), 53, 83, 22.75, 71.5, 7),
    Ellipse(72, (58, 91), 57.75, 90.5, 24.75, 78, 7.5),
    Ellipse(78, (63, 98), 62.75, 98, 27, 84.5, 8),
    Ellipse(84, (68, 106), 67.5, 105.5, 29, 90.75, 8.5),
    Ellipse(90, (72, 113), 72.5, 113, 31, 97.25, 9),
    Ellipse(96, (77, 121), 77.25, 120.5, 33.25, 103.75, 9.5),
    Ellipse(102, (82, 128), 82, 128, 35.25, 110, 9.75),
    Ellipse(108, (87, 136), 87, 135.5, 37.5, 116.25, 10),
    Ellipse(114, (92, 143), 91.75, 143, 39.5, 122.75, 10.5),
    Ellipse(120, (97, 151), 96.75, 150.75, 41.5, 129.25, 11),
    Ellipse(132, (106, 166), 106.5, 165.5, 45.75, 142, 12),
    Ellipse(144, (116, 180), 116, 180.75, 50, 154.75, 13),
)
#: The least round equivalent that is made to stand with its long axis vertical.
SMALLEST_VERTICAL_ELLIPSE = 36

#: The round equivalents are unconfirmed, and the designations are the true sizes rounded.
CONCRETE_ARCHES = (
    Arch(15, (18, 11), 18, 11, 22.875, 4.0313),
    Arch(18, (22, 14), 22, 13.5, 27.5, 5.25),
    Arch(21, (26, 16), 26, 15.5, 35.5, 5.25),
    Arch(24, (29, 18), 28.5, 18, 40.6875, 4.5938),
    Arch(30, (36, 23), 36.25, 22.5, 51, 6.0313),
    Arch(36, (44, 27), 43.75, 26.625, 62, 6.375),
    Arch(42, (51, 31), 51.125, 31.3125, 73, 7.5625),
    Arch(48, (59, 36), 58.5, 36, 84, 8.75),
    Arch(54, (65, 40), 65, 40, 92.5, 9.8125),
    Arch(60, (73, 45), 73, 45, 105, 11.2188),
    Arch(72, (88, 54), 88, 54, 126, 12.5625),
    Arch(84, (102, 62), 102, 62, 162.5, 13.9688),
    Arch(90, (115, 72), 115, 72, 183, 19.2813),
    Arch(96, (122, 77), 122, 77.25, 218, 20.0625),
    Arch(108, (138, 87), 138, 87.125, 269, 22.375),
    Arch(120, (154, 97), 154, 96.875, 301.375, 24),
    Arch(132, (169, 107), 168.75, 106.5, 329, 26.875),
)

# Only the nominal span and rise are known, so the four smallest areas come out 7 to 13% high.
_SHALLOW_PIPE_ARCHES = (
    Arch(15, (17, 13), 17, 13, 25.625, 3.5),
    Arch(18, (21, 15), 21, 15, 33.125, 4.125),
    Arch(21, (24, 18), 24, 18, 34.625, 4.875),
    Arch(24, (28, 20), 28, 20, 42.25, 5.5),
    Arch(30, (35, 24), 35, 24, 55.125, 6.875),
    Arch(36, (42, 29), 42, 29, 66.125, 8.25),
    Arch(42, (49, 33), 49, 33, 77.25, 9.625),
    Arch(48, (57, 38), 57, 38, 88.25, 11),
    Arch(54, (64, 43), 64, 43, 99.25, 12.375),
    Arch(60, (71, 47), 71, 47, 110.25, 13.75),
    Arch(66, (77, 52), 77, 52, 121.25, 15.125),
    Arch(72, (83, 57), 83, 57, 132.25, 16.5),
)
_DEEP_PIPE_ARCHES = (
    Arch(36, (40, 31), 38.5, 32.75, 31.375, 12.5),
    Arch(42, (46, 36), 45, 38, 36.625, 14.5),
    Arch(48, (53, 41), 51.75, 43.25, 43.75, 16.625),
    Arch(54, (60, 46), 58.5, 48.5, 51.125, 18.75),
    Arch(60, (66, 51), 65, 54, 56.25, 20.75),
    Arch(66, (73, 55), 72.5, 58.25, 63.75, 22.875),
    Arch(72, (81, 59), 79, 62.5, 82.625, 20.875),
    Arch(78, (87, 63), 86.5, 67.25, 92.25, 22.625),
    Arch(84, (95, 67), 93.5, 71.75, 100.25, 24.375),
    Arch(90, (103, 71), 101.5, 76, 111.625, 26.125),
    Arch(96, (112, 75), 108.5, 80.5, 120.25, 27.75),
    Arch(102, (117, 79), 116.5, 84.75, 131.75, 29.5),
    Arch(108, (128, 83), 123.5, 89.25, 139.75, 31.25),
    Arch(114, (137, 87), 131, 93.75, 149.5, 33),
    Arch(120, (142, 91), 138.5, 98, 162.375, 34.75),
)
#: Pipe-arches by their corrugation.
PIPE_ARCHES = {
    "2-2/3 x 1/2": _SHALLOW_PIPE_ARCHES,
    "3 x 1": _DEEP_PIPE_ARCHES,
    "5 x 1": _DEEP_PIPE_ARCHES,
}

#: Each shape's classes, and their D-loads in lbf/ft per foot of inside span (unconfirmed).
SHAPE_CLASS_D_LOADS = {
    "horizontal ellipse": {"A": 600, "I": 800, "II": 1000, "III": 1350, "IV": 2000},
    "vertical ellipse": {"II": 1000, "III": 1350, "IV": 2000, "V": 3000, "VI": 4000},
    "arch": {"II": 1000, "III": 1350, "IV": 2000},
}


def concrete_arch_wall(arch: Arch) -> float:
    """Return the wall of a concrete arch in inches, by a rule that is unconfirmed."""
    return arch.equivalent / 12 + 1
