"""The load cases of a pipeline: which loads act while it is bent, and what changes afterward."""

import dataclasses
from collections.abc import Iterator, Sequence

from culvertjoints.combinations import load_combinations
from culvertjoints.pipelines.route.analysis import Analysis
from culvertjoints.pipelines.route.bends import BOTH_PLANES
from culvertjoints.pipelines.route.outcome import Outcome, after_pressure_change
from culvertjoints.pipelines.route.pipeline import Pipeline, Traffic
from culvertjoints.pipelines.steel.load_cases import BEND_PRESSURES, MEAN_PRESSURE
from culvertjoints.progress import progress
from culvertjoints.units import exceeds

AS_GIVEN = "as given"
# A bend buckles up to 20% sooner at part of its pressure than at none or all of it, and earth load
# turns it a little. Those cases are run once a bend has come this near to a limit state.
_BEND_NEAR_LIMIT = 0.7


class LoadCases:
    """Follows load cases, and keeps the ``outcomes`` by name.

    The first case is followed to its first limit state. Each later one is followed as far as the
    least factor found before it, and at least to the given movement.
    """

    def __init__(self, analysis: Analysis, pressure: float) -> None:
        self.analysis, self.pressure = analysis, pressure
        self.outcomes: dict[str, Outcome] = {}

    def follow(self, name: str, pipeline: Pipeline) -> None:
        """Follow one case, and then take its pressure to each end of the pressure's range."""
        end = min((max(1.0, other.factor) for other in self.outcomes.values()), default=None)
        later = {}
        if pipeline.is_bent:
            later = {0.0: "depressurized", self.pressure: "pressurized"}
            if self.pressure < 0:
                later = {0.0: "without the vacuum", self.pressure: "under the vacuum"}
            later.pop(pipeline.section.pressure, None)
        outcome, *changed = self.analysis.run(pipeline, end, list(later))
        self.outcomes[name] = outcome
        for words, after in zip(later.values(), changed, strict=True):
            self.outcomes[f"{name}, then {words}"] = after

    def follow_all(self, pipeline: Pipeline, temperature_range: float) -> None:
        """Follow every combination of the loads, and then some variations of the worst."""
        for name, case in progress(list(_combinations(pipeline, temperature_range)), "Load cases"):
            # ``check_settlement`` may already have followed a case of its own as the given one.
            self.follow("restrained against the pressure" if name in self.outcomes else name, case)
        if not pipeline.is_bent:
            return
        bend_is_near = max(map(_bend_utilization, self.outcomes.values())) > _BEND_NEAR_LIMIT
        shares = BEND_PRESSURES if bend_is_near and self.pressure > 0 else (MEAN_PRESSURE,)
        steady = {name: o for name, o in self.outcomes.items() if not o.pressure_changed}
        variations = [*self._part_pressures(steady, shares), *_unloaded(steady, bend_is_near)]
        for name, case in progress(variations, "Load cases"):
            self.follow(name, case)
        if len(shares) > 1:
            # A line that is emptied passes through each part of its pressure.
            full = {name: o for name, o in steady.items() if o.pressure == self.pressure}
            name = max(full, key=lambda name: _bend_utilization(full[name]))
            for share in shares:
                after = after_pressure_change(full[name].path, share * self.pressure)
                self.outcomes[f"{name}, then at {share:.0%} of the pressure"] = after

    def _part_pressures(
        self, steady: dict[str, Outcome], shares: Sequence[float]
    ) -> Iterator[tuple[str, Pipeline]]:
        """Yield the worst case under the full pressure, at some shares of that pressure."""
        if self.pressure:
            name = governing_case({n: o for n, o in steady.items() if o.pressure == self.pressure})
            for share in shares:
                case = steady[name].pipeline.with_loads(pressure=share * self.pressure)
                yield _joined(name, f"{share:.0%} of the pressure"), case


def _unloaded(steady: dict[str, Outcome], bend_is_near: bool) -> Iterator[tuple[str, Pipeline]]:
    """Yield the worst case without its traffic, and the worst for bends without its earth load."""
    name = governing_case(steady)
    if (worst := steady[name].pipeline).traffic.load and worst.ovalizes:
        yield _joined(name, "no traffic"), dataclasses.replace(worst, traffic=Traffic())
    name = max(steady, key=lambda name: _bend_utilization(steady[name]))
    if bend_is_near and (worst := steady[name].pipeline).section.earth_load:
        unloaded = dataclasses.replace(worst.with_loads(earth_load=0.0), traffic=Traffic())
        yield _joined(name, "no earth load"), unloaded


def governing_case(outcomes: dict[str, Outcome]) -> str:
    """Return the name of the case that reaches a limit state first, or else comes nearest."""
    return max(outcomes, key=lambda name: outcomes[name].severity)


def _bend_utilization(outcome: Outcome) -> float:
    """Return how near any bend comes to a limit state in a case."""
    if outcome.pressure_changed:
        return outcome.nearest[BOTH_PLANES].ratio if BOTH_PLANES in outcome.nearest else 0.0
    path = outcome.path
    return float(path.last.utilization[path.stepper.bends.points].max(initial=0.0))


def _joined(name: str, words: str) -> str:
    return words if name == AS_GIVEN else f"{name} and {words}"


def _combinations(pipeline: Pipeline, temperature_range: float) -> Iterator[tuple[str, Pipeline]]:
    """Yield the pipeline as given, and then without each mix of the loads that may be absent.

    A cycle of temperature is taken to end at the given change, or to lie on either side of none.
    If its other end lies beyond the temperature of laying, that end is a case too.
    """
    section, change = pipeline.section, pipeline.temperature_change
    given = {
        "loss of support": pipeline.has_span,
        "axial force": section.axial_force,
        "temperature change": change,
        "pressure": section.pressure,
    }
    loads = {load: {1.0: "", 0.0: load} if value else {1.0: ""} for load, value in given.items()}
    temperatures = {"": change}
    if exceeds(temperature_range, abs(change)):
        for words, sign in (("warm", 1), ("cold", -1)):
            if sign * change <= 0:
                temperatures[f"the {words} end of the cycle"] = change + sign * temperature_range
    for cycle_end, temperature in temperatures.items():
        for case in load_combinations(loads):
            shares = case.shares
            if cycle_end and not shares["temperature change"]:
                continue
            absent = " or ".join(filter(None, reversed(list(case.words.values()))))
            name = " and ".join(filter(None, [cycle_end, f"no {absent}" if absent else ""]))
            loaded = pipeline.with_loads(
                pressure=shares["pressure"] * section.pressure,
                axial_force=shares["axial force"] * section.axial_force,
            )
            yield (
                name or AS_GIVEN,
                dataclasses.replace(
                    loaded,
                    temperature_change=shares["temperature change"] * temperature,
                    loses_support=bool(shares["loss of support"]),
                ),
            )
