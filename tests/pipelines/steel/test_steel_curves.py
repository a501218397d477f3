import dataclasses
import pickle

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from culvertjoints import InputError, Q, plastic
from culvertjoints.inputs.steel import Bend, SectionLoads, SteelPipe
from culvertjoints.pipelines.steel.curves import moment_curvature, moment_rotation

PIPE = SteelPipe(outside_diameter="609.6 mm", thickness="6.4 mm", yield_stress="360 MPa")
SMALL = SteelPipe(outside_diameter="160 mm", thickness="2.9 mm", yield_stress="380 MPa")
BEND = Bend(radius="480 mm", angle="30 deg")
SIZE = {"radius": "301.6 mm", "thickness": "6.4 mm"}
SHARES = st.tuples(*[st.floats(0, 1)] * 5)


def scaled(shares, scale=1.0):
    """A pipe, a bend and their loads, with every length scaled and every stress kept."""
    pressure, earth, axial, shear, torsion = shares
    pipe = SteelPipe(
        outside_diameter=Q(0.6 * scale, "m"), thickness=Q(8 * scale, "mm"), yield_stress="360 MPa"
    )
    loads = SectionLoads(
        pressure=Q(7 * pressure - 0.3, "MPa"),
        earth_load=Q(40 * earth * scale, "kN/m"),
        axial_force=Q(-1000 * axial * scale**2, "kN"),
        shear=Q(200 * shear * scale**2, "kN"),
        torsion=Q(200 * torsion * scale**3, "kN*m"),
    )
    return pipe, Bend(radius=Q(3 * scale, "m"), angle="45 deg"), loads


def curve_of(kind, pipe, bend, loads, **options):
    if kind == "straight":
        return moment_curvature(pipe, loads, **options)
    return moment_rotation(pipe, bend, loads, direction=kind, **options)


def dimensionless(curve):
    return (
        float(curve.limit_curvature / curve.yield_curvature),
        float(curve.moment[-1] / curve.plastic_moment),
        float(curve.ovalization[-1] / curve.pipe.outside_diameter),
    )


@pytest.mark.parametrize("kind", ["straight", "closing", "opening"])
@settings(max_examples=10)
@given(shares=SHARES, scale=st.floats(0.1, 5))
def test_neither_scale_nor_step_changes_the_curve(kind, shares, scale):
    curve = curve_of(kind, *scaled(shares))
    similar = curve_of(kind, *scaled(shares, scale))
    finer = curve_of(kind, *scaled(shares), step=0.025 if kind == "straight" else 0.05)
    assert curve.limit == similar.limit == finer.limit
    assert dimensionless(similar) == pytest.approx(dimensionless(curve), rel=1e-6)
    assert dimensionless(finer) == pytest.approx(dimensionless(curve), rel=2e-3)
    assert len(finer.moment) > 1.5 * len(curve.moment)


@pytest.mark.parametrize("step", [0.05, 0.25])
def test_the_curve_ends_exactly_at_the_critical_strain(step):
    curve = moment_curvature(PIPE, SectionLoads(pressure="2 MPa", earth_load="20 kN/m"), step=step)
    critical = plastic.critical_strain(pressure="2 MPa", ovalization=curve.ovalization[-1], **SIZE)
    assert curve.limit == "local_buckling"
    assert curve.curvature[-1] == curve.limit_curvature
    assert curve.limit_curvature.m_as("1/m") * 0.3016 == pytest.approx(critical, rel=1e-9)


def test_a_thick_pipe_follows_the_plain_curve_until_it_ovalizes():
    thick = dataclasses.replace(PIPE, thickness="55 mm")
    curve = moment_curvature(thick, SectionLoads(pressure="30 MPa"))
    early = curve.curvature < 2 * curve.yield_curvature
    plain = plastic.plain_moment(
        curvature=curve.curvature[early],
        radius="277.3 mm",
        thickness="55 mm",
        yield_stress="360 MPa",
        modulus="210 GPa",
        pressure="30 MPa",
    )
    assert curve.moment[early].m == pytest.approx(plain.m, rel=0.01)


def test_other_limits_end_a_curve():
    heavy = moment_curvature(PIPE, SectionLoads(earth_load="80 kN/m"))
    assert heavy.limit == "progressive_ovalization"
    assert heavy.limit_curvature.m > 0
    strong = dataclasses.replace(PIPE, thickness="4 mm", yield_stress="690 MPa")
    oval = moment_curvature(strong, SectionLoads(earth_load="36.2 kN/m"))
    assert oval.limit == "ovalization"
    assert oval.ovalization[-1].m_as("mm") == pytest.approx(0.075 * 609.6)


