"""The bending deflection of a flexible ring, and its check."""

from culvertjoints import ring
from culvertjoints.loading.site import Site
from culvertjoints.ring.deflection import allowable_deflection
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
    symbols: dict[str, str | None] = {"W": load_symbol, "E": modulus_symbol}
    symbols |= {"Δ": "Δ_E"} if lasting else {"Δ": "Δ_L", "D_L": None}
    return site.calc.step(
        f"Under {'earth' if lasting else 'live'} load",
        ring.iowa_deflection,
        symbols=symbols,
        source=source,
        bedding_constant=site.criterion("bedding_constant"),
        lag_factor=site.criterion("lag_factor") if lasting else 1.0,
        **arguments,
    )


def check_deflection(site: Site, deflection: Numbers, source: str) -> None:
    """Compare the deflection with its allowable share of the inside diameter."""
    allowed = site.calc.step(
        "Allowable deflection",
        allowable_deflection,
        source=source,
        limit=site.criterion("deflection_limit"),
        inside_diameter=site.inside,
    )
    site.calc.check("deflection", deflection, allowed, kinds.SIZE, source)
