"""Calculation sheets, checks and their renderings. No engineering."""

from culvertjoints.report.calculation import Calculation
from culvertjoints.report.check import Check, PartVerdict, Verdict
from culvertjoints.report.result import CheckResult, Result
from culvertjoints.report.sheet import Column, Sheet, Step
from culvertjoints.report.sketches import LineSketch, RouteSketch, SectionSketch

__all__ = [
    "Calculation",
    "Check",
    "CheckResult",
    "Column",
    "LineSketch",
    "PartVerdict",
    "Result",
    "RouteSketch",
    "SectionSketch",
    "Sheet",
    "Step",
    "Verdict",
]
