"""Standard pipe by keyword. Every argument may be a list, and lists broadcast."""

import re
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from culvertjoints.catalog import tables
from culvertjoints.catalog.sizes import Size, nearest, read_size, require_made
from culvertjoints.errors import InputError
from culvertjoints.inputs.arguments import is_many, read_each, respelled, squeezed
from culvertjoints.inputs.base import Input, read_field, shapes_of
from culvertjoints.inputs.pipes import CorrugatedMetalPipe, Pipe, RigidPipe, ThermoplasticPipe
from culvertjoints.properties.materials import SHORT_TERM_MODULUS
from culvertjoints.properties.rigidity import plain_pipe_rigidity
from culvertjoints.units import NumberLike, Q, QuantityLike, common_shape, kinds, require, to_si
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import INCH
from culvertjoints.units.conversion import in_display_units


def concrete(
    diameter: QuantityLike,
    pipe_class: ArrayLike | None = None,
    wall: ArrayLike | None = None,
    *,
    length: QuantityLike | None = None,
) -> RigidPipe:
    """Reinforced concrete pipe to ASTM C76, in ``wall`` "B" or "C".

    Left out, the wall is B (C where Class V is made in no other), the length is 8 ft, and the
    class stays open for a check to find. The concrete is taken at 4 ksi.

    >>> concrete("36 in", "III").outside_diameter.m_as("in")
    44.0
    """
    size = read_size(diameter, tables.CONCRETE_SIZES, "concrete pipe", "a RigidPipe")
    classes = _read(RigidPipe, "pipe_class", pipe_class)
    walls = None if wall is None else _read_walls(wall)
    _require_broadcast(size, length, pipe_class=classes, wall=walls)
    if walls is None:
        only_c = (classes == "V") & (size.inches > tables.GREATEST_OF_CLASS_V["B"])
        walls = np.where(only_c, "C", "B") if np.any(only_c) else "B"

    def problem(inches: float, name: str) -> str:
        b, c = map(size.words, tables.GREATEST_OF_CLASS_V.values())
        rule = f"Class V ends at {b} in wall B and at {c} in wall C"
        if name == "I":
            rule = f"Class I starts at {size.words(tables.LEAST_OF_CLASS_I)}"
        return f"{rule}; got {size.words(inches)}. For a special design, give a RigidPipe"

    made = class_is_made(classes, size.inches, walls == "C")
    require_made(made, "pipe_class", problem, size.inches, classes)
    thickness = wall_thickness(size.inches, walls)
    usual_length = size.quantity(tables.CONCRETE_LENGTH).to(kinds.LENGTH.shown_in(size.system))
    return RigidPipe(
        inside_diameter=size.quantity(size.inches),
        outside_diameter=size.quantity(size.inches + 2 * thickness),
        length=usual_length if length is None else length,
        pipe_class=classes,
        compressive_strength=tables.CONCRETE_STRENGTH,
        assumed=_assumed(size, outside_diameter=wall, length=length, compressive_strength=None),
    )


def wall_thickness(inches: Numbers, wall: Any) -> Numbers:
    """The thickness in inches of a concrete pipe's wall B or C."""
    return inches / 12 + np.where(wall == "C", tables.WALLS["C"], tables.WALLS["B"])


def class_is_made(pipe_class: Any, inches: Numbers, in_wall_c: Any) -> Any:
    """Whether ASTM C76 tabulates a class at a nominal size."""
    greatest = np.where(in_wall_c, tables.GREATEST_OF_CLASS_V["C"], tables.GREATEST_OF_CLASS_V["B"])
    too_small = np.logical_and(pipe_class == "I", inches < tables.LEAST_OF_CLASS_I)
    return ~(too_small | np.logical_and(pipe_class == "V", inches > greatest))


