"""The one analysis behind ``check_pipeline`` and ``check_settlement``, and its sheet."""

import dataclasses

from culvertjoints.pipelines.route import case_sheet, mesh, notes, ring, route_sheet
from culvertjoints.pipelines.route.analysis import Analysis
from culvertjoints.pipelines.route.arguments import Arguments
from culvertjoints.pipelines.route.load_cases import AS_GIVEN, LoadCases, governing_case
from culvertjoints.pipelines.route.outcome import Outcome
from culvertjoints.pipelines.route.pipeline import Pipeline
from culvertjoints.pipelines.route.straights import TENSILE_STRAIN
from culvertjoints.pipelines.steel.limit_states import add_labels
from culvertjoints.pipelines.steel.section import add_range_notes
from culvertjoints.plastic.straight import states
from culvertjoints.report import Calculation


class Assessment:
    """A pipeline followed through all its load cases.

    ``size_field`` is the argument to name if the route is too long. If a ``reported`` pipeline is
    given, it is one more case, and is the one that the result calls "as given".
    """

    def __init__(
        self,
        arguments: Arguments,
        pipeline: Pipeline,
        size_field: str,
        reported: Pipeline | None = None,
    ) -> None:
        self.arguments = arguments
        sizes = mesh.element_sizes(pipeline, arguments.element_length, size_field)
        self.analysis = Analysis(sizes, arguments.increments)
        self.ring = ring.PipelineRing(arguments, pipeline)
        traffic = self.ring.traffic
        self.pipeline = dataclasses.replace(pipeline, traffic=traffic)
        cases = LoadCases(self.analysis, pipeline.section.pressure)
        if reported:
            cases.follow(AS_GIVEN, dataclasses.replace(reported, traffic=traffic))
        cases.follow_all(self.pipeline, float(arguments.cycle.temperature_range or 0.0))
        self.outcomes = cases.outcomes
        self.governing_case = governing_case(self.outcomes)

    @property
    def given(self) -> Outcome:
        """The outcome under the loads as given."""
        return self.outcomes[AS_GIVEN]

    @property
    def governing(self) -> Outcome:
        """The outcome of the case that reaches a limit state first."""
        return self.outcomes[self.governing_case]

    def add_checks(self, calc: Calculation, movement: str) -> None:
        """Make every check. ``movement`` is what the sheet calls the ground's movement."""
        arguments, pipeline, outcomes = self.arguments, self.pipeline, self.outcomes
        add_labels(calc)
        for module in (case_sheet, notes, ring, route_sheet):
            for name, words in module.LABELS.items():
                calc.label(name, words)
        route_sheet.add_ground(calc, pipeline)
        route_sheet.add_beam(calc, pipeline, self.given.path.stepper.structure)
        route_sheet.add_pressure(calc, pipeline, arguments.design_factor)
        route_sheet.add_cycles(calc, arguments, outcomes, self.analysis)
        self.ring.add_checks(calc, outcomes.values())
        case_sheet.add_cases(calc, outcomes, movement)

        calc.applies(states.OVALIZATION, "Let the sections ovalize.")
        calc.applies(TENSILE_STRAIN, "Give the tensile strain limit, from the welds' toughness.")
        add_range_notes(calc, pipeline.section)
        notes.add_input_warnings(calc, pipeline)
        notes.add_model_notes(calc, self.given.path)
        notes.add_range_warnings(calc, outcomes.values())
        notes.add_span_notes(
            calc, self.given.path, self.ring.roadway if arguments.vehicle else None
        )
        notes.add_missing_inputs(calc, self.governing, self.analysis)
        notes.add_side_support_note(calc, self.governing, self.analysis)
