"""Standard pipe: concrete, corrugated steel and aluminum, and plastic, in US and metric sizes."""

from culvertjoints.catalog.choices import candidates, grades, name_of
from culvertjoints.materials.concrete import concrete
from culvertjoints.materials.corrugated import corrugated_aluminum, corrugated_steel
from culvertjoints.materials.dual_wall import hdpe, pp
from culvertjoints.materials.pvc import pvc

__all__ = [
    "candidates",
    "concrete",
    "corrugated_aluminum",
    "corrugated_steel",
    "grades",
    "hdpe",
    "name_of",
    "pp",
    "pvc",
]
