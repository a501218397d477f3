"""Every public name. ``culvertjoints`` itself offers them all, and loads this on first need."""

from culvertjoints import flexible, loads, plastic, plots, properties, rigid, ring
from culvertjoints.cases import from_case, run_case, to_case
from culvertjoints.design.barrel import BarrelResult, check_barrel
from culvertjoints.design.cover import CoverLimits, cover_limits
from culvertjoints.design.joint.calibrated import calibrated_joint
from culvertjoints.design.joint.check import JointResult, check_joint
from culvertjoints.design.line.analyze import LineResponse, analyze_line
from culvertjoints.design.line.check import LineResult, check_line
from culvertjoints.design.line.fit import SoilStiffnessFit, fit_soil_stiffness
from culvertjoints.design.settlement.check import SettlementResult, check_settlement
from culvertjoints.design.settlement.shapes import settlement_step, settlement_trough
from culvertjoints.design.steel.bend import MomentRotation, moment_rotation
from culvertjoints.design.steel.check import SteelResult, check_steel
from culvertjoints.design.steel.straight import MomentCurvature, moment_curvature
from culvertjoints.errors import ConvergenceError, InputError
from culvertjoints.inputs.burial import Burial, Embankment, Embedment, Trench
from culvertjoints.inputs.criteria import BarrelCriteria
from culvertjoints.inputs.factors import LoadFactors
from culvertjoints.inputs.joint import Joint
from culvertjoints.inputs.line import Bedding, Line, PatchLoad
from culvertjoints.inputs.materials import Material
from culvertjoints.inputs.pipes import (
    CorrugatedMetalPipe,
    Corrugation,
    RigidPipe,
    ThermoplasticPipe,
)
from culvertjoints.inputs.springs import SoilSprings
from culvertjoints.inputs.steel import Bend, SectionLoads, SteelPipe
from culvertjoints.inputs.vehicle import (
    COOPER_E80,
    DESIGN_WHEEL,
    H20_TRUCK,
    HL93_TANDEM,
    HL93_TRUCK,
    HS20_TRUCK,
    HS25_TRUCK,
    Axle,
    Railway,
    Vehicle,
    Wheel,
)
from culvertjoints.inputs.wall import WallElement, WallProfile
from culvertjoints.report import Check, Sheet
from culvertjoints.units import Q, Quantity
from culvertjoints.version import __version__

__all__ = [
    "COOPER_E80",
    "DESIGN_WHEEL",
    "H20_TRUCK",
    "HL93_TANDEM",
    "HL93_TRUCK",
    "HS20_TRUCK",
    "HS25_TRUCK",
    "Axle",
    "BarrelCriteria",
    "BarrelResult",
    "Bedding",
    "Bend",
    "Burial",
    "Check",
    "ConvergenceError",
    "CorrugatedMetalPipe",
    "Corrugation",
    "CoverLimits",
    "Embankment",
    "Embedment",
    "InputError",
    "Joint",
    "JointResult",
    "Line",
    "LineResponse",
    "LineResult",
    "LoadFactors",
    "Material",
    "MomentCurvature",
    "MomentRotation",
    "PatchLoad",
    "Q",
    "Quantity",
    "Railway",
    "RigidPipe",
    "SectionLoads",
    "SettlementResult",
    "Sheet",
    "SoilSprings",
    "SoilStiffnessFit",
    "SteelPipe",
    "SteelResult",
    "ThermoplasticPipe",
    "Trench",
    "Vehicle",
    "WallElement",
    "WallProfile",
    "Wheel",
    "__version__",
    "analyze_line",
    "calibrated_joint",
    "check_barrel",
    "check_joint",
    "check_line",
    "check_settlement",
    "check_steel",
    "cover_limits",
    "fit_soil_stiffness",
    "flexible",
    "from_case",
    "loads",
    "moment_curvature",
    "moment_rotation",
    "plastic",
    "plots",
    "properties",
    "rigid",
    "ring",
    "run_case",
    "settlement_step",
    "settlement_trough",
    "to_case",
]