def corrugated_steel(
    diameter: QuantityLike,
    corrugation: ArrayLike | None = None,
    gauge: NumberLike | None = None,
    *,
    seam: ArrayLike | None = None,
    length: QuantityLike | None = None,
) -> CorrugatedMetalPipe:
    """Corrugated steel pipe to AASHTO M 36.

    Left out, the gauge is 16 and the seam helical. The corrugation is then 2-2/3 x 1/2 from 12 to
    84 in., 1-1/2 x 1/4 in smaller sizes and 3 x 1 in larger ones.

    >>> corrugated_steel(["48 in", "96 in"], gauge=12).corrugation.tolist()
    ['2-2/3 x 1/2', '3 x 1']
    """
    return _corrugated("steel", diameter, corrugation, gauge, seam, length)


def corrugated_aluminum(
    diameter: QuantityLike,
    corrugation: ArrayLike | None = None,
    gauge: NumberLike | None = None,
    *,
    seam: ArrayLike | None = None,
    length: QuantityLike | None = None,
) -> CorrugatedMetalPipe:
    """Corrugated aluminum pipe, with the sizes and defaults of ``corrugated_steel`` but no 5 x 1
    corrugation."""
    return _corrugated("aluminum", diameter, corrugation, gauge, seam, length)


def _corrugated(
    metal: str, diameter: Any, corrugation: Any, gauge: Any, seam: Any, length: Any
) -> CorrugatedMetalPipe:
    what, otherwise = f"corrugated {metal} pipe", "a CorrugatedMetalPipe"
    size = read_size(diameter, tables.METAL_SIZES, what, otherwise)
    given = {"corrugation": corrugation, "gauge": gauge, "seam": seam}
    read = {name: _read(CorrugatedMetalPipe, name, value) for name, value in given.items()}
    _require_broadcast(size, length, **read)
    made_in = {n: np.isin(size.inches, tables.ROLLED[n].sizes) for n in tables.CORRUGATIONS[metal]}
    names = read["corrugation"]
    if names is None:
        names = np.array(list(made_in))[np.argmax(list(made_in.values()), axis=0)]

    def problem(inches: float, name: Any) -> str:
        if name not in made_in:
            return f"{what} is listed in {', '.join(made_in)}. For any other, give {otherwise}"
        near = nearest(size, inches, tables.ROLLED[name].sizes)
        return f"{name} is not made in {size.words(inches)}: {near}"

    made = np.any([(names == name) & fits for name, fits in made_in.items()], axis=0)
    require_made(made, "corrugation", problem, size.inches, names)
    return CorrugatedMetalPipe(
        inside_diameter=size.quantity(size.inches),
        corrugation=names,
        gauge=tables.USUAL_GAUGES[0] if gauge is None else read["gauge"],
        metal=metal,
        seam="helical" if seam is None else read["seam"],
        length=length,
        assumed=_assumed(size, **given),
    )


def pvc(
    diameter: QuantityLike, sdr: NumberLike | None = None, *, length: QuantityLike | None = None
) -> ThermoplasticPipe:
    """Solid-wall PVC sewer pipe of ``sdr`` 35 (if left out) or 26, with a life of 50 years.

    Up to 15 in. the wall is the outside diameter over the SDR (ASTM D3034). From 18 in., 35 means
    ASTM F679's least wall for 46 psi, which is thinner, and there is no 26.

    >>> round(pvc("8 in", 35).wall_area.m_as("in"), 3)
    0.24
    """
    otherwise = "a ThermoplasticPipe"
    size = read_size(diameter, tuple(tables.PVC_OUTSIDE), "solid-wall PVC pipe", otherwise)
    ratio = to_si(35 if sdr is None else respelled(sdr, _sdr_number), kinds.RATIO, "sdr")
    problem = f"must be 35 or 26 (for any other, give {otherwise})"
    require(np.isin(ratio, list(tables.PVC_STIFFNESS)), "sdr", problem, sdr=ratio)
    _require_broadcast(size, length, sdr=ratio)
    outside, least = size.cell(tables.PVC_OUTSIDE), size.cell(tables.PVC_LEAST_WALL)
    require_made(
        np.isnan(least) | (ratio == 35),
        "sdr",
        lambda inches: (
            f"SDR 26 ends at {size.words(15)} in the catalog; got {size.words(inches)}. "
            f"Give {otherwise} with the maker's least wall"
        ),
        size.inches,
    )
    wall = np.where(np.isnan(least), outside / ratio, least)[()]
    rigidity = plain_pipe_rigidity.si(
        modulus=SHORT_TERM_MODULUS["PVC"][0],
        inside_diameter=(outside - 2 * wall) * INCH,
        outside_diameter=outside * INCH,
    )
    kind = kinds.FLEXURAL_RIGIDITY
    return ThermoplasticPipe(
        material="PVC",
        inside_diameter=size.quantity(outside - 2 * wall),
        outside_diameter=size.quantity(outside),
        length=length,
        flexural_rigidity=Q(
            in_display_units(rigidity, kind, size.system), kind.shown_in(size.system)
        ),
        contact_diameter=size.quantity(outside),
        centroid_diameter=size.quantity(outside - wall),
        wall_area=size.quantity(wall),
        effective_area=size.quantity(wall),
        wall_inertia=size.quantity(wall**3 / 12, 3),
        design_life=tables.PVC_LIFE,
        assumed=_assumed(size, wall_area=sdr, design_life=None),
    )


