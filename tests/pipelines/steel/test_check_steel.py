import dataclasses
import pickle

import numpy as np
import pytest

from culvertjoints import InputError, Q, plastic
from culvertjoints.inputs.steel import Bend, SectionLoads, SteelPipe
from culvertjoints.pipelines.steel.check import check_steel
from culvertjoints.pipelines.steel.curves import moment_curvature, moment_rotation
from culvertjoints.pipelines.steel.limit_states import in_words
from culvertjoints.pipelines.steel.section import add_section
from culvertjoints.report import Calculation
from tests.sheets import assert_sound

PIPE = SteelPipe(outside_diameter="609.6 mm", thickness="6.4 mm", yield_stress="360 MPa")
BEND = Bend(radius="3 m", angle="45 deg")
AROUND_THE_END = np.array([0.5, 0.999, 1, 1.001, 50])


def failed(result):
    return [name for name, check in result.checks.items() if not np.all(check.ok)]


@pytest.mark.parametrize(
    "loads",
    [
        {},
        {"earth_load": "80 kN/m"},
        {"pressure": "4 MPa", "axial_force": "-900 kN", "torsion": "150 kN*m"},
        {"axial_force": "4250 kN"},
    ],
)
def test_the_verdict_turns_at_the_end_of_the_curve_and_names_its_limit(loads):
    loads = SectionLoads(**loads)
    curve = moment_curvature(PIPE, loads)
    result = check_steel(
        PIPE, loads, curvature=AROUND_THE_END * curve.limit_curvature, as_published=True
    )
    assert list(result.ok) == [True, True, True, False, False]
    assert failed(result) == [curve.limit]
    assert result.moment[2].m == pytest.approx(curve.moment[-1].m)
    assert any(f"set by {curve.limit.replace('_', ' ')}" in note for note in result.notes)


@pytest.mark.parametrize("direction", ["closing", "opening"])
@pytest.mark.parametrize(
    "loads", [{"earth_load": "9 kN/m"}, {"pressure": "6 MPa", "axial_force": "-1500 kN"}]
)
def test_the_same_for_a_bend(direction, loads):
    loads = SectionLoads(**loads)
    curve = moment_rotation(PIPE, BEND, loads, direction=direction, as_published=True)
    result = check_steel(
        PIPE, loads, bend=BEND, rotation=AROUND_THE_END * curve.limit_rotation, as_published=True
    )
    assert list(result.ok) == [True, True, True, False, False]
    assert failed(result) == [curve.limit]
    assert result.moment[2].m == pytest.approx(curve.moment[-1].m)
    assert result.mechanism[2] == curve.mechanism


@pytest.mark.parametrize("bend", [None, BEND], ids=["straight", "bend"])
@pytest.mark.parametrize(
    ("loads", "cause"),
    [
        ({"pressure": "-0.6 MPa"}, "external_pressure_collapse"),
        ({"pressure": "-60 MPa", "earth_load": "9 kN/m"}, "external_pressure_collapse"),
        ({"pressure": "20 MPa"}, "hoop_stress"),
        ({"axial_force": "5000 kN"}, "section_capacity"),
        ({"shear": "2000 kN", "torsion": "5000 kN*m"}, "section_capacity"),
        ({"torsion": "700 kN*m"}, "torsional_buckling"),
        ({"earth_load": "5000 kN/m"}, None),
    ],
)
def test_a_section_that_has_failed_already_names_the_cause(bend, loads, cause):
    cause = cause or ("wall_yield_under_earth_load" if bend else "progressive_ovalization")
    loads = SectionLoads(**loads)
    result = check_steel(PIPE, loads, bend=bend, pressure_range="1 MPa")
    curve = moment_rotation(PIPE, bend, loads) if bend else moment_curvature(PIPE, loads)
    assert result.ok is False
    assert not result.checks[result.limit].ok
    assert (result.limit, curve.limit, curve.limit_curvature.m) == (cause, cause, 0)
    assert not any(np.isnan(check.ratio) for check in result.checks.values())
    for outcome in (result, curve):
        assert any(f"fails before it is bent ({in_words(cause)})" in note for note in outcome.notes)
        assert all(np.isfinite(step.si) for step in outcome.sheet.steps if step.kind)


@pytest.mark.parametrize("bend", [None, BEND], ids=["straight", "bend"])
def test_exactly_the_collapse_pressure_fails(bend):
    collapse = plastic.collapse_pressure(radius="301.6 mm", thickness="6.4 mm", modulus="210 GPa")
    result = check_steel(PIPE, SectionLoads(pressure=-collapse), bend=bend)
    assert "external_pressure_collapse" in failed(result)


