"""``rate_culvert``, against ``check_culvert`` under the vehicle that it allows."""

import json
import pickle
from dataclasses import replace

import numpy as np
import pytest

import culvertjoints as cj

SAND = cj.Burial(cover="4 ft", embedment="Class II 95%")
GASKET = cj.Joint(kind="release", shear_capacity="25 kip", rotation_capacity="1.5 deg")
PIPES = (
    "36 in RCP class III",
    "12 in RCP class V",
    "38 x 60 HERCP class III",
    "12 in VCP extra strength",
    "60 in CSP 3 x 1 12 ga",
    "36 in CAP 14 ga helical",
    "57 x 38 CSPA 12 ga",
    "36 in spiral rib steel 16 ga",
    "18 in PVC",
)
VEHICLES = (
    cj.HL93,
    cj.Vehicle.hs_series(20),
    cj.Vehicle.outrigger("60 kip", "3 ft", "2 ft"),
    cj.Vehicle.tracked("120 kip", "14 ft", "30 in", "11 ft"),
)


def drawn(index):
    """Return a random culvert of one kind of pipe, a vehicle and a condition."""
    random = np.random.default_rng([21, index])
    burial = replace(SAND, cover=cj.Q(random.uniform(2.5, 7), "ft"))
    deflection = None if "RCP" in PIPES[index] or "VCP" in PIPES[index] else random.uniform(0, 0.06)
    condition = cj.Condition(remaining=random.uniform(0.75, 1), deflection=deflection)
    culvert = PIPES[index], burial, GASKET if index % 2 == 0 else None
    return culvert, VEHICLES[random.integers(len(VEHICLES))], condition


def factor(culvert, vehicle, condition, **options):
    rating = cj.rate_culvert(*culvert, vehicles={"it": vehicle}, condition=condition, **options)
    return rating.factors["it"]


@pytest.fixture(scope="module")
def rating():
    return cj.rate_culvert("60 in CSP 3 x 1 12 ga", SAND, condition=cj.Condition(remaining=0.8))


@pytest.mark.parametrize("index", range(len(PIPES)), ids=PIPES)
def test_a_vehicle_scaled_by_its_factor_brings_the_governing_check_to_one(index):
    culvert, vehicle, condition = drawn(index)
    rating = cj.rate_culvert(*culvert, vehicles={"it": vehicle}, condition=condition)
    found, name = rating.factors["it"], rating.governing["it"]
    assert found > 0
    scaled = vehicle.scaled([1, found, 1.005 * found])
    result = cj.check_culvert(*culvert, vehicle=scaled, condition=condition)
    assert result.ok[1:].tolist() == [True, False]
    _, at_factor, beyond = result.checks[name].ratio
    assert beyond > 1
    # The table of least covers rises in steps.
    assert at_factor > 0.995 or name == "minimum_cover"
    assert rating.safe_loads["it"].m == pytest.approx(found * vehicle.gross_weight.m)
    # One pipe has one verdict.
    own = result.sheet.case(0)
    assert {n: c.ratio for n, c in rating.checks.items()} == pytest.approx(
        {n: c.ratio for n, c in own.checks.items()}
    )
    assert (rating.verdicts, set(rating.unchecked)) == (own.verdicts, set(own.unchecked))


@pytest.mark.parametrize("index", range(len(PIPES)), ids=PIPES)
def test_a_worse_condition_never_rates_higher(index):
    (pipe, burial, _), vehicle, condition = drawn(index)
    worse = [{"remaining": 0.8 * condition.remaining}]
    if condition.deflection is not None:
        worse += [{"deflection": condition.deflection + 0.02}, {"top_radius": "50 in"}]
    factors = [factor((pipe, burial), vehicle, condition)]
    for change in worse:
        condition = replace(condition, **change)
        factors.append(factor((pipe, burial), vehicle, condition))
    # Each factor is found to within 0.2%.
    assert all(np.array(factors[1:]) <= 1.002 * np.array(factors[:-1]))


def test_a_factor_worked_by_hand():
    """One wheel over helical pipe, where the wall's yield is all that limits it.

    The wall takes 0.5 x 33 ksi x 0.775 in²/ft = 12.79 kip/ft. The fill gives 1.95 x 1.2 ksf x 1 ft
    = 2.34 kip/ft, which leaves 10.45 for the thrust of the wheel.
    """
    pipe, burial = "24 in CSP 16 ga helical", replace(SAND, cover="10 ft")
    pad, condition = cj.Vehicle.outrigger("10 kip", "2 ft", "2 ft"), cj.Condition(remaining=0.5)
    pressure = 10 / ((2 + 11.5) * (2 + 11.5 + 0.12))
    thrust = 1.75 * pressure * 2 / 2
    assert factor((pipe, burial), pad, condition) == pytest.approx(10.45 / thrust, rel=0.01)


def test_over_a_range_of_cover_the_worst_cover_sets_the_factor():
    pipe, truck = "36 in RCP class III", cj.Vehicle.hs_series(20)
    over_range = factor((pipe, replace(SAND, cover="9 ft")), truck, None, shallowest="2.5 ft")
    shallow = factor((pipe, replace(SAND, cover="2.5 ft")), truck, None)
    assert over_range == pytest.approx(shallow, rel=0.003)


