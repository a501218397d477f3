"""What the procedures that return a curve share."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from culvertjoints import plastic
from culvertjoints.inputs.base import require_scalars
from culvertjoints.plastic.straight.section import LoadedSection
from culvertjoints.report import Calculation, Column
from culvertjoints.units import Range, exceeds, kinds, to_si
from culvertjoints.units.annotations import Numbers

_STEPS = Range("from 0.001 to 0.25", 0.001, 0.25)
_TABLE_ROWS = 12


def read_step(step: Any) -> float:
    """The argument ``step``."""
    value = to_si(step, kinds.RATIO, "step", _STEPS)
    require_scalars("the result is a curve", step=value)
    return float(value)


def add_curve_table(calc: Calculation, columns: Sequence[Column]) -> None:
    """Show points of a curve, from its first to its last."""
    count = len(columns[0].values)
    rows = np.unique(np.linspace(0, count - 1, _TABLE_ROWS).round().astype(int))
    calc.section(f"Curve ({len(rows)} of {count} points)")
    calc.table([column._replace(values=np.asarray(column.values)[rows]) for column in columns])


def add_hoop_note(calc: Calculation, section: LoadedSection, factor: Numbers = 1.0) -> None:
    """A curve goes on past the limit on hoop stress, so it has to say when that is passed."""
    stress = plastic.hoop_stress.si(
        pressure=section.pressure,
        radius=section.radius,
        thickness=section.thickness,
        bend_factor=factor,
    )
    calc.warn(
        f"The hoop stress of {calc.show(abs(stress), kinds.STRESS)} exceeds the yield stress, "
        "which Gresnigt 5.1-1 does not allow.",
        where=exceeds(abs(stress), section.yield_stress),
    )
