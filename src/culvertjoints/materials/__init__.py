"""The materials of pipe. Each has a module with its standard sizes, its names and its rules.

A procedure asks ``material_of(pipe)``, and never tests a pipe's class. Importing a material's
module registers it, and the order here is that in which ``select_pipe`` offers them.
"""

from culvertjoints.materials.base import MATERIALS, PipeMaterial, material_of, pipe_types, register

# isort: off
from culvertjoints.materials import concrete, corrugated, pvc, dual_wall  # noqa: F401
from culvertjoints.materials import spiral_rib, unreinforced, steel  # noqa: F401
# isort: on

__all__ = ["MATERIALS", "PipeMaterial", "material_of", "pipe_types", "register"]
