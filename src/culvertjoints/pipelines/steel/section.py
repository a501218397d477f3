"""A steel pipe's section on a sheet: its inputs, its strengths and the method's range."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from culvertjoints import plastic
from culvertjoints.formula import Formula
from culvertjoints.inputs.arguments import expect
from culvertjoints.inputs.steel import SectionLoads, SteelPipe
from culvertjoints.plastic.straight.equations.ovalization import arc_shape_factor
from culvertjoints.plastic.straight.section import LoadedSection
from culvertjoints.report import Calculation
from culvertjoints.report.equation import renamed
from culvertjoints.units import below, exceeds, kinds
from culvertjoints.units.annotations import Numbers

_STRENGTHS = {
    "elastic_moment": "Moment at first yield",
    "plastic_moment": "Plastic moment",
    "plastic_axial_force": "Plastic axial force",
    "plastic_shear": "Plastic shear force",
    "plastic_torsion": "Plastic torsional moment",
    "plastic_wall_force": "Plastic wall force",
    "plastic_wall_moment": "Plastic wall moment",
    "elastic_wall_moment": "Wall moment at first yield",
}


def record_equation(
    calc: Calculation,
    description: str,
    formula: Formula[...],
    value: Numbers,
    symbols: Mapping[str, str | None] | None = None,
) -> Any:
    """Write down a value that an equation gave inside a solver, and return it.

    ``symbols`` maps the equation's symbols to those of this sheet.
    """
    equation = renamed(formula.equation, symbols) if symbols else formula.equation
    return calc.record(description, equation, value, formula.kind, formula.source)


def read_loads(pipe: SteelPipe, loads: SectionLoads | None) -> SectionLoads:
    """Check the types of a procedure's first arguments. No loads means zero loads."""
    expect(pipe, "pipe", SteelPipe)
    expect(loads, "loads", SectionLoads, type(None))
    return SectionLoads() if loads is None else loads


def loaded_section(pipe: SteelPipe, loads: SectionLoads) -> LoadedSection:
    """Return the pipe and its loads as SI numbers."""
    si = pipe.si
    return LoadedSection(
        radius=plastic.mean_radius.si(outside_diameter=si.outside_diameter, thickness=si.thickness),
        thickness=si.thickness,
        yield_stress=si.yield_stress,
        modulus=si.modulus,
        **vars(loads.si),
    )


def add_section(
    calc: Calculation, pipe: SteelPipe, loads: SectionLoads, *, list_support_load: bool = True
) -> LoadedSection:
    """List the inputs, write down the section's strengths, and return the section.

    A procedure that finds Q_i for itself turns ``list_support_load`` off.
    """
    calc.use(pipe, "outside_diameter", "thickness", "yield_stress", "modulus")
    calc.use(loads, *(name for name in loads.specs if list_support_load or name != "support_load"))
    section = loaded_section(pipe, loads)
    calc.section("Section")
    record_equation(calc, "Mean radius", plastic.mean_radius, section.radius)
    record_equation(
        calc, "Curvature at first yield", plastic.yield_curvature, section.yield_curvature
    )
    for name, value in section.strengths._asdict().items():
        record_equation(calc, _STRENGTHS[name], getattr(plastic, name), value)
    record_equation(calc, "Collapse pressure", plastic.collapse_pressure, section.collapse_pressure)
    return section


def add_loads(calc: Calculation, section: LoadedSection) -> None:
    """Write down the effects of the loads that do not depend on the curvature."""
    calc.section("Loads on the section")
    if section.support_angle is None:
        calc.record("Angle over which Q_i acts", "γ = α", section.loading_angle, kinds.ANGLE)
    total = section.equivalent_earth_load
    record_equation(calc, "Equivalent earth load", plastic.equivalent_earth_load, total)
    calc.step("Shape of the loaded arc", arc_shape_factor, angle=section.loading_angle)
    bearing = {"Φ_α": "Φ_β", "α": "β"}
    calc.step(
        "Shape of the bearing arc", arc_shape_factor, symbols=bearing, angle=section.bearing_angle
    )
    record_equation(
        calc, "Shape of the earth load", plastic.load_shape_factor, section.shape_factor
    )
    record_equation(
        calc, "Wall moment from earth", plastic.earth_wall_moment, section.earth_wall_moment
    )
    record_equation(
        calc, "Strength used by shear and torsion", plastic.shear_ratio, section.shear_ratio
    )
    record_equation(calc, "The same, with axial force", plastic.section_demand, section.demand)


def add_range_notes(calc: Calculation, section: LoadedSection) -> None:
    """Note the method's assumptions, and each input that lies outside its range."""
    calc.note(
        "Loads and deformations are taken as design values: no load factor or material factor is "
        "applied here."
    )
    slenderness = 2 * section.radius / section.thickness + 1
    calc.warn(
        "D/t lies outside 10 to 120, the range for which Gresnigt's method was derived. Check the "
        "diameter and the wall, and confirm the result by another method.",
        where=below(slenderness, 10.0) | exceeds(slenderness, 120.0),
    )
    calc.note(
        "The earth load acts vertically, in the plane of bending, and the soil gives the sides of "
        "the pipe no support.",
        where=np.greater(section.equivalent_earth_load, 0),
    )
    calc.note(
        "The pipe is taken to be round before it is loaded. Under external pressure, any initial "
        "out-of-roundness grows by 1/(1 + P/P_cr).",
        where=np.less(section.pressure, 0),
    )


def add_hardening_note(calc: Calculation, pipe: SteelPipe) -> None:
    """Say that a hardening modulus, if there is one, plays no part."""
    calc.note(
        "The hardening modulus is not used here: Gresnigt's steel is elastic-perfectly plastic.",
        where=pipe.hardening_modulus is not None,
    )


def add_scope_notes(calc: Calculation, section: LoadedSection) -> None:
    """Note the method's range, and what a check of steel pipe leaves out."""
    add_range_notes(calc, section)
    calc.note(
        "Not checked, as Gresnigt refers them elsewhere: fatigue, fracture, lateral buckling, "
        "mitred bends and out-of-plane bending of bends."
    )