def test_loads_move_the_buckling_curvature_as_expected():
    def limit(**loads):
        return moment_curvature(PIPE, SectionLoads(**loads)).limit_curvature

    assert limit(pressure="4 MPa") > limit() > limit(pressure="-0.3 MPa")
    assert (
        limit() > limit(earth_load="20 kN/m") > limit(earth_load="20 kN/m", support_load="9 kN/m")
    )
    # Compression uses up at least its elastic strain N/(E·A) of the critical strain.
    elastic = Q(1e6 / (210e9 * 2 * np.pi * 0.3016 * 0.0064) / 0.3016, "1/m")
    assert limit(axial_force="1000 kN") - limit(axial_force="-1000 kN") > elastic
    assert limit() > limit(torsion="200 kN*m") == limit(torsion="-200 kN*m")


def test_a_closing_bend_ends_at_the_ovalization_limit_and_is_weaker_than_an_opening_one():
    closing, opening = (
        moment_rotation(SMALL, BEND, direction=d, as_published=True) for d in ("closing", "Opening")
    )
    assert closing.ovalization[-1].m_as("mm") == pytest.approx(12)
    assert opening.lateral_ovalization[-1].m_as("mm") == pytest.approx(12)
    assert opening.limit_rotation.m < 0 < closing.limit_rotation.m
    assert 0 < closing.peak_moment.m < -opening.peak_moment.m < closing.plastic_moment.m
    long = moment_rotation(SMALL, dataclasses.replace(BEND, angle="90 deg"))
    assert long.peak_moment < closing.peak_moment


@pytest.mark.parametrize("direction", ["closing", "opening"])
def test_the_steps_shorten_as_a_bend_collapses_under_external_pressure(direction):
    pipe = dataclasses.replace(PIPE, thickness="12.4 mm", yield_stress="550 MPa")
    given = pipe, Bend(radius="26 m", angle="160 deg"), SectionLoads(pressure="-3.6 MPa")
    curve, fine = (
        moment_rotation(*given, direction=direction, step=s, as_published=True) for s in (0.1, 0.01)
    )
    assert curve.limit == fine.limit == "progressive_ovalization"
    assert curve.limit_rotation.m == pytest.approx(fine.limit_rotation.m, rel=0.005)


def test_pressure_selects_longitudinal_yielding():
    curve = moment_rotation(SMALL, BEND, SectionLoads(pressure="86 bar"))
    assert (curve.mechanism, curve.limit) == ("longitudinal yielding", "local_buckling")


@pytest.mark.parametrize("direction", ["closing", "opening"])
def test_as_published_a_gentle_bend_is_much_like_straight_pipe(direction):
    straight = moment_curvature(PIPE)
    bend = Bend(radius="40 m", angle="10 deg")
    gentle = moment_rotation(PIPE, bend, direction=direction, as_published=True)
    assert gentle.limit == "local_buckling"
    assert abs(gentle.limit_curvature.m) == pytest.approx(straight.limit_curvature.m, rel=0.35)
    assert any("so gentle" in note for note in gentle.notes)


def test_range_notes():
    def notes(curve):
        return " ".join(curve.notes)

    for thickness, outside in (
        ("5 mm", True),
        ("5.08 mm", False),
        ("60.96 mm", False),
        ("70 mm", True),
    ):
        curve = moment_curvature(dataclasses.replace(PIPE, thickness=thickness))
        assert ("10 to 120" in notes(curve)) == outside
    assert "0.15" in notes(moment_rotation(PIPE, Bend(radius="1.9 m", angle="30 deg")))
    assert "0.15" not in notes(moment_rotation(SMALL, BEND))
    assert "exceeds the yield" in notes(moment_curvature(PIPE, SectionLoads(pressure="8 MPa")))


def test_results_pickle_and_keep_their_inputs():
    for curve in (moment_curvature(SMALL), moment_rotation(SMALL, BEND)):
        copy = pickle.loads(pickle.dumps(curve))
        assert (copy.pipe, copy.loads, str(copy)) == (SMALL, SectionLoads(), str(curve))
        assert not curve.moment.m.flags.writeable


@pytest.mark.parametrize(
    ("call", "field"),
    [
        (lambda: moment_curvature(PIPE, SectionLoads(shear=Q([1, 2], "kN"))), "loads.shear"),
        (lambda: moment_curvature(PIPE, BEND), "loads"),
        (lambda: moment_curvature(PIPE, step=0), "step"),
        (lambda: moment_curvature(PIPE, step=[0.1, 0.2]), "step"),
        (lambda: moment_rotation(PIPE, SectionLoads()), "bend"),
        (lambda: moment_rotation(SMALL, BEND, direction="up"), "direction"),
        (lambda: moment_rotation(PIPE, Bend(radius="0.3 m", angle="30 deg")), "radius"),
        (lambda: dataclasses.replace(PIPE, thickness="12 in"), "thickness"),
        (lambda: dataclasses.replace(PIPE, modulus="210 MPa"), "yield_stress"),
        (lambda: SectionLoads(earth_load="-1 kN/m"), "earth_load"),
        (lambda: SectionLoads(bearing_angle="200 deg"), "bearing_angle"),
        (lambda: Bend(radius="1 m", angle=30), "angle"),
    ],
)
def test_bad_input_is_refused_by_name(call, field):
    with pytest.raises(InputError) as error:
        call()
    assert error.value.field == field
