"""The load cases of a steel section: each of its loads is there, or it is not.

Any of them can help. Pressure holds the section round and delays buckling. An axial force, shear or
torsion lowers the moment, and with it the ovalization. Earth load rounds a bend that opens.
"""

import dataclasses
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from culvertjoints.combinations import load_combinations
from culvertjoints.inputs.steel import SectionLoads
from culvertjoints.plastic.straight.section import LoadedSection
from culvertjoints.report import Calculation, Sheet
from culvertjoints.report.worst import worst_checks
from culvertjoints.units.annotations import Numbers

_LOADS = ("pressure", "earth_load", "support_load", "axial_force", "shear", "torsion")
# A low pressure stops a bend from ovalizing, which strains its extreme fibers, before it does much
# against buckling. Straight pipe, and every other load, is at its worst at one end of its range.
BEND_PRESSURES = (0.75, 0.5, 0.25)
#: For alternate yielding, section 7.4 bends the pipe at this share of its pressure.
MEAN_PRESSURE = 0.5


class SectionCase(NamedTuple):
    """A section under some of its loads.

    ``shares`` gives the share that acts of each load that differs between the cases.
    """

    section: LoadedSection
    shares: Mapping[str, float]

    @property
    def at_mean_pressure(self) -> bool:
        """Whether the section is bent under the mean pressure of its service."""
        return self.shares.get("pressure") == MEAN_PRESSURE

    @property
    def name(self) -> str:
        """The case in words, which is empty if it is the only case."""
        parts = [
            f"{share:.0%} of the {load}" for load, share in self.shares.items() if 0 < share < 1
        ]
        if absent := [load for load, share in self.shares.items() if not share]:
            parts.append("without " + " or ".join(absent).replace("_", " "))
        if self.shares and not parts:
            return "all loads"
        return ", ".join(parts)


def section_cases(
    section: LoadedSection, part_pressures: Sequence[float] = ()
) -> list[SectionCase]:
    """Return every combination of the loads that are not zero, those with more loads first.

    The pressure is also tried at the shares ``part_pressures``. Without those there are at most 64
    cases, and each adds 32.
    """
    levels = {name: [1.0, 0.0] for name in _LOADS if np.any(getattr(section, name))}
    if "pressure" in levels:
        levels["pressure"] += part_pressures
    cases = []
    for shares, _ in load_combinations({name: dict.fromkeys(levels[name], "") for name in levels}):
        loads: dict[str, Numbers] = {
            name: share * getattr(section, name) if share else 0.0 for name, share in shares.items()
        }
        cases.append(SectionCase(dataclasses.replace(section, **loads), shares))
    return sorted(cases, key=lambda case: -list(case.shares.values()).count(1.0))


def add_case_loads(calc: Calculation, case: SectionCase) -> None:
    """Write down the loads that differ between the cases."""
    if case.shares:
        calc.section("Loads of this case")
    for name, share in case.shares.items():
        spec, source = SectionLoads.specs[name], {1.0: "given", 0.0: "absent"}.get(share, "in part")
        calc.record(spec.description, spec.symbol, getattr(case.section, name), spec.kind, source)


def governing_sheets(sheets: Iterable[tuple[str, Sheet]]) -> dict[str, Sheet]:
    """Keep only the sheets that govern a check or add a warning.

    They are sifted one at a time, because the sheets of a large array may not all fit in memory.
    """
    kept: dict[str, Sheet] = {}
    for name, sheet in sheets:
        governs = (which == len(kept) for *_, which in worst_checks(kept | {name: sheet}))
        warned = {text for other in kept.values() for text in other.warnings}
        if any(map(np.any, governs)) or not warned.issuperset(sheet.warnings):
            kept[name] = sheet
    return kept
