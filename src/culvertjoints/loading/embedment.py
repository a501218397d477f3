"""The stiffness of the soil around a flexible pipe, written on the sheet."""

import numpy as np

from culvertjoints import ring
from culvertjoints.errors import InputError
from culvertjoints.inputs.burial import Burial, Embedment, Trench
from culvertjoints.loading.prism import prism_pressure
from culvertjoints.properties import soil_tables as tables
from culvertjoints.properties.cross_section import CrossSection
from culvertjoints.properties.table import held
from culvertjoints.report import Calculation
from culvertjoints.sources import ppi
from culvertjoints.units import below, exceeds, kinds, require
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import PSI

#: Class I counts as compacted from this percentage of standard Proctor density.
COMPACTED = 95
DESCRIPTION = "Constrained modulus of the embedment"


def constrained_modulus(
    calc: Calculation, burial: Burial, pressure: Numbers | None, outside: Numbers
) -> Numbers:
    """Return M_s of a burial's embedment. One given by its class needs the prism ``pressure``."""
    embedment: Embedment = burial.si.embedment
    si = calc.use(embedment, "soil_class", "compaction", "aggregate", "constrained_modulus")
    modulus = si.constrained_modulus
    if modulus is None:
        modulus = _by_class(calc, embedment, pressure)
    description = "Constrained modulus of the soil"
    if si.native_modulus is None:
        return calc.record(description, "M_s = M_sb", modulus, kinds.SOIL_MODULUS)
    factor = _combining_factor(calc, burial, modulus, outside)
    return calc.step(
        description, ring.composite_modulus, combining_factor=factor, embedment_modulus=modulus
    )


def soil_modulus(
    calc: Calculation, burial: Burial, cover: Numbers, outside: CrossSection
) -> Numbers:
    """Return M_s of the embedment, under the pressure of the prism if it is given by its class."""
    by_class = burial.si.embedment.soil_class is not None
    pressure = prism_pressure(calc, burial, cover, outside) if by_class else None
    return constrained_modulus(calc, burial, pressure, outside.span)


def embedment_width(calc: Calculation, burial: Burial) -> Numbers | None:
    """Return the width of the embedment, or else of the trench, if either is known."""
    if burial.si.embedment.width is not None:
        return calc.use(burial.si.embedment, "width").width
    return calc.use(burial.arching, "width").width if isinstance(burial.arching, Trench) else None


def _by_class(calc: Calculation, embedment: Embedment, pressure: Numbers) -> Numbers:
    soil_class, compaction = embedment.si.soil_class, embedment.si.compaction
    if soil_class == "I":
        compacted = _is_compacted(calc, compaction)
        if embedment.aggregate is not None:
            modulus = np.take(tables.AGGREGATE_MODULI[embedment.aggregate], compacted) * PSI
            return calc.record(DESCRIPTION, "M_sb", modulus, kinds.SOIL_MODULUS, ppi("Table 7.5"))
        soil_class, compaction = "II", np.take(tables.CLASS_I_EQUIVALENTS, compacted)
        calc.record(
            "Taken as Class II compacted to", "", compaction, kinds.PERCENTAGE, ppi("7.3.3")
        )
    table = tables.EMBEDMENT_MODULI[soil_class]
    calc.note(
        f"Class {soil_class} soil is taken at 95% compaction, as PPI does not rely on more.",
        where=exceeds(compaction, table.columns[-1]),
    )
    calc.warn(
        "The prism pressure is under 1 psi (6.9 kPa), where PPI's table of soil moduli starts. "
        "Its first value is used, which overstates the stiffness: give the constrained modulus.",
        where=below(pressure / PSI, table.rows[0]),
    )
    calc.note(
        "The prism pressure is over 60 psi (413 kPa), where PPI's table of soil moduli ends. Its "
        "last value is used, which understates the soil's stiffness.",
        where=exceeds(pressure / PSI, table.rows[-1]),
    )
    return calc.step(
        DESCRIPTION,
        ring.embedment_modulus,
        soil_class=soil_class,
        compaction=np.minimum(compaction, table.columns[-1]),
        pressure=held(pressure / PSI, table.rows) * PSI,
    )


def _is_compacted(calc: Calculation, compaction: Numbers) -> Numbers:
    """Return 0 for dumped Class I and 1 for compacted."""
    if isinstance(compaction, str):
        return int(compaction == "compacted")
    calc.note(
        f"PPI knows Class I only as dumped or compacted. From {COMPACTED}% it is taken as "
        "compacted (two passes of a vibratory compactor on 12 in. lifts), else as dumped."
    )
    return np.where(below(compaction, COMPACTED), 0, 1)


def _combining_factor(
    calc: Calculation, burial: Burial, modulus: Numbers, outside: Numbers
) -> Numbers:
    native = calc.use(burial.si.embedment, "native_modulus").native_modulus
    width, table = embedment_width(calc, burial), tables.COMBINING_FACTORS
    if width is None:
        raise InputError("width", "Embedment needs it to go with native_modulus (or give a Trench)")
    start = "where PPI's table of combining factors starts"
    soft = f"must be at least 0.005 times the embedment's modulus, {start}"
    require(~below(native / modulus, table.rows[0]), "native_modulus", soft)
    narrow = f"must be at least 1.25 times the outside diameter, {start}"
    require(~below(width / outside, table.columns[0]), "width", narrow)
    modulus_ratio = calc.record("Native over embedment", "M_sn/M_sb", native / modulus, kinds.RATIO)
    width_ratio = calc.record("Embedment width over diameter", "", width / outside, kinds.RATIO)
    wide = exceeds(width_ratio, table.columns[-1])
    calc.note(
        "The embedment is over 4 diameters wide, where PPI's table of combining factors ends. Its "
        "last value is used, but no more than 1.",
        where=wide,
    )
    equation = ring.combining_factor
    factor = equation.si(modulus_ratio=modulus_ratio, width_ratio=held(width_ratio, table.columns))
    factor = np.where(wide, np.minimum(factor, 1.0), factor)
    return calc.record("Combining factor", "S_c", factor, kinds.RATIO, equation.source)
