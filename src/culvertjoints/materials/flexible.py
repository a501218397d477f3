"""What corrugated metal and thermoplastic pipe share: deflection, and a corrugated wall."""

from culvertjoints import properties, ring
from culvertjoints.inputs.pipes import CorrugatedMetalPipe, ThermoplasticPipe
from culvertjoints.loading.site import Site
from culvertjoints.materials.base import RIGIDITY
from culvertjoints.materials.checks import Comparison
from culvertjoints.report import Calculation
from culvertjoints.ring.deflection import allowable_deflection
from culvertjoints.units import exceeds, kinds, require
from culvertjoints.units.annotations import Numbers

#: Nominal diameters may understate a wall's depth by this factor.
DEPTH_ALLOWANCE = 1.1

DEFLECTION_CRITERIA = ("deflection_limit", "lag_factor", "bedding_constant")


def bending_deflection(
    site: Site,
    load_symbol: str,
    modulus_symbol: str,
    source: str,
    *,
    lasting: bool,
    **arguments: Numbers,
) -> Numbers:
    """Return the Iowa deflection under one load. Only a lasting load lags."""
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


def deflection_is_only_measured(site: Site) -> bool:
    """Return whether a buried pipe's measured deflection stands in for its unknown embedment."""
    measured = site.condition is not None and site.condition.deflection is not None
    return measured and site.burial.embedment is None


def compare_deflection(site: Site, deflection: Numbers, source: str) -> Comparison:
    """Compare the deflection with its allowable share of the inside diameter, or of the rise."""
    allowed = site.calc.step(
        "Allowable deflection",
        allowable_deflection,
        source=source,
        symbols=None if site.inside.is_circle else {"D_i": "R_in"},
        limit=site.criterion("deflection_limit"),
        inside_diameter=site.inside.rise,
    )
    return Comparison(deflection, allowed)


def require_possible_wall(pipe: ThermoplasticPipe | CorrugatedMetalPipe, outside: Numbers) -> None:
    """Refuse more section than a solid wall has, as when a value per foot is given per inch."""
    depth = DEPTH_ALLOWANCE * (outside - pipe.si.inside_diameter) / 2
    problem = "is more than that of a solid wall between the two diameters: check its unit"
    for name, solid in (("wall_area", depth), ("wall_inertia", depth**3 / 12)):
        if (given := getattr(pipe, name, None)) is not None:
            require(~exceeds(getattr(pipe.si, name), solid), name, problem, **{name: given})


def mean_contact(
    calc: Calculation, pipe: ThermoplasticPipe | CorrugatedMetalPipe, outside: Numbers
) -> tuple[str, Numbers]:
    """Return the equation and the value of the width on which a corrugated wall bears."""
    si = calc.use(pipe, "contact_diameter")
    if si.contact_diameter is None:
        return "OD = (D_i + D_o)/2", (si.inside_diameter + outside) / 2
    return "OD", si.contact_diameter


def equivalent_rigidity(
    calc: Calculation,
    modulus: Numbers,
    diameter: tuple[str, Numbers],
    thickness: Numbers,
    symbol: str = "E",
) -> Numbers:
    """Return EI of a corrugated pipe, from the plain wall that stands for it.

    ``diameter`` holds the equation of that wall's diameter, and its value.
    """
    return calc.step(
        RIGIDITY,
        properties.equivalent_pipe_rigidity,
        symbols={"E": symbol},
        modulus=modulus,
        diameter=calc.record("Diameter of the equivalent wall", *diameter, kinds.SIZE),
        effective_thickness=thickness,
    )