@pytest.mark.parametrize("bend", [None, BEND], ids=["straight", "bend"])
def test_arrays_give_what_each_case_gives_alone(bend):
    pressures, sizes = [-1, 0, 4, 20], [-0.006, 0, 0.003, 0.2]

    def check(pressure, size):
        loads = SectionLoads(pressure=Q(pressure, "MPa"), earth_load="9 kN/m", torsion="50 kN*m")
        bent = {"rotation": Q(size, "rad") * 5} if bend else {"curvature": Q(size, "1/m")}
        return check_steel(PIPE, loads, bend=bend, pressure_range="2 MPa", **bent)

    together = pickle.loads(pickle.dumps(check(np.array(pressures)[:, None], sizes)))
    assert "16 cases" in str(together)
    for i, j in np.ndindex(4, 4):
        alone = check(pressures[i], sizes[j])
        assert (together.ok[i, j], together.limit[i, j]) == (alone.ok, alone.limit)
        assert together.moment[i, j].m == pytest.approx(alone.moment.m, abs=1e-3)
        assert set(together.sheet.case(i, j).notes) == set(alone.notes)
        for name, found in alone.checks.items():
            assert together.checks[name].ratio[i, j] == pytest.approx(found.ratio, 1e-6, 1e-9)


def hinge_load():
    """The earth load that alone forms hinges in BEND: 7.3-14 for M_pbo = 0, without f_4."""
    r, t, radius = 301.6, 6.4, 3000 - 301.6
    squared = (t * radius / r**2) ** 2
    d, g = 0.5 + 6 * squared, 17 + 600 * squared
    f7 = 400 * g / (g + 100) ** 2
    half = np.radians([90, 35])
    a = np.sum(6 * half / np.sin(half) + np.cos(half) * (8 + 2 * np.cos(2 * half)))
    b = -32 * np.sum(np.cos(half) ** 5)
    per_load = radius**2 / (4 * np.pi * r * t) * (a / 3 + 5 * b / (6 * g))
    return (d * g - 6.25) / (3 * g) * 2.3 * (t**2 * 360 / 4) * r**2 / t**3 * f7 / per_load


def test_opening_cannot_save_a_bend_that_its_earth_load_has_failed():
    loads = SectionLoads(earth_load=Q(np.array([[0.98], [1.02]]) * hinge_load(), "N/mm"))
    result = check_steel(PIPE, loads, bend=BEND, rotation=Q([-1, -1e-6, 0], "deg"))
    assert result.ok.tolist() == [[True] * 3, [False] * 3]
    assert set(result.limit[1]) == {"progressive_ovalization"}
    heavy = SectionLoads(earth_load=Q(1.02 * hinge_load(), "N/mm"))
    curve = moment_rotation(PIPE, BEND, heavy, direction="opening")
    assert (curve.limit, curve.limit_rotation.m) == ("progressive_ovalization", 0)
    assert any("before the bend opens" in note for note in curve.notes)


def test_a_bend_whose_loads_together_leave_no_moment_fails():
    # Half of the hinge load takes m_y to 0.575·m_p, so c_1 = 1.417 and g = 0.903 (6.1-97).
    force = np.array([0.89, 0.91]) * 2 * np.pi * 301.6 * 6.4 * 360
    loads = SectionLoads(earth_load=Q(hinge_load() / 2, "N/mm"), axial_force=Q(force, "N"))
    result = check_steel(PIPE, loads, bend=BEND)
    assert result.checks["section_capacity"].capacity == pytest.approx(0.903, abs=0.002)
    assert list(result.ok) == list(result.moment_capacity.m > 1) == [True, False]


@pytest.mark.parametrize("direction", ["closing", "opening"])
def test_a_bend_s_curve_ends_where_its_capacity_runs_out(direction):
    loads = SectionLoads(pressure="-0.3 MPa", axial_force="4200 kN")
    curve = moment_rotation(PIPE, BEND, loads, direction=direction, as_published=True)
    share = abs(curve.moment_capacity.m) / curve.plastic_moment.m
    assert curve.limit == "section_capacity"
    assert share[:-1].min() > 1e-6 > share[-1]


def test_an_opening_bend_gains_no_strength_against_torsional_buckling():
    loads, rotation = SectionLoads(torsion="100 kN*m"), Q([0, -2], "deg")
    result = check_steel(PIPE, loads, bend=BEND, rotation=rotation)
    flattening = 1 - 3 * abs(result.ovalization[1].m) / 0.3016
    rounded, oval = result.checks["torsional_buckling"].capacity.m
    assert oval / rounded == pytest.approx(flattening**2.5)  # 4.4-12, with r′ for r


@pytest.mark.parametrize("bend", [None, BEND], ids=["straight", "bend"])
def test_a_cycle_above_the_design_pressure_must_not_yield_the_wall(bend):
    result = check_steel(PIPE, bend=bend, pressure_range=Q([4, 8], "MPa"))
    factor = (3000 - 301.6 / 3) / (3000 - 301.6) if bend else 1
    stress = result.checks["peak_hoop_stress"].demand.m_as("MPa")
    assert stress == pytest.approx(factor * np.array([4, 8]) * 301.6 / 6.4)
    assert (list(result.ok), failed(result)) == ([True, False], ["peak_hoop_stress"])
    within = check_steel(PIPE, SectionLoads(pressure="4 MPa"), bend=bend, pressure_range="40 bar")
    assert "peak_hoop_stress" not in within.checks


