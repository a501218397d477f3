"""The ring checks of a pipe's barrel and ends."""

from culvertjoints.design.barrel.case import BarrelResult
from culvertjoints.design.barrel.check import check_barrel

__all__ = ["BarrelResult", "check_barrel"]
