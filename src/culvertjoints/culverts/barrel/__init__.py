"""The ring checks of a pipe's barrel and ends."""

from culvertjoints.culverts.barrel.case import BarrelResult
from culvertjoints.culverts.barrel.check import check_barrel

__all__ = ["BarrelResult", "check_barrel"]
