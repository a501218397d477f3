"""The module paths of earlier releases, which scripts import and pickles name.

A released module that no longer exists is made up when it is imported. It holds the names that it
held then, each taken from the module that defines it now.
"""

import importlib
import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

from culvertjoints import api

_PACKAGE = "culvertjoints"

#: Each released module that is gone, or that has lost a name, with the names that it held.
RELEASED = {
    "cases": "ScheduleResult ScheduleRow check_schedule",
    "cases.schedule.call": "Call Form",
    "cases.schedule.check": "check_schedule",
    "cases.schedule.outcome": "ScheduleRow",
    "cases.schedule.result": "Checked ScheduleResult",
    "cases.tables.table": "NoValue Number Table",
    "cases.tables.workbook": "Original",
    "catalog.makers": "concrete corrugated_aluminum corrugated_steel hdpe pp pvc",
    "catalog.names": "name_of",
    "design.barrel": "BarrelResult check_barrel",
    "design.barrel.case": "BarrelResult",
    "design.barrel.check": "check_barrel",
    "design.cover": "CoverLimits cover_limits",
    "design.cover.limits": "cover_limits",
    "design.cover.result": "CoverLimits",
    "design.culvert.check": "CulvertResult check_culvert",
    "design.culvert.select": "PipeOptions select_pipe",
    "design.joint.calibrated": "calibrated_joint",
    "design.joint.check": "JointResult check_joint",
    "design.joint.demand": "JointDemand JointEffects JointNeeds",
    "design.line.analyze": "LineResponse analyze_line",
    "design.line.check": "LineEnvelope LineResult check_line",
    "design.line.fit": "SoilStiffnessFit fit_soil_stiffness",
    "design.line.report": "LineJoints LineProfile",
    "design.pipeline.check": "PipelineResult check_pipeline",
    "design.pipeline.result": (
        "CaseLimit PipelineProfile PipelineResult SettlementProfile SettlementResult"
    ),
    "design.pipeline.springs": "SpringsResult soil_springs",
    "design.settlement.check": "SettlementProfile SettlementResult check_settlement",
    "design.settlement.shapes": "settlement_step settlement_trough",
    "design.steel.bend": "MomentRotation moment_rotation",
    "design.steel.check": "SteelResult check_steel",
    "design.steel.straight": "MomentCurvature moment_curvature",
}

#: Where those names are now that ``api.HOMES`` does not list, as "module:name" if renamed.
HOMES = {
    "Call": "schedules.batches",
    "Checked": "schedules.result",
    "Form": "schedules.batches",
    "NoValue": "schedules.tables.table",
    "Number": "schedules.tables.table",
    "Original": "schedules.tables.workbook",
    "Table": "schedules.tables.table",
    **dict.fromkeys(f"{RELEASED['catalog.makers']} name_of".split(), "catalog"),
    "JointDemand": "culverts.joint.demand",
    "JointEffects": "culverts.joint.demand",
    "JointNeeds": "culverts.joint.demand",
    "LineEnvelope": "culverts.line.check",
    "LineJoints": "culverts.line.report",
    "LineProfile": "culverts.line.report",
    "CaseLimit": "pipelines.route.result",
    "PipelineProfile": "pipelines.route.result",
    "SettlementProfile": "pipelines.route.result",
    "SpringsResult": "pipelines.springs",
}


def moved(module: str, name: str) -> Any:
    """Return what a released module held under a name, or raise AttributeError."""
    if name not in RELEASED.get(module.removeprefix(f"{_PACKAGE}."), "").split():
        raise AttributeError(f"module {module!r} has no attribute {name!r}")
    home, _, new_name = (HOMES.get(name) or api.HOMES[name]).partition(":")
    return getattr(importlib.import_module(f"{_PACKAGE}.{home}"), new_name or name)


class _ReleasedModule(ModuleType):
    def __getattr__(self, name: str) -> Any:
        if _was_released(f"{self.__name__}.{name}"):
            return importlib.import_module(f"{self.__name__}.{name}")
        return moved(self.__name__, name)


def _was_released(module: str) -> bool:
    return any(f"{_PACKAGE}.{path}.".startswith(f"{module}.") for path in RELEASED)


class _Importer:
    """Makes the released modules. It comes last, so a module that exists is never replaced."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if not _was_released(name):
            return None
        return ModuleSpec(name, self, is_package=True)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return _ReleasedModule(spec.name)

    def exec_module(self, module: ModuleType) -> None:
        """There is no code to run, as each name loads when it is first used."""


sys.meta_path.append(_Importer())
