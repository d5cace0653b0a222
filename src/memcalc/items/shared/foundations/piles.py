"""What a pile and a cap hand to one another, and where the piles of a cap stand."""

import math
from typing import NamedTuple

from ....trace.figure import Point

PRECAST_SPACING, CAST_SPACING = 2.5, 3
"""Usual practice, in diameters between axes."""
_THIRD = 1 / math.sqrt(3)
_SQUARE = ((-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5))
_PLACES: dict[int, tuple[Point, ...]] = {
    1: ((0, 0),),
    2: ((-0.5, 0), (0.5, 0)),
    3: ((-0.5, -_THIRD / 2), (0.5, -_THIRD / 2), (0, _THIRD)),
    4: _SQUARE,
    5: (*_SQUARE, (0, 0)),
}
"""In spacings."""


class PileProduct(NamedTuple):
    """Of `foundation.pile`. Its results `capacity`, `pull_capacity` and `width` hold the numbers."""

    is_precast: bool
    is_square: bool


class CapProduct(NamedTuple):
    """Of `foundation.pile_cap`, whose results hold the loads. It has so many `piles`, of a `width` in m."""

    piles: int
    width: float


def pile_places(count: int, spacing: float, *, turned: bool = False) -> list[Point]:
    """In m, from their centroid. Two piles are `turned` when they lie along y."""
    return [(y * spacing, x * spacing) if turned else (x * spacing, y * spacing) for x, y in _PLACES[count]]


def outline_over(places: list[Point], lx: float, ly: float) -> list[Point]:
    """Of a cap over some piles, or of a footing over none: in m from the column, anticlockwise."""
    x, y = lx / 2, ly / 2
    if len(places) != 3:
        return [(-x, -y), (x, -y), (x, y), (-x, y)]
    _, (right, low), (_, high) = places
    r = x - right
    return [(-x, low - r), (x, low - r), (x, low + r), (r, high + r), (-r, high + r), (-x, low + r)]
