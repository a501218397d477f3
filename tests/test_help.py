"""What ``help()``, an editor and an error tell someone who is writing a script."""

import inspect
import re
from pathlib import Path

import pytest

import culvertjoints as cj
from culvertjoints import docstrings
from culvertjoints.inputs.base import Input
from tests import public_api


def public_callables():
    for module in public_api.MODULES:
        for name, thing in public_api.public(module).items():
            is_input = inspect.isclass(thing) and issubclass(thing, Input)
            if is_input or inspect.isfunction(thing):
                yield f"{module.__name__}.{name}", thing
            if inspect.isclass(thing) and thing.__module__.startswith("culvertjoints"):
                for member in public_api.members(name, thing):
                    if method := re.match(r"\w+\.(\w+)\(", member):
                        yield f"{name}.{method[1]}", getattr(thing, method[1])


def undocumented(thing):
    section = docstrings.split_sections(thing.__doc__).get("Parameters", "")
    entries = {name.lstrip("*"): e for name, e in docstrings.read_parameters(section).items()}
    names = [name for name in inspect.signature(thing).parameters if name != "self"]
    return [name for name in names if not all(entries.get(name, [""]))]


def test_every_public_function_and_input_documents_every_parameter():
    missing = {name: names for name, thing in public_callables() if (names := undocumented(thing))}
    assert not missing, "\n".join(f"{name}: {names}" for name, names in missing.items())


def test_every_public_function_and_input_names_the_keyword_that_was_meant():
    silent = []
    for name, thing in public_callables():
        parameters = [p for p in inspect.signature(thing).parameters.values() if p.name != "self"]
        if not parameters or parameters[-1].kind in (
            inspect.Parameter.VAR_KEYWORD,
            inspect.Parameter.VAR_POSITIONAL,
        ):
            continue
        meant = parameters[-1].name
        with pytest.raises(TypeError) as error:
            thing(**{meant + meant[-1]: 1})
        if f"Did you mean {meant!r}" not in str(error.value):
            silent.append(name)
    assert not silent, " ".join(silent)


def test_help_of_an_equation_shows_its_text_its_source_and_its_dimensions():
    for name, thing in public_callables():
        if hasattr(thing, "equation"):
            assert thing.equation in thing.__doc__, name
            assert thing.source in thing.__doc__, name
    shown = cj.rigid.earth_shear.__doc__
    assert "earth_load : force per length (kN/m or lbf/ft)\n" in shown
    assert "stiffness_ratio : number, default 2\n" in shown
    assert "Returns\n-------\nforce (kN or lbf)" in shown


def test_a_field_is_described_once_for_help_the_hover_and_the_sheet():
    words = cj.Burial.specs["unit_weight"].description
    entry = f'unit_weight : unit weight (kN/m³ or pcf), default "120 pcf"\n    {words} (γ_s).'
    assert entry in cj.Burial.__doc__
    assert entry in Path(cj.__file__).with_suffix(".pyi").read_text(encoding="utf-8")
    assert words in str(cj.check_barrel(cj.standard_pipe("36 in RCP"), cj.Burial(cover="5 ft")))


def test_a_function_describes_its_own_parameters_and_shares_the_rest():
    @docstrings.public
    def trial(burial, depth="2 ft", *, fluid=True):
        """Try it.

        Parameters
        ----------
        depth : length
            How deep
            it lies.
        """

    entries = docstrings.read_parameters(docstrings.split_sections(trial.__doc__)["Parameters"])
    assert list(entries) == ["burial", "depth", "fluid"]
    assert entries["depth"] == ('length, default "2 ft"', "How deep it lies.")
    assert entries["fluid"].accepts == "bool, default True"


def test_a_name_that_is_cut_short_or_misspelled_gets_the_names_that_were_meant():
    with pytest.raises(TypeError, match="'inside_diameter' or 'outside_diameter'"):
        cj.RigidPipe(diameter="2 ft")
    with pytest.raises(TypeError, match="It takes cover, unit_weight"):
        cj.Burial(xyz=1)
    with pytest.raises(AttributeError, match="Did you mean 'check_culvert'"):
        _ = cj.check_culvet
    with pytest.raises(cj.InputError, match="Did you mean 'release'"):
        cj.Joint(kind="relase")


@pytest.mark.parametrize(
    ("call", "advice"),
    [
        (lambda: cj.check_barrel(36, cj.Burial(cover="5 ft")), 'standard_pipe("36 in RCP'),
        (lambda: cj.check_barrel(cj.standard_pipe("36 in RCP"), "5 ft"), "Burial(cover=...)"),
        (
            lambda: cj.Line(
                pipe=cj.standard_pipe("36 in RCP"),
                joint="release",
                burial=cj.Burial(cover="5 ft"),
                segments=3,
            ),
            "Joint(kind=...)",
        ),
    ],
)
def test_a_wrong_type_names_what_makes_the_right_one(call, advice):
    with pytest.raises(cj.InputError, match=re.escape(advice)):
        call()
