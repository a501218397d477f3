"""What cases call the procedures, the input classes and their labels."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

from culvertjoints import lazy
from culvertjoints.errors import InputError, quoted, shortened
from culvertjoints.inputs.arguments import nearest
from culvertjoints.report import header

#: The version of the case format. A change that would misread a stored case needs a new one.
FORMAT = 1

#: The public names, each of which loads when it is first used.
library = lazy.module("culvertjoints")


class _Procedures(Mapping[str, Callable[..., Any]]):
    """Public functions by their names without "check_". Each loads when it is first asked for."""

    def __init__(self, *names: str) -> None:
        self._names = {name.removeprefix("check_"): name for name in names}

    def __getitem__(self, check: str) -> Callable[..., Any]:
        return getattr(library, self._names[check])  # type: ignore[no-any-return]

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)


PROCEDURES = _Procedures(
    "check_joint",
    "check_culvert",
    "select_pipe",
    "rate_culvert",
    "check_line",
    "analyze_line",
    "fit_soil_stiffness",
    "check_barrel",
    "cover_limits",
    "fill_height_table",
    "moment_curvature",
    "moment_rotation",
    "check_steel",
    "check_settlement",
    "check_pipeline",
    "soil_springs",
)
#: Other words for a type.
SYNONYMS = {"concrete": "rigid", "metal": "corrugated_metal"}
#: Keys that say what a case or one of its inputs is. They come back unchanged in the answer.
LABELS = ("name", "id", "description", "comment")
#: The lines of a sheet's title block.
TITLE_BLOCK = tuple(header.LABELS)


def type_name(cls: type) -> str:
    """Return a case's "type" for a class: ``CorrugatedMetalPipe`` is "corrugated_metal"."""
    return re.sub(r"(?<!^)(?=[A-Z])", "_", cls.__name__.removesuffix("Pipe")).lower()


def unknown(field: str, name: object, known: Iterable[str]) -> InputError:
    """Return the error for an unknown key, which suggests the nearest known one."""
    names = list(known)
    guess = nearest(shortened(str(name)).lower(), names)
    advice = f"did you mean {guess!r}?" if guess else f"the keys here are {', '.join(names)}"
    return InputError(field, f"unknown key {quoted(str(name))}; {advice}")
