"""What is too long, too deep or too many is refused by name, in a short message."""

import numpy as np
import pytest

import culvertjoints as cj
from culvertjoints.units import common_shape, kinds, read
from culvertjoints.units.limits import MAX_AXES, MAX_CASES


def nested(value, depth):
    for _ in range(depth):
        value = [value]
    return value


ENDLESS = []
ENDLESS.append(ENDLESS)


@pytest.mark.parametrize(
    ("value", "advice"),
    [
        ("2 " + "m" * 20_000, "20,002 characters, and the limit is 200"),
        ("9" * 400 + " ft 6 in", "the limit is 200"),
        ("2 " + "q" * 150, "not a known unit"),
        (nested("2 m", MAX_AXES + 1), "nested more than 16 deep"),
        (nested("2 m", 5000), "nested more than 16 deep"),
        (["2 m", ENDLESS], "nested more than 16 deep"),
        (np.ones((1,) * 33), "nested more than 16 deep"),
        (range(10**30), "more than 10,000,000 values"),
        ([[[1] * 500] * 500] * 500, "more than 10,000,000 values"),
        (np.broadcast_to(1.0, (MAX_CASES + 1,)), "more than 10,000,000 values"),
        ([10**5000], "too large"),
        ("10/40 ft", "two values"),
    ],
    ids=lambda value: value[:12] if isinstance(value, str) else type(value).__name__,
)
def test_past_a_limit_a_value_is_refused(value, advice):
    with pytest.raises(cj.InputError, match=f"^cover: .*{advice}") as raised:
        read(value, kinds.LENGTH, "cover")
    assert len(str(raised.value)) < 300


def test_a_long_unit_is_refused():
    with pytest.raises(cj.InputError, match="the limit is 200"):
        cj.Q(2, "m*" * 10_000 + "m")


def test_a_value_at_the_limit_is_read():
    assert read(nested("6/12 ft", MAX_AXES), kinds.LENGTH, "x").si.shape == (1,) * MAX_AXES


@pytest.mark.parametrize("size", [500, 10**7])
def test_broadcast_cases_are_counted_before_they_are_made(size):
    with pytest.raises(cj.InputError, match="cases, and the limit is 10,000,000"):
        common_shape({"a": (size,), "b": (size, 1), "c": (size, 1, 1)})


def test_shapes_broadcast_as_in_numpy():
    shapes = {"a": (3, 1), "b": (), "c": (5, 1, 4), "d": (1,)}
    assert common_shape(shapes) == np.broadcast_shapes(*shapes.values())
