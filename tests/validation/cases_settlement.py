"""Steel pipeline in settling ground."""

import culvertjoints as cj
from tests.validation.record import Group, Row

PIPE = cj.SteelPipe(outside_diameter="323.9 mm", thickness="12.7 mm", yield_stress="360 MPa")
SPRINGS = cj.SoilSprings(
    stiffness="4000 kN/m^2", bearing_capacity="120 kN/m", uplift_capacity="40 kN/m"
)
RAMP = cj.settlement_step(depth="0.5 m", length="60 m", width="1 m")


def rows():
    result = cj.check_settlement(PIPE, SPRINGS, RAMP, ovalization=False)
    yield Row("Peak moment", "425.57", "kN*m", result.peak_moment, 0.015)
    yield Row("Peak curvature", "0.023344", "1/m", result.peak_curvature, 0.05)


GROUPS = [
    Group(
        "A step of 0.5 m",
        "OpenSees 3.7.1, a fiber section on elastic-perfectly plastic springs every 0.1 m",
        "A weightless 323.9 by 12.7 mm pipe, 60 m long, that stays round and bends to 2.1 times "
        "its yield curvature. The reference curvature is good to about 3%.",
        rows,
        "OpenSees",
    )
]
