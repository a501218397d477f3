"""A material that is defined in one module and registered in one line works in every procedure.

The material is invented. Its expected values are worked by hand from its own rule.
"""

import pytest

import culvertjoints as cj
from culvertjoints.inputs.assumed import ASSUMED, read_assumed
from culvertjoints.inputs.base import field
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.materials import MATERIALS, PipeMaterial, register
from culvertjoints.materials.checks import CheckList, Comparison, Ring
from culvertjoints.materials.sizes import name_each
from culvertjoints.units import kinds

STRENGTH = cj.Q("4800 lbf/ft")


class BambooPipe(Pipe):
    inside_diameter: object = field("Inside diameter", "D_i", kinds.SIZE)
    outside_diameter: object = field("Outside diameter", "D_o", kinds.SIZE)
    length: object = field("Pipe length", "L", kinds.LENGTH, default="10 ft")
    flexural_rigidity: object = field(
        "Flexural rigidity", "EI", kinds.FLEXURAL_RIGIDITY, default="900 kN*m^2"
    )
    assumed: object = field(ASSUMED, reader=read_assumed, default=())


def bamboo(diameter, *, length=None):
    inside = cj.Q(diameter)
    lengths = {} if length is None else {"length": length}
    return BambooPipe(inside_diameter=inside, outside_diameter=inside * 4 / 3, **lengths)


BAMBOO = CheckList(Ring)


@BAMBOO.check("splitting", "Splitting", kinds.LINE_LOAD, source="invented")
def splitting(ring):
    return Comparison(ring.earth_load + ring.live.load, STRENGTH.m_as("N/m"))


class Bamboo(PipeMaterial):
    key = words = "bamboo"
    pipe_type = BambooPipe
    checks = BAMBOO
    names = (("bamboo",),)
    standard = staticmethod(bamboo)

    @classmethod
    def choices(cls, diameter):
        return [{}]

    def designation(self):
        inches = self.pipe.inside_diameter.m_as("in")
        return name_each(self.pipe, lambda size: f"{size:g} in bamboo", inches)

    def least_cover(self, calc, burial, traffic):
        return None, ""


@pytest.fixture
def registered():
    register(Bamboo)
    yield
    del MATERIALS["bamboo"]


def test_a_new_material_runs_through_every_procedure(registered, tmp_path):
    """The prism on 18 in. pipe, 24 in. outside, is 240 lbf/ft for each foot of cover."""
    pipe, burial = cj.standard_pipe("18 in bamboo"), cj.Burial(cover="10 ft")
    result = cj.check_culvert(pipe, burial, shallowest="3 ft", vehicle=None)
    assert result.checks["splitting"].ratio == pytest.approx(0.5)
    assert result.required.shear.m > 0
    assert "18 in bamboo" in str(result)

    limits = cj.cover_limits(pipe, burial, vehicle=None)
    assert limits.maximum.m_as("ft") == pytest.approx(20, abs=1e-4)
    assert cj.select_pipe("18 in", burial, vehicle=None)["bamboo"].pipe == pipe
    assert cj.select_pipe("18 in", cj.Burial(cover="60 ft"), vehicle=None)["bamboo"] is None

    case = cj.to_case("culvert", pipe=pipe, burial=burial, vehicle=None)
    for given in (case, case | {"pipe": "18 in bamboo"}):
        assert cj.run_case(given)["checks"]["splitting"]["ratio"] == pytest.approx(0.5)

    path = tmp_path / "schedule.csv"
    path.write_text("Size (in),Material,Cover (ft),Vehicle\n18,bamboo,10,none\n18,bamboo,60,none\n")
    rows = cj.check_schedule(path).rows
    assert [row.verdict for row in rows] == ["pass", "fail"]
    assert [row.ratios["splitting"] for row in rows] == pytest.approx([0.5, 3])


def test_a_material_without_a_check_of_strength_cannot_be_registered():
    handling = CheckList(Ring)
    handling.check("handling", "Handling", kinds.RATIO, source="invented", placing=True)(splitting)
    for checks in (CheckList(Ring), handling):
        with pytest.raises(TypeError, match="no check of strength"):
            register(type("Weak", (Bamboo,), {"checks": checks}))
    assert "bamboo" not in MATERIALS


def test_a_material_that_leaves_out_an_answer_cannot_be_registered():
    with pytest.raises(TypeError, match="lacks designation, least_cover"):
        register(type("Silent", (PipeMaterial,), {}))
