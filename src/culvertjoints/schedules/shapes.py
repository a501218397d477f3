"""The words by which inventories name the shape of a pipe."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Literal, TypeAlias

from culvertjoints.schedules.headings import words_of
from culvertjoints.units.text import MAX_TEXT_LENGTH

Shape: TypeAlias = Literal[
    "round", "ellipse", "horizontal ellipse", "vertical ellipse", "arch", "ellipse or arch", "other"
]

_ELLIPSE = r"(?:ellip\w*|elip\w*|ell|oval)"
_ARCH = r"(?:arch(?:ed)?|pipearch|squash(?:ed)?)"
#: What is left of a cell without the words in ``_FILLER``, for each shape.
_SHAPES: dict[Shape, str] = {
    "round": r"(?:(?:round|circular|circle|circ|cir|rnd|rd|c|r) ?)+",
    "horizontal ellipse": rf"he|(?:horizontal|horiz|horz) {_ELLIPSE}|{_ELLIPSE} horiz\w*",
    "vertical ellipse": rf"ve|(?:vertical|vert) {_ELLIPSE}|{_ELLIPSE} vert\w*",
    "ellipse": _ELLIPSE,
    "arch": _ARCH,
    "ellipse or arch": rf"{_ARCH} (?:or )?{_ELLIPSE}|{_ELLIPSE} (?:or )?{_ARCH}",
    "other": r"(?:closed |concrete |precast )?(?:box|rect\w*|square|egg|horseshoe|trapez\w*)"
    r"(?: closed| open)?|(?:box )?bridge\b.*|(?:open bottom|bottomless|(?:3|three) sided)\b.*",
}
_FILLER = re.compile(r"\b(?:pipes?|culverts?|culv|barrel|conduit|section|shaped?)\b")
#: Words that no manhole or inlet has, so that a cell with one speaks of the pipe.
_OF_A_PIPE = re.compile(rf"culv|pipe|\b{_ARCH}\b|ellip|oval", re.I)
_NEIGHBOR = re.compile(r"^(?:from|to)\b|\b(?:from|to)$")


@lru_cache(maxsize=4096)
def shape_named(cell: str) -> Shape | None:
    """Return the shape that a whole cell names. A box or a bridge is "other".

    >>> shape_named("Round Culvert"), shape_named("CIR"), shape_named("junction box")
    ('round', 'round', None)
    """
    words = words_of(cell[:MAX_TEXT_LENGTH])
    if words == "pipe":
        return "round"
    words = " ".join(_FILLER.sub(" ", words).split())
    return next((shape for shape, names in _SHAPES.items() if re.fullmatch(names, words)), None)


def is_pipe_shape(cell: str) -> bool:
    """Return whether a cell names a shape in words that could not be a manhole's."""
    return words_of(cell) != "pipe" and bool(shape_named(cell) and _OF_A_PIPE.search(cell))


def holds_shapes(name: str, cells: Sequence[str], may_be_structure: bool) -> bool:
    """Return whether some filled cells of a column, whatever its ``name``, are the pipes' shapes.

    Under a heading that ``may_be_structure``, a bare "Round" or "Box" is taken for a manhole's.
    """
    named = [cell for cell in cells if len(cell) > 2 and cell.lower() != "pipe"]
    shapes = [shape for shape in map(shape_named, named) if shape]
    if 2 * len(shapes) <= len(cells):
        return False
    if _NEIGHBOR.search(name) and "round" not in shapes:
        return False  # what the pipes drain to
    if any(map(is_pipe_shape, named)):
        return True
    return not may_be_structure and ("round" in shapes or "shape" in name)
