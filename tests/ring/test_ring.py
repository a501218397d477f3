import numpy as np
import pytest
from scipy.integrate import quad

from culvertjoints import InputError, Q, properties, ring
from culvertjoints.inputs.wall import WallElement, WallProfile
from culvertjoints.properties.corrugation import quarter_pitch


@pytest.mark.parametrize(
    ("soil_class", "compaction", "pressure", "expected"),
    [
        ("II", 100, 60, 9300),
        ("II", 92.5, 7.5, (1500 + 1625 + 2600 + 3000) / 4),
        ("III", 85, 1, 360),
        ("IV", 95, 30, (740 + 815) / 2),
    ],
)
def test_embedment_modulus_from_ppi_tables(soil_class, compaction, pressure, expected):
    modulus = ring.embedment_modulus(
        soil_class=soil_class, compaction=compaction, pressure=Q(pressure, "psi")
    )
    assert modulus.m_as("psi") == pytest.approx(expected)


def test_native_modulus_from_ppi_table_7_9():
    by_blows = ring.native_modulus(blow_count=[0, 4, 4.1, 50, 51]).m_as("psi")
    assert by_blows == pytest.approx([50, 700, 1500, 10000, 20000])
    assert ring.native_modulus(unconfined_strength="5 psi").m_as("psi") == pytest.approx(3000)


def test_combining_factor_from_ppi_table_7_10():
    factor = ring.combining_factor(modulus_ratio=[0.3, 1, 50], width_ratio=[2.25, 3, 1.5])
    assert factor == pytest.approx([(0.47 + 0.58 + 0.64 + 0.75) / 4, 1, 2.2])


def test_shape_factor_from_ppi_table_7_16():
    factor = ring.shape_factor(
        pipe_stiffness=Q([4.5, 18, 18, 200], "psi"), soil_type="sand", compaction=[90, 85, 84, 90]
    )
    assert factor == pytest.approx([7.75, 5.5, 4.0, 3.5])


def test_covers_from_ppi_tables_7_19_and_7_20():
    sizes = ["36 in", "3 ft", "0.9144 m", "42 in"]
    assert ring.minimum_cover(inside_diameter=sizes).m_as("in") == pytest.approx([18, 18, 18, 24])
    cover = ring.construction_cover(
        inside_diameter=Q([24, 36, 39, 60], "in"), axle_load=Q([50, 51, 110, 150], "kip")
    )
    assert cover.m_as("in") == pytest.approx([24, 30, 42, 48])


def test_trench_width_and_spacing_from_ppi_7_5_6():
    outside = {"outside_diameter": Q([6, 40], "in")}
    assert ring.minimum_trench_width(**outside).m_as("in") == pytest.approx([22, 72])
    assert ring.minimum_bottom_width(**outside).m_as("in") == pytest.approx([19.5, 62])
    assert ring.minimum_spacing(**outside).m_as("in") == pytest.approx([12, 20])


def test_pipe_class_boundaries():
    names = ring.pipe_class(d_load=Q([800, 801, 1350, 3000, 3001], "lbf/ft/ft"))
    assert names.tolist() == ["I", "II", "III", "V", "special"]


@pytest.mark.parametrize(
    ("equation", "arguments", "field"),
    [
        (ring.embedment_modulus, ("II", 95, "61 psi"), "pressure"),
        (ring.embedment_modulus, ("III", 100, "5 psi"), "compaction"),
        (ring.embedment_modulus, ("V", 95, "5 psi"), "soil_class"),
        (ring.combining_factor, (0.004, 2), "modulus_ratio"),
        (ring.combining_factor, (0.5, 4.1), "width_ratio"),
        (ring.native_modulus, (5, "5 psi"), "blow_count"),
        (ring.earth_bedding_factor, (2, "10 in"), "inside_diameter"),
        (ring.earth_bedding_factor, (2.5, "24 in"), "installation"),
        (ring.bedding_constant, ("120 deg",), "half_angle"),
        (ring.construction_cover, ("18 in", "50 kip"), "inside_diameter"),
        (ring.construction_cover, ("24 in", "151 kip"), "axle_load"),
    ],
)
def test_a_value_outside_a_table_is_refused(equation, arguments, field):
    with pytest.raises(InputError) as error:
        equation(**dict(zip(equation.__annotations__, arguments, strict=False)))
    assert error.value.field == field


