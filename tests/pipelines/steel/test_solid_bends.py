"""Bends against CalculiX. The validation page shows the same comparisons."""

import numpy as np
import pytest

from tests.validation import build_solid_bend
from tests.validation.cases_bends import SHARES, curve_label, label, ratios, strain_ratios, verdicts
from tests.validation.solid_bends import FITTED, FITTED_CURVES, FRESH, FRESH_CURVES


@pytest.mark.parametrize("model", FITTED + FRESH, ids=label)
def test_a_bend_is_safe_and_of_use(model):
    ok, warnings, limit = verdicts(model)
    # Compression keeps the model's tensile strain low, and the check must pass without it too.
    # A run that stopped short of the other two limits may have gone far past the buckling strain.
    ran_past_buckling = (model.cause, limit) == ("end", "local_buckling")
    assert model.axial_force < 0 or ran_past_buckling or ok[SHARES <= 0.4].all()
    assert model.cause == "end" or not ok[SHARES >= 1].any()
    # Only the smallest of the rotations that are tried may draw a warning.
    assert all(text.startswith("Rotation is") for text in warnings)
    found = ratios(model)
    assert max(found["strain in the body"], found["strain at the ends"]) <= 1.2


@pytest.mark.parametrize("model", FITTED_CURVES + FRESH_CURVES, ids=curve_label)
def test_no_bend_passes_with_its_strains_understated(model):
    compression, tension, last_compression = strain_ratios(model)
    assert all(compression <= 1.15)
    assert all(tension <= 1.2)
    assert last_compression <= 1.15
    # Nor may the envelope be so high as to be useless. Axial tension earns no credit, by design.
    assert last_compression >= 0.3 or model.axial_force > 0


def test_the_solid_model_carries_the_loads_that_it_is_given():
    # By statics: the earth load balances itself, and the radial load turns N/2 through 30°.
    def forces(earth_load, axial_force):
        case = build_solid_bend.Case(500, 10, 2500, 60, 360, 0, earth_load, axial_force, turn=5)
        return build_solid_bend.nodal_forces(build_solid_bend.Mesh(case))

    earth, held = forces(60, 0), forces(0, 1000)
    assert sum(earth.values()) == pytest.approx(np.zeros(3), abs=1e-6)
    resultant = np.linalg.norm(sum(held.values()))
    assert resultant == pytest.approx(1e6 * np.sin(np.radians(15)), rel=1e-3)
