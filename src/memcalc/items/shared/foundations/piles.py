"""What a pile and a cap hand to one another, and where the piles of a cap stand."""

import math
from collections.abc import Iterable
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
_QUARTERS = ((1, 0), (0, 1), (-1, 0), (0, -1))
"""The cosine and the sine of each number of quarter turns."""


class PileProduct(NamedTuple):
    """Of `foundation.pile`. Its results `capacity`, `pull_capacity` and `width` hold the numbers."""

    is_precast: bool
    is_square: bool


class CapProduct(NamedTuple):
    """Of `foundation.pile_cap`, whose results hold the loads. It has so many `piles`, of a `width` in m."""

    piles: int
    width: float


def rotated(points: Iterable[Point], turns: int) -> list[Point]:
    """About the origin, by so many quarter turns anticlockwise."""
    cos, sin = _QUARTERS[turns % len(_QUARTERS)]
    return [(x * cos - y * sin, x * sin + y * cos) for x, y in points]


def pile_places(count: int, spacing: float, turns: int = 0) -> list[Point]:
    """In m, from their centroid. The first two lie along x, and a third towards +y, before some quarter `turns`."""
    return rotated(((x * spacing, y * spacing) for x, y in _PLACES[count]), turns)


def outline_over(places: list[Point], lx: float, ly: float, turns: int = 0) -> list[Point]:
    """Of a cap over some piles with their `turns`, or of a footing over none: in m from the column, anticlockwise."""
    x, y = lx / 2, ly / 2
    if len(places) != 3:
        return [(-x, -y), (x, -y), (x, y), (-x, y)]
    _, (right, low), (_, high) = rotated(places, -turns)
    half = y if turns % 2 else x
    r = half - right
    corners = [(-half, low - r), (half, low - r), (half, low + r), (r, high + r), (-r, high + r), (-half, low + r)]
    return rotated(corners, turns)
