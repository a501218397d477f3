"""How wheels spread through the fill."""

from typing import NamedTuple

import numpy as np

from culvertjoints import loads
from culvertjoints.beam.element import Array
from culvertjoints.inputs.factors import LoadFactors
from culvertjoints.loading.vehicle_layout import VehicleLayout
from culvertjoints.loads.wheel import DISTRIBUTION_FACTOR
from culvertjoints.report import Calculation
from culvertjoints.units import kinds
from culvertjoints.units.annotations import Numbers


def distribution_of(given: Numbers) -> Numbers:
    """Return a ``LoadFactors.distribution`` in SI, or the usual value where it was left out."""
    return DISTRIBUTION_FACTOR if given is None else given


def distribution_factor(calc: Calculation, factors: LoadFactors) -> Numbers:
    """Return the live load distribution factor, and list it among a sheet's inputs."""
    value = distribution_of(factors.si.distribution)
    source = "default" if factors.distribution is None else "given"
    return calc.given("Live load distribution factor", "LLDF", value, kinds.RATIO, source=source)


class Fill(NamedTuple):
    """The fill over a pipe of a contact ``diameter``, in SI. A wheel's load is multiplied by
    ``factor`` and its patch grows by ``growth``, as NCHRP 190's prism (F.24)."""

    diameter: Numbers
    growth: Numbers
    factor: Numbers

    @classmethod
    def of(cls, cover: Numbers, diameter: Numbers, height: Numbers, factors: LoadFactors) -> "Fill":
        """Return the fill of a ``cover`` over a pipe of a contact ``diameter`` and ``height``."""
        si, depth = factors.si, loads.springline_depth.si(cover=cover, diameter=height)
        impact = si.impact
        if impact is None:
            at = depth if si.impact_depth == "springline" else cover
            impact = loads.dynamic_allowance.si(depth=at)
        growth = loads.spread_length.si(
            length=0.0, depth=depth, distribution_factor=distribution_of(si.distribution)
        )
        factor = loads.factored_wheel.si(
            load=1.0, impact=impact, load_factor=si.live, multiple_presence=si.multiple_presence
        )
        return cls(diameter, growth, factor)

    def intensities(self, heading: VehicleLayout) -> Array:
        """Each row's load per length of pipe, for each place across the vehicle where the pipe
        could be worst off: (places, rows, fills). Prisms add where they overlap.

        A lane's share on the pipe rises, stays level and falls as the pipe moves across, so the
        worst place is at an end of some lane's level part.
        """
        center, slack, size = heading.lanes
        width = size + self.growth
        level = np.abs(width - self.diameter) / 2
        places = np.concatenate([center - level, center + slack + level])[:, None]
        beside = np.maximum(np.maximum(center - places, places - center - slack) - level, 0)
        shares = np.maximum(np.minimum(width, self.diameter) - beside, 0) / width
        on_pipe = np.einsum("pl...,rl...->pr...", shares, heading.loads)
        if heading.alike:
            on_pipe = on_pipe.max(axis=0, keepdims=True)
        intensities: Array = loads.wheel_line_load.si(
            wheel_load=self.factor * on_pipe, share=1, spread_length=heading.rows.size + self.growth
        )
        return intensities
