"""The cover over a pipe, from the levels of the ground and of its invert."""

from typing import Any

import numpy as np

from culvertjoints.catalog.designation import standard_pipe
from culvertjoints.docstrings import public
from culvertjoints.inputs.base import shapes_of
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.materials import material_of
from culvertjoints.units import Quantity, QuantityLike, common_shape, from_si, kinds, read, require
from culvertjoints.units.annotations import Numbers

#: Levels that differ by less than this many meters are the same, but for rounding.
_SAME_LEVEL = 1e-7


@public
def cover_from_levels(pipe: Pipe | str, ground: QuantityLike, invert: QuantityLike) -> Quantity:
    """Return the cover to the top of a pipe: the ground less the invert, the rise and the wall.

    A schedule's columns of levels are read in the same way. Arrays broadcast, so that one call
    serves both ends of a run.

    Parameters
    ----------
    ground : length
        The level of the ground, the rim or the road above the pipe.
    invert : length
        The level of the inside bottom of the pipe, from the same datum.

    Returns
    -------
    Quantity
        The cover, in the unit of ``ground``.

    Raises
    ------
    InputError
        Where the ground is below the top of the pipe.

    Examples
    --------
    >>> import culvertjoints as cj
    >>> rims, inverts = cj.Q([110.0, 112.5], "ft"), cj.Q([104.0, 103.5], "ft")
    >>> cj.cover_from_levels("24 in RCP class III", rims, inverts).m_as("ft").round(2).tolist()
    [3.75, 6.75]
    """
    height = crown_height(standard_pipe(pipe) if isinstance(pipe, str) else pipe)
    top, bottom = read(ground, kinds.LENGTH, "ground"), read(invert, kinds.LENGTH, "invert")
    common_shape(shapes_of({"pipe": height, "ground": top.si, "invert": bottom.si}))
    meters = cover_in_meters(top.si, bottom.si, height)
    problem = "is below the top of the pipe"
    require(meters >= 0, "ground", problem, ground=top.value, invert=bottom.value)
    cover: Quantity = from_si(meters, kinds.LENGTH).to(top.value.units)
    return cover


def crown_height(pipe: Any) -> Numbers:
    """Return the height from a pipe's invert to its top, which is its inside rise and one wall."""
    material = material_of(pipe)
    return (material.inside.rise + material.outside.rise) / 2


def cover_in_meters(ground: Numbers, invert: Numbers, height: Numbers) -> Numbers:
    """Return the cover over a pipe of some ``height``. It is negative if the pipe stands out."""
    cover = ground - invert - height
    return np.where(np.abs(cover) < _SAME_LEVEL, 0.0, cover)[()]
