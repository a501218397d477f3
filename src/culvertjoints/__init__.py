"""Structural design of buried pipes and their joints."""

from culvertjoints import loads, properties
from culvertjoints.errors import ConvergenceError, InputError
from culvertjoints.inputs.burial import Burial, Embedment
from culvertjoints.inputs.factors import LoadFactors
from culvertjoints.inputs.joint import Joint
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
    "Burial",
    "Check",
    "ConvergenceError",
    "CorrugatedMetalPipe",
    "Corrugation",
    "Embedment",
    "InputError",
    "Joint",
    "LoadFactors",
    "Material",
    "Q",
    "Quantity",
    "RigidPipe",
    "Sheet",
    "ThermoplasticPipe",
    "Vehicle",
    "Wheel",
    "__version__",
    "loads",
    "properties",
]
