"""The pipeline as a yielding beam, taken through its settlement and on to its first limit state."""

from typing import Any, NamedTuple

import numpy as np

from culvertjoints.beam import SLOPE, Beam, Mesh
from culvertjoints.beam.element import Array
from culvertjoints.beam.increments import march
from culvertjoints.beam.model import along
from culvertjoints.beam.yielding import Springs, State, YieldingBeam
from culvertjoints.design.settlement.sections import SectionTable
from culvertjoints.errors import InputError
from culvertjoints.flexible import decay_rate
from culvertjoints.report.progress import progress

MOST_ELEMENTS = 200_000
#: The search for a limit state beyond the given settlement stops at this slope of the pipe,
LAST_SLOPE = 0.5
#: or when the differential settlement is this share of the pipe's length.
LAST_SHARE = 0.25


class Path(NamedTuple):
    """``design`` is the state at the given settlement, or ``last`` if that is not reached.

    ``last`` is the state at the first limit state if ``limited``, or else where the search ended.
    """

    design: State
    last: State
    limited: bool
    yield_factor: float | None


def longest_element(springs: Any, rigidity: float, outside_diameter: float) -> float:
    """Short enough for a plastic zone, about a diameter long, and for the elastic waves."""
    stiffest = _rows(springs.stiffness)[1].max()
    rate = decay_rate.si(soil_stiffness=stiffest, diameter=1.0, flexural_rigidity=rigidity)
    return float(min(outside_diameter / 4, 1 / (16 * rate)))


def largest_reaction(springs: Any) -> float:
    """The most that the soil can exert anywhere."""
    return float(
        max(_rows(springs.bearing_capacity)[1].max(), _rows(springs.uplift_capacity)[1].max())
    )


def pipeline(
    ground: Array, springs: Any, table: SectionTable, rigidity: float, longest: float
) -> YieldingBeam:
    """The beam that spans a settlement profile. ``springs`` is a ``SoilSprings`` in SI."""
    ends = ground[0, [0, -1]]
    if np.ptp(ends) > MOST_ELEMENTS * longest:
        raise InputError(
            "settlement",
            f"spans more than {MOST_ELEMENTS:,} elements of {longest:.3g} m: shorten it",
        )
    profiles = [_rows(value) for value in vars(springs).values()]
    breaks = np.concatenate([ground[0], *(rows[0] for rows in profiles)])
    mesh = Mesh(Beam(rigidity, ends, np.zeros(1)), breaks, longest)
    soil = Springs(*(along(mesh.middles, rows) for rows in profiles))
    return YieldingBeam(mesh, soil, table.moment, along(mesh.middles, ground))


def follow(model: YieldingBeam, table: SectionTable, yield_moment: float, increments: int) -> Path:
    """Impose the settlement, and then more of it, until a limit state or the end of the search."""
    last = design = model.at_rest()
    if table.fails_at_rest:
        return Path(design, last, True, None)

    def yielding(state: State) -> float:
        return float(np.abs(state.moment).max() / yield_moment)

    def usage(state: State) -> float:
        return float(table.usage(state.reached, state.reaction).max())

    differential, yield_factor = np.ptp(model.ground), None
    room = LAST_SHARE * np.ptp(model.mesh.nodes) / differential if differential else 1.0
    steps = march(
        model,
        increments=increments,
        yield_curvature=table.section.yield_curvature,
        last_factor=max(1.0, room),
        marks=[yielding, usage],
    )
    for last in progress(steps, "Settlement steps"):
        design = last if last.factor <= 1 else design
        if yield_factor is None and yielding(last) >= 1:
            yield_factor = last.factor
        if usage(last) >= 1:
            return Path(design, last, True, yield_factor)
        if last.factor >= 1 and np.abs(last.starts[SLOPE]).max() > LAST_SLOPE:
            break
    return Path(design, last, False, yield_factor)


def _rows(value: Any) -> Array:
    """A field that is one value or a profile, as a profile."""
    return value if np.ndim(value) else np.array([[0.0], [value]])