def test_a_profile_cannot_lose_more_than_its_area():
    profile = WallProfile(period="1 in", elements=[WallElement(width="9 in", thickness="0.1 in")])
    with pytest.raises(InputError, match="profile"):
        ring.effective_area(wall_area="0.2 in^2/in", profile=profile, strain_limit=0.041)


@pytest.mark.parametrize("name", properties.PROFILES)
def test_corrugation_against_the_polygon_of_its_two_faces(name):
    profile, thickness = vars(properties.PROFILES[name].si), 0.0025
    shape = quarter_pitch(**profile, thickness=thickness)
    angle = np.linspace(0, shape.angle, 2000)

    def face(offset):
        radius, center = shape.radius + offset, profile["depth"] / 2 - shape.radius
        x = np.append(radius * np.sin(angle), profile["pitch"] / 4 + offset * np.sin(shape.angle))
        y = np.append(center + radius * np.cos(angle), offset * np.cos(shape.angle))
        return np.array([x, y])

    x, y = np.hstack([face(-thickness / 2), face(thickness / 2)[:, ::-1]])
    x2, y2 = np.roll(x, -1), np.roll(y, -1)
    cross = (x * y2 - x2 * y) / (profile["pitch"] / 4)
    area = ring.corrugation_area.si(**profile, thickness=thickness)
    inertia = ring.corrugation_inertia.si(**profile, thickness=thickness)
    assert area == pytest.approx(cross.sum() / 2, rel=1e-6)
    assert inertia == pytest.approx(cross @ (y**2 + y * y2 + y2**2) / 12, rel=1e-6, abs=0)


def test_ring_moments_close_the_ring():
    """By statics the moment falls by W·R·sin(θ)/2 from the crown, and the quadrant cannot turn."""
    case = {"load": "10 kN/m", "radius": "0.4 m"}
    crown = ring.crown_moment(**case).m_as("kN")
    assert quad(lambda t: crown - 2 * np.sin(t), 0, np.pi / 2)[0] == pytest.approx(0, abs=1e-12)
    assert ring.springline_moment(**case).m_as("kN") == pytest.approx(crown - 2)


def test_strain_difference_is_twice_the_bending_stress_over_the_modulus():
    curvature = ring.wall_curvature(moment="1 kN*m/m", modulus="30 GPa", thickness="0.1 m")
    strain = ring.strain_difference(curvature=curvature, thickness="0.1 m")
    assert strain == pytest.approx(2 * (6 * 1e3 / 0.1**2) / 30e9)


def test_diameter_change_worked_in_inches():
    change = ring.diameter_change(
        pressure="10 psi",
        diameter="40 in",
        modulus="110 ksi",
        wall_area="0.4 in^2/in",
        wall_inertia="0.4 in^4/in",
        constrained_modulus="1500 psi",
    )
    assert change.m_as("in") == pytest.approx((10 / (2200 + 855) + 1 / (5.5 + 91.5)) * 40)


def test_effective_area_refuses_a_percentage_and_arrays_that_do_not_broadcast():
    plates = [WallElement(width=Q([2, 3, 4], "in"), thickness="0.1 in")]
    profile = WallProfile(period="5 in", elements=plates)
    with pytest.raises(InputError, match="strain_limit"):
        ring.effective_area(wall_area="0.4 in", profile=profile, strain_limit=4.1)
    with pytest.raises(InputError, match="broadcast"):
        ring.effective_area(wall_area=Q([0.4, 0.5], "in"), profile=profile, strain_limit=0.041)
