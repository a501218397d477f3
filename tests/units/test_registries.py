"""The library works in an application's own registry. Expected values define the units."""

import pint
import pytest

import culvertjoints as cj
from culvertjoints.units import kinds, to_si

PCF = 4.4482216152605 / 0.3048**3


def joint_sheet():
    pipe = cj.RigidPipe(inside_diameter="600 mm", outside_diameter="30 in", length="2.4 m")
    burial = cj.Burial(cover="1 m", unit_weight="120 lb/ft^3", soil_stiffness="110 pci")
    joint = cj.Joint(kind="release", shear_capacity="0.1 MN")
    sheet = cj.check_joint(pipe, burial, joint, method="simplified").sheet
    return sheet.text("US"), sheet.text("SI")


@pytest.fixture
def application():
    before = pint.get_application_registry().get()
    yield pint.set_application_registry
    pint.set_application_registry(before)


def test_a_registry_whose_pcf_is_a_density(application):
    expected, units = joint_sheet(), pint.UnitRegistry()
    units.define("pcf = pound / foot ** 3")
    units.define("psf = 2 * pascal")
    application(units)
    assert joint_sheet() == expected
    for value in ("120 pcf", cj.Q(120, "pcf"), units.Quantity(120, "pcf")):
        assert to_si(value, kinds.UNIT_WEIGHT, "x") == pytest.approx(120 * PCF)
    assert to_si(units.Quantity(3, "psf"), kinds.PRESSURE, "x") == pytest.approx(6)
    assert units.Quantity(1, "pcf").m_as("lb/ft**3") == pytest.approx(1)


def test_a_registry_that_ignores_case(application):
    expected, units = joint_sheet(), pint.UnitRegistry(case_sensitive=False)
    units.parse_units("mm")
    application(units)
    assert joint_sheet() == expected
    assert to_si(["600 mm", "1 m"], kinds.LENGTH, "x") == pytest.approx([0.6, 1])
    assert to_si("2 MPa", kinds.STRESS, "x") == pytest.approx(2e6)


def test_pcf_may_become_a_density_after_the_first_use(application):
    units = pint.UnitRegistry()
    application(units)
    expected = joint_sheet()
    units.define("pcf = pound / foot ** 3")
    assert joint_sheet() == expected
    for value in ("130 pcf", "130 lb/ft3", units.Quantity(130, "pcf")):
        assert to_si(value, kinds.UNIT_WEIGHT, "x") == pytest.approx(130 * PCF)
    assert units.Quantity(1, "pcf").m_as("lb/ft**3") == pytest.approx(1)
