"""Culvert pipes. Stored pickles name their classes at this path."""

from culvertjoints.inputs.pipes.metal import (
    CORRUGATIONS,
    MODULI,
    SEAMS,
    CorrugatedMetalPipe,
    Corrugation,
)
from culvertjoints.inputs.pipes.rigid import PIPE_CLASSES, RigidPipe
from culvertjoints.inputs.pipes.shared import Pipe, PipeShape
from culvertjoints.inputs.pipes.thermoplastic import ThermoplasticPipe

__all__ = [
    "CORRUGATIONS",
    "MODULI",
    "PIPE_CLASSES",
    "SEAMS",
    "CorrugatedMetalPipe",
    "Corrugation",
    "Pipe",
    "PipeShape",
    "RigidPipe",
    "ThermoplasticPipe",
]
