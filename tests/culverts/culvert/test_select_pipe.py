import pickle

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import culvertjoints as cj
from culvertjoints import Burial, Q, select_pipe
from tests.samples import SAND


@settings(max_examples=6)
@given(st.sampled_from([12, 24, 48, 84, 120]), st.floats(3, 70), st.sampled_from([None, "2.5 ft"]))
def test_what_is_picked_passes_and_the_next_lighter_does_not(inches, feet, shallowest):
    diameter, burial = f"{inches} in", Burial(cover=Q(feet, "ft"), embedment=SAND)
    options = select_pipe(diameter, burial, shallowest=shallowest)
    assert list(options) == [
        "concrete",
        "corrugated_steel",
        "corrugated_aluminum",
        "pvc",
        "hdpe",
        "pp",
    ]
    for material, result in options.items():
        pipes = cj.catalog.candidates(material, diameter).pipes
        lighter = pipes if result is None else pipes[: pipes.index(result.pipe)]
        assert result is None or result.ok
        for pipe in lighter[-1:]:
            assert not cj.check_culvert(pipe, burial, shallowest=shallowest).ok


def test_it_prints_as_one_table_with_the_reason_for_each_gap():
    options = pickle.loads(pickle.dumps(select_pipe("60 in", Burial(cover="10 ft"))))
    assert [name for name, result in options.items() if result is not None] == ["concrete"]
    text = " ".join(str(options).split())
    assert cj.catalog.name_of(options["concrete"].pipe) in text
    assert "without the burial's embedment" in text
    assert "No PVC pipe is offered: this size is not made" in text


@pytest.mark.parametrize(
    ("field", "diameter", "cover"),
    [
        ("diameter", "37 in", "5 ft"),
        ("diameter", ["24 in", "36 in"], "5 ft"),
        ("burial.cover", "24 in", ["5 ft", "6 ft"]),
    ],
)
def test_errors_name_their_field(field, diameter, cover):
    with pytest.raises(cj.InputError) as error:
        select_pipe(diameter, Burial(cover=cover))
    assert error.value.field == field


def test_a_fill_height_table_by_size_and_class_is_one_call():
    sizes, classes = [24, 48], ["II", "III", "IV"]
    pipes = cj.catalog.concrete(Q([[size] for size in sizes], "in"), classes)
    table = cj.cover_limits(pipes, Burial(cover="5 ft")).maximum
    one = cj.cover_limits(cj.catalog.concrete("48 in", "III"), Burial(cover="5 ft")).maximum
    assert table[1, 1].m == pytest.approx(one.m, abs=2e-6)
