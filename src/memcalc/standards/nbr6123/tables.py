"""Reading between the rows of a table."""

from collections.abc import Mapping
from itertools import pairwise

DECIMALS = 2
"""Those that an interpolated coefficient keeps."""


def between(x: float, rows: Mapping[float, float]) -> float:
    """Linear between the rising keys, and the first or the last value beyond them."""
    for low, high in pairwise(rows):
        if x <= high:
            return rows[low] + (rows[high] - rows[low]) * max(x - low, 0) / (high - low)
    return rows[max(rows)]


def coefficient(x: float, rows: Mapping[float, float]) -> float:
    """The same, rounded as it is printed."""
    return round(between(x, rows), DECIMALS)


def zone_coefficient(x: float, rows: Mapping[float, float]) -> float:
    """The Ce of a zone keeps one more decimal, since it may lie near zero."""
    return round(between(x, rows), DECIMALS + 1)


def peak(x: float, rows: Mapping[float, float | None]) -> float | None:
    """A local coefficient. Between a value and a blank cell the value holds; on or between blanks there is none."""
    x = min(max(round(x, 6), min(rows)), max(rows))
    beside = max(key for key in rows if key <= x), min(key for key in rows if key >= x)
    given = {key: value for key in beside if (value := rows[key]) is not None}
    return coefficient(x, given) if given else None
