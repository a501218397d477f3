"""The pipes among which a design chooses, lightest first."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from culvertjoints.catalog import tables
from culvertjoints.catalog.makers import MAKERS, class_is_made, wall_thickness
from culvertjoints.catalog.sizes import named_size
from culvertjoints.errors import InputError
from culvertjoints.inputs.arguments import expect, read_option, read_single
from culvertjoints.inputs.pipes import PIPE_CLASSES, CorrugatedMetalPipe, Pipe, RigidPipe
from culvertjoints.properties import metals
from culvertjoints.ring import corrugation_area
from culvertjoints.units import QuantityLike, common_shape, kinds
from culvertjoints.units.constants import INCH
from culvertjoints.units.limits import POSITIVE

#: The materials whose walls the catalog knows.
MATERIALS = ("concrete", "corrugated_steel", "corrugated_aluminum", "pvc")
#: A metric wall is thinner than its inch namesake by up to this share.
_METRIC_WALL = 0.03


class Candidates(NamedTuple):
    """Single ``pipes``, and the same in that order as one ``array`` pipe, or None if none."""

    pipes: list[Pipe]
    array: Pipe | None


def grades(pipe: RigidPipe | CorrugatedMetalPipe) -> list[tuple[Pipe, Any]]:
    """The same pipe in each class, or each gauge from 16, lightest first, with whether it is made.

    For an array of pipes, that is an array of the same shape. Whatever gave the strength of the
    pipe's own class or sheet is dropped: its D-load, or its thickness, inertia and seam strength.

    >>> from culvertjoints import standard_pipe
    >>> [pipe.pipe_class for pipe, made in grades(standard_pipe("36 in RCP")) if made]
    ['II', 'III', 'IV', 'V']
    """
    expect(pipe, "pipe", RigidPipe, CorrugatedMetalPipe)
    found = _classes(pipe) if isinstance(pipe, RigidPipe) else _gauges(pipe)
    shape = common_shape(pipe.array_shapes)
    return [(each, np.broadcast_to(made, shape) if shape else bool(made)) for each, made in found]


def _classes(pipe: RigidPipe) -> list[tuple[Pipe, Any]]:
    size = named_size(pipe.inside_diameter, tables.CONCRETE_SIZES).inches
    inches = np.where(np.isnan(size), pipe.si.inside_diameter / INCH, size)
    wall = (pipe.si.outside_diameter - pipe.si.inside_diameter) / 2 / INCH
    in_wall_c = wall > (1 - _METRIC_WALL) * wall_thickness(inches, "C")
    return [
        (
            replace(pipe, pipe_class=name, d_load=None, bearing_strength=None),
            class_is_made(name, inches, in_wall_c),
        )
        for name in PIPE_CLASSES
    ]


def _gauges(pipe: CorrugatedMetalPipe) -> list[tuple[Pipe, Any]]:
    if pipe.corrugation is None:
        raise InputError("corrugation", "CorrugatedMetalPipe needs it here, to try each gauge")
    assumed = [name for name in pipe.assumed if name != "gauge"]
    found: list[tuple[Pipe, Any]] = []
    for gauge in tables.USUAL_GAUGES:
        made: Any = True
        for name, rolled in tables.ROLLED.items():
            made = made & ((pipe.corrugation != name) | (gauge in rolled.gauges))
        graded = replace(
            pipe,
            gauge=gauge,
            thickness=None,
            wall_inertia=None,
            seam_strength=None,
            assumed=assumed,
        )
        found.append((graded, made))
    return found


def candidates(
    material: str, diameter: QuantityLike, *, length: QuantityLike | None = None
) -> Candidates:
    """Every standard pipe of one material and size, lightest first; none if the size is not made.

    ``material`` is "concrete" (by class, then wall), "corrugated_steel" or "corrugated_aluminum"
    (by weight of metal, over corrugations and gauges) or "pvc" (by SDR).

    >>> from culvertjoints.catalog import name_of
    >>> name_of(candidates("pvc", "8 in").array).tolist()
    ['8 in PVC SDR 35', '8 in PVC SDR 26']
    """
    material = read_option(material, "material", MATERIALS)
    read_single(diameter, kinds.SIZE, "diameter", POSITIVE)
    choices = _choices(material, float(named_size(diameter, tables.METAL_SIZES).inches))
    if not choices:
        return Candidates([], None)
    maker = MAKERS[material]
    pipes = [maker(diameter, *choice, length=length) for choice in choices]
    return Candidates(pipes, maker(diameter, *zip(*choices, strict=True), length=length))


def _choices(material: str, inches: float) -> list[tuple[Any, ...]]:
    """The arguments that follow the diameter, for each pipe that is made."""
    if material == "concrete":
        return [
            (name, wall)
            for name in PIPE_CLASSES
            for wall in tables.WALLS
            if inches in tables.CONCRETE_SIZES and class_is_made(name, inches, wall == "C")
        ]
    if material == "pvc":
        ratios = [35] if inches in tables.PVC_LEAST_WALL else tables.PVC_STIFFNESS
        return [(sdr,) for sdr in ratios if inches in tables.PVC_OUTSIDE]
    metal = material.removeprefix("corrugated_")

    def volume(choice: tuple[str, int]) -> float:
        shape, thickness = (
            metals.corrugation_shape(choice[0]),
            metals.base_thickness(metal, choice[1]),
        )
        area = corrugation_area.si(thickness=thickness, **shape._asdict())
        return float(area * (inches * INCH + shape.depth))

    rolled = [name for name in tables.CORRUGATIONS[metal] if inches in tables.ROLLED[name].sizes]
    return sorted(((n, gauge) for n in rolled for gauge in tables.ROLLED[n].gauges), key=volume)
