"""A pipe's designation, as a contract would write it."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from culvertjoints.catalog import tables
from culvertjoints.catalog.makers import wall_thickness
from culvertjoints.catalog.sizes import Size
from culvertjoints.inputs import gauges
from culvertjoints.inputs.arguments import expect
from culvertjoints.inputs.pipes import (
    PIPES,
    CorrugatedMetalPipe,
    Pipe,
    RigidPipe,
    ThermoplasticPipe,
)
from culvertjoints.properties.metals import gauge_of
from culvertjoints.units import System, common_shape, system_of
from culvertjoints.units.constants import INCH


def name_of(pipe: Pipe) -> Any:
    """A pipe's designation, or an array of them for an array of pipes.

    ``standard_pipe`` reads the name of a catalog pipe back. Any other pipe is named by its inside
    diameter and whatever else is known, without a claim to a standard wall.

    >>> from culvertjoints import standard_pipe
    >>> name_of(standard_pipe('36" R.C.P. CL 3')), name_of(standard_pipe("1200mm CSP 14ga"))
    ('36 in RCP class III wall B', '1200 mm CSP 68 x 13 2.0 mm helical')
    """
    expect(pipe, "pipe", *PIPES)
    si, system = pipe.si, system_of(pipe.inside_diameter)
    name: Callable[..., str]
    if isinstance(pipe, RigidPipe):
        name, parts = _rigid, [si.outside_diameter / INCH, si.pipe_class]
    elif isinstance(pipe, CorrugatedMetalPipe):
        named = si.corrugation if isinstance(si.corrugation, str | np.ndarray) else None
        gauge = np.nan_to_num(gauge_of(pipe))
        name, parts = _metal, [si.metal, named, gauge, si.thickness, si.seam]
    else:
        name, parts = _plastic, [si.outside_diameter / INCH, _material(pipe), si.wall_area]
    names = np.frompyfunc(cache(name), 2 + len(parts), 1)(system, si.inside_diameter / INCH, *parts)
    shape = common_shape(pipe.array_shapes)
    return np.broadcast_to(np.asarray(names, dtype=str), shape) if shape else str(names)


def _rigid(system: System, inside: float, outside: float, pipe_class: str | None) -> str:
    size, of_class = _size(system, inside), f" class {pipe_class}" if pipe_class else ""
    if any(_same(inside, made) for made in tables.CONCRETE_SIZES):
        for wall in tables.WALLS:
            if _same(outside, inside + 2 * wall_thickness(inside, wall)):
                return f"{size} RCP{of_class} wall {wall}"
    return f"{size} rigid pipe{of_class}"


def _metal(
    system: System,
    inside: float,
    metal: str,
    corrugation: str | None,
    gauge: float,
    thickness: float | None,
    seam: str | None,
) -> str:
    if system == "SI" and corrugation in tables.ROLLED:
        corrugation = tables.ROLLED[corrugation].metric
    sheet = _length(system, thickness / INCH) if thickness else None
    if gauge:
        millimeters = gauges.SHEETS[metal].metric[gauges.GAUGES.index(int(gauge))][-1]
        sheet = f"{gauge:g} ga" if system == "US" else f"{millimeters:.1f} mm"
    kind = "CSP" if metal == "steel" else "CAP"
    return " ".join(filter(None, (_size(system, inside), kind, corrugation, sheet, seam)))


def _plastic(system: System, inside: float, outside: float, name: str, area: float | None) -> str:
    wall = (outside - inside) / 2
    if name == "PVC" and area is not None and _same(area / INCH, wall):
        for size in (size for size, made in tables.PVC_OUTSIDE.items() if _same(outside, made)):
            if _same(wall, tables.PVC_LEAST_WALL.get(size, 0)):
                return f"{_size(system, size)} PVC PS {tables.PVC_STIFFNESS[35]}"
            return f"{_size(system, size)} PVC SDR {outside / wall:.3g}"
    return f"{_size(system, inside)} {name}"


def _material(pipe: ThermoplasticPipe) -> str:
    return pipe.material if isinstance(pipe.material, str) else pipe.material.name


def _size(system: System, inches: float) -> str:
    if any(_same(inches, made) for made in tables.METAL_SIZES):
        return Size(inches, system).words(round(inches))
    return _length(system, inches)


def _length(system: System, inches: float) -> str:
    return f"{inches:.5g} in" if system == "US" else f"{inches * INCH * 1000:.5g} mm"


def _same(inches: float, other: float) -> bool:
    return bool(abs(inches - other) < 1e-4)
