"""Results of CalculiX 2.20 models of smooth bends between straights, bent in their plane.

Each is a quarter model of 20-node bricks, two through the wall, with finite strain, capped ends
4·D away and no imperfection. The steel has E = 210 GPa and hardens at 1.2 GPa. The other loads act
first. Earth load bears on 180° of the outer side and 70° of the inner side. An axial force is held
in the bend by a radial load that is spread evenly around the ring.

``build_solid_bend.py`` rebuilds any of them. The tables here have one point of each model, for the
envelope of ovalization and tension. ``solid_bend_curves.csv`` has whole curves, for compression.
"""

import csv
from pathlib import Path
from typing import NamedTuple


class Model(NamedTuple):
    """A bend and its results, in mm, degrees, MPa, kN/m, kN, kN·m and percent. Closing is positive.

    At the rotation ``past`` the model is 10% past the ovalization limit (``cause`` "oval") or 20%
    past a strain of 0.5% ("strain"), or its run stopped short of both ("end"). The last five are
    one point of its curve: the last before ``past`` and before the end of the library's curve.
    Under an axial force the model's moment is not that in the bend, and is left out.
    """

    diameter: float
    thickness: float
    radius: float
    angle: float
    yield_stress: float
    pressure: float
    earth_load: float
    axial_force: float
    past: float
    cause: str
    rotation: float
    diameter_change: float
    body_strain: float
    end_strain: float
    moment: float | None


