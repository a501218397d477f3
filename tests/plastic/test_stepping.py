import pytest

from culvertjoints.plastic.stepping import march


@pytest.mark.parametrize("exact", [True, False])
def test_of_two_events_in_one_step_the_first_is_named(exact):
    """The search stops at once where it meets the event exactly, as it does on this plateau."""

    def events(x):
        early = min(5 * x, max(1.0, x + 0.2)) if exact else 5 * x
        return {"early": (early, 1.0), "late": (10 * max(x - 0.8, 0.0), 1.0)}

    points = [0.0]
    name = march(points, lambda x, step: x + step, events, lambda x: 1.0, lambda a, b: False)
    assert name == "early"
    assert events(points[-1])["early"][0] == pytest.approx(1)
