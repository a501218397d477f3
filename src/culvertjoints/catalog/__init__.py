"""Standard pipe: concrete, corrugated steel and aluminum, and plastic, in US and metric sizes."""

from culvertjoints.catalog.choices import candidates, grades
from culvertjoints.catalog.makers import (
    concrete,
    corrugated_aluminum,
    corrugated_steel,
    hdpe,
    pp,
    pvc,
)
from culvertjoints.catalog.names import name_of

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
