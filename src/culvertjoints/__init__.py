"""Structural design of buried pipes and their joints."""

from culvertjoints import flexible, loads, properties, rigid
from culvertjoints.design.joint.calibrated import calibrated_joint
from culvertjoints.design.joint.check import JointResult, check_joint
from culvertjoints.design.line.analyze import LineResponse, analyze_line
from culvertjoints.design.line.check import LineResult, check_line
from culvertjoints.design.line.fit import SoilStiffnessFit, fit_soil_stiffness
from culvertjoints.errors import ConvergenceError, InputError
from culvertjoints.inputs.burial import Burial, Embedment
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
from culvertjoints.inputs.vehicle import DESIGN_WHEEL, HL93_TANDEM, HL93_TRUCK, Axle, Vehicle, Wheel
from culvertjoints.report import Check, Sheet
from culvertjoints.units import Q, Quantity
from culvertjoints.version import __version__

__all__ = [
    "DESIGN_WHEEL",
    "HL93_TANDEM",
    "HL93_TRUCK",
    "Axle",
    "Bedding",
    "Burial",
    "Check",
    "ConvergenceError",
    "CorrugatedMetalPipe",
    "Corrugation",
    "Embedment",
    "InputError",
    "Joint",
    "JointResult",
    "Line",
    "LineResponse",
    "LineResult",
    "LoadFactors",
    "Material",
    "PatchLoad",
    "Q",
    "Quantity",
    "RigidPipe",
    "Sheet",
    "SoilStiffnessFit",
    "ThermoplasticPipe",
    "Vehicle",
    "Wheel",
    "__version__",
    "analyze_line",
    "calibrated_joint",
    "check_joint",
    "check_line",
    "fit_soil_stiffness",
    "flexible",
    "loads",
    "properties",
    "rigid",
]
