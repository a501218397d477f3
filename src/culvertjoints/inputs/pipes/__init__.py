"""Culvert pipes. Stored pickles name their classes at this path."""

from typing import TypeAlias

from culvertjoints.inputs.pipes.metal import (
    CORRUGATIONS,
    MODULI,
    SEAMS,
    CorrugatedMetalPipe,
    Corrugation,
)
from culvertjoints.inputs.pipes.rigid import PIPE_CLASSES, RigidPipe
from culvertjoints.inputs.pipes.thermoplastic import ThermoplasticPipe

__all__ = [
    "CORRUGATIONS",
    "MODULI",
    "PIPES",
    "PIPE_CLASSES",
    "SEAMS",
    "CorrugatedMetalPipe",
    "Corrugation",
    "Pipe",
    "RigidPipe",
    "ThermoplasticPipe",
]

Pipe: TypeAlias = RigidPipe | CorrugatedMetalPipe | ThermoplasticPipe
PIPES = (RigidPipe, CorrugatedMetalPipe, ThermoplasticPipe)
