"""What each kind of pipe is like. A procedure asks ``kind_of(pipe)``, and never tests its class."""

from typing import Any

from culvertjoints.culverts.pipes.kind import PipeKind
from culvertjoints.culverts.pipes.metal import MetalKind
from culvertjoints.culverts.pipes.rigid import RigidKind
from culvertjoints.culverts.pipes.thermoplastic import ThermoplasticKind
from culvertjoints.inputs.pipes import CorrugatedMetalPipe, Pipe, RigidPipe, ThermoplasticPipe

__all__ = ["MetalKind", "PipeKind", "RigidKind", "ThermoplasticKind", "kind_of"]

_KINDS: dict[type, type[PipeKind[Any]]] = {
    RigidPipe: RigidKind,
    CorrugatedMetalPipe: MetalKind,
    ThermoplasticPipe: ThermoplasticKind,
}


def kind_of(pipe: Pipe) -> PipeKind[Any]:
    """The answers for a pipe."""
    return next(_KINDS[cls] for cls in type(pipe).__mro__ if cls in _KINDS)(pipe)