def hdpe(diameter: QuantityLike, *, length: QuantityLike | None = None) -> ThermoplasticPipe:
    """Corrugated HDPE pipe with the greatest outside diameter of AASHTO M 294, and no wall.

    Walls differ by maker: add the maker's with ``dataclasses.replace``.
    """
    return _profile_wall("HDPE", diameter, length)


def pp(diameter: QuantityLike, *, length: QuantityLike | None = None) -> ThermoplasticPipe:
    """Corrugated polypropylene pipe with no wall, like ``hdpe``.

    HDPE's greatest outside diameter stands in for the maker's, which no table here gives.
    """
    return _profile_wall("PP", diameter, length)


def _profile_wall(material: str, diameter: Any, length: Any) -> ThermoplasticPipe:
    otherwise = "a ThermoplasticPipe with the maker's outside_diameter"
    size = read_size(diameter, tuple(tables.HDPE_OUTSIDE), f"corrugated {material} pipe", otherwise)
    _require_broadcast(size, length)
    return ThermoplasticPipe(
        material=material,
        inside_diameter=size.quantity(size.inches),
        outside_diameter=size.quantity(size.cell(tables.HDPE_OUTSIDE)),
        length=length,
        assumed=_assumed(size, outside_diameter=None),
    )


MAKERS: dict[str, Callable[..., Pipe]] = {
    "concrete": concrete,
    "corrugated_steel": corrugated_steel,
    "corrugated_aluminum": corrugated_aluminum,
    "pvc": pvc,
    "hdpe": hdpe,
    "pp": pp,
}


def _read(cls: type[Input], name: str, value: Any) -> Any:
    return read_field(value, name, cls.specs[name])[1]


def _read_walls(wall: Any) -> Any:
    def letter(text: str) -> str:
        if (found := squeezed(text).replace("wall", "").upper()) not in tables.WALLS:
            problem = "must be 'B' or 'C' (for any other, give a RigidPipe with its diameters)"
            raise InputError("wall", f"{problem}; got {text[:40]!r}")
        return found

    return read_each(wall, "wall", letter) if is_many(wall) else letter(str(wall))


def _sdr_number(text: str) -> str:
    return re.sub(r"(?i)^\s*s?dr[ -]*", "", text)


def _require_broadcast(size: Size, length: Any, **others: Any) -> None:
    si = None if length is None else to_si(length, kinds.LENGTH, "length")
    common_shape(shapes_of({"diameter": size.inches, **others, "length": si}))


def _assumed(size: Size, **given: Any) -> list[str]:
    """The fields for which the caller gave None, and the bore where a metric name stood for it."""
    left_out = [name for name, value in given.items() if value is None]
    return ["inside_diameter"] * size.renamed + left_out
