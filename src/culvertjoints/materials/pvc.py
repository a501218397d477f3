"""Solid-wall PVC sewer pipe. Its sizes, in inches, are second-hand: no standard was opened."""

import re
from functools import cached_property
from typing import Any

import numpy as np

from culvertjoints import ring
from culvertjoints.docstrings import public
from culvertjoints.inputs.arguments import respelled
from culvertjoints.inputs.pipes import ThermoplasticPipe
from culvertjoints.loading.site import Site
from culvertjoints.materials.base import Grading, Keyword, register
from culvertjoints.materials.plastic_wall import Wall
from culvertjoints.materials.sizes import (
    NOMINAL_SIZES,
    assumed_fields,
    name_each,
    named_size,
    read_size,
    require_broadcast,
    require_made,
    same_size,
    size_words,
)
from culvertjoints.materials.thermoplastic import ThermoplasticMaterial
from culvertjoints.materials.words import END
from culvertjoints.properties.materials import SHORT_TERM_MODULUS
from culvertjoints.properties.rigidity import plain_pipe_rigidity
from culvertjoints.report import Calculation
from culvertjoints.report.ignored_inputs import is_set
from culvertjoints.units import NumberLike, Q, QuantityLike, System, kinds, require, to_si
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import INCH
from culvertjoints.units.conversion import in_display_units

#: Outside diameter of solid-wall PVC by size (ASTM D3034, and from 18 in. F679).
PVC_OUTSIDE = {
    4: 4.215,
    6: 6.275,
    8: 8.4,
    10: 10.5,
    12: 12.5,
    15: 15.3,
    18: 18.701,
    21: 22.047,
    24: 24.803,
    27: 27.953,
    30: 32.0,
    36: 38.3,
    42: 44.5,
    48: 50.8,
}
#: The rated stiffness in psi of each SDR, lightest first (ASTM D3034).
PVC_STIFFNESS = {35: 46, 26: 115}
#: The least wall at 46 psi (ASTM F679). Such pipe is sold as SDR 35, but may be this thin.
PVC_LEAST_WALL = {
    18: 0.499,
    21: 0.588,
    24: 0.661,
    27: 0.745,
    30: 0.853,
    36: 1.021,
    42: 1.187,
    48: 1.355,
}
#: The one life, in years, for which PVC's modulus is known.
PVC_LIFE = 50

_SDR_OF_STIFFNESS = {str(psi): sdr for sdr, psi in PVC_STIFFNESS.items()}


@public
def pvc(
    diameter: QuantityLike, sdr: NumberLike | None = None, *, length: QuantityLike | None = None
) -> ThermoplasticPipe:
    """Return solid-wall PVC sewer pipe, with a life of 50 years.

    Parameters
    ----------
    sdr : {35, 26}, optional
        By default 35. Up to 15 in. the wall is the outside diameter over the SDR (ASTM D3034). From
        18 in., 35 means ASTM F679's least wall for 46 psi, which is thinner, and there is no 26.

    Returns
    -------
    ThermoplasticPipe
        The pipe.

    Examples
    --------
    >>> round(pvc("8 in", 35).wall_area.m_as("in"), 3)
    0.24
    """
    otherwise = "a ThermoplasticPipe"
    size = read_size(diameter, tuple(PVC_OUTSIDE), "solid-wall PVC pipe", otherwise)
    ratio = to_si(35 if sdr is None else respelled(sdr, _sdr_number), kinds.RATIO, "sdr")
    problem = f"must be 35 or 26 (for any other, give {otherwise})"
    require(np.isin(ratio, list(PVC_STIFFNESS)), "sdr", problem, sdr=ratio)
    require_broadcast(size, length, sdr=ratio)
    outside, least = size.cell(PVC_OUTSIDE), size.cell(PVC_LEAST_WALL)
    require_made(
        np.isnan(least) | (ratio == 35),
        "sdr",
        lambda inches: (
            f"SDR 26 ends at {size.words(15)} in the catalog; got {size.words(inches)}. "
            f"Give {otherwise} with the maker's least wall"
        ),
        size.inches,
    )
    wall = np.where(np.isnan(least), outside / ratio, least)[()]
    rigidity, kind = _rigidity(outside * INCH, wall * INCH), kinds.FLEXURAL_RIGIDITY
    section: dict[str, Any] = {
        name: size.quantity(value, 3 if name == "wall_inertia" else 1)
        for name, value in _solid_section(outside, wall).items()
    }
    return ThermoplasticPipe(
        material="PVC",
        inside_diameter=size.quantity(outside - 2 * wall),
        outside_diameter=size.quantity(outside),
        length=length,
        flexural_rigidity=Q(
            in_display_units(rigidity, kind, size.system), kind.shown_in(size.system)
        ),
        **section,
        design_life=PVC_LIFE,
        assumed=assumed_fields(size, wall_area=sdr, design_life=None),
    )


