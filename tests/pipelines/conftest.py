import dataclasses

import pytest

from culvertjoints.pipelines.route import bend_curves
from culvertjoints.plastic.bends import curve as curve_of_bend
from culvertjoints.plastic.straight import curve as curve_of_straight


def values_of(given):
    """Return every field of a section or a bend, as a key."""
    if not dataclasses.is_dataclass(given):
        return given
    return tuple(values_of(getattr(given, field.name)) for field in dataclasses.fields(given))


def traced_once(trace):
    curves = {}

    def shared(section_or_bend):
        if (key := values_of(section_or_bend)) not in curves:
            curves[key] = trace(section_or_bend)
        return curves[key]

    return shared


@pytest.fixture(scope="session", autouse=True)
def _share_traced_curves():
    """Trace each curve once for all the checks, since many tests bend the same section.

    ``moment_curvature`` and ``moment_rotation``, with which the checks are compared, still trace
    their own.
    """
    with pytest.MonkeyPatch.context() as patch:
        for module, name in (
            (curve_of_straight, "trace"),
            (curve_of_bend, "trace_bend"),
            (bend_curves, "_trace"),
        ):
            patch.setattr(module, name, traced_once(getattr(module, name)))
        yield
