"""How a material declares the checks of its ring, and how they are run in one load case."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np

from culvertjoints import loads
from culvertjoints.loading import crown
from culvertjoints.loading.marston import by_marston, marston_load, surcharge_depth, with_surcharge
from culvertjoints.loading.site import Site
from culvertjoints.loads.marston import crown_load
from culvertjoints.materials.base import PipeMaterial
from culvertjoints.units import Kind
from culvertjoints.units.annotations import Numbers

M = TypeVar("M", bound=PipeMaterial[Any])


class Ring(Generic[M]):
    """A pipe's ring in one load case, with the loads that every material shares.

    Each load is worked out, and written on the sheet, when a check first asks for it. A material
    adds what its own checks share in a subclass. ``results`` collects SI values for the fields of
    ``BarrelResult``.
    """

    def __init__(self, site: Site, material: M) -> None:
        self.site, self.material, self.calc = site, material, site.calc
        self.missing = material.missing_inputs(site.burial)
        self.results: dict[str, Numbers] = {}

    def prepare(self) -> None:
        """Work out what belongs on the sheet whichever checks can be made."""

    def finish(self) -> None:
        """Write down what follows the material's own checks."""

    @cached_property
    def earth_load(self) -> Numbers:
        """The unfactored W_e, by Marston's theory or by an arching factor on the soil prism."""
        self.results["earth_load"] = self._earth_load()
        return self.results["earth_load"]

    @cached_property
    def live(self) -> crown.LiveLoad:
        """The unfactored live load."""
        live = crown.live_load(self.site, concrete=self.material.rigid)
        self.results.update(live_load=live.load, live_pressure=live.pressure)
        return live

    def _earth_load(self) -> Numbers:
        calc, site, burial, rigid = self.calc, self.site, self.site.burial, self.material.rigid
        calc.section("Earth load")
        si = calc.use(burial, "unit_weight")
        if si.water_table is not None:
            calc.note(
                "In the earth load the soil acts at unit_weight, with no buoyancy and no saturated "
                "weight. Give the heavier as unit_weight if the fill can stay soaked as it drains.",
                where=np.greater(si.water_table, -site.outside.rise / 2),
            )
        span = site.outside.span
        if by_marston(burial):
            return marston_load(calc, burial, rigid=rigid, cover=site.cover, outside=span)
        # The Iowa formula takes Marston's load, which counts only the fill above the crown.
        return calc.step(
            "Earth load",
            loads.prism_load if rigid else crown_load,
            symbols=with_surcharge(burial, "h"),
            arching_factor=self.material.arching_factor(calc, burial, site.cover, span),
            cover=site.cover + surcharge_depth(calc, burial),
            outside_diameter=span,
            unit_weight=si.unit_weight,
        )


R = TypeVar("R", bound=Ring[Any])


class Comparison(NamedTuple):
    """A factored demand and its capacity, in SI.

    Over an array of pipes a check may be ``made`` for some only. Where it ``applies`` and is not
    made it is unchecked, with the ``advice``. A ``source`` replaces that of the declaration.
    """

    demand: Numbers = np.nan
    capacity: Numbers = np.nan
    made: Any = True
    applies: Any = True
    advice: str = ""
    source: str = ""


#: What a check returns if its own working shows that it does not apply.
DOES_NOT_APPLY = Comparison(made=False, applies=False)


class RingCheck(NamedTuple):
    """The declaration of a check. See ``CheckList.check``."""

    name: str
    words: str
    kind: Kind
    source: str
    needs: tuple[str, ...]
    applies: Callable[[Any], bool]
    placing: bool
    compare: Callable[[Any], Comparison]

    def run(self, ring: Ring[Any]) -> None:
        """Make the check, or list it as unchecked with the inputs that it lacks."""
        if not self.applies(ring):
            return
        calc = ring.calc
        calc.label(self.name, self.words)
        if lacking := [ring.missing[need] for need in ring.missing if need in self.needs]:
            calc.applies(self.name, " ".join(missing.advice for missing in lacking))
            return
        found = self.compare(ring)
        calc.applies(self.name, found.advice, where=found.applies)
        source = found.source or self.source
        calc.check(self.name, found.demand, found.capacity, self.kind, source, where=found.made)


class CheckList(Generic[R]):
    """The checks of one kind of ring, in the order in which a sheet works them."""

    def __init__(self, ring_type: type[R]) -> None:
        self.ring_type = ring_type
        self._checks: list[RingCheck] = []

    def __iter__(self) -> Iterator[RingCheck]:
        return iter(self._checks)

    def check(
        self,
        name: str,
        words: str,
        kind: Kind,
        *,
        source: str,
        needs: Sequence[str] = (),
        applies: Callable[[R], bool] = lambda ring: True,
        placing: bool = False,
    ) -> Callable[[Callable[[R], Comparison]], Callable[[R], Comparison]]:
        """Declare a function as a check, with its ``name`` in results and its ``words`` on sheets.

        ``needs`` names the inputs that it rests on, as the material's ``missing_inputs`` does. A
        ``placing`` check is about how the pipe is handled or laid, and not about its strength.
        """

        def declare(compare: Callable[[R], Comparison]) -> Callable[[R], Comparison]:
            self._checks.append(
                RingCheck(name, words, kind, source, tuple(needs), applies, placing, compare)
            )
            return compare

        return declare
