"""How a material declares the checks of its ring, and how they are run in one load case."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, reduce
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np

from culvertjoints import loads
from culvertjoints.inputs.condition import Condition
from culvertjoints.loading import crown
from culvertjoints.loading.footings import with_unrelieved_footings
from culvertjoints.loading.marston import (
    by_marston,
    marston_load,
    require_room_in_bore,
    surcharge_depth,
    with_surcharge,
)
from culvertjoints.loading.site import Site
from culvertjoints.loads.marston import crown_load
from culvertjoints.materials.base import PipeMaterial
from culvertjoints.report import Calculation
from culvertjoints.units import Kind
from culvertjoints.units.annotations import Numbers

M = TypeVar("M", bound=PipeMaterial[Any])


class Ring(Generic[M]):
    """A pipe's ring in one load case, with the loads that every material shares.

    Each load is worked out, and written on the sheet, when a check first asks for it. A material
    adds what its own checks share in a subclass. ``results`` collects SI values for the fields of
    ``BarrelResult``.
    """

    #: Whether the checks take a measured top radius into account.
    uses_top_radius = False
    #: The publication, if there is one, that rates such pipe by the share of its wall that is left.
    wear_source = ""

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
                "In the earth load the soil acts at its unit weight, with no buoyancy. Give the "
                "saturated weight as the unit weight if the fill can stay soaked as it drains.",
                where=np.greater(si.water_table, -site.outside.rise / 2),
            )
        span = site.outside.span
        if by_marston(burial):
            require_room_in_bore(burial, site.outside.rise)
            load = marston_load(calc, burial, rigid=rigid, cover=site.cover, outside=span)
            return load if rigid else with_unrelieved_footings(site, load)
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
    made it is unchecked, with the ``advice``, unless it is ``specified`` for a supplier to meet. A
    ``source`` replaces that of the declaration.
    """

    demand: Numbers = np.nan
    capacity: Numbers = np.nan
    made: Any = True
    applies: Any = True
    advice: str = ""
    source: str = ""
    specified: bool = False


#: What a check returns if its own working shows that it does not apply.
DOES_NOT_APPLY = Comparison(made=False, applies=False)


def remaining(
    calc: Calculation,
    condition: Condition | None,
    words: str,
    capacity: Numbers,
    kind: Kind,
    source: str = "",
) -> Numbers:
    """Return what is left of a new pipe's capacity in the check that some ``words`` name."""
    if condition is None or np.all(condition.si.remaining == 1):
        return capacity
    share = calc.use(condition, "remaining").remaining
    calc.record(f"{words}: capacity when new", "R_n", capacity, kind)
    return calc.record(f"{words}: capacity that is left", "k_m·R_n", share * capacity, kind, source)


class RingCheck(NamedTuple):
    """The declaration of a check. See ``CheckList.check``."""

    name: str
    words: str
    kind: Kind
    source: str
    needs: tuple[str, ...]
    applies: Callable[[Any], bool]
    placing: bool
    wears: bool
    compare: Callable[[Any], Comparison]

    def run(self, ring: Ring[Any]) -> None:
        """Make the check, or list it as unchecked with the inputs that it lacks."""
        if not self.applies(ring):
            return
        calc = ring.calc
        # Nothing can be specified of a pipe that is already buried.
        new = ring.site.condition is None
        calc.label(self.name, self.words)
        if lacking := [ring.missing[need] for need in ring.missing if need in self.needs]:
            advice = " ".join(missing.advice for missing in lacking)
            specified = reduce(np.logical_and, (missing.specified for missing in lacking), new)
            instead = " ".join(missing.instead or missing.advice for missing in lacking)
            calc.applies(self.name, instead, where=specified, specified=True)
            calc.applies(self.name, advice, where=np.logical_not(specified))
            return
        found = self.compare(ring)
        calc.applies(self.name, found.advice, found.applies, specified=found.specified and new)
        if self.wears and np.any(found.made):
            capacity = remaining(
                calc, ring.site.condition, self.words, found.capacity, self.kind, ring.wear_source
            )
            found = found._replace(capacity=capacity)
        source = found.source or self.source
        calc.check(self.name, found.demand, found.capacity, self.kind, source, where=found.made)


class CheckList(Generic[R]):
    """The checks of one kind of ring, in the order in which a sheet works them."""

    def __init__(self, ring_type: type[R], inherited: Iterable[RingCheck] = ()) -> None:
        self.ring_type = ring_type
        self._checks = list(inherited)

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
        wears: bool = True,
    ) -> Callable[[Callable[[R], Comparison]], Callable[[R], Comparison]]:
        """Declare a function as a check, with its ``name`` in results and its ``words`` on sheets.

        ``needs`` names the inputs that it rests on, as the material's ``missing_inputs`` does. A
        ``placing`` check is about how the pipe is handled or laid, and not about its strength.
        The capacity of any other falls with the pipe's condition, unless ``wears`` is False.
        """

        def declare(compare: Callable[[R], Comparison]) -> Callable[[R], Comparison]:
            self._checks.append(
                RingCheck(
                    name,
                    words,
                    kind,
                    source,
                    tuple(needs),
                    applies,
                    placing,
                    wears and not placing,
                    compare,
                )
            )
            return compare

        return declare