def test_negative_curvature_mirrors_positive():
    result = check_steel(PIPE, SectionLoads(earth_load="20 kN/m"), curvature=Q([6, -6], "1/km"))
    assert result.moment[0] == -result.moment[1] > Q(600, "kN*m")
    assert all(check.ratio[0] == check.ratio[1] for check in result.checks.values())


def test_hoop_stress_and_tensile_strain_by_hand():
    loads = SectionLoads(pressure="4 MPa")
    result = check_steel(PIPE, loads, curvature="0.01 1/m", tensile_strain_limit="0.3 %")
    hoop = 4 * 301.6 / 6.4
    assert result.checks["hoop_stress"].ratio == pytest.approx(hoop / 360)
    assert result.checks["tensile_strain"].demand == pytest.approx(0.003016 + 0.2 * hoop / 210e3)
    assert result.strain == result.checks["tensile_strain"].demand
    assert not result.checks["tensile_strain"].ok
    inner = check_steel(PIPE, loads, bend=BEND).checks["hoop_stress"].demand
    assert inner.m_as("MPa") == pytest.approx(hoop * (3000 - 301.6 / 3) / (3000 - 301.6))


def test_alternate_yielding_by_hand():
    def cycle(loads=None, **ranges):
        return check_steel(PIPE, loads, **ranges).checks["alternate_yielding"]

    # A restrained bar yields both ways once E·α·ΔT passes 2·σ_e, here at 285.7 K.
    assert list(cycle(temperature_range=Q([285, 286], "K")).ok) == [True, False]
    assert cycle(temperature_range="90 °F").demand.m_as("MPa") == pytest.approx(210 * 0.012 * 50)
    hoop = 4 * 301.6 / 6.4
    assert cycle(pressure_range="4 MPa").demand.m_as("MPa") == pytest.approx(hoop * 0.79**0.5)
    # Earth load spread over the width bends the empty ring by Q·r/8, and pressure relieves it.
    loads = SectionLoads(pressure="4 MPa", earth_load="20 kN/m", bearing_angle="180 deg")
    bending = 6 * (20 * 301.6 / 8) / 6.4**2 * 4 / (4 + 210e3 / 4 * (6.4 / 301.6) ** 3)
    demand = cycle(loads, pressure_range="4 MPa").demand
    assert demand.m_as("MPa") == pytest.approx((hoop + bending) * 0.79**0.5)


def test_an_ovalized_bend_breathes_until_it_yields_both_ways():
    loads, rotation = SectionLoads(pressure="6 MPa"), Q([0, 3], "deg")
    result = check_steel(PIPE, loads, bend=BEND, rotation=rotation, pressure_range="6 MPa")
    assert list(result.checks["alternate_yielding"].ok) == [True, False]


def test_the_sheet_says_what_it_assumes_and_leaves_out():
    text = " ".join(str(check_steel(dataclasses.replace(PIPE, outside_diameter="24 in"))).split())
    assert "INCOMPLETE (not checked: tensile strain, alternate yielding)" in text
    for words in ("design values", "fatigue", "fracture", "lateral buckling", "mitred", "psi"):
        assert words in text


def test_a_procedure_can_leave_the_support_load_out_of_its_inputs():
    def symbols(**options):
        calc = Calculation("Inputs", "SI")
        add_section(calc, PIPE, SectionLoads(), **options)
        return {step.equation for step in calc.sheet().inputs}

    assert symbols() - symbols(list_support_load=False) == {"Q_i"}


@pytest.mark.parametrize(
    ("arguments", "field"),
    [
        ({"curvature": 0.01}, "curvature"),
        ({"curvature": "0.01 1/m", "bend": BEND}, "curvature"),
        ({"rotation": "1 deg"}, "rotation"),
        ({"bend": "3 m"}, "bend"),
        ({"tensile_strain_limit": 0.5}, "tensile_strain_limit"),
        ({"pressure_range": "-1 MPa"}, "pressure_range"),
        ({"curvature": Q([1, 2], "1/km"), "pressure_range": Q([1, 2, 3], "MPa")}, "pressure_range"),
    ],
)
def test_bad_input_is_refused_by_name(arguments, field):
    with pytest.raises(InputError) as error:
        check_steel(PIPE, **arguments)
    assert error.value.field == field


def test_the_design_factor_limits_the_hoop_stress():
    # By hand, 1,040 psi × 35.625 in/0.75 in is 0.706 of yield, and 0.713 on the outside diameter.
    loads = SectionLoads(pressure="1040 psi")
    result = check_steel("36 in X70 STD", loads, design_factor=[0.72, 0.71, 0.6])
    assert result.checks["hoop_stress"].ratio == pytest.approx(
        0.70571 / np.array([0.72, 0.71, 0.6]), 1e-4
    )
    assert [bool(result.sheet.case(i).warnings) for i in range(3)] == [False, True, False]
    assert_sound(result.sheet)
