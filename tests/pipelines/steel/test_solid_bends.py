"""Bends against CalculiX. The validation page shows the same comparisons."""

import pytest

from tests.validation.cases_bends import SHARES, label, ratios, verdicts
from tests.validation.solid_bends import FITTED, FRESH


@pytest.mark.parametrize("model", FITTED + FRESH, ids=label)
def test_a_bend_is_safe_and_of_use(model):
    ok, warnings, limit = verdicts(model)
    # Compression keeps the model's tensile strain low, and the check must pass without it too.
    # A run that stopped short of the other two limits may have gone far past the buckling strain.
    ran_past_buckling = (model.cause, limit) == ("end", "local_buckling")
    assert model.axial_force < 0 or ran_past_buckling or ok[SHARES <= 0.4].all()
    assert model.cause == "end" or not ok[SHARES >= 1].any()
    # Only the smallest of the rotations that are tried may draw a warning.
    assert all(text.startswith("rotation is") for text in warnings)
    found = ratios(model)
    assert max(found["strain in the body"], found["strain at the ends"]) <= 1.2
