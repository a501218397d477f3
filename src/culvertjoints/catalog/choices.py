"""The pipes among which a design chooses, lightest first, and the name of any pipe."""

from typing import Any, NamedTuple

import numpy as np

from culvertjoints.docstrings import public
from culvertjoints.inputs.arguments import read_option, read_single
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.materials import MATERIALS, material_of
from culvertjoints.units import QuantityLike, common_shape, kinds
from culvertjoints.units.limits import POSITIVE


class Candidates(NamedTuple):
    """Single ``pipes``, and the same in that order as one ``array`` pipe, or None if none."""

    pipes: list[Any]
    array: Any


def standard_materials() -> list[str]:
    """Return the keys of the materials that have standard pipe."""
    return [key for key, material in MATERIALS.items() if hasattr(material, "standard")]


@public
def name_of(pipe: Pipe) -> Any:
    """Return a pipe's designation, or an array of them for an array of pipes.

    ``standard_pipe`` reads the name of a catalog pipe back. Any other pipe is named by its inside
    diameter and whatever else is known, without a claim to a standard wall.

    Returns
    -------
    str or array of str
        The name that a contract would give the pipe.

    Examples
    --------
    >>> from culvertjoints import standard_pipe
    >>> name_of(standard_pipe('36" R.C.P. CL 3')), name_of(standard_pipe("1200mm CSP 14ga"))
    ('36 in RCP class III wall B', '1200 mm CSP 68 x 13 2.0 mm helical')
    """
    return material_of(pipe).designation()


@public
def grades(pipe: Pipe) -> list[tuple[Any, Any]]:
    """Return the same pipe in each class, or in each gauge from 16, lightest first.

    Whatever gave the strength of the pipe's own class or sheet is dropped: its D-load, or its
    thickness, inertia and seam strength.

    Returns
    -------
    list of (pipe, bool)
        Each pipe, and whether it is made. For an array of pipes that is an array of the same shape.

    Examples
    --------
    >>> from culvertjoints import standard_pipe
    >>> [pipe.pipe_class for pipe, made in grades(standard_pipe("36 in RCP")) if made]
    ['II', 'III', 'IV', 'V']
    """
    found, shape = material_of(pipe).grades(), common_shape(pipe.array_shapes)
    return [(each, np.broadcast_to(made, shape) if shape else bool(made)) for each, made in found]


@public
def candidates(
    material: str, diameter: QuantityLike, *, length: QuantityLike | None = None
) -> Candidates:
    """Return every standard pipe of one material and size, lightest first.

    Parameters
    ----------
    material : str
        "concrete" (ordered by class, then wall), "corrugated_steel" or "corrugated_aluminum" (by
        weight of metal, over corrugations and gauges), "pvc" (by SDR), or another material's key.
    diameter : length
        The nominal size.
    length : length, optional
        The length of each pipe, from joint to joint.

    Returns
    -------
    Candidates
        The pipes. There are none if the size is not made.

    Examples
    --------
    >>> name_of(candidates("pvc", "8 in").array).tolist()
    ['8 in PVC SDR 35', '8 in PVC SDR 26']
    """
    rules = MATERIALS[read_option(material, "material", standard_materials())]
    read_single(diameter, kinds.SIZE, "diameter", POSITIVE)
    choices = rules.choices(diameter)
    if not choices:
        return Candidates([], None)
    pipes = [rules.standard(diameter, **choice, length=length) for choice in choices]
    columns = {name: [choice[name] for choice in choices] for name in choices[0]}
    return Candidates(
        pipes, rules.standard(diameter if columns else [diameter], **columns, length=length)
    )
