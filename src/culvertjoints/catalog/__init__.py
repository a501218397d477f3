"""Standard pipe: concrete, clay, corrugated metal and plastic, in US and metric sizes."""

from culvertjoints.catalog.choices import candidates, grades, name_of
from culvertjoints.materials.concrete import concrete
from culvertjoints.materials.corrugated import corrugated_aluminum, corrugated_steel
from culvertjoints.materials.dual_wall import hdpe, pp
from culvertjoints.materials.pvc import pvc
from culvertjoints.materials.spiral_rib import spiral_rib
from culvertjoints.materials.unreinforced import clay, plain_concrete

__all__ = [
    "candidates",
    "clay",
    "concrete",
    "corrugated_aluminum",
    "corrugated_steel",
    "grades",
    "hdpe",
    "name_of",
    "plain_concrete",
    "pp",
    "pvc",
    "spiral_rib",
]