def _solid_section(outside: Numbers, wall: Numbers) -> dict[str, Numbers]:
    """Return the fields that follow from a solid wall, in the unit of the arguments."""
    return {
        "contact_diameter": outside,
        "centroid_diameter": outside - wall,
        "wall_area": wall,
        "effective_area": wall,
        "wall_inertia": wall**3 / 12,
    }


def _rigidity(outside: Numbers, wall: Numbers) -> Numbers:
    modulus, inside = SHORT_TERM_MODULUS["PVC"][0], outside - 2 * wall
    return plain_pipe_rigidity.si(modulus=modulus, inside_diameter=inside, outside_diameter=outside)


def _sdr_number(text: str) -> str:
    return re.sub(r"(?i)^\s*s?dr[ -]*", "", text)


@register
class Pvc(ThermoplasticMaterial):
    """Polyvinyl chloride."""

    key = "pvc"
    words = "PVC"
    names = ((r"polyvinyl chloride|[u]?pvc(?:-?u)?|pvcp",),)
    synonyms = r"solid[ -]wall|d-?3034|f-?679"
    keywords = (
        Keyword(
            "sdr",
            rf"(?<![a-z])s?dr[ -]*(\d+(?:\.\d)?){END}",
            lambda text: int(text) if text.isdigit() else float(text),
        ),
        Keyword("sdr", rf"\bps[ -]*(46|115){END}", _SDR_OF_STIFFNESS.__getitem__),
    )
    grading = Grading("sdr", "SDR")
    standard = staticmethod(pvc)

    @classmethod
    def describes(cls, pipe: Any) -> bool:
        return bool(pipe.material == "PVC")

    @classmethod
    def choices(cls, diameter: Any) -> list[dict[str, Any]]:
        inches = float(named_size(diameter, NOMINAL_SIZES).inches)
        ratios = [35] if inches in PVC_LEAST_WALL else PVC_STIFFNESS
        return [{"sdr": sdr} for sdr in ratios if inches in PVC_OUTSIDE]

    def designation(self) -> Any:
        si = self.pipe.si
        diameters = si.inside_diameter / INCH, si.outside_diameter / INCH
        return name_each(self.pipe, _name, self.system, *diameters, si.wall_area)

    def fields_not_in_designation(self) -> list[str]:
        if self.wall_source == "catalog":
            return ["design_life"]
        return super().fields_not_in_designation()

    @classmethod
    def standard_sizes(cls, shape: str | None = None) -> list[tuple[float, float]]:
        return [] if shape else [(size, size) for size in PVC_OUTSIDE]

    @cached_property
    def wall_source(self) -> str:
        # Only the catalog lists a design life as assumed, but its wall may have been replaced.
        if "design_life" not in self.pipe.assumed:
            return "given"
        si = self.pipe.si
        size = si.outside_diameter, (si.outside_diameter - si.inside_diameter) / 2
        solid = _solid_section(*size) | {"flexural_rigidity": _rigidity(*size)}
        kept = (
            getattr(si, name) is not None and np.allclose(getattr(si, name), value, 1e-4, 0)
            for name, value in solid.items()
        )
        return "catalog" if all(kept) else "given"

    def list_size(self, calc: Calculation) -> None:
        calc.use(self.pipe, "inside_diameter", "outside_diameter", source=self.wall_source)

    def contact_equation(self, calc: Calculation) -> tuple[str, Numbers]:
        calc.use(self.pipe, "contact_diameter", "flexural_rigidity", source=self.wall_source)
        return super().contact_equation(calc)

    def service_stress_limit(self, site: Site, wall: Wall) -> Numbers:
        """PPI's limit is the stress of its creep tests on HDPE and PP, so PVC has its own."""
        if is_set(site.criteria, "service_stress_limit"):
            return site.criterion("service_stress_limit")
        return site.calc.step(
            "Limit of service stress",
            ring.pvc_service_stress_limit,
            strain_limit=wall.plastic.compression_strain_limit,
            modulus=wall.plastic.long_term_modulus,
        )


def _name(system: System, inside: float, outside: float, area: float | None) -> str:
    wall = (outside - inside) / 2
    if area is not None and same_size(area / INCH, wall):
        for size in (size for size, made in PVC_OUTSIDE.items() if same_size(outside, made)):
            if same_size(wall, PVC_LEAST_WALL.get(size, 0)):
                return f"{size_words(system, size)} PVC PS {PVC_STIFFNESS[35]}"
            return f"{size_words(system, size)} PVC SDR {outside / wall:.3g}"
    return f"{size_words(system, inside)} PVC"