def test_a_weak_joint_sets_the_factor():
    joint = replace(GASKET, shear_capacity="15 kip")
    rating = cj.rate_culvert("36 in RCP class V", SAND, joint, vehicles="EV3")
    assert (rating.governing["EV3"], rating.unrated) == ("shear", ())
    assert "upper bound" not in rating.sheet.text()


def test_the_factor_is_zero_where_the_pipe_fails_with_no_vehicle():
    rating = cj.rate_culvert("36 in RCP class III", replace(SAND, cover="30 ft"), vehicles="SU4")
    assert (rating.factors["SU4"], rating.safe_loads["SU4"].m) == (0, 0)
    assert (rating.governing["SU4"], rating.verdict) == ("d_load", "FAIL")


def test_the_default_vehicles_have_their_published_weights(rating):
    """AASHTO's Manual for Bridge Evaluation, in short tons (second-hand)."""
    tons = {"HL-93": 36, "Type 3": 25, "Type 3S2": 36, "Type 3-3": 40, "SU4": 27, "SU5": 31}
    tons |= {"SU6": 34.75, "SU7": 38.75, "EV2": 28.75, "EV3": 43}
    weights = {n: load.m_as("kip") / rating.factors[n] / 2 for n, load in rating.safe_loads.items()}
    assert weights == pytest.approx(tons)


def test_the_sheet_has_one_table_and_works_the_worst_vehicle(rating):
    text = " ".join(rating.sheet.text().split())
    assert "not a rating to the Manual for Bridge Evaluation" in text
    assert "protective slab is not modeled" in text
    assert rating.unrated == ("joint",)
    assert "each factor is an upper bound" in text
    assert min(rating.factors, key=rating.factors.get) == "EV3"
    assert "Load case: barrel, EV3" in text
    assert "barrel, SU4" not in text
    assert "Weight (kN)" in rating.summary(units="SI")
    assert dict(pickle.loads(pickle.dumps(rating)).factors) == dict(rating.factors)


def test_a_warning_that_only_the_weight_allowed_would_draw_is_noted(rating):
    assert rating.verdicts["barrel"] == "PASS"
    assert any("At the weight allowed" in n and "axles of 150 kip" in n for n in rating.notes)


def test_a_doubtful_vehicle_draws_its_warning_though_it_is_not_the_worst():
    vehicles = {"truck": "EV3", "crane": cj.Vehicle.outrigger("60 lbf", "2 ft", "2 ft")}
    rating = cj.rate_culvert("36 in RCP class III", SAND, GASKET, vehicles=vehicles)
    assert rating.factors["truck"] < rating.factors["crane"]
    assert rating.verdict == "INCOMPLETE"
    assert len(rating.warnings) == 1


def test_no_weight_is_shown_for_a_pipe_whose_strength_is_unknown():
    rating = cj.rate_culvert("36 in HDPE", replace(SAND, cover="6 ft"), vehicles="EV3")
    assert (rating.governing["EV3"], rating.unrated) == ("search_limit", ("barrel", "joint"))
    [row] = [line for line in rating.summary().splitlines() if line.startswith("  EV3")]
    assert " ".join(row.split()) == "EV3 86 – barrel, joint – No check that was made"


def test_a_rating_runs_from_a_case():
    footing = {"load": "20 kip", "length": "3 ft", "width": "3 ft", "offset": "4 ft"}
    pad = {"load": "40 kip", "length": "2 ft", "width": "2 ft"}
    crane = {"wheels": [pad], "impact": False, "multiple_presence": False, "standing": True}
    case = {
        "format": 1,
        "check": "rate_culvert",
        "pipe": "48 in CSP 14 ga",
        "burial": {"cover": "4 ft", "embedment": "Class II 95%", "footings": [footing]},
        "condition": {"remaining": 0.8, "deflection": "4 %"},
        "vehicles": {"fire engine": "EV3", "crane": crane},
    }
    answer = json.loads(json.dumps(cj.run_case(case)))
    direct = cj.rate_culvert(
        "48 in CSP 14 ga",
        replace(SAND, footings=[cj.Footing(**footing)]),
        condition=cj.Condition(remaining=0.8, deflection="4 %"),
        vehicles={"fire engine": "EV3", "crane": cj.Vehicle.outrigger(**pad)},
    )
    assert answer["factors"] == pytest.approx(dict(direct.factors))
    assert answer["governing"] == dict(direct.governing)


@pytest.mark.parametrize(
    ("arguments", "field"),
    [
        ({"vehicles": []}, "vehicles"),
        ({"vehicles": ["E-80"]}, "vehicles"),
        ({"vehicles": ["EV3", "EV3"]}, "vehicles"),
        ({"vehicles": ["EV4"]}, "vehicles"),
        ({"vehicles": {str(number): "EV3" for number in range(101)}}, "vehicles"),
        ({"condition": cj.Condition(remaining=[0.5, 1])}, "condition.remaining"),
        ({"condition": 0.8}, "condition"),
    ],
)
def test_bad_input_is_refused_by_name(arguments, field):
    with pytest.raises(cj.InputError) as refusal:
        cj.rate_culvert("36 in RCP class III", SAND, **arguments)
    assert refusal.value.field == field
