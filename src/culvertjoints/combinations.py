"""The one enumerator of load cases, for culverts and pipelines alike."""

from collections.abc import Mapping
from itertools import product
from typing import Any, NamedTuple


class Combination(NamedTuple):
    """One load case: the share of each load that acts, and the words for that share."""

    shares: Mapping[str, float]
    words: Mapping[str, str]

    @property
    def name(self) -> str:
        """The name of the case on a sheet."""
        return ", ".join(filter(None, self.words.values()))


def load_combinations(loads: Mapping[str, Mapping[Any, str]]) -> list[Combination]:
    """Return every mix of some loads. Each load maps the shares that it may take to their words.

    A share is usually a number from 0 to 1, and may be the name of any other state.
    The first case has every load at its first share, and the last load varies fastest.

    >>> loads = {"water": {1: "water high", 0: "water low"}, "traffic": {1: "truck", 0: ""}}
    >>> [case.name for case in load_combinations(loads)]
    ['water high, truck', 'water high', 'water low, truck', 'water low']
    """
    return [
        Combination(
            dict(zip(loads, shares, strict=True)),
            {load: loads[load][share] for load, share in zip(loads, shares, strict=True)},
        )
        for shares in product(*loads.values())
    ]