# fmt: off
_FITTED = (
    (160, 2.9, 480, 90, 380, 0, 0, 0, 9.88, "strain", 6.326, 10.7, 0.367, 0.112, 8.334),
    (160, 2.9, 480, 90, 380, 0, 0, 0, -7.69, "oval", -5.979, 12.3, 0.362, 0.177, -14.44),
    (219.1, 4.4, 657, 15, 415, 0, 0, 0, -0.787, "strain", -0.7663, 4.61, 0.575, 0.48, -72.29),
    (219.1, 3.1, 657, 15, 360, 0, 0, 0, 2.31, "end", 1.29, 8.65, 0.164, 0.142, 28.93),
    (219.1, 2.4, 1096, 30, 415, 5.52, 0, 0, 2.07, "end", 2.066, 4.43, 0.305, 0.256, 38.35),
    (219.1, 2.4, 2191, 30, 290, 1.93, 0, 0, -2.28, "end", -2.28, 3.28, 0.473, 0.352, -31.04),
    (323.9, 6.5, 972, 90, 290, 0, 0, 0, -7.73, "oval", -5.991, 12.3, 0.368, 0.181, -110.4),
    (323.9, 4.6, 1620, 60, 415, 7.17, 0, 0, 5.25, "end", 5.246, 4.52, 0.523, 0.373, 163),
    (219.1, 2.4, 2191, 60, 360, 4.78, 0, 0, 6.58, "end", 6.583, 2.33, 0.45, 0.399, 34.27),
    (406.4, 4.5, 4064, 30, 290, 0, 0, 0, -3.88, "oval", -3.161, 13.4, 0.311, 0.134, -175),
    (406.4, 8.1, 4064, 90, 415, 5.06, 0, 0, -9.25, "strain", -9.041, 2.55, 0.583, 0.524, -505.1),
    (609.6, 24.4, 3048, 15, 290, 7.25, 0, 0, 1.57, "end", 1.571, 2.82, 0.507, 0.505, 2290),
    (406.4, 16.3, 1219, 90, 360, 9.03, 0, 0, 6.56, "strain", 6.107, 7, 0.557, 0.26, 687.6),
    (219.1, 3.1, 1096, 30, 290, 0, 0, 0, -3.35, "strain", -2.639, 12.5, 0.418, 0.179, -33.28),
    (609.6, 8.7, 1829, 60, 415, 3.61, 0, 0, -4.26, "strain", -4.205, 8.69, 0.587, 0.268, -1154),
    (406.4, 5.8, 1219, 30, 360, 6.25, 0, 0, 1.94, "end", 1.94, 5.24, 0.407, 0.272, 269.1),
    (609.6, 6.8, 6096, 15, 290, 1.96, 0, 0, 1.29, "end", 1.156, 3.49, 0.161, 0.148, 638.7),
    (323.9, 4.6, 1620, 30, 415, 3.59, 0, 0, -1.95, "strain", -1.843, 4.81, 0.544, 0.236, -172.8),
    (609.6, 24.4, 914, 30, 360, 18.01, 0, 0, -0.726, "strain", -0.6112, 1.86, 0.414, 0.228, -1971),
    (219.1, 6.3, 329, 45, 360, 0, 0, 0, 3.16, "strain", 2.897, 7.61, 0.564, 0.172, 47.95),
    (406.4, 4.5, 2032, 90, 290, 0, 0, 0, 9.24, "oval", 6.485, 11.7, 0.222, 0.0754, 57.72),
    (609.6, 17.4, 1829, 90, 415, 7.32, 0, 0, -6.38, "strain", -6.088, 7, 0.563, 0.296, -2246),
    (609.6, 8.7, 1829, 15, 360, 0, 0, 0, -0.973, "strain", -0.902, 6.8, 0.53, 0.406, -953.6),
    (406.4, 8.1, 1219, 30, 360, 0, 0, 0, 5.05, "end", 2.642, 9.49, 0.401, 0.152, 235.5),
    (219.1, 4.4, 657, 45, 415, 5.1, 0, 0, 3.99, "strain", 3.97, 8.89, 0.597, 0.269, 63.17),
    (323.9, 3.6, 1620, 90, 415, 2.8, 0, 0, -6.57, "strain", -6.37, 6.24, 0.538, 0.355, -142.2),
    (609.6, 12.2, 1829, 45, 415, 0, 0, 0, -4.35, "strain", -3.435, 12.1, 0.444, 0.227, -1265),
    (609.6, 12.2, 6096, 45, 290, 3.55, 0, 0, 7.13, "strain", 6.382, 3.85, 0.528, 0.345, 1180),
    (323.9, 9.3, 486, 90, 415, 0, 0, 0, -5.55, "strain", -5.23, 10.5, 0.559, 0.305, -202.9),
    (508, 8.5, 15240, 20, 450, 0, 0, 0, 5.99, "end", 5.171, 5.27, 0.332, 0.279, 842.5),
    (323.9, 14.1, 486, 90, 415, 15.11, 0, 0, 3.94, "strain", 3.552, 5.17, 0.542, 0.185, 328.1),
    (508, 8.5, 15240, 20, 450, 9.19, 0, 0, -6.23, "strain", -6.045, 0.583, 0.584, 0.544, -805),
    (273, 10.9, 1638, 60, 360, 0, 0, 0, -5.24, "strain", -4.392, 3.59, 0.484, 0.24, -251.1),
    (762, 12.7, 3810, 45, 485, 12.33, 0, 0, -2.16, "strain", -2.147, 2.43, 0.592, 0.349, -2504),
    (508, 6.3, 5080, 90, 360, 0, 0, 0, 10.7, "oval", 8.307, 10.7, 0.16, 0.0902, 246.2),
    (323.9, 5.4, 972, 180, 360, 0, 0, 0, 15.3, "oval", 10.6, 10.6, 0.283, 0.0843, 50.74),
    (508, 8.5, 3048, 90, 360, 0, 0, 0, -9.36, "oval", -6.736, 11.3, 0.279, 0.143, -517.1),
    (508, 7.3, 12700, 45, 360, 0, 0, 0, -10.5, "strain", -10.24, 4.4, 0.569, 0.523, -647.9),
    (323.9, 14.1, 486, 90, 415, 0, 0, 0, -4.96, "strain", -4.363, 7.47, 0.523, 0.301, -351.4),
    (323.9, 16.2, 972, 10, 450, 9.48, 0, 0, -0.305, "strain", -0.2804, 0.907, 0.528, 0.52, -620.8),
)
_FRESH = (
    (273, 7.5, 1379, 50, 290, 0, 0, 0, 6.97, "strain", 5.197, 11.3, 0.489, 0.171, 94.81),
    (273, 5.7, 1835, 68, 415, 0, 0, 0, -9.34, "strain", -7.795, 13.7, 0.488, 0.212, -148.4),
    (168.3, 4.6, 871, 37, 290, 3.26, 0, 0, 5.25, "strain", 4.483, 8.61, 0.512, 0.426, 30.91),
    (914.4, 10.8, 4583, 60, 390, 4.2, 0, 0, -3.6, "strain", -3.482, 4.41, 0.545, 0.331, -3051),
    (762, 13, 5477, 49, 360, 7.5, 0, 0, 5.13, "end", 5.128, 2.98, 0.545, 0.455, 2228),
    (273, 6.3, 629, 79, 360, 0, 0, 0, -6.54, "strain", -5.111, 11.5, 0.452, 0.232, -93.2),
    (914.4, 17.2, 4826, 15, 360, 0, 0, 0, 2.27, "end", 1.684, 9.35, 0.191, 0.165, 3530),
    (508, 10.4, 1104, 51, 360, 3.01, 0, 0, -3.32, "strain", -3.004, 8.19, 0.5, 0.273, -729.2),
    (914.4, 17.2, 2423, 30, 415, 7.16, 0, 0, 2.76, "strain", 2.739, 7.28, 0.596, 0.405, 4821),
    (914.4, 11.9, 4336, 30, 320, 5.06, 0, 0, -1.63, "strain", -1.577, 3.14, 0.572, 0.275, -2577),
    (609.6, 12.2, 1829, 45, 360, 0, 60, 0, 4.23, "strain", 3.795, 10.7, 0.534, 0.128, 588.8),
    (609.6, 8.7, 3048, 90, 415, 0, 30, 0, -8.32, "oval", -6.871, 13.1, 0.309, 0.158, -790.6),
    (406.4, 10.2, 2032, 60, 360, 7.41, 70, 0, 6.47, "strain", 6.067, 6.51, 0.557, 0.337, 496.8),
    (323.9, 10.8, 486, 90, 240, 0, 0, 0, 4.67, "strain", 4.096, 6.63, 0.528, 0.106, 104.4),
    (914.4, 14.1, 4572, 60, 555, 0, 0, 0, -6.01, "oval", -5.018, 13.3, 0.326, 0.205, -3883),
    (762, 7.6, 30480, 10, 485, 6.84, 0, 0, -4.07, "end", -4.065, 0.468, 0.585, 0.55, -1647),
    (508, 12.7, 20320, 5, 360, 0, 0, 0, 1.7, "end", 1.704, 1.67, 0.368, 0.364, 1074),
    (114.3, 7.6, 152, 45, 240, 10.26, 0, 0, -1.25, "strain", -1.008, 1.97, 0.464, 0.302, -16.63),
    (323.9, 14.1, 486, 90, 415, 0, 0, 1993, -2.36, "strain", -2.006, 3, 0.483, 0.252, None),
    (508, 10.2, 2540, 45, 360, 0, 0, -2010, 5.81, "oval", 4.255, 10.8, 0.101, 0.045, None),
    (508, 10.2, 4064, 30, 415, 6.8, 0, 2317, -1.82, "strain", -1.811, 1.83, 0.598, 0.422, None),
    (406.4, 10.2, 1219, 60, 360, 0, 0, 1600, 3.83, "strain", 3.754, 7.65, 0.589, 0.22, None),
    (406.4, 10.2, 2032, 60, 360, 0, 0, -1600, -7.56, "oval", -7.073, 15.3, 0.253, 0.0967, None),
    (609.6, 8.7, 3048, 60, 360, 0, 70, 0, 7.65, "oval", 4.481, 10.2, 0.214, 0.0944, 282.6),
    (609.6, 8.7, 3048, 45, 360, 0, 70, 0, -4.68, "oval", -4.41, 15.4, 0.485, 0.203, -921.8),
    (609.6, 6.4, 6096, 30, 360, 3.82, 38, 0, -2.49, "strain", -2.407, 1.6, 0.579, 0.426, -740.6),
)
# fmt: on
#: The envelope was fitted to these.
FITTED = tuple(map(Model._make, _FITTED))
#: These played no part in the fit.
FRESH = tuple(map(Model._make, _FRESH))


class ModelCurve(NamedTuple):
    """A bend as in ``Model``, with its greatest tensile and compressive strains at each rotation.

    The curve stops where its run ended, or well past the library's limit.
    """

    diameter: float
    thickness: float
    radius: float
    angle: float
    yield_stress: float
    pressure: float
    earth_load: float
    axial_force: float
    rotation: tuple[float, ...]
    body_strain: tuple[float, ...]
    compression: tuple[float, ...]


def _read_curves(wanted_set):
    inputs, series = ModelCurve._fields[:-3], ModelCurve._fields[-3:]
    with Path(__file__).with_name("solid_bend_curves.csv").open(newline="") as file:
        rows = [row for row in csv.DictReader(file) if row["set"] == wanted_set]
    return tuple(
        ModelCurve(
            **{name: float(row[name]) for name in inputs},
            **{name: tuple(map(float, row[name].split())) for name in series},
        )
        for row in rows
    )


#: The envelope of compression, and the factor for nearly straight bends, were fitted to these.
FITTED_CURVES = _read_curves("fitted")
#: These played no part in that fit.
FRESH_CURVES = _read_curves("fresh")
