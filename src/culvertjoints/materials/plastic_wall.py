"""The material and section of a thermoplastic wall, written on the sheet."""

from typing import NamedTuple

import numpy as np

from culvertjoints import ring
from culvertjoints.inputs.materials import Material
from culvertjoints.inputs.pipes import ThermoplasticPipe
from culvertjoints.materials.flexible import require_possible_wall
from culvertjoints.properties import materials
from culvertjoints.properties.table import bin_index
from culvertjoints.report import Calculation
from culvertjoints.sources import ppi
from culvertjoints.units import below, exceeds, kinds, require
from culvertjoints.units.annotations import Numbers

EFFECTIVE_AREA = "Effective wall area"
#: A wall that fills this share of its depth is solid.
SOLID = 0.95


class Plastic(NamedTuple):
    """A material at the design life, in SI."""

    short_term_modulus: Numbers
    long_term_modulus: Numbers
    tension_strain_limit: Numbers
    compression_strain_limit: Numbers


class Wall(NamedTuple):
    """A wall in SI. ``diameter`` is to its centroid, and ``fiber`` from there to the far face."""

    plastic: Plastic
    area: Numbers
    effective_area: Numbers
    inertia: Numbers
    diameter: Numbers
    fiber: Numbers


def is_solid(pipe: ThermoplasticPipe) -> Numbers:
    """Return whether the wall is solid."""
    si = pipe.si
    if si.wall_area is None:
        return np.False_
    return si.wall_area >= SOLID * (si.outside_diameter - si.inside_diameter) / 2


def wall_of(calc: Calculation, pipe: ThermoplasticPipe, source: str) -> Wall:
    """Return everything about the pipe that the ring checks use, which came from a ``source``."""
    calc.use(pipe, "effective_area", source=source)
    si = calc.use(pipe, "centroid_diameter", "wall_area", "wall_inertia", source=source)
    require_possible_wall(pipe, si.outside_diameter)
    plastic = _plastic(calc, pipe)
    diameter = si.centroid_diameter
    if diameter is None:
        diameter = (si.inside_diameter + si.outside_diameter) / 2
        calc.record("Diameter to the wall's centroid", "D = (D_i + D_o)/2", diameter, kinds.SIZE)
        calc.warn(
            "The centroid is assumed at mid-wall. That understates the bending strain of most "
            "profile walls: give the diameter to the centroid, from the maker.",
            where=~is_solid(pipe),
        )
    calc.record("Radius to the wall's centroid", "R = D/2", diameter / 2, kinds.SIZE)
    fiber = np.maximum(diameter - si.inside_diameter, si.outside_diameter - diameter) / 2
    calc.record("Centroid to extreme fiber", "c = max(D − D_i, D_o − D)/2", fiber, kinds.SIZE)
    return Wall(
        plastic,
        si.wall_area,
        _effective_area(calc, pipe, plastic),
        si.wall_inertia,
        diameter,
        fiber,
    )


def _plastic(calc: Calculation, pipe: ThermoplasticPipe) -> Plastic:
    material = pipe.material
    if isinstance(material, Material):
        calc.use(material, "name", *Plastic._fields)
        return Plastic(*(getattr(material.si, name) for name in Plastic._fields))
    calc.use(pipe, "material")
    table, (short_term, source) = (
        materials.LONG_TERM[material],
        materials.SHORT_TERM_MODULUS[material],
    )
    plastic = Plastic(
        short_term,
        _long_term_modulus(calc, pipe, table),
        table.tension_strain_limit,
        table.compression_strain_limit,
    )
    sources = [source, *(table.source or ppi(f"Table {n}") for n in (7.1, 7.3, 7.3))]
    for name, value, source in zip(Plastic._fields, plastic, sources, strict=True):
        spec = Material.specs[name]
        calc.record(spec.description, spec.symbol, value, spec.kind, source)
    return plastic


def _long_term_modulus(
    calc: Calculation, pipe: ThermoplasticPipe, table: materials.LongTerm
) -> Numbers:
    modulus = np.take(table.moduli, _life(calc, pipe))
    calc.warn(
        f"The long-term modulus of {pipe.material} is at hand for 50 years only, and is used as it "
        "is. Give a design life of 50 years, or the maker's values for the material.",
        where=np.isnan(modulus),
    )
    return np.where(np.isnan(modulus), table.moduli[0], modulus)[()]


def _life(calc: Calculation, pipe: ThermoplasticPipe) -> Numbers:
    """Return the column of PPI's tables that covers the design life."""
    life, lives = calc.use(pipe, "design_life").design_life, materials.DESIGN_LIVES
    problem = "must be at most 100 years, where PPI's tables end (or give a Material)"
    require(~exceeds(life, lives[-1]), "design_life", problem, design_life=life)
    column = bin_index(life, lives)
    calc.note(
        "PPI tabulates design lives of 50, 75 and 100 years. The next longer one is used.",
        where=below(life, np.take(lives, column)),
    )
    return column


def _effective_area(calc: Calculation, pipe: ThermoplasticPipe, plastic: Plastic) -> Numbers:
    si = calc.use(pipe, "effective_area", "profile", "stub_capacity", "time_factor")
    if si.stub_capacity is not None:
        return calc.step(
            EFFECTIVE_AREA,
            ring.stub_effective_area,
            stub_capacity=si.stub_capacity,
            time_factor=_time_factor(calc, pipe),
            strength=_strength(calc, pipe),
            wall_area=si.wall_area,
        )
    if si.profile is None:
        return si.effective_area
    limit = plastic.compression_strain_limit
    for number, element in enumerate(si.profile.elements, 1):
        for name in ("width", "thickness", "edge_support"):
            spec = element.specs[name]
            calc.record(
                f"Element {number}: {spec.description.lower()}",
                spec.symbol,
                getattr(element.si, name),
                spec.kind,
            )
        calc.step(
            f"Effective share of element {number}",
            ring.effective_width_factor,
            width=element.si.width,
            thickness=element.si.thickness,
            edge_support=element.si.edge_support,
            strain_limit=limit,
        )
    arguments = {"wall_area": si.wall_area, "profile": si.profile, "strain_limit": limit}
    return calc.step(EFFECTIVE_AREA, ring.effective_area, **arguments)


def _time_factor(calc: Calculation, pipe: ThermoplasticPipe) -> Numbers:
    if pipe.time_factor is not None:
        return pipe.si.time_factor
    published = ~exceeds(pipe.si.design_life, materials.DESIGN_LIVES[1])
    require(
        published, "time_factor", "the stub test needs it beyond 75 years, where PPI gives none"
    )
    factor = np.take(materials.STUB_TIME_FACTORS, _life(calc, pipe))
    return calc.record("Time factor of the stub test", "K_t", factor, kinds.RATIO, ppi("Table 7.4"))


def _strength(calc: Calculation, pipe: ThermoplasticPipe) -> Numbers:
    if isinstance(pipe.material, Material):
        calc.use(pipe.material, "long_term_strength")
        return pipe.material.need("long_term_strength", "for the stub test")
    strength = np.take(materials.LONG_TERM[pipe.material].strengths, _life(calc, pipe))
    require(
        np.isfinite(strength),
        "material",
        "must be a Material with long_term_strength, for the stub test",
    )
    return calc.record("Long-term strength", "F_y", strength, kinds.STRESS, ppi("Table 7.2"))
