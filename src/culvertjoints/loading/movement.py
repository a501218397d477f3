"""The cases of ground movement under a line of pipes."""

import numpy as np

from culvertjoints.beam.element import Array
from culvertjoints.inputs.line import Line


def settlements(line: Line) -> list[tuple[list[str], Array]]:
    """The settlement as given and, as it may not have happened yet, none; each with its name."""
    given = line.si.settlement
    if not given[1].any():
        return [([], given)]
    return [(["settled"], given), (["before settlement"], np.empty((2, 0)))]
