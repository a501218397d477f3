"""Which page of the reference each public name goes on. It follows from what the name is."""

import dataclasses
import inspect
import typing

import culvertjoints as cj
from culvertjoints import api
from culvertjoints.inputs.base import Input
from culvertjoints.report import Result
from tests import public_api

#: The procedures that most users want come first, and any other follows by the alphabet.
LEADING = (
    "check_culvert select_pipe check_barrel check_joint cover_limits check_line analyze_line "
    "fit_soil_stiffness check_pipeline check_settlement check_steel moment_curvature"
)


def topics():
    """Each page's name, and the module, name and object of everything on it."""
    pages = {name: [] for name in ("procedures", "inputs", "results", "cases", "basics")}
    things = public_api.public(cj)
    order = [name for name in LEADING.split() if name in things]
    for name in dict.fromkeys([*order, *things]):
        thing = things[name]
        if inspect.ismodule(thing):
            members = public_api.public(thing).items()
            pages[name] = [(thing.__name__, *member) for member in members]
        else:
            pages[topic_of(name, thing)].append(("culvertjoints", name, thing))
    pages["inputs"].sort(key=lambda entry: isinstance(entry[2], Input))
    listed = {id(thing) for page in pages.values() for *_, thing in page}
    held = [part for *_, result in pages["results"] for part in parts_of(result)]
    parts = (part for part in dict.fromkeys([*held, *public_api.PARTS]) if id(part) not in listed)
    pages["results"] += [(part.__module__, part.__name__, part) for part in parts]
    return pages


def topic_of(name, thing):
    home = api.HOMES[name].partition(".")[0]
    if home in ("cases", "schedules"):
        return "cases"
    if home in ("units", "errors", "version"):
        return "basics"
    if inspect.isclass(thing):
        return "inputs" if issubclass(thing, Input) else "results"
    if inspect.isfunction(thing):
        returned = typing.get_type_hints(thing).get("return")
        is_result = inspect.isclass(returned) and issubclass(returned, Result)
        return "procedures" if is_result or name in LEADING.split() else "inputs"
    return "inputs"


def parts_of(result):
    """The classes that users reach through a result's fields."""
    if not dataclasses.is_dataclass(result) or result in (cj.Sheet, cj.Check):
        return
    for field in dataclasses.fields(result):
        for option in typing.get_args(field.type) or [field.type]:
            if dataclasses.is_dataclass(option) and not field.name.startswith("_"):
                yield option
                yield from parts_of(option)
