"""The load cases of a steel section: each of its loads is there, or it is not.

Any of them can help. Pressure holds the section round and delays buckling. An axial force, shear or
torsion lowers the moment, and with it the ovalization. Earth load rounds a bend that opens.
"""

import dataclasses
from collections.abc import Iterable
from itertools import combinations
from typing import NamedTuple

import numpy as np

from culvertjoints.inputs.steel import SectionLoads
from culvertjoints.plastic.straight.section import LoadedSection
from culvertjoints.report import Calculation, Sheet
from culvertjoints.report.worst import worst_checks

_LOADS = ("pressure", "earth_load", "support_load", "axial_force", "shear", "torsion")


class SectionCase(NamedTuple):
    """A section without the loads named in ``absent``, out of those that ``vary`` between cases."""

    section: LoadedSection
    absent: tuple[str, ...] = ()
    vary: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        """The case in words; nothing where it is the only one."""
        if not self.absent:
            return "all loads" if self.vary else ""
        return "without " + " or ".join(self.absent).replace("_", " ")


def section_cases(section: LoadedSection) -> list[SectionCase]:
    """Every choice among the loads that are not zero: at most 64, the fuller ones first."""
    vary = tuple(name for name in _LOADS if np.any(getattr(section, name)))
    return [
        SectionCase(dataclasses.replace(section, **dict.fromkeys(absent, 0.0)), absent, vary)
        for count in range(len(vary) + 1)
        for absent in combinations(vary, count)
    ]


def add_case_loads(calc: Calculation, case: SectionCase) -> None:
    """Write down the loads that differ between the cases."""
    if case.vary:
        calc.section("Loads of this case")
    for name in case.vary:
        spec, source = SectionLoads.specs[name], "absent" if name in case.absent else "given"
        calc.record(spec.description, spec.symbol, getattr(case.section, name), spec.kind, source)


def telling_sheets(sheets: Iterable[tuple[str, Sheet]]) -> dict[str, Sheet]:
    """The sheets that govern a check or add a warning as they come. All may not fit in memory."""
    kept: dict[str, Sheet] = {}
    for name, sheet in sheets:
        governs = (which == len(kept) for *_, which in worst_checks(kept | {name: sheet}))
        warned = {text for other in kept.values() for text in other.warnings}
        if any(map(np.any, governs)) or not warned.issuperset(sheet.warnings):
            kept[name] = sheet
    return kept
