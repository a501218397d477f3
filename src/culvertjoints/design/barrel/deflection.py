"""The bending deflection of a flexible ring, and its check."""

from culvertjoints import ring
from culvertjoints.design.loading.site import Site
from culvertjoints.units import kinds
from culvertjoints.units.annotations import Numbers

CRITERIA = ("deflection_limit", "lag_factor", "bedding_constant")


def bending_deflection(
    site: Site,
    load_symbol: str,
    modulus_symbol: str,
    source: str,
    *,
    lasting: bool,
    **arguments: Numbers,
) -> Numbers:
    """The Iowa deflection under one load, in the sheet's symbols. Only a lasting load lags."""
    deflection = ring.iowa_deflection.si(
        bedding_constant=site.criterion("bedding_constant"),
        lag_factor=site.criterion("lag_factor") if lasting else 1.0,
        **arguments,
    )
    description, start = ("earth", "Δ_E = D_L·") if lasting else ("live", "Δ_L = ")
    equation = ring.iowa_deflection.equation.replace("W", load_symbol)
    equation = equation.replace("E·", f"{modulus_symbol}·").replace("Δ = D_L·", start)
    return site.calc.record(f"Under {description} load", equation, deflection, kinds.SIZE, source)


def check_deflection(site: Site, deflection: Numbers, source: str) -> None:
    """Compare the deflection with its allowable share of the inside diameter."""
    calc = site.calc
    share = deflection / site.inside
    calc.record("Deflection over diameter", "Δ/D_i", share, kinds.FRACTION, headline=True)
    allowed = site.criterion("deflection_limit") * site.inside
    calc.record("Allowable deflection", "δ·D_i", allowed, kinds.SIZE, source)
    calc.check("deflection", deflection, allowed, kinds.SIZE, source)
