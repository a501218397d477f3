import inspect

import numpy as np
import pytest

import culvertjoints as cj
from culvertjoints.formula import formula
from culvertjoints.units.annotations import Length, Ratio, SignedRatio


@formula("s = ln(a/b − c)", source="nowhere")
def sample(
    *, a: Length, b: Length | None = None, c: Ratio = 1.0, flag: bool = False
) -> SignedRatio:
    """A sample."""
    return np.log(a / (1.0 if b is None else b) - c)


def test_the_call_takes_units_and_si_takes_numbers():
    assert sample(a="2 ft", b="12 in") == pytest.approx(0, abs=1e-12)
    assert type(sample(a="2 m", b=None)) is float
    assert sample.si(a=3.0) == pytest.approx(np.log(2))


def test_help_shows_the_real_function():
    assert list(inspect.signature(sample).parameters) == ["a", "b", "c", "flag"]
    assert (sample.__doc__.splitlines()[0], sample.equation, sample.source) == (
        "A sample.",
        "s = ln(a/b − c)",
        "nowhere",
    )


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"a": 2}, "a: .*no unit"),
        ({"a": "-2 m"}, "a: must be greater than zero; got -2 m"),
        ({"a": "2 m", "flag": "no"}, "flag: must be True or False"),
        ({"a": cj.Q([2, 3], "m"), "c": [1, 1, 1]}, r"c: its shape \(3,\) .* a's \(2,\)"),
        ({"a": cj.Q([2, 0.5], "m")}, "sample: has no finite answer .* at index 1"),
    ],
)
def test_bad_arguments_are_named(arguments, message):
    with pytest.raises(cj.InputError, match=message):
        sample(**arguments)


def test_positional_arguments_get_the_names():
    with pytest.raises(TypeError, match="by name: a, b, c, flag"):
        sample("2 m")
